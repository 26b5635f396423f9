//! Strips. The thesis places pieces in a stock of a given length, so that length is searched for.

use offcut_geometry::{Bounds, Point, point};
use offcut_nfp::Placed;

use super::pass::{Choices, Placer};
use super::placement::Spent;
use super::stock::Stock;
use crate::Search;
use crate::construct::{on_shelves, shelves};

/// Lengths within this share of each other are equal.
const EQUAL: f64 = 1e-9;

/// The step from one length of stock to the next is at most this share of the first layout's length.
const STEP: f64 = 0.01;

/// Offers a first layout, and then shorter ones. Each of `all_choices` is tried on the stock that is one step
/// shorter than the best layout, then each on that which is two steps shorter, and so on up to `depth`.
pub(super) fn search(
    search: &Search<'_>,
    placer: &mut Placer<'_>,
    all_choices: &[Choices],
    depth: usize,
) -> Result<(), Spent> {
    let (job, problem, width) = (placer.job, search.problem(), placer.job.width());
    let offer = |placed: &[Placed]| search.offer(job.layout(placed));
    let least = problem.piece_area() / width;
    let first = first_layout(placer, width, all_choices[0]);
    if !offer(&first) {
        offer(&on_shelves(job));
    }
    let mut best = job.length(&first);
    let step = round_number(STEP * best);
    for steps in 1..=depth {
        for &choices in all_choices {
            loop {
                let length = ((best * (1.0 - EQUAL) / step).ceil() - steps as f64) * step;
                if length + step <= least || best <= least * (1.0 + EQUAL) {
                    return Ok(());
                }
                let (mut placed, mut left) = (Vec::new(), job.demand());
                placer.fill(&stock(length.max(least), width), choices, &mut placed, &mut left)?;
                if placed.len() < problem.piece_count() || !offer(&placed) {
                    break;
                }
                best = job.length(&placed).min(length.max(least));
            }
        }
    }
    Ok(())
}

/// Starts with no stock, and whenever nothing fits lengthens it by the area of the pieces that are left.
fn first_layout(placer: &mut Placer<'_>, width: f64, choices: Choices) -> Vec<Placed> {
    let job = placer.job;
    let (mut placed, mut left) = (Vec::new(), job.demand());
    let (mut length, mut growth) = (0.0, 1.0);
    while placed.len() < job.problem().piece_count() {
        let area = job.area_of(&left);
        let before = placed.len();
        length += growth * area / width;
        if placer.fill(&stock(length, width), choices, &mut placed, &mut left).is_err() {
            // A few pieces along an edge already reach the stock's end, so it may be shorter to start anew.
            let rest: Vec<usize> = (0..left.len()).flat_map(|piece| vec![piece; left[piece]]).collect();
            let (placed, anew) = (shelves(job, placed, &rest), on_shelves(job));
            return if job.length(&placed) <= job.length(&anew) { placed } else { anew };
        }
        growth = if placed.len() > before { 1.0 } else { 2.0 * growth };
    }
    placed
}

fn stock(length: f64, width: f64) -> Stock<'static> {
    Stock::rectangle(Bounds { min: Point::zero(), max: point(length, width) })
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `limit`. Pieces that are drawn on a grid stay on
/// it at the far end of a stock of round length.
fn round_number(limit: f64) -> f64 {
    let power = 10_f64.powf(limit.log10().floor());
    [5.0, 2.0].into_iter().map(|digit| digit * power).find(|&number| number <= limit).unwrap_or(power)
}
