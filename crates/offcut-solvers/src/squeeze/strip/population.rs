//! Keeps a long search on a strip going. One [`Shortening`] soon settles on an arrangement that it cannot leave. So
//! once it is stuck, others are started from parts of the best layouts, and the time goes to those that gain.

use std::ops::Range;

use offcut_model::Solution;
use rand::Rng;

use super::shortening::{Shortening, Target};
use crate::squeeze::Random;
use crate::squeeze::restart::{exchange_two, splice};
use crate::squeeze::scheduler::{Scheduler, Strategy};
use crate::squeeze::tuning::population::*;
use crate::squeeze::worker::{Report, Task};

struct Member<'a> {
    /// How many were started before it.
    number: usize,
    search: Shortening<'a>,
}

pub(super) struct Population<'a> {
    scheduler: &'a Scheduler<'a>,
    /// As for [`Shortening::new`].
    start: &'a Solution,
    stage: Range<f64>,
    is_tight: bool,
    /// The shortest first, as of the latest report.
    members: Vec<Member<'a>>,
    started: usize,
}

impl<'a> Population<'a> {
    pub(super) fn new(
        scheduler: &'a Scheduler<'a>,
        start: &'a Solution,
        stage: Range<f64>,
        is_tight: bool,
    ) -> Self {
        let first = Member { number: 0, search: Shortening::new(scheduler, start, stage.clone(), is_tight) };
        Self { scheduler, start, stage, is_tight, members: vec![first], started: 1 }
    }

    /// The share of the stage that is over. The last stage of a search without a limit never gets on.
    fn progress(&self) -> f64 {
        let Range { start, end } = self.stage;
        let meter = self.scheduler.search.meter();
        (if end >= 1.0 { meter.progress() } else { self.scheduler.progress() } - start) / (end - start)
    }

    /// The share of its patience that a member has used up. One that is far behind has little.
    fn staleness(&self, search: &Shortening<'_>) -> f64 {
        let of_leader = self.scheduler.settings.population_patience as f64
            * (1.0 + PATIENCE_PER_MEMBER * (self.started - 1) as f64);
        let behind = search.length() / self.members[0].search.length() - 1.0;
        search.failures() as f64 / (of_leader / (1.0 + (behind / HALVING_LAG).powi(2))).max(LEAST_PATIENCE)
    }

    /// The rank of the member that gets the next attempt. If all are stuck, that is a new one.
    fn choose(&mut self, random: &mut Random) -> usize {
        let leader = &self.members[0].search;
        let is_late = self.progress() > LEADER_ALONE || leader.left_of_last_part().is_some();
        if self.scheduler.settings.population_patience == 0 || is_late || leader.must_finish() {
            return 0;
        }
        let ranked = self.members.iter().map(|member| self.staleness(&member.search)).enumerate();
        let (rank, least) = ranked.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        if least < 1.0 || self.progress() > LAST_START {
            return rank;
        }
        let search = self.offspring(random);
        self.members.truncate(MOST_MEMBERS - 1);
        self.members.push(Member { number: self.started, search });
        self.started += 1;
        self.members.len() - 1
    }

    /// A new search: from the start, from one of the best layouts with pieces exchanged, or from the ends of two.
    fn offspring(&self, random: &mut Random) -> Shortening<'a> {
        let search = Shortening::new(self.scheduler, self.start, self.stage.clone(), self.is_tight);
        let mut parents: Vec<&Shortening<'_>> =
            self.members.iter().take(PARENTS).map(|member| &member.search).collect();
        parents.retain(|parent| parent.length().is_finite());
        if random.random_bool(AFRESH) {
            return search;
        }
        let mut pick = |random: &mut Random| {
            let rank = (random.random::<f64>().powi(2) * parents.len() as f64) as usize;
            (rank < parents.len()).then(|| parents.remove(rank))
        };
        let (job, Some(one)) = (self.scheduler.model().job(), pick(random)) else { return search };
        if let Some(other) = pick(random).filter(|_| random.random_bool(SPLICED)) {
            let length = one.length().max(other.length()) * (1.0 + ROOM);
            let states = splice(job, one.states(), (other.states(), other.length()), length, random);
            return search.starting_from(states, length);
        }
        let mut states = one.states().to_vec();
        (0..EXCHANGES).for_each(|_| exchange_two(job, &mut states, random));
        search.starting_from(states, one.length() * (1.0 + ROOM))
    }
}

impl<'a> Strategy<'a> for Population<'a> {
    /// With the number of the member.
    type Tag = (usize, Target);

    fn next_task(&mut self, random: &mut Random) -> (Task<'a>, Self::Tag) {
        let rank = self.choose(random);
        let Member { number, search } = &mut self.members[rank];
        let (task, target) = search.next_task(random);
        (task, (*number, target))
    }

    fn is_useful(&self, (number, target): &Self::Tag) -> bool {
        self.members.iter().any(|member| member.number == *number && member.search.is_useful(target))
    }

    fn take(&mut self, (number, target): Self::Tag, report: Report) {
        let Some(member) = self.members.iter_mut().find(|member| member.number == number) else { return };
        member.search.take(target, report);
        self.members.sort_by(|a, b| a.search.length().total_cmp(&b.search.length()));
    }

    fn is_done(&self) -> bool {
        self.members.iter().any(|member| member.search.is_done())
    }
}

#[cfg(test)]
mod tests {
    use offcut_geometry::Shape;
    use offcut_model::{Piece, Problem};

    use super::*;
    use crate::overlap::nfp_table::NfpTables;
    use crate::prepared::Job;
    use crate::squeeze::bounds::inner_length;
    use crate::squeeze::strip::start::offer_shelves;
    use crate::{Budget, Meter, Search, Squeeze};

    #[test]
    fn a_stuck_search_gets_rivals_and_the_shortest_of_them_is_handed_in() {
        let wedge = |k: u8| Shape::new([(0.0, 0.0), (2.0 + f64::from(k), 1.0), (1.0, 3.0)]).unwrap();
        let pieces = (0..4).map(|k| Piece::new("wedge", wedge(k)).with_quantity(2)).collect();
        let job = Job::new(&Problem::strip("job", 7.0, pieces).unwrap(), 64).unwrap();
        for (patience, started) in [(0, 1..2), (4, MOST_MEMBERS + 1..usize::MAX)] {
            let settings = Squeeze::default().with_patience(1).with_population_patience(patience);
            let (meter, tables) = (Meter::start(Budget::Work(12_000_000)), NfpTables::new(&job, true));
            let search = Search::new(job.problem(), &meter, 1, None);
            offer_shelves(&job, &search);
            let (scheduler, start) = (Scheduler::new(&settings, &tables, &search), search.best().unwrap());
            let mut population = Population::new(&scheduler, &start, 0.0..1.0, false);
            scheduler.run(&mut population, if patience == 0 { 0.05 } else { LAST_START });

            let lengths = Vec::from_iter(population.members.iter().map(|member| member.search.length()));
            assert!(started.contains(&population.started), "{}", population.started);
            assert!(lengths.len() <= MOST_MEMBERS && lengths.is_sorted());
            assert_eq!(lengths[0], inner_length(&search.best().unwrap()));
        }
    }
}
