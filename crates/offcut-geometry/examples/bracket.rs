//! Measures a bracket, and slides a copy of it towards its corner.

use offcut_geometry::{Shape, ShapeError, Transform, point};

fn main() -> Result<(), ShapeError> {
    let bracket = Shape::new([(0., 0.), (4., 0.), (4., 1.), (1., 1.), (1., 4.), (0., 4.)])?;
    let (area, hull, parts) = (bracket.area(), bracket.convex_hull().area(), bracket.convex_parts().len());
    println!("area {area}, hull {hull}, {parts} convex parts");

    for offset in [1.5, 1.0, 0.5] {
        let copy = bracket.transformed(&Transform::translation(point(offset, offset)));
        println!("at {offset}: distance {}, overlap {}", bracket.distance(&copy), bracket.overlaps(&copy));
    }
    Ok(())
}
