use offcut_geometry::{Bounds, Location, Point, Segment, Shape, Transform, Vector, signed_area};

use crate::boundary::{Body, Boundary};

/// The translations of a moving shape at which it overlaps a fixed one.
///
/// Inside it they overlap, on its boundary they touch, and outside they are apart. The boundary is the
/// outline, inner loops where the moving shape has room within a hole or a pocket, slits along which it slides
/// in an exact fit, and points at which it is locked in.
#[derive(Clone, Debug)]
pub struct NoFitPolygon {
    /// Its first loop is the outline.
    pub(crate) boundary: Boundary,
    bounds: Bounds,
}

/// The shortest move that ends an overlap.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Penetration {
    /// Its length.
    pub depth: f64,
    /// Its direction for the moving shape, as a unit vector.
    pub direction: Point,
    /// The position at which it ends.
    pub exit: Point,
}

impl NoFitPolygon {
    /// The no-fit polygon of `moving` around `fixed`.
    ///
    /// The time grows with the product of their vertex counts. For many pairs use a [`NoFitTable`](crate::NoFitTable).
    pub fn new(fixed: &Shape, moving: &Shape) -> Self {
        Self::between(&Body::of(fixed), &Body::of(moving))
    }

    pub(crate) fn between(fixed: &Body, moving: &Body) -> Self {
        let mut boundary = Boundary::between(fixed, moving);
        boundary.loops.sort_by(|a, b| signed_area(b).total_cmp(&signed_area(a)));
        Self::from_boundary(boundary)
    }

    fn from_boundary(boundary: Boundary) -> Self {
        Self { bounds: Bounds::around(boundary.segments().flat_map(|s| [s.start, s.end])), boundary }
    }

    /// The outer loop, counter-clockwise.
    pub fn outline(&self) -> &[Point] {
        self.boundary.loops.first().map_or(&[], Vec::as_slice)
    }

    /// The loops around enclosed free regions, clockwise.
    pub fn inner_loops(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.boundary.loops.iter().skip(1).map(Vec::as_slice)
    }

    /// The lines along which the moving shape slides while it touches on both sides.
    pub fn slits(&self) -> &[Segment] {
        &self.boundary.slits
    }

    /// The positions at which the moving shape fits and cannot move at all.
    pub fn locked_positions(&self) -> &[Point] {
        &self.boundary.points
    }

    /// The edges of the outline and the inner loops. Each has overlap on its left.
    pub fn edges(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.boundary.loop_edges()
    }

    /// The slits, then the points as segments of no length.
    pub fn exact_fits(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.boundary.exact_fits()
    }

    /// The whole boundary: the [`edges`](Self::edges), then the [`exact_fits`](Self::exact_fits).
    pub fn segments(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.boundary.segments()
    }

    /// The smallest box around it.
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// The area of the positions that overlap.
    pub fn area(&self) -> f64 {
        self.boundary.loops.iter().map(|ring| signed_area(ring)).sum()
    }

    /// How near to the boundary a position counts as on it: about 2e-12 of the two shapes' sizes together.
    pub fn tolerance(&self) -> f64 {
        self.boundary.tolerance
    }

    /// Whether the shapes overlap (`Inside`), touch (`Boundary`) or are apart (`Outside`) at `position`.
    pub fn locate(&self, position: Point) -> Location {
        if self.bounds.grown(self.tolerance()).contains(position) {
            self.boundary.locate(position)
        } else {
            Location::Outside
        }
    }

    /// Whether the shapes overlap at `position`. Touching is no overlap.
    pub fn overlaps(&self, position: Point) -> bool {
        self.bounds.contains(position) && self.boundary.holds_beyond(position, self.tolerance())
    }

    /// The shortest way out of the overlap at `position`, or `None` if there is no overlap.
    pub fn penetration(&self, position: Point) -> Option<Penetration> {
        if !self.overlaps(position) {
            return None;
        }
        let ways_out = self.segments().map(|segment| segment.nearest(position));
        let squared = |exit: &Point| (*exit - position).dot(*exit - position);
        let exit = ways_out.min_by(|a, b| squared(a).total_cmp(&squared(b)))?;
        let depth = (exit - position).length();
        Some(Penetration { depth, direction: (exit - position) / depth, exit })
    }

    /// The polygon after a rigid motion. A turn or a mirroring gives that of both shapes turned or mirrored alike,
    /// a half turn also that of the two with their roles exchanged, and a move that of the fixed shape moved.
    pub fn transformed(&self, transform: &Transform) -> Self {
        Self::from_boundary(self.boundary.transformed(transform))
    }
}
