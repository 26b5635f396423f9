//! The search on a strip: on tables while they serve, and then on fields.

mod large_first;
mod panels;
mod part;
mod population;
mod reordering;
mod repeats;
mod shortening;
mod start;
mod windows;

use self::population::Population;
use super::Squeeze;
use super::bounds::{OPTIMAL, inner_length, proven_length};
use super::moves::Moves;
use super::plan::{Plan, turns_square_pieces};
use super::scheduler::{Scheduler, Strategy};
use super::tuning::first_layout::COUNTLESS_PIECES;
use super::tuning::plan::POSED_SHARE;
use crate::Search;
use crate::construct::panels::Panels;
use crate::overlap::distance_field::DistanceFields;
use crate::overlap::nfp_table::NfpTables;
use crate::prepared::Job;

pub(super) fn search(settings: &Squeeze, job: &Job, plan: Plan, search: &Search<'_>) {
    search_until(settings, job, plan, search, 1.0);
}

/// The search up to the share `end` of the budget.
fn search_until(settings: &Squeeze, job: &Job, mut plan: Plan, search: &Search<'_>, end: f64) {
    if offer_starts(settings, job, plan, search, end) {
        plan = search.best().map_or(plan, |best| plan.going_on_from(job, best.layout()));
    }
    // Each stage starts from the best layout so far, and returns whether there is more to do.
    // Without a valid first layout there is nothing to shorten, and the run reports the verifier's faults.
    let shorten = |model: &dyn Moves, until: f64, is_tight: bool| {
        let (scheduler, Some(start)) = (Scheduler::new(settings, model, search), search.best()) else {
            return false;
        };
        let until = until.min(end);
        if windows::suit(job, &start) {
            return windows::shorten(settings, model, search, &start, until, is_tight);
        }
        let mut strategy = Population::new(&scheduler, &start, scheduler.progress()..until, is_tight);
        scheduler.run(&mut strategy, until);
        !strategy.is_done()
    };
    let has_tables = plan.tables_share > 0.0;
    if has_tables && !shorten(&NfpTables::new(job, settings.simd), plan.tables_share, plan.has_start) {
        return;
    }
    let Some(mut fields) = DistanceFields::new(job, settings.simd, search.meter()) else { return };
    let starts_in_poses = !has_tables && !plan.has_start && turns_square_pieces(job);
    if !starts_in_poses || fields.while_in_poses(|fields| shorten(fields, POSED_SHARE, false)) {
        shorten(&fields, 1.0, has_tables || starts_in_poses || plan.has_start);
    }
}

/// Offers the layouts that shortening may start from. Returns whether the best is made of repeats that a search has
/// shortened already.
fn offer_starts(settings: &Squeeze, job: &Job, plan: Plan, search: &Search<'_>, end: f64) -> bool {
    let is_afresh = !plan.has_start && !job.has_fixed(0);
    let division =
        (is_afresh && !Panels::new(job).are_all(&job.demand())).then(|| repeats::divide(job)).flatten();
    start::offer_shelves(job, search);
    if division.is_none() || job.problem().piece_count() <= COUNTLESS_PIECES {
        start::offer_bottom_left(job, plan, search);
    }
    if !is_afresh
        || search.best().is_some_and(|best| inner_length(&best) <= proven_length(job, 0) * (1.0 + OPTIMAL))
    {
        return false;
    }
    let Some(division) = division else {
        panels::offer(job, search);
        if plan.has_few_shapes {
            large_first::offer(settings, job, search, end);
        }
        return false;
    };
    repeats::offer(settings, job, &division, search, end)
}
