//! Where an attempt starts: from a valid layout with slices cut out, from a near miss with two pieces exchanged, or
//! from the ends of two layouts.

use offcut_geometry::point;
use rand::Rng;

use super::Random;
use super::separator::NearMiss;
use crate::overlap::PieceState;
use crate::prepared::Job;
use crate::squeeze::tuning::restart::*;

/// Takes evenly spaced slices out of `states`, the first at a random place, to shorten them `from` one length `to` another.
pub(super) fn cut(job: &Job, states: &mut [PieceState], from: f64, to: f64, random: &mut Random) {
    let (whole, cut) = (from / job.unit(), (from - to) / job.unit());
    let (slices, phase) = ((cut / THICKEST_SLICE).ceil().max(1.0), random.random::<f64>());
    for state in states {
        let slices_before = (f64::from(state.at.x) / whole * slices + phase).floor();
        state.at.x -= (slices_before * cut / slices) as f32;
    }
}

/// The pieces of `left` up to a random seam, and past it those of `right`, which has its own length, on a strip of
/// `length`. Where that gives too many of a type, those nearest to the seam go. Any that are missing have no place yet.
pub(super) fn splice(
    job: &Job,
    left: &[PieceState],
    (right, right_length): (&[PieceState], f64),
    length: f64,
    random: &mut Random,
) -> Vec<PieceState> {
    let (seam, shift) = (length * random.random_range(SEAM), job.to_units(point(length - right_length, 0.0)));
    let past_seam = |state: &PieceState| job.to_job(state.at).x - seam;
    let right = right.iter().map(|&state| PieceState { at: state.at + shift, ..state });
    let mut states: Vec<PieceState> = left.iter().copied().filter(|state| past_seam(state) < 0.0).collect();
    states.extend(right.filter(|state| past_seam(state) >= 0.0));
    states.sort_by(|a, b| past_seam(b).abs().total_cmp(&past_seam(a).abs()));

    let mut missing = vec![0_usize; job.problem().pieces().len()];
    left.iter().for_each(|state| missing[state.piece] += 1);
    states.retain(|state| {
        missing[state.piece].checked_sub(1).map(|rest| missing[state.piece] = rest).is_some()
    });
    for (piece, count) in missing.into_iter().enumerate() {
        states.extend(std::iter::repeat_n(PieceState::unplaced(piece), count));
    }
    states
}

/// The best that failed attempts came to, least loss first, each with what it was an attempt at.
pub(super) struct Pool<T>(Vec<(NearMiss, T)>);

impl<T: Clone> Pool<T> {
    pub(super) const EMPTY: Self = Self(Vec::new());

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    pub(super) fn add(&mut self, near_miss: NearMiss, target: T) {
        let rank = self.0.partition_point(|(other, _)| other.loss < near_miss.loss);
        self.0.insert(rank, (near_miss, target));
        self.0.truncate(POOL);
    }

    /// One of the best, with two pieces exchanged.
    pub(super) fn perturbed(&self, job: &Job, random: &mut Random) -> Option<(Vec<PieceState>, T)> {
        let (near_miss, target) =
            self.0.get((random.random::<f64>().powi(3) * self.0.len() as f64) as usize)?;
        let mut states = near_miss.states.clone();
        exchange_two(job, &mut states, random);
        Some((states, target.clone()))
    }
}

/// Large pieces hardly ever move far by themselves, so two pieces, most likely large ones, change places.
pub(super) fn exchange_two(job: &Job, states: &mut [PieceState], random: &mut Random) {
    let mut pick = |unlike: Option<usize>| {
        let weight =
            |k: usize| job.hull_area(states[k].piece).sqrt() * f32::from(Some(states[k].piece) != unlike);
        rand::seq::index::sample_weighted(random, states.len(), weight, 1).ok()?.iter().next()
    };
    let Some(a) = pick(None) else { return };
    let Some(b) = pick(Some(states[a].piece)).or_else(|| pick(None)) else { return };
    let (one, other) = (states[a], states[b]);
    states[a] = PieceState { bin: other.bin, at: other.at, ..one };
    states[b] = PieceState { bin: one.bin, at: one.at, ..other };
}

#[cfg(test)]
mod tests {
    use offcut_geometry::Shape;
    use offcut_model::{Piece, Problem};
    use rand::SeedableRng;
    use rand::seq::SliceRandom;

    use super::*;

    #[test]
    fn a_splice_has_each_piece_once_and_the_far_ends_of_both_parents() {
        let tiles = |_| Piece::new("tile", Shape::rectangle(1.0, 1.0).unwrap()).with_quantity(4);
        let job = Job::new(&Problem::strip("job", 1.0, (0..3).map(tiles).collect()).unwrap(), 64).unwrap();
        let mut random = Random::seed_from_u64(1);
        let (mut ends, mut unplaced) = (0, 0);
        for _ in 0..50 {
            let [left, right] = [(); 2].map(|()| {
                let mut pieces = Vec::from_iter((0..12).map(|k| k % 3));
                pieces.shuffle(&mut random);
                let at = |k: usize| job.to_units(point(k as f64 + 0.5, 0.5));
                Vec::from_iter((0..12).map(|k| PieceState {
                    piece: pieces[k],
                    at: at(k),
                    ..Default::default()
                }))
            });
            let child = splice(&job, &left, (&right, 12.0), 13.0, &mut random);
            let count = |piece: usize| child.iter().filter(|state| state.piece == piece).count();
            assert_eq!([0, 1, 2].map(count), [4; 3]);
            let last = PieceState { at: job.to_units(point(12.5, 0.5)), ..right[11] };
            ends += usize::from(child.contains(&left[0]) && child.contains(&last));
            unplaced += child.iter().filter(|state| state.bin != 0).count();
        }
        // An end goes only if the seam is near it, and all the other parent's pieces of its type are far.
        assert!(ends >= 45 && (1..200).contains(&unplaced), "{ends} {unplaced}");
    }
}
