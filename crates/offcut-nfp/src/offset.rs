use offcut_geometry::{Degrees, Point, Segment, Shape, ShapeError, Vector, point};

use crate::NoFitPolygon;

/// The sides of the polygon that stands for a full circle.
const CIRCLE_SIDES: u32 = 16;

/// This many edges, the longest, are moved by just the distance.
const EXACT_EDGES: usize = 24;

/// Directions closer than this, in radians, are one.
const SAME_DIRECTION: f64 = 2e-3;

/// The least distance, as a share of the shape's size. Rounding would swallow a smaller one.
const LEAST_DISTANCE: f64 = 1e-8;

/// A shape that holds every point within `distance` of `shape`, and as a rule none further than 1.02 times that.
/// Corners are rounded, and holes shrink or close. Level, upright and long edges move by just `distance`.
///
/// A `distance` that is not above 0 leaves the shape as it is, and a tiny one counts as 1e-8 of its size. A gap that
/// only just closes may be filled.
///
/// ```
/// use offcut_geometry::{Shape, point};
///
/// let grown = offcut_nfp::offset_outward(&Shape::rectangle(4.0, 2.0)?, 1.0)?;
/// assert_eq!(grown.bounds().size(), point(6.0, 4.0));
/// assert!((8.0 + 12.0 + 3.14..8.0 + 12.0 + 3.2).contains(&grown.area()));
/// # Ok::<(), offcut_geometry::ShapeError>(())
/// ```
///
/// # Errors
/// If the result would pass the largest usable coordinate.
pub fn offset_outward(shape: &Shape, distance: f64) -> Result<Shape, ShapeError> {
    if distance <= 0.0 || distance.is_nan() {
        return Ok(shape.clone());
    }
    let distance = distance.max(LEAST_DISTANCE * shape.bounds().size().length());
    // A no-fit polygon is the sum with the moving shape turned by a half turn.
    let sum = NoFitPolygon::new(shape, &Shape::new(around_circle(shape).into_iter().map(|p| -p * distance))?);
    let outline = || sum.outline().iter().copied();
    // Where the sum only just closes on itself, its loops may touch. What they enclose is then filled.
    Shape::with_holes(outline(), sum.inner_loops().map(|ring| ring.iter().copied()))
        .or_else(|_| Shape::new(outline()))
        .or_else(|_| Shape::new(offcut_geometry::convex_hull(outline())))
}

/// A polygon around the unit circle that has a side for each of the long edges of `shape`.
fn around_circle(shape: &Shape) -> Vec<Point> {
    let regular =
        (0..CIRCLE_SIDES).map(|k| Degrees(360.0 * f64::from(k) / f64::from(CIRCLE_SIDES)).sin_cos());
    let mut normals: Vec<Point> = regular.map(|(sin, cos)| point(cos, sin)).collect();
    let mut edges: Vec<Segment> = shape.edges().collect();
    edges.sort_by(|a, b| b.length().total_cmp(&a.length()));
    for edge in edges.iter().take(EXACT_EDGES) {
        let normal = -edge.direction().left() / edge.length();
        if normals.iter().all(|&known| (known - normal).length() > SAME_DIRECTION) {
            normals.push(normal);
        }
    }
    normals.sort_by(|a, b| a.y.atan2(a.x).total_cmp(&b.y.atan2(b.x)));
    let is_on_axis = |normal: Point| normal.x == 0.0 || normal.y == 0.0;
    let corner = |(&a, &b): (&Point, &Point)| {
        // Taken along the side that is level or upright, if one is, so that rounding leaves it so.
        let (side, other) = if is_on_axis(b) { (b, a) } else { (a, b) };
        side + side.left() * (side.cross(other) / (1.0 + side.dot(other)))
    };
    normals.iter().zip(normals.iter().cycle().skip(1)).map(corner).collect()
}
