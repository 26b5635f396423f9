//! The reduced convolution (Behar and Lien, 2011): every position at which a corner slides along an edge.

use offcut_geometry::{Orientation, Point, Segment, Vector, orientation, ring_edges};

/// Sine of the angle by which an edge may miss a corner and still be tried against it.
/// Rounding must not lose an edge that is parallel to the corner's side; a needless try costs only time.
const ANGLE_SLACK: f64 = 1e-9;

/// A convex corner, with the unit directions of the edges into it and out of it.
#[derive(Clone, Debug)]
struct Corner {
    at: Point,
    arriving: Point,
    leaving: Point,
}

/// What can touch of a body: its edges, each with its unit direction, and its convex corners.
#[derive(Clone, Debug)]
pub(crate) struct Rim {
    edges: Vec<(Segment, Point)>,
    corners: Vec<Corner>,
}

impl Rim {
    /// Each of `rings` has the material on its left.
    pub(crate) fn of<'a>(rings: impl Iterator<Item = &'a [Point]>) -> Self {
        let (mut edges, mut corners) = (Vec::new(), Vec::new());
        for ring in rings {
            let first = edges.len();
            let proper = ring_edges(ring).filter(|edge| edge.start != edge.end);
            edges.extend(proper.map(|edge| (edge, edge.direction() / edge.length())));
            let around = edges[first..].iter();
            for (&(into, arriving), &(out, leaving)) in around.clone().zip(around.cycle().skip(1)) {
                if orientation(into.start, into.end, out.end) != Orientation::Right {
                    corners.push(Corner { at: into.end, arriving, leaving });
                }
            }
        }
        Self { edges, corners }
    }
}

/// Segments that include the whole boundary of the no-fit polygon, each with overlap on its left.
pub(crate) fn contacts(fixed: &Rim, moving: &Rim) -> Vec<Segment> {
    let mut segments = Vec::with_capacity(4 * (fixed.edges.len() + moving.edges.len()));
    // The moving body is reflected in the origin, which the sign does.
    for (sliding_on, cornered, sign) in [(fixed, moving, 1.0), (moving, fixed, -1.0)] {
        for &(edge, unit) in &sliding_on.edges {
            let (edge, unit) = (Segment::new(edge.start * sign, edge.end * sign), -unit);
            let meets = |corner: &&Corner| {
                corner.arriving.cross(unit) >= -ANGLE_SLACK
                    && unit.cross(corner.leaving) >= -ANGLE_SLACK
                    && unit.dot(corner.arriving + corner.leaving) >= -ANGLE_SLACK
            };
            segments.extend(
                cornered.corners.iter().filter(meets).map(|corner| edge.translated(corner.at * -sign)),
            );
        }
    }
    segments
}
