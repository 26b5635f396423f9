//! The terms under which a page's figures were made.

use std::collections::{BTreeMap, BTreeSet};

use offcut::experiments::Provenance;

use crate::reproduce::plan::Level;
use crate::reproduce::results::Results;

pub(crate) struct Conditions {
    pub level: Level,
    /// Whether the experiment files were a user's own, and not those of the commit.
    pub own_experiments: bool,
    /// Each experiment's name, and its runs and budgets in words.
    pub plans: Vec<(String, String)>,
    pub runs: usize,
    pub cut_short: usize,
    /// The wall times of all runs, added up.
    pub seconds: f64,
    /// Each kind of failure, and how many runs ended in it.
    pub failures: BTreeMap<String, usize>,
    pub code_versions: BTreeSet<String>,
    /// Those on which the runs were made, which for a resumed experiment may be several.
    pub commits: BTreeSet<String>,
    pub machines: BTreeSet<String>,
}

impl Conditions {
    /// The conditions of the runs of `experiments`; those of `now` if there are no runs.
    pub(crate) fn of(
        level: Level,
        own_experiments: bool,
        experiments: &[(&str, &Results)],
        now: &Provenance,
    ) -> Self {
        let records: Vec<_> = experiments.iter().flat_map(|(_, results)| results.records()).collect();
        let mut failures = BTreeMap::new();
        for (instance, variant, record) in &records {
            if let Err(cause) = &record.solution {
                *failures.entry(format!("{variant} on {instance}: {cause}")).or_default() += 1;
            }
        }
        let origins =
            || records.iter().map(|(.., record)| &record.provenance).chain(records.is_empty().then_some(now));
        let plan = |results: &Results| results.experiment.plan(level).to_string();
        Self {
            level,
            own_experiments,
            plans: experiments.iter().map(|&(name, results)| (name.into(), plan(results))).collect(),
            runs: records.len(),
            cut_short: records.iter().filter(|(.., record)| record.cut_short).count(),
            seconds: records.iter().map(|(.., record)| record.seconds).sum(),
            failures,
            code_versions: records
                .iter()
                .map(|(.., record)| record.provenance.code_version.clone())
                .collect(),
            commits: origins().map(|origin| origin.commit.clone().unwrap_or("unknown".into())).collect(),
            machines: origins().map(|origin| origin.machine.clone()).collect(),
        }
    }

    /// How many runs there were, and how many of them did not end by their own rule.
    pub(crate) fn tally(&self) -> String {
        if self.runs == 0 {
            return "none".into();
        }
        let exceptions = [(self.cut_short, "cut short"), (self.failures.values().sum(), "failed")];
        let exceptions = exceptions.iter().filter(|(count, _)| *count > 0);
        exceptions.fold(self.runs.to_string(), |tally, (count, what)| format!("{tally}, {count} {what}"))
    }
}
