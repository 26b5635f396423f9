//! How often to cut each sheet pattern: the linear program of Gilmore and Gomory (1961).

use good_lp::{Expression, ProblemVariables, Solution, SolverModel, Variable, microlp, variable};

use crate::LpError;

/// Demands, sheet types and the patterns that are known for them.
///
/// ```
/// use offcut_lp::CuttingStock;
///
/// let mut program = CuttingStock::default();
/// let (large, small) = (program.add_piece(10.0, 100.0), program.add_piece(30.0, 100.0));
/// let sheet = program.add_sheet(1.0, None);
/// program.add_pattern(sheet, [(large, 2)]);
/// program.add_pattern(sheet, [(large, 1), (small, 4)]);
/// let mix = program.solve()?;
/// assert!((mix.uses[0] - 1.25).abs() < 1e-9 && (mix.uses[1] - 7.5).abs() < 1e-9);
/// assert!((mix.piece_prices[small] - 0.125).abs() < 1e-9);
/// # Ok::<(), offcut_lp::LpError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct CuttingStock {
    /// The demand, and the cost of each one that is missing.
    pieces: Vec<(f64, f64)>,
    /// The cost, and how many there are.
    sheets: Vec<(f64, Option<usize>)>,
    patterns: Vec<(usize, Vec<(usize, usize)>)>,
}

/// The cheapest way to meet the demand, if fractions of sheets could be cut.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mix {
    /// How often each pattern is cut.
    pub uses: Vec<f64>,
    /// What one more of each piece would cost.
    pub piece_prices: Vec<f64>,
    /// What each sheet type costs, with its scarcity. A new pattern pays if its pieces are worth more than its sheet.
    pub sheet_prices: Vec<f64>,
}

impl CuttingStock {
    /// Adds a piece type, of which each that is missing costs `penalty`, and returns its number.
    pub fn add_piece(&mut self, demand: f64, penalty: f64) -> usize {
        self.pieces.push((demand, penalty));
        self.pieces.len() - 1
    }

    /// Adds a sheet type, with how many there are if they are limited, and returns its number.
    pub fn add_sheet(&mut self, cost: f64, count: Option<usize>) -> usize {
        self.sheets.push((cost, count));
        self.sheets.len() - 1
    }

    /// Adds a way to cut `sheet`, which gives so many of each of these pieces, and returns its number.
    ///
    /// # Panics
    /// If the sheet or a piece has not been added.
    pub fn add_pattern(&mut self, sheet: usize, yields: impl IntoIterator<Item = (usize, usize)>) -> usize {
        let yields: Vec<_> = yields.into_iter().filter(|&(_, count)| count > 0).collect();
        assert!(sheet < self.sheets.len() && yields.iter().all(|&(piece, _)| piece < self.pieces.len()));
        self.patterns.push((sheet, yields));
        self.patterns.len() - 1
    }

    /// Solves the program, and its dual for the prices.
    ///
    /// # Errors
    /// If the solver fails, as it does when a cost is negative.
    pub fn solve(&self) -> Result<Mix, LpError> {
        let (piece_prices, sheet_prices) = self.prices()?;
        Ok(Mix { uses: self.uses()?, piece_prices, sheet_prices })
    }

    fn uses(&self) -> Result<Vec<f64>, LpError> {
        let mut variables = ProblemVariables::new();
        let uses = variables.add_vector(variable().min(0.0), self.patterns.len());
        let missing = variables.add_vector(variable().min(0.0), self.pieces.len());
        let mut cost: Expression =
            missing.iter().zip(&self.pieces).map(|(&count, piece)| count * piece.1).sum();
        let mut made: Vec<Expression> = missing.iter().map(|&count| count.into()).collect();
        let mut used = vec![Expression::default(); self.sheets.len()];
        for (&count, (sheet, yields)) in uses.iter().zip(&self.patterns) {
            cost.add_mul(self.sheets[*sheet].0, count);
            used[*sheet] += count;
            yields.iter().for_each(|&(piece, copies)| made[piece].add_mul(copies as f64, count));
        }
        let demands = made.into_iter().zip(&self.pieces).map(|(made, piece)| made.geq(piece.0));
        let stocks =
            used.into_iter().zip(&self.sheets).filter_map(|(used, sheet)| Some(used.leq(sheet.1? as f64)));
        let found = variables.minimise(cost).using(microlp).with_all(demands.chain(stocks)).solve();
        Ok(values(&found.map_err(failed)?, &uses))
    }

    fn prices(&self) -> Result<(Vec<f64>, Vec<f64>), LpError> {
        let mut variables = ProblemVariables::new();
        let mut up_to = |most: f64| variables.add(variable().min(0.0).max(most));
        let prices: Vec<Variable> = self.pieces.iter().map(|piece| up_to(piece.1)).collect();
        let scarcities: Vec<Variable> =
            self.sheets.iter().map(|sheet| up_to(sheet.1.map_or(0.0, |_| f64::INFINITY))).collect();
        let mut worth: Expression =
            prices.iter().zip(&self.pieces).map(|(&price, piece)| price * piece.0).sum();
        for (&scarcity, sheet) in scarcities.iter().zip(&self.sheets) {
            worth.add_mul(-(sheet.1.unwrap_or(0) as f64), scarcity);
        }
        let no_profit = self.patterns.iter().map(|(sheet, yields)| {
            let value: Expression = yields.iter().map(|&(piece, copies)| prices[piece] * copies as f64).sum();
            (value - scarcities[*sheet]).leq(self.sheets[*sheet].0)
        });
        let found = variables.maximise(worth).using(microlp).with_all(no_profit).solve().map_err(failed)?;
        let sheets = values(&found, &scarcities).into_iter().zip(&self.sheets);
        Ok((values(&found, &prices), sheets.map(|(scarcity, sheet)| sheet.0 + scarcity).collect()))
    }
}

fn values(found: &impl Solution, variables: &[Variable]) -> Vec<f64> {
    variables.iter().map(|&variable| found.value(variable).max(0.0)).collect()
}

fn failed(error: good_lp::ResolutionError) -> LpError {
    LpError::Failed(error.to_string())
}
