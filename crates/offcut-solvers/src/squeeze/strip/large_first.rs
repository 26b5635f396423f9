//! A start for a job of a few large pieces and many small ones. The large ones are nested on their own, and the
//! others are added bottom-left. Among many small pieces, the search would hardly ever rearrange them.

use offcut_model::Rotations;

use super::part;
use super::start::on_polygons;
use crate::prepared::Job;
use crate::squeeze::Squeeze;
use crate::squeeze::scheduler::{progress, share_of_work};
use crate::squeeze::tuning::first_layout::START_SHARE;
use crate::squeeze::tuning::large_first::*;
use crate::{Order, Search};

/// Offers such a layout if the job is of that kind. The whole search goes on to the share `end` of the budget.
pub(super) fn offer(settings: &Squeeze, job: &Job, search: &Search<'_>, end: f64) {
    let meter = search.meter();
    let Some(large) = large_pieces(job).filter(|_| progress(meter) < START_SHARE * end) else { return };
    let mut pieces = part::pieces(search, &large);
    // Bottom-left placement knows only the job's poses.
    for (number, piece) in pieces.iter_mut().enumerate().filter(|&(number, _)| job.lacks_angles_of(number)) {
        let unmirrored = job.poses_of(number).map(|pose| job.orientation(pose)).filter(|turn| !turn.mirrored);
        piece.rotations = Rotations::list(unmirrored.map(|turn| turn.rotation.0));
        piece.mirror_axes.clear();
    }
    let until = progress(meter) + share_of_work(meter, MOST_WORK).min(SHARE * end);
    let Some(nested) = part::nest(settings, search, pieces, until, &|_| {}) else { return };
    let placements = Vec::from_iter(nested.layout().placements().map(|one| job.in_a_pose(one)));
    if placements.iter().all(|one| job.is_in_a_pose(one)) {
        let placed = Vec::from_iter(placements.iter().map(|one| job.placed(0, one)));
        let mut small = Order::HullArea.sequence(job);
        small.retain(|&piece| large[piece] == 0);
        search.offer(job.layout(&on_polygons(job, &placed, &small, meter, until + START_SHARE * end)));
    }
}

/// How many of each type are large, if they are few, have most of the area, and many others are not.
fn large_pieces(job: &Job) -> Option<Vec<usize>> {
    let mut large = job.demand();
    let small = large.iter_mut().enumerate().filter(|&(piece, _)| job.hull_area(piece) < LARGE);
    let small: usize = small.map(|(_, count)| std::mem::take(count)).sum();
    let is_most = job.area_of(&large) >= LEAST_AREA * job.problem().piece_area();
    (is_most && small >= LEAST_SMALL && COUNT.contains(&large.iter().sum())).then_some(large)
}

#[cfg(test)]
mod tests {
    use offcut_geometry::Shape;
    use offcut_model::{Piece, Problem};

    use super::*;
    use crate::{Budget, Meter};

    /// The length that is offered for a square of 30 that is sawn in four, and so many `chips`.
    fn offered(chips: usize) -> Option<f64> {
        let rim = [(0., 0.), (12., 0.), (30., 0.), (30., 19.), (30., 30.), (9., 30.), (0., 30.), (0., 13.)];
        let quarter = |k: usize| Shape::new([rim[(2 * k + 7) % 8], rim[2 * k], rim[2 * k + 1], (17., 14.)]);
        let mut pieces = Vec::from_iter([1, 3, 2, 0].map(|k| Piece::new("quarter", quarter(k).unwrap())));
        let chip = Piece::new("chip", Shape::rectangle(1.0, 1.0).unwrap()).with_rotations(Rotations::Any);
        pieces.push(chip.with_quantity(chips));
        let job = Job::new(&Problem::strip("job", 30.0, pieces).unwrap(), 64).unwrap();
        let meter = Meter::start(Budget::Work(50_000_000));
        let search = Search::new(job.problem(), &meter, 1, None);
        offer(&Squeeze::default(), &job, &search, 1.0);
        search.best()?.length()
    }

    #[test]
    fn large_pieces_are_fitted_together_first_if_there_are_many_small_ones() {
        assert!(offered(60).is_some_and(|length| (length - 32.0).abs() < 1e-6), "{:?}", offered(60));
        assert_eq!(offered(LEAST_SMALL - 1), None);
    }
}
