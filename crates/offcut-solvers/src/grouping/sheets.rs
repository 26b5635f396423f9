//! Sheets: one for the knapsack and placement problems, or one after another until the demand is met.

use offcut_model::{Layout, Nest, ProblemKind, SheetId};
use offcut_nfp::Placed;

use super::board::Board;
use super::groups::Groups;
use super::job::Job;
use super::pass::{Choices, Placer};
use super::shelves::shelve;
use super::site::{Corner, Site};
use crate::{Budget, Meter, Search};

/// A sheet that is this near to full cannot be beaten.
const FULL: f64 = 1.0 - 1e-9;

/// Offers a layout for each of `all_choices`.
pub(super) fn search(search: &Search<'_>, placer: &mut Placer<'_>, all_choices: &[Choices]) {
    for (pass, &choices) in all_choices.iter().enumerate() {
        let Some(layout) = cut(placer, choices, pass == 0) else { break };
        search.offer(layout);
        let one_sheet = !search.problem().kind().needs_every_piece();
        let is_unbeatable = search.best().is_some_and(|best| {
            let is_all = best.problem().kind() == ProblemKind::Knapsack && best.left_out().is_empty();
            one_sheet && (is_all || best.density() >= FULL)
        });
        if is_unbeatable || placer.meter.is_spent() {
            break;
        }
    }
}

/// One sheet with its pieces.
struct Pattern {
    sheet: usize,
    placed: Vec<Placed>,
    /// How many of each piece type are left after it.
    left: Vec<usize>,
}

/// Fills sheet after sheet. Unless it `must_finish`, it gives up when the budget is spent.
fn cut(placer: &mut Placer<'_>, choices: Choices, must_finish: bool) -> Option<Layout> {
    let (job, problem) = (placer.job, placer.job.problem);
    let most = if problem.kind().needs_every_piece() { usize::MAX } else { 1 };
    let mut in_stock: Vec<usize> =
        problem.sheets().iter().map(|sheet| sheet.count.unwrap_or(usize::MAX)).collect();
    let (mut left, mut nests) = (job.demand(), Vec::new());
    while nests.len() < most
        && let Some(pattern) = cheapest_pattern(placer, choices, &in_stock, &left)
    {
        if !must_finish && placer.meter.is_spent() {
            return None;
        }
        // The pattern is cut as often as the demand and the stock allow.
        let taken: Vec<usize> =
            left.iter().zip(&pattern.left).map(|(before, after)| before - after).collect();
        let possible = left.iter().zip(&taken).filter_map(|(left, &taken)| left.checked_div(taken));
        let repeats = possible.fold(in_stock[pattern.sheet].min(most), usize::min);
        left.iter_mut().zip(&taken).for_each(|(left, taken)| *left -= repeats * taken);
        in_stock[pattern.sheet] -= repeats;
        let placements = job.placements(&pattern.placed, job.sites[pattern.sheet].origin);
        nests.extend(std::iter::repeat_n(Nest::new(SheetId(pattern.sheet), placements), repeats));
    }
    Some(Layout::sheets(nests))
}

/// Fills one sheet of each type in stock, and takes that with the least cost for its pieces' area.
fn cheapest_pattern(
    placer: &mut Placer<'_>,
    choices: Choices,
    in_stock: &[usize],
    left: &[usize],
) -> Option<Pattern> {
    let job = placer.job;
    let mut patterns = Vec::new();
    for (sheet, site) in job.sites.iter().enumerate().filter(|&(sheet, _)| in_stock[sheet] > 0) {
        if placer.meter.is_spent() && !patterns.is_empty() {
            break;
        }
        let (mut placed, mut left) = (Vec::new(), left.to_vec());
        if placer.meter.is_spent() || placer.fill(site, choices, &mut placed, &mut left).is_err() {
            shelve(job, site, &mut placed, &mut left);
            if placed.is_empty() {
                place_one(job, site, &mut placed, &mut left);
            }
        }
        patterns.extend((!placed.is_empty()).then_some(Pattern { sheet, placed, left }));
    }
    let area = |pattern: &Pattern| pattern.placed.iter().map(|p| job.area(job.piece_of(p.pose))).sum::<f64>();
    let price = |pattern: &Pattern| job.problem.sheets()[pattern.sheet].cost / area(pattern);
    patterns.into_iter().min_by(|a, b| price(a).total_cmp(&price(b)))
}

/// Places the largest piece that fits the empty `site`, whatever the budget, so that none is left over only
/// because its box does not fit.
fn place_one(job: &Job<'_>, site: &Site, placed: &mut Vec<Placed>, left: &mut [usize]) {
    let meter = Meter::start(Budget::Unlimited);
    let (board, mut groups) = (Board::new(job, site, &meter), Groups::new(job, &meter));
    let corner = |&piece: &usize| {
        let mut floating = board.float(&groups.of(&[piece]).ok()?);
        board.has_room_for(&mut floating).ok()?;
        Some((piece, board.in_corner(&floating, Corner::TOP_LEFT)?))
    };
    if let Some((piece, first)) = job.by_area.iter().filter(|&&piece| left[piece] > 0).find_map(corner) {
        placed.extend(first.body.at(first.position));
        left[piece] -= 1;
    }
}
