//! What is done with the pieces that are left when the budget is spent.

use offcut_geometry::{Bounds, Point, Shape, point};
use offcut_model::MAX_PIECES;
use offcut_nfp::Placed;

use super::job::{Job, inner_fit};
use super::site::Site;

/// A box that meets an obstacle moves on by this share of the site.
const STEP: f64 = 1.0 / 32.0;

/// How often that may happen on one site.
const MAX_STEPS: usize = 4096;

/// Puts the pieces that are `left` to the right of those `placed`, by their boxes alone, in columns across `site`.
///
/// This is next fit by falling area. It is loose, but it needs no no-fit polygon.
pub(super) fn shelve(job: &Job<'_>, site: &Site, placed: &mut Vec<Placed>, left: &mut [usize]) {
    let start = job.reach(placed);
    let mut cursor = Cursor { corner: point(start, 0.0), next_column: start, steps: 0 };
    for &piece in &job.by_area {
        if left[piece] == 0 {
            continue;
        }
        let boxed = |pose| (pose, job.bounds(&Placed { pose, position: Point::zero() }));
        let mut poses: Vec<_> = job.poses_of(piece).map(boxed).collect();
        // The length that one copy takes, in a column of its own kind.
        let cost = |bounds: &Bounds| bounds.size().x / (site.bounds.max.y / bounds.size().y).floor().max(1.0);
        poses.sort_by(|a, b| cost(&a.1).total_cmp(&cost(&b.1)));
        let bars = site.obstacles.iter().filter(|obstacle| obstacle.bars(&job.problem.pieces()[piece]));
        let bars: Vec<&Shape> = bars.map(|obstacle| &obstacle.shape).collect();
        for (pose, bounds) in poses {
            while left[piece] > 0
                && placed.len() < MAX_PIECES
                && let Some(position) = cursor.take(site.bounds, bounds, &bars)
            {
                placed.push(Placed { pose, position });
                left[piece] -= 1;
            }
        }
    }
}

struct Cursor {
    /// The lower left corner of the next box.
    corner: Point,
    next_column: f64,
    steps: usize,
}

impl Cursor {
    /// The next position of the box `piece` that is within `stock` and clear of `bars`.
    fn take(&mut self, stock: Bounds, piece: Bounds, bars: &[&Shape]) -> Option<Point> {
        let (mut corner, step) = (self.corner, stock.size() * STEP);
        inner_fit(stock, piece)?;
        while self.steps < MAX_STEPS {
            if inner_fit(Bounds { min: corner, ..stock }, piece).is_none() {
                let x = if corner.x < self.next_column { self.next_column } else { corner.x + step.x };
                corner = point(x, 0.0);
                inner_fit(Bounds { min: corner, ..stock }, piece)?;
            }
            let taken = piece.translated(corner - piece.min);
            let is_blocked = |bar: &&Shape| {
                bar.bounds().intersects(&taken)
                    && Shape::new(taken.corners()).map_or(true, |own| own.intersects(bar))
            };
            if !bars.iter().any(is_blocked) {
                self.corner = point(corner.x, taken.max.y);
                self.next_column = self.next_column.max(taken.max.x);
                return Some(corner - piece.min);
            }
            corner.y += step.y;
            self.steps += 1;
        }
        None
    }
}
