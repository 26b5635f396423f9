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
