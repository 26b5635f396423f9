//! The layouts that the search on a strip starts from.

use std::ops::Range;

use offcut_nfp::Placed;

use super::reordering::rearranged;
use crate::construct::{Columns, Packing, Profiles, shelves};
use crate::prepared::Job;
use crate::squeeze::plan::Plan;
use crate::squeeze::tuning::first_layout::*;
use crate::{Budget, Meter, Order, Search};

/// Offers the pieces' boxes on shelves, which takes no time.
pub(super) fn offer_shelves(job: &Job, search: &Search<'_>) {
    search.offer(job.layout(&shelves(job, Vec::new(), &Order::HullArea.sequence(job))));
}

/// Offers a bottom-left layout: on no-fit polygons if the job has few shapes, and else in columns. A start that was
/// given has to beat it.
pub(super) fn offer_bottom_left(job: &Job, plan: Plan, search: &Search<'_>) {
    let (sequence, meter) = (Order::HullArea.sequence(job), search.meter());
    let go_on = |work: u64| charge(meter, work) < START_SHARE;
    if !go_on(0) {
        return;
    }
    let placed = if plan.has_few_shapes {
        on_polygons(job, &[], &sequence, meter, START_SHARE)
    } else {
        let profiles = Profiles::new(job);
        let sequence: Vec<_> = sequence.iter().map(|&piece| job.poses_of(piece)).collect();
        let first = in_columns(job, &profiles, Vec::new(), &sequence, go_on);
        search.offer(job.layout(&first));
        if plan.has_start {
            return;
        }
        rearranged(job, &profiles, sequence, first, &meter.until_share(START_SHARE), search.seed())
    };
    search.offer(job.layout(&placed));
}

/// Adds the piece types `sequence` to `placed`, bottom-left on no-fit polygons. After the share `until` of the
/// budget, the rest go on shelves.
pub(super) fn on_polygons(
    job: &Job,
    placed: &[Placed],
    sequence: &[usize],
    meter: &Meter,
    until: f64,
) -> Vec<Placed> {
    let (mut last, mut types) = (None, 0);
    Packing::new(job, 0, placed).fill_strip(sequence, |piece| {
        let is_new = last.replace(piece) != Some(piece);
        types += u64::from(is_new);
        let polygons = if is_new { types * job.poses_of(piece).len() as u64 } else { 0 };
        charge(meter, PLACEMENT_WORK + POLYGON_WORK * polygons) < until
    })
}

/// Charges `work` to a budget of work, and returns the share of any budget that is used.
fn charge(meter: &Meter, work: u64) -> f64 {
    if matches!(meter.budget(), Budget::Work(_)) {
        meter.add_work(work);
    }
    meter.progress()
}

/// Adds to `placed` one piece bottom-left for each entry of `sequence`, in the best of those poses. `go_on` is told
/// the work of each, and once it says no, the rest go on shelves.
pub(super) fn in_columns(
    job: &Job,
    profiles: &Profiles<'_>,
    mut placed: Vec<Placed>,
    sequence: &[Range<usize>],
    mut go_on: impl FnMut(u64) -> bool,
) -> Vec<Placed> {
    let (mut columns, known) = (Columns::new(profiles, 0, &placed), placed.len());
    let place = |poses: &Range<usize>| {
        go_on(PLACEMENT_WORK + std::mem::take(&mut columns.work)).then(|| columns.add(poses.clone()))?
    };
    placed.extend(sequence.iter().map_while(place));
    let rest: Vec<usize> =
        sequence[placed.len() - known..].iter().map(|poses| job.piece_of(poses.start)).collect();
    shelves(job, placed, &rest)
}
