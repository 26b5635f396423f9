//! The search for a better place for one piece. Each overlap model has its own.

mod distance_field;
mod nfp_table;
mod starts;
mod usual_cost;

use super::{Random, Squeeze};
use crate::overlap::{OverlapModel, PieceState};
use crate::prepared::Bin;

/// An overlap model in which pieces can be moved.
pub(super) trait Moves: OverlapModel {
    /// `settings`, as they apply to this model.
    fn adapt(&self, settings: &Squeeze) -> Squeeze {
        settings.clone()
    }

    /// `bin` with only its obstacles. It has a slot for each of so many `pieces`, and the obstacles' slots follow.
    fn bin_search(&self, bin: Bin, pieces: usize) -> Box<dyn BinSearch + '_>;
}

/// The pieces in one bin, and the search for a place among them. A *slot* is the index of a piece in the attempt, or of
/// an obstacle after those.
pub(super) trait BinSearch: Send {
    /// Takes a piece off until it is put back, so that it is not in its own way.
    fn lift(&mut self, slot: usize);

    fn put(&mut self, slot: usize, state: &PieceState);

    /// `state`, moved as little as brings it within the bin, and turned if it must be. `None` if it cannot fit.
    fn admit(&self, state: PieceState) -> Option<PieceState>;

    /// The cheapest state that is found near `state` or anywhere in the bin.
    fn improve(&mut self, state: PieceState, context: &mut Context<'_>) -> Move;

    /// A state in this bin for a piece from elsewhere that costs less than `bound`.
    fn insert(&mut self, state: PieceState, bound: f32, context: &mut Context<'_>) -> Option<Move>;

    /// Replaces `overlaps` by the slots that `state` overlaps, each with the depth.
    fn overlaps(&mut self, state: &PieceState, overlaps: &mut Vec<(usize, f32)>);
}

/// A state for a piece, and what its overlap costs.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) to: PieceState,
    pub(super) cost: f32,
}

impl Move {
    pub(super) fn into_bin(self, bin: usize) -> Self {
        Self { to: PieceState { bin, ..self.to }, ..self }
    }
}

/// What the search for one piece's place works with.
pub(super) struct Context<'r> {
    pub(super) settings: &'r Squeeze,
    /// What a unit of depth in each slot costs.
    pub(super) weights: &'r [f32],
    pub(super) random: &'r mut Random,
    /// Counts the positions evaluated.
    pub(super) work: &'r mut u64,
}
