//! What is compared.

use offcut_model::{Problem, ProblemKind};

use crate::experiments::Record;

/// The figure of a run by which variants are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The share of the material that becomes pieces, in percent.
    Density,
    /// The number of sheets used.
    Sheets,
    /// The cost of the sheets used.
    Cost,
    /// The wall time, for runs that end by a work budget or by their own rule.
    Seconds,
}

impl Measure {
    /// Every measure.
    pub const ALL: &[Self] = &[Self::Density, Self::Sheets, Self::Cost, Self::Seconds];

    /// The name by which users know it, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Density => "density",
            Self::Sheets => "sheets",
            Self::Cost => "cost",
            Self::Seconds => "seconds",
        }
    }

    /// The figure, or `None` if the run failed or has no such figure.
    pub fn of(self, record: &Record) -> Option<f64> {
        match self {
            Self::Density => record.density().map(|share| 100.0 * share),
            Self::Sheets => record.sheets().map(|count| count as f64),
            Self::Cost => record.cost(),
            Self::Seconds => record.solution.is_ok().then_some(record.seconds),
        }
    }

    /// Whether more of it is better.
    pub(crate) fn is_maximised(self) -> bool {
        self == Self::Density
    }

    /// The cheapest sheets need not be the fullest, so where cost is the aim it is the measure.
    pub(super) fn suited_to<'a>(mut problems: impl Iterator<Item = &'a Problem>) -> Self {
        let is_priced = |problem: &Problem| {
            problem.kind() == ProblemKind::Sheets && problem.sheets().iter().any(|sheet| sheet.cost > 0.0)
        };
        if problems.all(is_priced) { Self::Cost } else { Self::Density }
    }

    pub(super) fn best(self, values: impl IntoIterator<Item = f64>) -> Option<f64> {
        values.into_iter().reduce(if self.is_maximised() { f64::max } else { f64::min })
    }

    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Density => "Density, %",
            Self::Sheets => "Sheets used",
            Self::Cost => "Cost of the sheets",
            Self::Seconds => "Wall time, s",
        }
    }

    pub(super) fn caption(self) -> String {
        format!("{}: {} is better.", self.label(), if self.is_maximised() { "higher" } else { "lower" })
    }
}
