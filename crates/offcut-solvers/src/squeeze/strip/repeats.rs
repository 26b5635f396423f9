//! A start for a large order: a small part of it is nested well, and is laid end to end. The rest follows.

use std::sync::atomic::{AtomicU64, Ordering};

use offcut_geometry::point;
use offcut_model::{Layout, Placement, Problem, Solution};

use super::part::{nest, pieces};
use crate::prepared::Job;
use crate::squeeze::Squeeze;
use crate::squeeze::scheduler::{progress, verifying_share};
use crate::squeeze::tuning::offers::*;
use crate::squeeze::tuning::repeats::*;
use crate::{Budget, Search};

/// An order as so many `repeats` of a `part`, and the `rest`. Both have a count for each piece type.
#[derive(Debug, PartialEq)]
pub(super) struct Division {
    part: Vec<usize>,
    repeats: usize,
    rest: Vec<usize>,
}

/// Offers layouts of the order as `division` has it. The whole search goes on to the share `end` of the budget.
/// Returns whether the best layout is now one of these.
pub(super) fn offer(
    settings: &Squeeze,
    job: &Job,
    division: &Division,
    search: &Search<'_>,
    end: f64,
) -> bool {
    let (problem, meter, Division { part, repeats, rest }) = (job.problem(), search.meter(), division);
    let length = || search.best().and_then(|best| best.length());
    let share = if meter.budget() == Budget::Unlimited { PARTS_SHARE_IF_ENDLESS } else { PARTS_SHARE };
    let (start, until) =
        (progress(meter), end * share.min(1.0 - verifying_share(meter, problem.piece_count())));
    if start >= until {
        return false;
    }
    // The rest comes first, so that from then on each better part gives a better layout.
    let rest_share = (job.area_of(rest) / problem.piece_area()).max(LEAST_REST_SHARE);
    let (before, last) = (
        length(),
        nest(settings, search, pieces(search, rest), start + rest_share * (until - start), &|_| {}),
    );
    let whole = |part: &Solution| end_to_end(problem, std::iter::repeat_n(part, *repeats).chain(&last));
    let interval = SEARCH_PER_OFFER * VERIFYING_WORK * problem.piece_count() as u64;
    let offered_at = AtomicU64::new(meter.work());
    let offer_now_and_then = |part: &Solution| {
        if meter.work() >= offered_at.load(Ordering::Relaxed) + interval {
            offered_at.store(meter.work(), Ordering::Relaxed);
            search.offer(whole(part));
        }
    };
    if let Some(part) = nest(settings, search, pieces(search, part), until, &offer_now_and_then) {
        search.offer(whole(&part));
    }
    length() < before
}

/// The layouts of `parts`, each one spacing after the other.
fn end_to_end<'a>(problem: &Problem, parts: impl Iterator<Item = &'a Solution>) -> Layout {
    let (mut placements, mut x) = (Vec::new(), 0.0);
    for part in parts {
        let moved = |one: &Placement| Placement::new(one.piece, one.transform.then_moved(point(x, 0.0)));
        placements.extend(part.layout().placements().map(moved));
        x += part.length().unwrap_or_default() - 2.0 * problem.margin() + problem.spacing();
    }
    Layout::fitted_strip(problem, placements)
}

/// The division whose part has about the right size and leaves little over, if the order is large and has one.
pub(super) fn divide(job: &Job) -> Option<Division> {
    let (demand, count, whole) = (job.demand(), job.problem().piece_count(), job.problem().piece_area());
    let is_regular = demand.iter().filter(|&&count| count > 0).count() <= FEW_TYPES;
    let length = (PART_LENGTH * job.unit()).max(LONGEST_PER_PART * job.longest());
    let ideal = (length * job.width() / job.unit().powi(2)).max(if is_regular {
        PART_PIECES_IF_FEW_TYPES
    } else {
        PART_PIECES
    });
    let most = demand.iter().copied().max()?.min((2.0 * count as f64 / ideal) as usize);
    let part = |repeats: usize| Vec::from_iter(demand.iter().map(|count| count / repeats));
    let rated = |repeats: usize| {
        let part = part(repeats);
        let (size, covered) =
            (part.iter().sum::<usize>() as f64, repeats as f64 * job.area_of(&part) / whole);
        (covered >= LEAST_COVERED).then_some((WRONG_SIZE * (size / ideal).ln().abs() - covered, repeats))
    };
    let rated = (2..=most).filter(|_| count >= LEAST_PIECES).filter_map(rated);
    let (_, mut repeats) = rated.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let part = part(repeats);
    let rest =
        |repeats: usize| Vec::from_iter(demand.iter().zip(&part).map(|(all, one)| all - repeats * one));
    // A few pieces on their own would nest badly, so they join one of the repeats.
    let left_over = job.area_of(&rest(repeats));
    repeats -= usize::from(left_over > 0.0 && left_over < job.area_of(&part) / 2.0);
    let rest = rest(repeats);
    (repeats >= 2).then_some(Division { part, repeats, rest })
}

#[cfg(test)]
mod tests {
    use offcut_geometry::Shape;
    use offcut_model::Piece;

    use super::*;

    fn divided(demand: &[usize]) -> Option<Division> {
        let piece =
            |&count: &usize| Piece::new("tile", Shape::rectangle(1.0, 1.0).unwrap()).with_quantity(count);
        let problem = Problem::strip("job", 8.0, demand.iter().map(piece).collect()).unwrap();
        divide(&Job::new(&problem, 64).unwrap())
    }

    #[test]
    fn a_multiple_of_a_small_order_is_divided_without_a_rest() {
        let part = vec![7, 11, 23, 30];
        assert_eq!(
            divided(&[700, 1100, 2300, 3000]),
            Some(Division { part, repeats: 100, rest: vec![0; 4] })
        );
    }

    #[test]
    fn single_pieces_join_one_of_the_repeats() {
        let (part, rest) = (vec![7, 11, 23, 30, 0], vec![8, 11, 23, 30, 1]);
        assert_eq!(divided(&[71, 110, 230, 300, 1]), Some(Division { part, repeats: 9, rest }));
    }

    #[test]
    fn a_small_order_and_one_of_single_pieces_are_left_whole() {
        assert_eq!((divided(&[40, 40, 40, 40]), divided(&[1; 500])), (None, None));
    }
}
