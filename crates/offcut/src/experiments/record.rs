//! What a trial gave.

use offcut_model::Solution;
use serde::Deserialize;

use super::Provenance;

/// What a [`Trial`](super::Trial) gave, and what it took.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The best layout, or why the run failed. A stored layout is verified again when it is read.
    pub solution: Result<Solution, RunFailure>,
    /// The pieces that were placed, if the run failed because others were left over.
    pub partial: Option<Solution>,
    /// The wall time.
    pub seconds: f64,
    /// The work done, in the algorithm's own unit. For a failed run, that up to its last layout.
    pub work: u64,
    /// Whether the budget ran out before the algorithm ended by its own rule.
    pub cut_short: bool,
    /// Each complete layout that was better than all before it, in order.
    pub trace: Vec<Improvement>,
    /// The code and the machine that made the run.
    pub provenance: Provenance,
}

/// Why a run has no complete layout.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RunFailure(pub(super) String);

/// The measures of the best layout. Each is `None` if the run failed.
impl Record {
    /// The share of the material that becomes pieces, from 0 to 1.
    pub fn density(&self) -> Option<f64> {
        self.solution.as_ref().ok().map(Solution::density)
    }

    /// The area of the pieces placed.
    pub fn placed_area(&self) -> Option<f64> {
        self.solution.as_ref().ok().map(Solution::placed_area)
    }

    /// The length of strip used; `None` for sheets.
    pub fn length(&self) -> Option<f64> {
        self.solution.as_ref().ok()?.length()
    }

    /// The number of sheets used; `None` for a strip.
    pub fn sheets(&self) -> Option<usize> {
        let layout = self.solution.as_ref().ok()?.layout();
        layout.length.is_none().then_some(layout.nests.len())
    }

    /// The cost of the sheets used; `None` for a strip.
    pub fn cost(&self) -> Option<f64> {
        self.solution.as_ref().ok()?.cost()
    }
}

/// The moment at which a run found a better layout.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Improvement {
    /// The wall time so far.
    pub seconds: f64,
    /// The work so far.
    pub work: u64,
    /// The layout's density, from 0 to 1.
    pub density: f64,
}
