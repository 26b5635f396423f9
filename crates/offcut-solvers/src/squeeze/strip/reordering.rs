//! Chooses the order and the poses of the largest pieces for a first layout in columns.
//!
//! The search hardly ever rearranges pieces that are many times the size of the others, so they must start well.

use std::ops::Range;

use offcut_nfp::Placed;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

use super::start::in_columns;
use crate::construct::Profiles;
use crate::prepared::Job;
use crate::squeeze::Random;
use crate::squeeze::tuning::first_layout::*;
use crate::{Budget, Meter};

/// The shortest greedy layout that is found by changing the large pieces at the start of the sequence
/// `current`, until `meter` is spent.
pub(super) fn rearranged(
    job: &Job,
    profiles: &Profiles<'_>,
    mut current: Vec<Range<usize>>,
    first: Vec<Placed>,
    meter: &Meter,
    seed: u64,
) -> Vec<Placed> {
    let large = current.iter().take_while(|poses| job.hull_area(job.piece_of(poses.start)) >= LARGE).count();
    let (mut random, mut length, mut best) = (Random::seed_from_u64(seed), job.length(&first), first);
    // Without a limit, the search begins after a number of rounds that grows with the choices.
    let rounds = if meter.budget() == Budget::Unlimited { large.min(20) } else { large.saturating_pow(3) };
    for _ in (0..rounds).take_while(|_| large >= 2 && !meter.is_spent()) {
        let changed = |_| {
            let (mut next, [a, b]) = (current.clone(), [(); 2].map(|()| random.random_range(0..large)));
            match random.random_range(0..3) {
                0 => next.swap(a, b),
                1 => next[a.min(b)..=a.max(b)].rotate_right(1),
                _ => {}
            }
            let poses = job.poses_of(job.piece_of(next[a].start));
            let pose = random.random_bool(FIXED_POSE).then(|| random.random_range(poses.clone()));
            next[a] = pose.map_or(poses, |pose| pose..pose + 1);
            next
        };
        let candidates: Vec<_> = (0..BATCH).map(changed).collect();
        let tried = |next: Vec<_>| {
            let mut work = 0;
            let placed = in_columns(job, profiles, Vec::new(), &next, |more| {
                work += more;
                !meter.is_spent()
            });
            (job.length(&placed), placed, next, work)
        };
        for (next_length, placed, next, work) in candidates.into_par_iter().map(tried).collect::<Vec<_>>() {
            meter.add_work(work);
            if next_length <= length.min(job.length(&best) * (1.0 + LENIENCY)) * (1.0 + LENIENCY) {
                (current, length) = (next, next_length);
            }
            if next_length < job.length(&best) {
                best = placed;
            }
        }
    }
    best
}
