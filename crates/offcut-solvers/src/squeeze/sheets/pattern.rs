use offcut_model::{Nest, SheetId};

/// A valid way to cut one sheet.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub(super) nest: Nest,
    /// Each piece type on it with its number, in order.
    pub(super) counts: Vec<(usize, usize)>,
}

impl Pattern {
    pub(super) fn new(nest: Nest) -> Self {
        let mut pieces: Vec<usize> = nest.placements.iter().map(|placement| placement.piece.0).collect();
        pieces.sort_unstable();
        Self {
            counts: pieces.chunk_by(|a, b| a == b).map(|copies| (copies[0], copies.len())).collect(),
            nest,
        }
    }

    pub(super) fn empty(sheet: usize) -> Self {
        Self::new(Nest::new(SheetId(sheet), Vec::new()))
    }

    pub(super) fn sheet(&self) -> usize {
        self.nest.sheet.0
    }

    pub(super) fn count(&self, piece: usize) -> usize {
        self.counts.binary_search_by_key(&piece, |&(piece, _)| piece).map_or(0, |k| self.counts[k].1)
    }

    /// The sum of its pieces' `prices`.
    pub(super) fn worth(&self, prices: &[f64]) -> f64 {
        self.counts.iter().map(|&(piece, count)| prices[piece] * count as f64).sum()
    }

    /// How often it can be cut from what is `available`; 0 if it is empty.
    pub(super) fn repeats(&self, available: &[usize]) -> usize {
        self.counts.iter().map(|&(piece, count)| available[piece] / count).min().unwrap_or(0)
    }

    /// Without the last copies of each type of which it has more than are `available`.
    pub(super) fn trimmed(mut self, available: &[usize]) -> Self {
        if self.repeats(available) > 0 {
            return self;
        }
        let mut left = available.to_vec();
        self.nest.placements.retain(|placement| {
            let left = &mut left[placement.piece.0];
            left.checked_sub(1).map(|fewer| *left = fewer).is_some()
        });
        Self::new(self.nest)
    }
}
