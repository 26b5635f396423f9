//! Chooses the orientations in which a piece is tried.

use offcut_geometry::{Bounds, Degrees, Point, Segment, Shape, Transform, Vector};
use offcut_model::Piece;

/// Two outlines are the same if their vertices are this close, as a share of their size.
const SAME_OUTLINE: f64 = 1e-13;

/// A piece that may lie at any angle, and fits at no promising one, is tried at this many.
const SCANNED_ANGLES: u32 = 1440;

/// At most `limit` allowed orientations of `piece` that differ from each other, and whose boxes have a size that
/// `fits`. If there are none, the least extent along y that it can have. `shape` is its own, moved to the origin.
pub(super) fn usable(
    piece: &Piece,
    shape: &Shape,
    fits: impl Fn(Point) -> bool,
    limit: usize,
) -> Result<Vec<Transform>, f64> {
    let hull = shape.convex_hull();
    let allowed = piece.orientations().unwrap_or_else(|| piece.orientations_at(&promising_angles(&hull)));
    let size = |turn: &Transform| Bounds::around(hull.outline().iter().copied().map(turn.mapping())).size();
    let mut fitting: Vec<Transform> = allowed.iter().copied().filter(|turn| fits(size(turn))).collect();
    if fitting.is_empty() && piece.orientations().is_none() {
        let angles = (0..SCANNED_ANGLES).map(|k| Degrees(360.0 * f64::from(k) / f64::from(SCANNED_ANGLES)));
        fitting.extend(angles.map(Transform::rotation).filter(|turn| fits(size(turn))));
    }
    if fitting.is_empty() {
        return Err(allowed.iter().map(|turn| size(turn).y).fold(f64::INFINITY, f64::min));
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
