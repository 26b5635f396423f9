//! Turns rings as they were drawn into those of a valid shape, or says where they are not one.

use crate::intersection::left_sides_overlap;
use crate::ring::{corners_only, edge, is_counter_clockwise};
use crate::{Bounds, BoxIndex, Point, ring_edges};

/// The largest size of a coordinate. Products of coordinates stay far from overflow below it.
pub const MAX_COORDINATE: f64 = 1e15;

/// Coordinates smaller than this count as zero: the exact predicates must not underflow.
const SMALLEST_COORDINATE: f64 = 1e-40;

/// Why rings do not make a [`Shape`](crate::Shape). Ring 0 is the outline, and ring `n` is the `n`th hole.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// A coordinate is NaN, infinite or beyond [`MAX_COORDINATE`].
    #[error(
        "vertex {} of {} is ({:?}, {:?}): coordinates must be finite numbers within ±{MAX_COORDINATE:e}",
        vertex + 1, name(*ring), at.x, at.y
    )]
    #[non_exhaustive]
    BadCoordinate {
        /// The ring.
        ring: usize,
        /// The vertex's index in the ring as given.
        vertex: usize,
        /// The vertex.
        at: Point,
    },
    /// A ring has fewer than three corners.
    #[error("{} encloses no area{}", name(*ring), at.map_or(": it has no vertices".into(), |p| format!(", at {}", place(p))))]
    #[non_exhaustive]
    Empty {
        /// The ring.
        ring: usize,
        /// Its first vertex, if it has one.
        at: Option<Point>,
    },
    /// A ring crosses or touches itself.
    #[error("{} crosses or touches itself at {}", name(*ring), place(*at))]
    #[non_exhaustive]
    SelfCrossing {
        /// The ring.
        ring: usize,
        /// Where.
        at: Point,
    },
    /// A hole is not within the outline, overlaps another hole, or shares an edge with either.
    #[error("{} {} {} at {}", name(*ring), if *other == 0 { "is not inside" } else { "overlaps" }, name(*other), place(*at))]
    #[non_exhaustive]
    MisplacedHole {
        /// The hole.
        ring: usize,
        /// The ring that it conflicts with.
        other: usize,
        /// Where.
        at: Point,
    },
}

fn name(ring: usize) -> String {
    if ring == 0 { "the outline".into() } else { format!("hole {ring}") }
}

fn place(p: Point) -> String {
    // Single precision is enough to find the spot, and hides the rounding of a computed crossing.
    format!("({}, {})", p.x as f32, p.y as f32)
}

pub(crate) fn normalise(drawn: Vec<Vec<Point>>) -> Result<Vec<Vec<Point>>, ShapeError> {
    let mut rings = Vec::with_capacity(drawn.len());
    for (number, path) in drawn.iter().enumerate() {
        let mut ring = simple_ring(path, number)?;
        if is_counter_clockwise(&ring) != (number == 0) {
            ring[1..].reverse();
        }
        rings.push(ring);
    }
    check_holes(&rings)?;
    Ok(rings)
}

/// The corners of `path`, if they make a ring that does not meet itself.
pub(crate) fn simple_ring(path: &[Point], ring: usize) -> Result<Vec<Point>, ShapeError> {
    let usable = |p: &Point| p.x.abs() <= MAX_COORDINATE && p.y.abs() <= MAX_COORDINATE;
    if let Some(vertex) = path.iter().position(|p| !usable(p)) {
        return Err(ShapeError::BadCoordinate { ring, vertex, at: path[vertex] });
    }
    let corners = corners_only(path.iter().map(|&p| flushed(p)));
    let n = corners.len();
    if n < 3 {
        return Err(ShapeError::Empty { ring, at: path.first().copied() });
    }
    let index = BoxIndex::new(ring_edges(&corners).map(|e| e.bounds()));
    for (i, first) in ring_edges(&corners).enumerate() {
        let later_and_apart = |&j: &usize| j > i + 1 && (j + 1) % n != i;
        for j in index.meeting(first.bounds()).filter(later_and_apart) {
            if let Some(at) = first.intersection(&edge(&corners, j)) {
                return Err(ShapeError::SelfCrossing { ring, at });
            }
        }
    }
    Ok(corners)
}

pub(crate) fn flushed(p: Point) -> Point {
    let flush = |value: f64| if value.abs() < SMALLEST_COORDINATE { 0.0 } else { value };
    Point { x: flush(p.x), y: flush(p.y) }
}

/// The empty sides of the rings may share neither area nor an edge.
fn check_holes(rings: &[Vec<Point>]) -> Result<(), ShapeError> {
    if rings.len() == 1 {
        return Ok(());
    }
    let voids: Vec<Vec<Point>> = rings.iter().map(|ring| ring.iter().rev().copied().collect()).collect();
    let bounds = |ring: &Vec<Point>| Bounds::around(ring.iter().copied());
    let index = BoxIndex::new(voids.iter().map(bounds));
    for (ring, void) in voids.iter().enumerate().skip(1) {
        let earlier_holes = index.meeting(bounds(void)).filter(|other| (1..ring).contains(other));
        for other in std::iter::once(0).chain(earlier_holes) {
            if let Some(at) = left_sides_overlap(void, &voids[other], true) {
                return Err(ShapeError::MisplacedHole { ring, other, at });
            }
        }
    }
    Ok(())
}
