//! Runs the tasks that a strategy hands out, on all threads.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use rand::SeedableRng;
use rayon::prelude::*;

use super::moves::Moves;
use super::worker::{Report, Task, Worker};
use super::{Random, Squeeze};
use crate::squeeze::tuning::offers::VERIFYING_WORK;
use crate::squeeze::tuning::plan::WORK_PER_SECOND;
use crate::squeeze::tuning::scheduling::*;
use crate::{Budget, Meter, Search};

/// Decides what is tried next, and keeps what is found. All workers share it.
pub(super) trait Strategy<'a>: Send {
    /// What it remembers of a task.
    type Tag: Send;

    fn next_task(&mut self, random: &mut Random) -> (Task<'a>, Self::Tag);

    /// Whether a task that is under way could still give something better.
    fn is_useful(&self, tag: &Self::Tag) -> bool;

    fn take(&mut self, tag: Self::Tag, report: Report);

    fn is_done(&self) -> bool;

    /// Drops the piece states that it has kept, which only the model so far can read.
    fn reset_states(&mut self) {}
}

pub(super) struct Scheduler<'a> {
    pub(super) settings: &'a Squeeze,
    pub(super) search: &'a Search<'a>,
    /// The first, and the one that takes over from it at a share of the budget, or when it is full.
    models: [&'a dyn Moves; 2],
    change_at: f64,
    has_changed: AtomicBool,
    seeds: Mutex<Random>,
}

impl<'a> Scheduler<'a> {
    pub(super) fn new(settings: &'a Squeeze, model: &'a dyn Moves, search: &'a Search<'a>) -> Self {
        Self {
            settings,
            search,
            models: [model; 2],
            change_at: 1.0,
            has_changed: AtomicBool::new(false),
            seeds: Mutex::new(Random::seed_from_u64(search.seed())),
        }
    }

    /// Changes to `model` once the share `change_at` of the budget is used, or the first is full.
    pub(super) fn then(self, model: &'a dyn Moves, change_at: f64) -> Self {
        Self { models: [self.models[0], model], change_at, ..self }
    }

    /// The one in use.
    pub(super) fn model(&self) -> &'a dyn Moves {
        self.models[usize::from(self.has_changed.load(Ordering::Relaxed))]
    }

    /// The share of the budget that is used.
    pub(super) fn progress(&self) -> f64 {
        progress(self.search.meter())
    }

    /// Works until `strategy` is done, the model is full, or the share `until` of the budget is used.
    pub(super) fn run<D: Strategy<'a>>(&'a self, strategy: &mut D, until: f64) {
        if !self.has_changed.load(Ordering::Relaxed) {
            self.run_workers(strategy, until.min(self.change_at));
            if self.progress() < self.change_at && !self.model().is_full() {
                return;
            }
            self.has_changed.store(true, Ordering::Relaxed);
            strategy.reset_states();
        }
        self.run_workers(strategy, until);
    }

    fn run_workers<D: Strategy<'a>>(&'a self, strategy: &mut D, until: f64) {
        let repeatable = matches!(self.search.meter().budget(), Budget::Work(_));
        let count = self.settings.lanes.unwrap_or(usual_workers(self.search.meter()));
        let mut seeds = self.seeds.lock().unwrap_or_else(PoisonError::into_inner);
        let workers = (0..count).map(|_| Worker::new(self, Random::from_rng(&mut *seeds))).collect();
        drop(seeds);
        let is_over = |strategy: &D| self.progress() >= until || strategy.is_done() || self.model().is_full();
        if repeatable {
            run_in_step(workers, strategy, is_over)
        } else {
            run_freely(workers, strategy, is_over)
        }
    }
}

/// The share of the budget that is used.
pub(super) fn progress(meter: &Meter) -> f64 {
    match meter.budget() {
        Budget::Unlimited => (meter.work() as f64 / NOMINAL_WORK).min(ENDLESS).max(meter.progress()),
        _ => meter.progress(),
    }
}

/// The share of the budget that `work` takes on one thread.
pub(super) fn share_of_work(meter: &Meter, work: u64) -> f64 {
    let whole = match meter.budget() {
        Budget::Seconds(seconds) => seconds * WORK_PER_SECOND,
        Budget::Work(limit) => limit as f64,
        _ => NOMINAL_WORK,
    };
    work as f64 / whole.max(f64::MIN_POSITIVE)
}

/// The share of a budget of time that has to be left to verify a layout of so many `pieces`.
pub(super) fn verifying_share(meter: &Meter, pieces: usize) -> f64 {
    let is_timed = matches!(meter.budget(), Budget::Seconds(_));
    if is_timed { share_of_work(meter, VERIFYING_WORK * pieces as u64) } else { 0.0 }
}

/// Under a work budget their number must not depend on the threads.
pub(super) fn usual_workers(meter: &Meter) -> usize {
    if matches!(meter.budget(), Budget::Work(_)) { WORKERS_UNDER_WORK } else { rayon::current_num_threads() }
}

/// All workers meet together and in order, so the result does not depend on timing.
fn run_in_step<'a, D: Strategy<'a>>(
    mut workers: Vec<Worker<'a, D::Tag>>,
    strategy: &mut D,
    is_over: impl Fn(&D) -> bool,
) {
    while !is_over(strategy) {
        workers.iter_mut().for_each(|worker| worker.take_task(strategy));
        workers.par_iter_mut().for_each(Worker::advance);
        workers.iter_mut().for_each(|worker| worker.report(strategy));
    }
}

/// Each thread takes its share of the workers in turn, and never waits for another.
fn run_freely<'a, D: Strategy<'a>>(
    mut workers: Vec<Worker<'a, D::Tag>>,
    strategy: &mut D,
    is_over: impl Fn(&D) -> bool + Sync,
) {
    let strategy = Mutex::new(strategy);
    let share = workers.len().div_ceil(rayon::current_num_threads());
    workers.par_chunks_mut(share).with_max_len(1).for_each(|workers| {
        for turn in (0..workers.len()).cycle() {
            let worker = &mut workers[turn];
            worker.advance();
            let mut strategy = strategy.lock().unwrap_or_else(PoisonError::into_inner);
            worker.report(*strategy);
            if is_over(*strategy) {
                break;
            }
            worker.take_task(*strategy);
        }
    });
}
