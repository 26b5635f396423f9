//! Nests some of a job's pieces as a job of their own.

use offcut_model::{Piece, Solution};

use super::search_until;
use crate::squeeze::Squeeze;
use crate::squeeze::plan::{Plan, prepare};
use crate::squeeze::scheduler::progress;
use crate::{Budget, Meter, Search};

/// The job's piece types, so many of each.
pub(super) fn pieces(search: &Search<'_>, counts: &[usize]) -> Vec<Piece> {
    let counted = |(piece, &count): (&Piece, &usize)| {
        let mut piece = piece.clone().with_quantity(count);
        piece.min_quantity = None;
        piece
    };
    search.problem().pieces().iter().zip(counts).map(counted).collect()
}

/// The best layout of `pieces` by the share `until` of the budget. `None` if there are none.
pub(super) fn nest(
    settings: &Squeeze,
    search: &Search<'_>,
    pieces: Vec<Piece>,
    until: f64,
    improved: &(dyn Fn(&Solution) + Sync),
) -> Option<Solution> {
    let problem = search.problem().clone().with_pieces(pieces).ok()?;
    let job = prepare(settings, &problem).ok()?;
    let meter = search.meter().until_share(until).remainder();
    // A share of an endless budget is endless too.
    let end = if meter.budget() == Budget::Unlimited { until - progress(search.meter()) } else { 1.0 };
    let observer = |solution: &Solution, _: &Meter| improved(solution);
    let part = Search::new(&problem, &meter, search.seed(), Some(&observer));
    search_until(settings, &job, Plan::of(settings, &job, meter.budget()), &part, end);
    part.best()
}
