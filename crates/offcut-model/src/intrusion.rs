//! Finds a point of one region that lies deeper than a tolerance within another.
//!
//! This looks at outlines alone. It uses no convex parts and no Minkowski sums, so a fault in the code that
//! places pieces cannot hide itself here.

use offcut_geometry::{Bounds, BoxIndex, Location, Point, Segment, Shape, Vector, point};

/// How far inside an edge its probe lies, in tolerances: deep enough to be deep in a twin that is one tolerance off.
const PROBE_DEPTH: f64 = 3.0;

/// A placed piece, or everything around a sheet.
pub(crate) struct Region {
    /// Each has the region on its left.
    edges: Vec<Segment>,
    index: BoxIndex,
    bounds: Bounds,
    /// Where the region's points lie among its edges.
    side: Location,
}

impl Region {
    pub(crate) fn inside(shape: &Shape) -> Self {
        Self::new(shape.edges().collect(), shape.bounds(), Location::Inside)
    }

    pub(crate) fn outside(shape: &Shape) -> Self {
        let reversed = shape.edges().map(|edge| Segment::new(edge.end, edge.start));
        Self::new(reversed.collect(), shape.bounds().grown(f64::INFINITY), Location::Outside)
    }

    fn new(edges: Vec<Segment>, bounds: Bounds, side: Location) -> Self {
        Self { index: BoxIndex::new(edges.iter().map(Segment::bounds)), edges, bounds, side }
    }

    /// A point of either region that is more than `tolerance` inside the other.
    pub(crate) fn clash(&self, other: &Self, tolerance: f64) -> Option<Point> {
        self.intrusion(other, tolerance).or_else(|| other.intrusion(self, tolerance))
    }

    /// Where the outlines, which do not cross, are less than `least` apart, and how far apart they are there.
    pub(crate) fn approach(&self, other: &Self, least: f64) -> Option<(Point, f64)> {
        let vertex_near = |one: &Self, other: &Self| {
            one.edges_meeting(other.bounds.grown(least)).find_map(|edge| {
                let near = other.edges_meeting(Bounds::around([edge.start]).grown(least));
                let gap = near.map(|near| near.distance(edge.start)).fold(least, f64::min);
                (gap < least).then_some((edge.start, gap))
            })
        };
        (least > 0.0).then(|| vertex_near(self, other).or_else(|| vertex_near(other, self)))?
    }

    fn intrusion(&self, other: &Self, tolerance: f64) -> Option<Point> {
        self.edges_meeting(other.bounds).find_map(|edge| {
            let length = edge.length();
            if length == 0.0 {
                return None;
            }
            // Outlines that coincide do not enter each other, so a point just inside the edge is tried too.
            let probe = edge.at(0.5) + edge.direction().left() * (PROBE_DEPTH * tolerance / length);
            other
                .deep_point_on(edge, tolerance)
                .or_else(|| Some(probe).filter(|&p| other.holds_deeply(p, tolerance) && self.holds(p)))
        })
    }

    /// Away from this region's boundary, each stretch of `edge` is wholly inside or wholly outside.
    fn deep_point_on(&self, edge: Segment, tolerance: f64) -> Option<Point> {
        let near = self.edges_meeting(edge.bounds().grown(tolerance));
        let mut shallow: Vec<_> = near.filter_map(|other| stretch_within(edge, other, tolerance)).collect();
        shallow.sort_by(|a, b| a.0.total_cmp(&b.0));
        shallow.push((1.0, 1.0));
        let mut reached = 0.0_f64;
        for (from, to) in shallow {
            let middle = edge.at((reached + from) / 2.0);
            if from > reached && self.holds(middle) {
                return Some(middle);
            }
            reached = reached.max(to);
        }
        None
    }

    fn holds(&self, p: Point) -> bool {
        let ray = Bounds { min: p, max: point(f64::INFINITY, p.y) };
        self.bounds.contains(p) && Location::among(self.edges_meeting(ray), p) == self.side
    }

    fn holds_deeply(&self, p: Point, tolerance: f64) -> bool {
        let mut near = self.edges_meeting(Bounds::around([p]).grown(tolerance));
        self.holds(p) && near.all(|edge| edge.distance(p) > tolerance)
    }

    fn edges_meeting(&self, bounds: Bounds) -> impl Iterator<Item = Segment> {
        self.index.meeting(bounds).map(|k| self.edges[k])
    }
}

/// The shares of the way along `edge` between which it is within `reach` of `other`.
///
/// The points within reach make a convex capsule: a band along `other`, and a disc at each end.
fn stretch_within(edge: Segment, other: Segment, reach: f64) -> Option<(f64, f64)> {
    let (direction, length) = (edge.direction(), edge.length());
    let disc = |centre: Point| {
        let offset = centre - edge.start;
        let (along, aside) = (direction.dot(offset) / length, direction.cross(offset) / length);
        let half_chord = (reach * reach - aside * aside).sqrt();
        (aside.abs() <= reach).then(|| ((along - half_chord) / length, (along + half_chord) / length))
    };
    let band = (other.length() > 0.0).then(|| {
        let (unit, offset) = (other.direction() / other.length(), edge.start - other.start);
        let beside = between(unit.cross(offset), unit.cross(direction), -reach, reach);
        let abreast = between(unit.dot(offset), unit.dot(direction), 0.0, other.length());
        (beside.0.max(abreast.0), beside.1.min(abreast.1))
    });
    [disc(other.start), disc(other.end), band.filter(|(from, to)| from <= to)]
        .into_iter()
        .flatten()
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        .filter(|&(from, to)| from <= 1.0 && to >= 0.0)
}

/// The range of `t` for which `start + slope * t` is from `low` to `high`; reversed if there is none.
fn between(start: f64, slope: f64, low: f64, high: f64) -> (f64, f64) {
    if slope == 0.0 {
        let far = if (low..=high).contains(&start) { f64::INFINITY } else { f64::NEG_INFINITY };
        return (-far, far);
    }
    let (a, b) = ((low - start) / slope, (high - start) / slope);
    (a.min(b), a.max(b))
}
