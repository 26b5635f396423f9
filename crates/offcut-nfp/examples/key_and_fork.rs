//! Finds where a key fits a fork exactly, and pushes it out of a prong.

use offcut_nfp::NoFitPolygon;
use offcut_nfp::geometry::{Shape, ShapeError, point};

fn main() -> Result<(), ShapeError> {
    let fork = Shape::new([(0., 0.), (3., 0.), (3., 3.), (2., 3.), (2., 1.), (1., 1.), (1., 3.), (0., 3.)])?;
    let no_fit = NoFitPolygon::new(&fork, &Shape::rectangle(1.0, 1.0)?);
    for slit in no_fit.slits() {
        println!("the key slides from {:.2?} to {:.2?}", slit.start.x_y(), slit.end.x_y());
    }

    let position = point(1.25, 1.5);
    if let Some(overlap) = no_fit.penetration(position) {
        let free = position + overlap.direction * overlap.depth;
        println!("at {:?} it is {:.2} deep, and {:.2?} is free", position.x_y(), overlap.depth, free.x_y());
    }
    Ok(())
}
