//! Guided local search: weights grow on the constraints that a local optimum breaks, until it is one no more.

use crate::Meter;

/// A solution that breaks some of a fixed list of constraints, and a local search that works on it.
pub trait Constrained {
    /// The number of constraints. They are numbered from 0.
    fn constraint_count(&self) -> usize;

    /// Lowers the sum of the violations, each times its constraint's weight, if it can.
    /// It adds its work to the meter that the search is given.
    fn descend(&mut self, weights: &[f32]);

    /// Adds each broken constraint to `broken`, with an amount above zero. With none, the search has succeeded.
    fn violations(&mut self, broken: &mut Vec<(usize, f64)>);
}

/// Guided local search (Voudouris and Tsang, 1995), with the weighting rule of Umetani et al. (2009).
///
/// All weights start at 1. After each descent, a broken constraint's weight grows by its violation over the largest.
///
/// ```
/// use offcut_metaheuristics::{Budget, Constrained, GuidedSearch, Meter};
///
/// /// A walker that must reach step 2. Each step before it breaks a constraint, and step 1 is the worst.
/// struct Walker(usize);
/// const HARM: [f64; 3] = [1.0, 5.0, 0.0];
///
/// impl Constrained for Walker {
///     fn constraint_count(&self) -> usize {
///         HARM.len()
///     }
///     fn descend(&mut self, weights: &[f32]) {
///         let cost = |step: usize| HARM[step] * f64::from(weights[step]);
///         self.0 += usize::from(self.0 < 2 && cost(self.0 + 1) < cost(self.0));
///     }
///     fn violations(&mut self, broken: &mut Vec<(usize, f64)>) {
///         broken.extend((self.0 < 2).then(|| (self.0, HARM[self.0])));
///     }
/// }
///
/// let meter = Meter::start(Budget::Unlimited);
/// assert!(!GuidedSearch::new(10).with_guidance(false).satisfy(&mut Walker(0), &meter));
/// assert!(GuidedSearch::new(10).satisfy(&mut Walker(0), &meter));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct GuidedSearch {
    patience: usize,
    guided: bool,
}

impl GuidedSearch {
    /// A search that gives up after `patience` descents in a row that set no new low of the total violation.
    pub fn new(patience: usize) -> Self {
        Self { patience, guided: true }
    }

    /// With `false` the weights stay at 1, which leaves a plain local search.
    pub fn with_guidance(self, guided: bool) -> Self {
        Self { guided, ..self }
    }

    /// Searches until no constraint is broken, patience runs out or `meter` is spent. Returns whether it has succeeded
    /// within the budget. `solution` is left as the last descent made it.
    ///
    /// # Panics
    /// If `solution` names a constraint beyond its own count.
    pub fn satisfy(&self, solution: &mut impl Constrained, meter: &Meter) -> bool {
        let mut weights = vec![1.0; solution.constraint_count()];
        let mut broken = Vec::new();
        let (mut lowest, mut idle) = (f64::INFINITY, 0);
        while idle < self.patience && !meter.is_spent() {
            solution.descend(&weights);
            if meter.is_spent() {
                break;
            }
            broken.clear();
            solution.violations(&mut broken);
            if broken.is_empty() {
                return true;
            }
            let total: f64 = broken.iter().map(|&(_, amount)| amount).sum();
            (lowest, idle) = if total < lowest { (total, 0) } else { (lowest, idle + 1) };
            if self.guided {
                raise(&mut weights, &broken);
            }
        }
        false
    }
}

fn raise(weights: &mut [f32], broken: &[(usize, f64)]) {
    let largest = broken.iter().map(|&(_, amount)| amount).fold(f64::MIN_POSITIVE, f64::max);
    for &(constraint, amount) in broken {
        weights[constraint] += (amount / largest) as f32;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;

    /// One queen in each column. A constraint is a pair of columns whose queens must not attack each other.
    struct Queens<'a> {
        rows: Vec<usize>,
        meter: &'a Meter,
    }

    impl Queens<'_> {
        fn attackers(&self, column: usize, row: usize) -> impl Iterator<Item = usize> {
            (0..self.rows.len()).filter(move |&other| {
                other != column && [0, other.abs_diff(column)].contains(&self.rows[other].abs_diff(row))
            })
        }
    }

    impl Constrained for Queens<'_> {
        fn constraint_count(&self) -> usize {
            self.rows.len().pow(2)
        }

        fn descend(&mut self, weights: &[f32]) {
            let size = self.rows.len();
            for column in 0..size {
                let cost = |row| self.attackers(column, row).map(|k| weights[column * size + k]).sum::<f32>();
                self.rows[column] = (0..size)
                    .fold(self.rows[column], |best, row| if cost(row) < cost(best) { row } else { best });
            }
            self.meter.add_work(1);
        }

        fn violations(&mut self, broken: &mut Vec<(usize, f64)>) {
            for (column, &row) in self.rows.iter().enumerate() {
                broken.extend(self.attackers(column, row).map(|k| (column * self.rows.len() + k, 1.0)));
            }
        }
    }

    /// The rows of a solution, if one is found, and the number of descents.
    fn solve(search: GuidedSearch, size: usize, budget: Budget) -> (Option<Vec<usize>>, u64) {
        let meter = Meter::start(budget);
        let mut queens = Queens { rows: vec![0; size], meter: &meter };
        (search.satisfy(&mut queens, &meter).then_some(queens.rows), meter.work())
    }

    #[test]
    fn six_queens_end_in_one_of_their_four_solutions() {
        let known = [[1, 3, 5, 0, 2, 4], [2, 5, 1, 4, 0, 3], [3, 0, 4, 1, 5, 2], [4, 2, 0, 5, 3, 1]];
        let rows = solve(GuidedSearch::new(500), 6, Budget::Unlimited).0.unwrap();
        assert!(known.iter().any(|solution| rows == solution));
    }

    #[test]
    fn weights_solve_the_boards_on_which_plain_descent_sticks() {
        let solved =
            |search| (4..24).filter(|&size| solve(search, size, Budget::Unlimited).0.is_some()).count();
        assert_eq!(solved(GuidedSearch::new(500)), 20);
        assert!(solved(GuidedSearch::new(20).with_guidance(false)) < 10);
    }

    #[test]
    fn an_impossible_board_ends_by_patience_or_by_the_meter() {
        // Two queens always attack each other, so only the first descent sets a low.
        assert_eq!(solve(GuidedSearch::new(7), 2, Budget::Unlimited), (None, 8));
        assert_eq!(solve(GuidedSearch::new(7), 2, Budget::Work(3)), (None, 3));
    }

    #[test]
    fn a_weight_grows_by_its_violation_over_the_largest() {
        let mut weights = [1.0, 2.0, 1.0];
        raise(&mut weights, &[(0, 8.0), (1, 2.0)]);
        assert_eq!(weights, [2.0, 2.25, 1.0]);
    }
}
