//! Decides what to try next on a strip: which length, and from which layout.
//!
//! A layout is *rough* while only the overlap model says that it is free of overlap. To *finish* it is to make it
//! exact and verify it. The setting `finishing_share` is another matter: the last part of the budget, with its fine cuts.

use std::ops::Range;

use offcut_model::Solution;
use rand::Rng;

use crate::overlap::PieceState;
use crate::prepared::Bin;
use crate::squeeze::Random;
use crate::squeeze::bounds::{OPTIMAL, inner_length, least_length, proven_length};
use crate::squeeze::restart::{Pool, cut};
use crate::squeeze::scheduler::{Scheduler, Strategy};
use crate::squeeze::separator::{Attempt, NearMiss};
use crate::squeeze::tuning::shortening::*;
use crate::squeeze::worker::{Finding, Report, Task};

/// What a task is after.
pub(super) struct Target {
    length: f64,
    /// Whether it only makes the best layout exact.
    only_finishes: bool,
}

/// The best layout, and the near misses at the length that is being tried.
pub(super) struct Shortening<'a> {
    scheduler: &'a Scheduler<'a>,
    /// The shares of the budget between which it runs.
    stage: Range<f64>,
    /// No attempt is shorter than the first, and at the second the search is done.
    lower_bound: f64,
    proven_length: f64,
    /// The best layout by the model, and whether it has yet to be made exact.
    best: Vec<PieceState>,
    best_length: f64,
    is_rough: bool,
    is_being_finished: bool,
    /// The best layout of its own that is exact.
    exact: Solution,
    /// While `best` is only a start that still has overlap: the length that it is tried in.
    first_length: Option<f64>,
    /// The share of the budget that making a layout exact took last, and the progress when it was done.
    finish_cost: f64,
    finished_at: f64,
    /// How many times as long the search goes on before that is done again.
    search_per_finish: f64,
    /// The share of the best length that is cut out, and the least that this becomes.
    cut: f64,
    least_cut: f64,
    pool: Pool<()>,
    /// The work of the last failure.
    failure_work: u64,
    /// The failures with the least cut since a whole cut was last gained, and the length then.
    failures: usize,
    length_at_gain: f64,
}

impl<'a> Shortening<'a> {
    /// `is_tight` says that an earlier stage has shortened `start`, so that cuts begin at their least.
    pub(super) fn new(
        scheduler: &'a Scheduler<'a>,
        start: &Solution,
        stage: Range<f64>,
        is_tight: bool,
    ) -> Self {
        let fineness = (MANY_PIECES / start.placed_count() as f64).min(1.0);
        let least_cut = scheduler.settings.cut * fineness;
        let mut strategy = Self {
            scheduler,
            stage,
            lower_bound: least_length(scheduler.model().job(), 0),
            proven_length: proven_length(scheduler.model().job(), 0),
            best: Vec::new(),
            best_length: 0.0,
            is_rough: false,
            is_being_finished: false,
            exact: start.clone(),
            first_length: None,
            finish_cost: 0.0,
            finished_at: 0.0,
            search_per_finish: SEARCH_PER_FINISH,
            cut: if is_tight { least_cut } else { least_cut.max(FIRST_CUT * fineness) },
            least_cut,
            pool: Pool::EMPTY,
            failure_work: u64::MAX,
            failures: 0,
            length_at_gain: f64::INFINITY,
        };
        strategy.adopt(start);
        strategy
    }

    /// Goes on from `states`, which may overlap. They are given `length` at first, and more until they are apart.
    pub(super) fn starting_from(self, states: Vec<PieceState>, length: f64) -> Self {
        Self { best: states, best_length: f64::INFINITY, first_length: Some(length), ..self }
    }

    /// Those of its best layout.
    pub(super) fn states(&self) -> &[PieceState] {
        &self.best
    }

    /// That of its best layout, or infinity while it has none.
    pub(super) fn length(&self) -> f64 {
        self.best_length
    }

    pub(super) fn failures(&self) -> usize {
        self.failures
    }

    fn adopt(&mut self, solution: &Solution) {
        self.best = self.scheduler.model().states(0, 0, &solution.layout().nests[0].placements);
        (self.best_length, self.is_rough) = (inner_length(solution), false);
        self.exact = solution.clone();
        self.pool.clear();
    }

    fn awaits_finish(&self) -> bool {
        self.is_rough && !self.is_being_finished
    }

    /// Whether the stage has only the time left to make a few layouts exact.
    fn is_late(&self) -> bool {
        self.scheduler.progress() + LAST_FINISHES * self.finish_cost >= self.stage.end
    }

    /// Whether the search has gone on for long enough to make a layout exact again.
    fn may_finish(&self) -> bool {
        let due_at = self.finished_at + self.search_per_finish * self.finish_cost;
        self.is_late() || self.scheduler.progress() >= due_at
    }

    /// Whether its next task only makes the best layout exact.
    pub(super) fn must_finish(&self) -> bool {
        let is_old = self.is_late() || self.scheduler.progress() >= self.finished_at + LONGEST_ROUGH;
        self.awaits_finish() && self.may_finish() && is_old
    }

    /// Once the last part of the budget has begun, the share of that part which is left. Its fine cuts are of use
    /// only to the layout that is handed in.
    pub(super) fn left_of_last_part(&self) -> Option<f64> {
        let Range { start, end } = self.stage;
        let left =
            (end - self.scheduler.progress()) / (end - start) / self.scheduler.settings.finishing_share;
        (left < 1.0 && end >= 1.0).then_some(left)
    }

    fn shortened_by(&self, share: f64) -> f64 {
        (self.best_length * (1.0 - share)).max(self.lower_bound)
    }

    fn attempt(&self, states: Vec<PieceState>, length: f64) -> Attempt {
        Attempt::new(vec![Bin::strip(length)], states, self.scheduler.settings.patience)
    }

    fn cut_best(&self, length: f64, random: &mut Random) -> Attempt {
        let mut states = self.best.clone();
        cut(self.scheduler.model().job(), &mut states, self.best_length, length, random);
        self.attempt(states, length)
    }

    /// Chooses the next length, and whether to start from the best layout or from a near miss.
    fn next_attempt(&self, random: &mut Random) -> Attempt {
        if let Some(length) = self.first_length {
            return self.attempt(self.best.clone(), length);
        }
        if let Some(left) = self.left_of_last_part() {
            let (first, last) =
                (FIRST_FINISHING_CUT.min(self.least_cut), LAST_FINISHING_CUT.min(self.least_cut));
            return self.cut_best(self.shortened_by(last + (first - last) * left * left), random);
        }
        if self.scheduler.model().is_approximate()
            && self.pool.len() >= FAILURES_FOR_A_CUT
            && random.random_bool(FINE_CUTS)
        {
            return self.cut_best(self.shortened_by(self.cut * random.random_range(0.1..0.5)), random);
        }
        let length = self.shortened_by(self.cut);
        // With many pieces, a near miss is taken up only by chance.
        let is_few = random.random::<f64>() * (self.best.len() as f64) < MANY_PIECES;
        match self.pool.perturbed(self.scheduler.model().job(), random).filter(|_| is_few) {
            Some((states, ())) => self.attempt(states, length),
            None => self.cut_best(length, random),
        }
    }

    fn succeeded(&mut self, work: u64) {
        self.first_length = None;
        if self.best_length <= self.length_at_gain * (1.0 - WHOLE_CUT * self.least_cut) {
            (self.failures, self.length_at_gain) = (0, self.best_length);
        }
        self.pool.clear();
        if (work as f64) < EASY * self.failure_work as f64 && self.cut < WIDEST_CUT {
            self.cut *= CUT_GROWTH;
        }
        self.cut = self.cut.max(self.least_cut);
    }

    fn failed(&mut self, near_miss: NearMiss, length: f64, work: u64) {
        if self.first_length.is_some() {
            (self.best, self.first_length) = (near_miss.states, Some(length * (1.0 + FIRST_CUT)));
            self.failures += 1;
            return;
        }
        // A failure at another length says nothing about the present cut.
        if length != self.shortened_by(self.cut) {
            return;
        }
        self.failure_work = work;
        self.failures += usize::from(self.cut <= self.least_cut);
        self.pool.add(near_miss, ());
        let is_wide = self.cut > self.least_cut * FIRST_CUT / self.scheduler.settings.cut;
        if self.cut > self.least_cut && self.pool.len() >= if is_wide { 1 } else { FAILURES_FOR_A_CUT } {
            self.cut = (self.cut / 2.0).max(self.least_cut);
            self.pool.clear();
        }
    }
}

impl<'a> Strategy<'a> for Shortening<'a> {
    type Tag = Target;

    fn next_task(&mut self, random: &mut Random) -> (Task<'a>, Target) {
        // Under a stall, a gain sets the progress back.
        self.finished_at = self.finished_at.min(self.scheduler.progress());
        let (is_due, only_finishes) = (self.may_finish(), self.must_finish());
        self.is_being_finished |= only_finishes;
        let mut attempt = if only_finishes {
            self.attempt(self.best.clone(), self.best_length)
        } else {
            self.next_attempt(random)
        };
        let length = attempt.bins[0].length;
        let is_slow = self.scheduler.model().is_approximate() || self.best.len() as f64 > 2.0 * MANY_PIECES;
        attempt.is_made_exact = !is_slow || is_due || length <= self.lower_bound;
        (Task::Separate(attempt), Target { length, only_finishes })
    }

    fn is_useful(&self, &Target { length, only_finishes }: &Target) -> bool {
        only_finishes || (length < self.best_length && !(self.awaits_finish() && self.is_late()))
    }

    fn take(&mut self, Target { length, only_finishes }: Target, report: Report) {
        let Report { finding, finishing, work } = report;
        self.is_being_finished &= !only_finishes;
        if finishing > 0.0 {
            (self.finish_cost, self.finished_at) = (finishing, self.scheduler.progress());
        }
        match finding {
            Finding::Valid(solution) => {
                if inner_length(&solution) < self.best_length || (self.is_rough && length <= self.best_length)
                {
                    self.adopt(&solution);
                    self.succeeded(work);
                } else if inner_length(&solution) < inner_length(&self.exact) {
                    self.exact = solution.clone();
                }
                self.search_per_finish = (self.search_per_finish + 1.0).min(SEARCH_PER_FINISH);
                self.scheduler.search.keep(solution);
            }
            Finding::Separated(states) if length < self.best_length => {
                (self.best, self.best_length, self.is_rough) = (states, length, true);
                self.succeeded(work);
            }
            // What the model has missed is probably in the rough layout too.
            Finding::Inexact(_) if self.is_rough => {
                self.adopt(&self.exact.clone());
                self.search_per_finish /= 2.0;
            }
            Finding::Inexact(near_miss) | Finding::Missed(near_miss) => self.failed(near_miss, length, work),
            Finding::Nothing if self.first_length.is_some() => self.failures += 1,
            // A piece is too long for the bin, however it is turned.
            Finding::Nothing => self.cut = (self.cut / 2.0).max(FINEST_CUT),
            Finding::Separated(_) => {}
        }
    }

    fn is_done(&self) -> bool {
        !self.is_rough && self.best_length <= self.proven_length * (1.0 + OPTIMAL)
    }
}
