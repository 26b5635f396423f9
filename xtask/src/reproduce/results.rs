//! An experiment with its instances and the records of its runs: what a paper's tables are made from.

use std::collections::BTreeMap;

use offcut::experiments::{Record, Trial};
use offcut::model::{Problem, Solution};

use super::experiment::Experiment;
use super::plan::Level;
use super::report::{Cell, Cells};
use super::statistics;

/// The name of our own engine in the experiment files.
pub(super) const SQUEEZE: &str = "squeeze";

pub(super) struct Results {
    pub experiment: Experiment,
    /// The instances, in the order of the file, and then the generated ones.
    pub problems: Vec<Problem>,
    /// By instance and variant.
    records: BTreeMap<(String, String), Vec<Record>>,
}

/// The runs of one variant on one instance.
#[derive(Clone, Copy)]
pub(super) struct Runs<'a>(pub &'a [Record]);

impl Results {
    pub(super) fn new(experiment: Experiment, problems: Vec<Problem>) -> Self {
        Self { experiment, problems, records: BTreeMap::new() }
    }

    /// Every run to be made, with the name of its variant.
    pub(super) fn trials(&self, level: Level) -> Vec<(String, Trial)> {
        let mut all = Vec::new();
        for problem in &self.problems {
            for variant in self.experiment.variant_names() {
                let trials = self.experiment.trials(level, problem, variant);
                all.extend(trials.into_iter().map(|trial| (variant.to_owned(), trial)));
            }
        }
        all
    }

    pub(super) fn add(&mut self, instance: &str, variant: &str, record: Record) {
        self.records.entry((instance.into(), variant.into())).or_default().push(record);
    }

    /// Each record, with its instance and variant.
    pub(super) fn records(&self) -> impl Iterator<Item = (&str, &str, &Record)> {
        self.records.iter().flat_map(|((instance, variant), records)| {
            records.iter().map(move |record| (instance.as_str(), variant.as_str(), record))
        })
    }

    /// The names of the instances, as the rows of a table.
    pub(super) fn names(&self) -> Vec<String> {
        self.problems.iter().map(|problem| problem.name().into()).collect()
    }

    pub(super) fn runs(&self, instance: &str, variant: &str) -> Runs<'_> {
        Runs(self.records.get(&(instance.into(), variant.into())).map_or(&[], Vec::as_slice))
    }

    /// A cell for each instance, computed from the instance.
    pub(super) fn by_instance<C: Into<Cell>>(&self, cell: impl Fn(&Problem) -> C) -> Cells {
        self.problems.iter().map(|problem| (problem.name(), cell(problem).into())).collect()
    }

    /// For each instance, `measure` of the best run of `variant`.
    pub(super) fn best(&self, variant: &str, measure: impl Fn(&Record) -> Option<f64>) -> Cells {
        self.by_instance(|problem| {
            let runs = self.runs(problem.name(), variant);
            runs.cell(runs.best().and_then(&measure))
        })
    }

    /// For each instance, the mean of `measure` over the runs of `variant`.
    pub(super) fn mean(&self, variant: &str, measure: impl Fn(&Record) -> Option<f64>) -> Cells {
        self.by_instance(|problem| {
            let runs = self.runs(problem.name(), variant);
            runs.cell(statistics::mean(&runs.values(&measure)))
        })
    }

    /// The best layout of each instance, named by the instance. Where [`SQUEEZE`] runs beside a paper's algorithms,
    /// the layouts are theirs; the experiment's HTML page shows the best of all.
    pub(super) fn best_layouts(&self) -> Vec<(String, Solution)> {
        let counts = |variant| variant != SQUEEZE || self.experiment.variant_names().count() == 1;
        let best_of = |name: String| {
            let records = self
                .records()
                .filter(|&(instance, variant, _)| instance == name && counts(variant))
                .map(|(.., record)| record);
            let solution = best_record(records)?.solution.clone().ok()?;
            Some((name, solution))
        };
        self.names().into_iter().filter_map(best_of).collect()
    }
}

impl<'a> Runs<'a> {
    /// `measure` of each run that did not fail.
    pub(super) fn values(self, measure: impl Fn(&Record) -> Option<f64>) -> Vec<f64> {
        self.0.iter().filter(|record| record.solution.is_ok()).filter_map(measure).collect()
    }

    pub(super) fn best(self) -> Option<&'a Record> {
        best_record(self.0.iter())
    }

    /// A figure from these runs, marked if any of them failed or was cut short.
    pub(super) fn cell(self, number: Option<f64>) -> Cell {
        let cut_short = self.0.iter().any(|record| record.cut_short);
        let failed = self.0.iter().any(|record| record.solution.is_err());
        Cell { cut_short, failed, ..number.into() }
    }
}

fn best_record<'a>(records: impl Iterator<Item = &'a Record>) -> Option<&'a Record> {
    let solved = records.filter_map(|record| Some((record.solution.as_ref().ok()?, record)));
    solved
        .reduce(|best, next| if next.0.is_better_than(best.0) { next } else { best })
        .map(|(_, record)| record)
}

/// A measure: the length of strip used.
pub(super) fn length(record: &Record) -> Option<f64> {
    record.length()
}

/// A measure: the density, in percent.
pub(super) fn density(record: &Record) -> Option<f64> {
    Some(100.0 * record.density()?)
}

/// A measure: the wall time.
pub(super) fn seconds(record: &Record) -> Option<f64> {
    Some(record.seconds)
}
