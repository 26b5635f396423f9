//! The positions at which two shapes touch without overlapping.

use offcut_geometry::{Bounds, Location, Point, Segment, Shape, Transform, ring_edges};

use crate::convolution::{Rim, contacts};
use crate::minkowski::{ConvexSums, Part};
use crate::stitch::stitch;

/// Overlap that counts as an exact fit, as a share of the two shapes' sizes together.
/// It is some thousand times the rounding of a coordinate, and a thousandth of what a layout may have.
const FIT_TOLERANCE: f64 = 2.5e-13;

/// Rounding that a coordinate may carry, as a share of its size. It matters for shapes far from the origin.
const COORDINATE_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// How far apart, in fit tolerances, two computed points may be and still be the same point.
const JOIN_FACTOR: f64 = 8.0;

/// Material, made ready for use in many no-fit polygons.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    rim: Rim,
    parts: Vec<Part>,
    /// The parts turned by half a turn, as they count when the body moves.
    reflected: Vec<Part>,
    bounds: Bounds,
}

impl Body {
    pub(crate) fn new(rim: Rim, parts: Vec<Part>, bounds: Bounds) -> Self {
        Self { rim, reflected: parts.iter().map(Part::reflected).collect(), parts, bounds }
    }

    pub(crate) fn of(shape: &Shape) -> Self {
        Self::new(Rim::of(shape.rings()), Part::all_of(shape), shape.bounds())
    }
}

/// This body's share of the fit tolerance.
pub(crate) fn fit_tolerance(bounds: Bounds) -> f64 {
    let largest = |p: Point| p.x.abs().max(p.y.abs());
    FIT_TOLERANCE * largest(bounds.size())
        + COORDINATE_ROUNDING * largest(bounds.min).max(largest(bounds.max))
}

#[derive(Clone, Debug)]
pub(crate) struct Boundary {
    /// Each has overlap on its left and free room on its right.
    pub(crate) loops: Vec<Vec<Point>>,
    /// Each has overlap on both sides.
    pub(crate) slits: Vec<Segment>,
    /// Each has overlap all around.
    pub(crate) points: Vec<Point>,
    /// A position this near to the boundary is on it.
    pub(crate) tolerance: f64,
}

impl Boundary {
    pub(crate) fn between(fixed: &Body, moving: &Body) -> Self {
        let tolerance = fit_tolerance(fixed.bounds) + fit_tolerance(moving.bounds);
        let sums = ConvexSums::new(&fixed.parts, &moving.reflected, tolerance);
        stitch(&sums.uncovered(&contacts(&fixed.rim, &moving.rim)), JOIN_FACTOR * tolerance)
    }

    pub(crate) fn loop_edges(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.loops.iter().flat_map(|ring| ring_edges(ring))
    }

    /// The slits, and the points as segments of no length.
    pub(crate) fn exact_fits(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.slits.iter().copied().chain(self.points.iter().map(|&p| Segment::new(p, p)))
    }

    pub(crate) fn segments(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.loop_edges().chain(self.exact_fits())
    }

    /// Whether `p` is on the boundary, and otherwise whether an odd number of loops goes round it.
    pub(crate) fn locate(&self, p: Point) -> Location {
        if self.is_near(p, self.tolerance) { Location::Boundary } else { self.locate_in_loops(p) }
    }

    /// Whether an odd number of loops goes round `p`, and it is further than `margin` from the boundary.
    pub(crate) fn holds_beyond(&self, p: Point, margin: f64) -> bool {
        self.locate_in_loops(p) == Location::Inside && !self.is_near(p, margin)
    }

    fn locate_in_loops(&self, p: Point) -> Location {
        Location::among(self.loop_edges().filter(|edge| (edge.start.y > p.y) != (edge.end.y > p.y)), p)
    }

    fn is_near(&self, p: Point, margin: f64) -> bool {
        let around = Bounds::around([p]).grown(margin);
        self.segments().any(|segment| segment.bounds().intersects(&around) && segment.distance(p) <= margin)
    }

    pub(crate) fn transformed(&self, transform: &Transform) -> Self {
        let map = transform.mapping();
        let move_loop = |ring: &Vec<Point>| {
            let mut moved: Vec<Point> = ring.iter().copied().map(map).collect();
            if transform.mirrored {
                moved.reverse();
            }
            moved
        };
        Self {
            loops: self.loops.iter().map(move_loop).collect(),
            slits: self.slits.iter().map(|slit| Segment::new(map(slit.start), map(slit.end))).collect(),
            points: self.points.iter().copied().map(map).collect(),
            tolerance: self.tolerance,
        }
    }
}
