//! What the best place that a look all over the bin finds usually costs a piece type. One that costs far less need not look.

use crate::squeeze::Squeeze;
use crate::squeeze::tuning::moves::{LATEST_WEIGHT, MAX_SURPRISE};

/// A running mean of the best of each move's samples, or 0 before the first.
#[derive(Clone, Copy, Default)]
pub(super) struct UsualCost(f32);

impl UsualCost {
    pub(super) fn note(&mut self, cost: f32) {
        let usual = self.0;
        self.0 = if usual == 0.0 {
            cost
        } else {
            usual + LATEST_WEIGHT * (cost.min(MAX_SURPRISE * usual) - usual)
        };
    }

    /// Whether a piece that has this `cost` where it is should look all over the bin.
    pub(super) fn is_worth_a_look(self, cost: f32, settings: &Squeeze) -> bool {
        cost >= settings.reluctance as f32 * self.0
    }
}
