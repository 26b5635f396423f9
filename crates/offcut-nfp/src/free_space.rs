//! A convex set of positions without overlap around a given one, for linear programs.

use offcut_geometry::{Bounds, Point, Segment, Vector, point};

use crate::NoFitPolygon;

/// The positions `p` for which `normal · p >= offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HalfPlane {
    /// A unit vector that points into the half-plane.
    pub normal: Point,
    /// The value of `normal · p` on its edge.
    pub offset: f64,
}

impl HalfPlane {
    /// The half-plane on the right of `edge`, which is the free side of an edge of a no-fit polygon.
    #[doc(hidden)]
    pub fn right_of(edge: Segment) -> Self {
        Self::through(edge.start, -edge.direction().left() / edge.length())
    }

    fn through(p: Point, normal: Point) -> Self {
        Self { normal, offset: normal.dot(p) }
    }

    /// How far `p` is inside; negative if it is outside.
    #[inline]
    pub fn clearance(&self, p: Point) -> f64 {
        self.normal.dot(p) - self.offset
    }
}

impl NoFitPolygon {
    /// Half-planes whose common positions are free of overlap, as far as `reach` from `position` along x and y.
    ///
    /// They hold `position`, or the nearest touching position if it overlaps. Where a corner leaves a choice of
    /// edges, the one with the most clearance is taken, and of equal ones the steepest.
    pub fn free_space(&self, position: Point, reach: f64) -> Vec<HalfPlane> {
        let tolerance = 4.0 * self.tolerance();
        let exit = self.penetration(position).map(|penetration| penetration.exit);
        let anchor = exit.unwrap_or(position);
        let window = Bounds::around([position, anchor]).grown(reach);
        let mut facing: Vec<(f64, Segment, HalfPlane)> = self
            .edges()
            .filter(|edge| edge.bounds().intersects(&window))
            .map(|edge| (edge, HalfPlane::right_of(edge)))
            .filter(|(_, plane)| plane.clearance(anchor) >= -tolerance)
            .map(|(edge, plane)| (edge.distance(anchor).max(tolerance), edge, plane))
            .collect();
        if facing.iter().all(|&(distance, ..)| distance > tolerance)
            && let Some(fit) = self.exact_fits().find(|fit| fit.distance(anchor) <= tolerance)
        {
            return confined_to(fit).to_vec();
        }
        let preference = |plane: &HalfPlane| plane.clearance(position) + tolerance * plane.normal.x.abs();
        facing.sort_by(|a, b| a.0.total_cmp(&b.0).then(preference(&b.2).total_cmp(&preference(&a.2))));

        // A straight move into overlap crosses an edge that faces the anchor, so those are all that need hiding.
        let mut planes: Vec<HalfPlane> = Vec::new();
        for (_, edge, plane) in facing {
            let hides = |chosen: &HalfPlane| {
                let (start, end) = (chosen.clearance(edge.start), chosen.clearance(edge.end));
                let opposite_wall = start.min(end) >= -tolerance && chosen.normal.dot(plane.normal) < 0.0;
                start.max(end) <= tolerance && !opposite_wall
            };
            if !planes.iter().any(hides) {
                planes.push(plane);
            }
        }
        planes
    }
}

/// Four half-planes that have only `segment` in common.
fn confined_to(segment: Segment) -> [HalfPlane; 4] {
    let along =
        if segment.start == segment.end { point(1.0, 0.0) } else { segment.direction() / segment.length() };
    [
        (segment.start, along),
        (segment.end, -along),
        (segment.start, along.left()),
        (segment.start, -along.left()),
    ]
    .map(|(p, normal)| HalfPlane::through(p, normal))
}
