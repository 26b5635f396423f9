//! The positions at which two shapes overlap, as a union of open convex polygons.
//!
//! Two shapes overlap exactly when some convex part of one overlaps some convex part of the other, which is
//! within the Minkowski sum of the first and the reflected second. Because each sum is open, a position where two
//! sums only abut belongs to neither: that is how exact fits survive the union.

use offcut_geometry::{Bounds, BoxIndex, Point, Segment, Shape, Vector};

/// A convex part, with the outward unit normal of the edge that starts at each vertex.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    vertices: Vec<Point>,
    normals: Vec<Point>,
    bounds: Bounds,
}

impl Part {
    pub(crate) fn all_of(shape: &Shape) -> Vec<Self> {
        let describe = |part: &Shape| Self {
            vertices: part.outline().to_vec(),
            normals: part.edges().map(|edge| -edge.direction().left() / edge.length()).collect(),
            bounds: part.bounds(),
        };
        shape.convex_parts().iter().map(describe).collect()
    }

    /// The part turned by half a turn about the origin.
    pub(crate) fn reflected(&self) -> Self {
        let negated = |points: &[Point]| points.iter().map(|&p| -p).collect();
        let bounds = Bounds { min: -self.bounds.max, max: -self.bounds.min };
        Self { vertices: negated(&self.vertices), normals: negated(&self.normals), bounds }
    }

    /// The sides of the sum that come from this part's edges: each moved out by the furthest vertex of `other`.
    fn push_sides(&self, other: &Self, sides: &mut Vec<Side>) {
        let count = other.vertices.len();
        let height = |k: usize| other.vertices[k].dot(self.normals[0]);
        let mut furthest = (1..count).fold(0, |best, k| if height(k) > height(best) { k } else { best });
        for (&vertex, &normal) in self.vertices.iter().zip(&self.normals) {
            // As the normal turns, the furthest vertex only ever advances.
            for _ in 0..count {
                if other.normals[furthest].cross(normal) <= 0.0 {
                    break;
                }
                furthest = if furthest + 1 == count { 0 } else { furthest + 1 };
            }
            sides.push(Side { normal, offset: normal.dot(vertex + other.vertices[furthest]) });
        }
    }
}

/// The points for which `normal · p < offset`.
struct Side {
    normal: Point,
    offset: f64,
}

/// A stretch of a segment, in shares of its length, that lies within one sum.
struct Cover {
    /// Where the segment is inside by more than the tolerance. This decides what is cut away.
    deep: (f64, f64),
    /// Where it is inside at all. This decides where the cut is made.
    exact: (f64, f64),
}

pub(crate) struct ConvexSums {
    sides: Vec<Side>,
    /// Sum `k` has the sides from `starts[k]` to `starts[k + 1]`.
    starts: Vec<usize>,
    index: BoxIndex,
    tolerance: f64,
}

impl ConvexSums {
    /// `moving` has been reflected.
    pub(crate) fn new(fixed: &[Part], moving: &[Part], tolerance: f64) -> Self {
        let edges = |parts: &[Part]| parts.iter().map(|part| part.vertices.len()).sum::<usize>();
        let mut sides = Vec::with_capacity(edges(fixed) * moving.len() + edges(moving) * fixed.len());
        let (mut starts, mut boxes) = (vec![0], Vec::with_capacity(fixed.len() * moving.len()));
        for b in moving {
            for a in fixed {
                a.push_sides(b, &mut sides);
                b.push_sides(a, &mut sides);
                starts.push(sides.len());
                boxes.push(Bounds { min: a.bounds.min + b.bounds.min, max: a.bounds.max + b.bounds.max });
            }
        }
        Self { sides, starts, index: BoxIndex::new(boxes), tolerance }
    }

    /// The stretches of `candidates` that lie within no sum. A stretch may be a single point.
    pub(crate) fn uncovered(&self, candidates: &[Segment]) -> Vec<Segment> {
        let (mut stretches, mut covers) = (Vec::with_capacity(candidates.len()), Vec::new());
        // Neighbouring candidates tend to be buried in the same sum, so that one is tried first.
        let mut last_burial = 0;
        'candidates: for segment in candidates {
            covers.clear();
            let buries = |cover: &Cover| cover.deep.0 < 0.0 && cover.deep.1 > 1.0;
            if self.cover(last_burial, segment).is_some_and(|cover| buries(&cover)) {
                continue;
            }
            for sum in self.index.meeting(segment.bounds()) {
                let Some(cover) = self.cover(sum, segment) else { continue };
                if buries(&cover) {
                    last_burial = sum;
                    continue 'candidates;
                }
                covers.push(cover);
            }
            covers.sort_unstable_by(|a, b| a.deep.0.total_cmp(&b.deep.0));
            push_gaps(segment, &covers, &mut stretches);
        }
        stretches
    }

    fn cover(&self, sum: usize, segment: &Segment) -> Option<Cover> {
        let whole = (f64::NEG_INFINITY, f64::INFINITY);
        let (mut deep, mut exact) = (whole, whole);
        for side in &self.sides[self.starts[sum]..self.starts[sum + 1]] {
            let depth = |p: Point| side.offset - side.normal.dot(p);
            let (first, last) = (depth(segment.start), depth(segment.end));
            let crossing = |level: f64| (level - first) / (last - first);
            match (first > self.tolerance, last > self.tolerance) {
                (true, true) => {}
                (false, false) => return None,
                (false, true) => {
                    (deep.0, exact.0) = (deep.0.max(crossing(self.tolerance)), exact.0.max(crossing(0.0)));
                }
                (true, false) => {
                    (deep.1, exact.1) = (deep.1.min(crossing(self.tolerance)), exact.1.min(crossing(0.0)));
                }
            }
        }
        (deep.0 < deep.1).then_some(Cover { deep, exact })
    }
}

/// Adds what lies between `covers`, which are sorted by where they start.
fn push_gaps(segment: &Segment, covers: &[Cover], stretches: &mut Vec<Segment>) {
    let (mut deep_end, mut exact_end) = (0.0_f64, 0.0_f64);
    for cover in covers.iter().chain([&Cover { deep: (1.0, 1.0), exact: (1.0, 1.0) }]) {
        if cover.deep.0 >= deep_end {
            let (from, to) = (exact_end, cover.exact.0);
            // Exact ends that have passed each other leave one point, which must stay within the gap.
            let middle = ((from + to) / 2.0).clamp(deep_end, cover.deep.0);
            let (from, to) = if from < to { (from, to) } else { (middle, middle) };
            stretches.push(Segment::new(segment.at(from), segment.at(to)));
        }
        if cover.deep.1 > deep_end {
            (deep_end, exact_end) = (cover.deep.1, cover.exact.1);
        }
    }
}
