//! Chooses the orientations in which a piece is tried.

use offcut_geometry::{Bounds, Degrees, Point, Segment, Shape, Transform, Vector, point};
use offcut_model::{Piece, TOLERANCE};

use crate::SolveError;

/// Two outlines are the same if their vertices are this close, as a share of their size.
const SAME_OUTLINE: f64 = 1e-13;

/// By how much a piece may be wider than the strip, as a share of it: the rounding of a drawing far from the origin.
const EXCESS: f64 = TOLERANCE / 8.0;

/// The box of all positions on a strip.
pub(super) fn strip_bounds(width: f64) -> Bounds {
    Bounds { min: point(0.0, 0.0), max: point(f64::INFINITY, width) }
}

/// At most `limit` allowed orientations of `piece` that fit the strip and differ from each other.
/// `shape` is the piece's own, moved to the origin.
pub(super) fn usable(
    piece: &Piece,
    shape: &Shape,
    width: f64,
    limit: usize,
) -> Result<Vec<Transform>, SolveError> {
    let hull = shape.convex_hull();
    let allowed = piece.orientations().unwrap_or_else(|| piece.orientations_at(&promising_angles(&hull)));
    let bounds =
        |orientation: &Transform| Bounds::around(hull.outline().iter().copied().map(orientation.mapping()));
    let fits = |orientation: &&Transform| bounds(orientation).size().y <= width * (1.0 + EXCESS);
    let fitting: Vec<Transform> = allowed.iter().filter(fits).copied().collect();
    if fitting.is_empty() {
        let needs =
            allowed.iter().map(|orientation| bounds(orientation).size().y).fold(f64::INFINITY, f64::min);
        return Err(SolveError::PieceTooWide { name: piece.name.clone(), needs, width });
    }
    let count = fitting.len().min(limit);
    let mut distinct: Vec<(Transform, Shape)> = Vec::new();
    for orientation in (0..count).map(|k| fitting[k * fitting.len() / count]) {
        let turned = shape.transformed(&orientation);
        if !distinct.iter().any(|(_, earlier)| is_translate(earlier, &turned)) {
            distinct.push((orientation, turned));
        }
    }
    Ok(distinct.into_iter().map(|(orientation, _)| orientation).collect())
}

/// For a piece that may lie at any angle: the quarter turns of the angle at which it is thinnest across the strip,
/// and of the angle at which it is drawn. If any angle fits the strip, the first does.
fn promising_angles(hull: &Shape) -> Vec<Degrees> {
    let ring = hull.outline();
    // Rotating calipers: the vertex furthest from an edge advances as the edge does.
    let mut furthest = 1;
    let thickness = |edge: Segment| {
        let height = |k: usize| edge.direction().cross(ring[k % ring.len()] - edge.start) / edge.length();
        let limit = furthest + ring.len();
        while furthest < limit && height(furthest + 1) >= height(furthest) {
            furthest += 1;
        }
        (height(furthest), edge.direction())
    };
    let thinnest = hull.edges().map(thickness).min_by(|a, b| a.0.total_cmp(&b.0));
    let level = thinnest.map_or(0.0, |(_, along)| -along.y.atan2(along.x).to_degrees());
    [level, 0.0]
        .iter()
        .flat_map(|base| [0.0, 90.0, 180.0, 270.0].map(|turn| Degrees(base + turn).normalised()))
        .collect()
}

/// Whether one shape is the other, moved.
pub(crate) fn is_translate(a: &Shape, b: &Shape) -> bool {
    let shift = b.bounds().min - a.bounds().min;
    let same = |p: Point, q: Point| (p + shift - q).length() <= SAME_OUTLINE * a.bounds().size().length();
    let same_ring = |one: &[Point], other: &[Point]| {
        one.len() == other.len()
            && other.iter().position(|&q| same(one[0], q)).is_some_and(|start| {
                one.iter().zip(other.iter().cycle().skip(start)).all(|(&p, &q)| same(p, q))
            })
    };
    // Matching holes costs their number squared, so shapes with very many just count as different.
    a.holes().len() <= 64 && a.rings().all(|one| b.rings().any(|other| same_ring(one, other)))
}
