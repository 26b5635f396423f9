use statrs::distribution::{ContinuousCDF, Normal};

/// Up to this many differences, the p-value is exact.
const MAX_EXACT: usize = 200;

/// Wilcoxon's (1945) signed-rank test of whether paired differences lie evenly about zero.
///
/// Zeros are dropped, and equal sizes share their mean rank. For up to 200 differences the p-value is exact, ties
/// included. Beyond that it is the normal approximation, corrected for ties.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SignedRank {
    /// How many differences are ranked.
    pub count: usize,
    /// The sum of the ranks of the positive differences.
    pub positive: f64,
    /// The sum of the ranks of the negative differences.
    pub negative: f64,
    /// The two-sided p-value; 1 if nothing is ranked.
    pub p: f64,
}

impl SignedRank {
    /// Tests `differences`. One that is not a number is dropped.
    pub fn of(differences: &[f64]) -> Self {
        let mut sorted: Vec<f64> = differences.iter().copied().filter(|value| value.abs() > 0.0).collect();
        sorted.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
        // Doubled, so that mean ranks are whole numbers.
        let mut ranks = Vec::new();
        for tied in sorted.chunk_by(|a, b| a.abs() == b.abs()) {
            ranks.extend(std::iter::repeat_n(2 * ranks.len() + tied.len() + 1, tied.len()));
        }
        let positive: usize =
            ranks.iter().zip(&sorted).filter(|(_, value)| **value > 0.0).map(|(rank, _)| rank).sum();
        let negative = ranks.iter().sum::<usize>() - positive;
        let tail = if ranks.len() <= MAX_EXACT { exact_tail } else { normal_tail };
        let p = (2.0 * tail(&ranks, positive.min(negative))).min(1.0);
        Self { count: ranks.len(), positive: positive as f64 / 2.0, negative: negative as f64 / 2.0, p }
    }
}

/// The chance that `ranks`, each taken at the toss of a coin, add up to at most `sum`.
fn exact_tail(ranks: &[usize], sum: usize) -> f64 {
    let mut chances = vec![0.0; sum + 1];
    chances[0] = 1.0;
    for &rank in ranks {
        for total in (0..=sum).rev() {
            chances[total] =
                (chances[total] + total.checked_sub(rank).map_or(0.0, |rest| chances[rest])) / 2.0;
        }
    }
    chances.iter().sum()
}

fn normal_tail(ranks: &[usize], sum: usize) -> f64 {
    let halves = || ranks.iter().map(|&rank| rank as f64 / 2.0);
    let (mean, variance): (f64, f64) = (halves().sum(), halves().map(|half| half * half).sum());
    Normal::standard().cdf((sum as f64 - mean) / variance.sqrt())
}
