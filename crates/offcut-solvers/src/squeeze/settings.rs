use derive_setters::Setters;
use serde::{Deserialize, Serialize};

use super::tuning::moves::{MAX_DESCENTS, MAX_LEADS};
use crate::SolveError;

/// The default engine. It does every kind of problem, and runs until its budget is spent or no better layout can
/// exist with the orientations that it tries.
///
/// A unit of work is one position evaluated.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Squeeze {
    /// The least share of the length that is cut out for an attempt.
    pub cut: f64,
    /// The share of the budget, at its end, that goes to ever finer cuts of the best layout.
    pub finishing_share: f64,
    /// The sweeps without progress after which an attempt goes back to its best arrangement.
    pub patience: usize,
    /// On a strip that is searched as a whole, the failures in a row with the least cut after which a second search
    /// is started. It is at least 8, and grows with each further search. With 0 there is only one.
    pub population_patience: usize,
    /// The positions tried all over the strip, for each move.
    pub samples_anywhere: usize,
    /// The positions tried around the piece, for each move.
    pub samples_nearby: usize,
    /// How many of the good spots that earlier moves have found are tried again in each move on tables: 0 to 8.
    /// A strip of few pieces does without.
    pub leads: usize,
    /// A piece looks only nearby while it costs less than this share of what a place elsewhere usually does.
    pub reluctance: f64,
    /// How many of the best samples are improved by descent: 1 to 8.
    pub descents: usize,
    /// What any overlap costs on top of its depth, as a share of a typical piece's size.
    pub surcharge: f64,
    /// The factor by which a sweep raises the weight of a pair that barely overlaps.
    pub least_growth: f64,
    /// The factor by which a sweep raises the weight of the pair that overlaps most.
    pub most_growth: f64,
    /// The factor by which a sweep lowers the weight of a pair that does not overlap.
    pub decay: f64,
    /// The attempts that run side by side. By default, one for each thread, or four under a work budget.
    pub lanes: Option<usize>,
    /// An outline with more vertices than this is simplified outward for the tables of no-fit polygons.
    /// By default 48, and down to 12 for a job of very many shapes.
    pub max_vertices: Option<usize>,
    /// The share of the budget in which overlap is read from tables of no-fit polygons, before distance fields take
    /// over. By default 1 for few and simple shapes at listed angles, and less for others.
    pub tables_share: Option<f64>,
    /// Whether to use AVX2 and AVX-512 where the processor has them. The layouts are the same without, only slower to come.
    pub simd: bool,
    /// Whether the pieces are slid towards the origin in the end, and turned square where they have the room.
    pub tidy: bool,
    /// In a job with common lines, the share of the budget that goes to lengthening them: 0 to 0.8.
    pub common_lines_share: f64,
}

impl Default for Squeeze {
    fn default() -> Self {
        Self {
            cut: 0.003,
            finishing_share: 0.1,
            patience: 100,
            population_patience: 100,
            samples_anywhere: 144,
            samples_nearby: 16,
            leads: 3,
            reluctance: 0.45,
            descents: 3,
            surcharge: 0.015,
            least_growth: 1.15,
            most_growth: 1.8,
            decay: 0.95,
            lanes: None,
            max_vertices: None,
            tables_share: None,
            simd: true,
            tidy: true,
            common_lines_share: 0.2,
        }
    }
}

impl Squeeze {
    pub(super) fn check(&self) -> Result<(), SolveError> {
        let require = SolveError::require;
        require(self.cut > 0.0 && self.cut <= 0.5, "cut", "above 0 and at most 0.5")?;
        require((0.0..=1.0).contains(&self.finishing_share), "finishing_share", "from 0 to 1")?;
        require(self.patience >= 1, "patience", "at least 1")?;
        require(self.samples_anywhere <= 100_000, "samples_anywhere", "at most 100000")?;
        require(self.samples_nearby <= 100_000, "samples_nearby", "at most 100000")?;
        require(self.leads <= MAX_LEADS, "leads", "from 0 to 8")?;
        require((0.0..=1.0).contains(&self.reluctance), "reluctance", "from 0 to 1")?;
        require((1..=MAX_DESCENTS).contains(&self.descents), "descents", "from 1 to 8")?;
        require((0.0..=100.0).contains(&self.surcharge), "surcharge", "from 0 to 100")?;
        require((1.0..=100.0).contains(&self.least_growth), "least_growth", "from 1 to 100")?;
        let most_growth = self.least_growth..=100.0;
        require(most_growth.contains(&self.most_growth), "most_growth", "from least_growth to 100")?;
        require((0.0..=1.0).contains(&self.decay), "decay", "from 0 to 1")?;
        require((0.0..=1.0).contains(&self.tables_share.unwrap_or(0.0)), "tables_share", "from 0 to 1")?;
        require((0.0..=0.8).contains(&self.common_lines_share), "common_lines_share", "from 0 to 0.8")?;
        require(self.lanes.is_none_or(|lanes| (1..=1024).contains(&lanes)), "lanes", "from 1 to 1024")
    }
}
