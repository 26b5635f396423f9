//! One machine's share of an experiment.

use std::fmt;
use std::str::FromStr;

/// Part `I` of `N` of a list of trials, written `I/N` and counted from 1. See [`Runner::share`](super::Runner::share).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    count: usize,
}

/// The text or the numbers do not name a [`Shard`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected I/N with I from 1 to N, such as 2/8")]
#[non_exhaustive]
pub struct ShardError;

impl Shard {
    /// Part `number` of `count`.
    ///
    /// # Errors
    /// Unless `number` is from 1 to `count`.
    pub fn new(number: usize, count: usize) -> Result<Self, ShardError> {
        (1..=count).contains(&number).then_some(Self { number, count }).ok_or(ShardError)
    }

    /// Trials are dealt like cards, and each round starts one shard further on. Without that shift, as many shards
    /// as variants would give each variant a machine of its own, and the machines would be compared.
    pub(super) fn holds(self, position: usize) -> bool {
        (position + position / self.count) % self.count + 1 == self.number
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Self, ShardError> {
        let (number, count) = text.split_once('/').ok_or(ShardError)?;
        let whole = |digits: &str| digits.trim().parse().or(Err(ShardError));
        Self::new(whole(number)?, whole(count)?)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}
