//! Tables 2 to 5, which compare the eight fitting functions.

use anyhow::Result;
use offcut::experiments::Record;

use super::{
    FILL_TOLERANCE, FUNCTIONS, OUR_DEMANDS, PLATE_TOLERANCE, PRINTED, THEIR_MACHINE, area_bounds, plates,
};
use crate::reproduce::paper::Inputs;
use crate::reproduce::report::{Column, Page, Table, Verdict};
use crate::reproduce::results::{Results, density, seconds};

const TIES: &str = "The method leaves open which of two equal placements is taken, and all later steps depend on it. \
                    [The page on ties](ties.md) shows how far that alone moves the cells that differ most.";

/// A cell that both the paper and we have a figure for.
pub(super) struct Pair {
    pub row: String,
    pub function: &'static str,
    pub published: f64,
    pub ours: f64,
}

/// The runs behind one of the paper's tables.
pub(super) struct Grid<'a> {
    pub inputs: &'a Inputs,
    pub table: &'a str,
    pub results: &'a Results,
    pub measure: fn(&Record) -> Option<f64>,
}

impl Grid<'_> {
    pub(super) fn pairs(&self) -> Result<Vec<Pair>> {
        let mut pairs = Vec::new();
        for function in FUNCTIONS {
            let published = self.inputs.published(self.table, function)?.cells;
            let ours = self.results.best(function, self.measure);
            pairs.extend(self.results.names().into_iter().filter_map(|row| {
                let (published, ours) = (published.get(&row).number()?, ours.get(&row).number()?);
                Some(Pair { row, function, published, ours })
            }));
        }
        Ok(pairs)
    }

    /// The table of figures, and the one of times.
    fn tables(&self, title: &str, digits: usize) -> Result<[Table; 2]> {
        let (mut figures, mut times) = (Vec::new(), Vec::new());
        for function in FUNCTIONS {
            let published = self.inputs.published(self.table, function)?;
            figures.push(Column::compared(
                function,
                digits,
                published,
                self.results.best(function, self.measure),
            ));
            times.push(Column::published(
                function,
                2,
                self.inputs.published(self.table, &format!("{function} s"))?,
            ));
            times.push(Column::ours(function, 3, self.results.best(function, seconds)));
        }
        let table = |title, columns| Table::new(title, "Instance", self.results.names(), columns).with_mean();
        Ok([table(title, figures), table("Seconds", times)])
    }

    /// Whether `difference`, of the cells of each function, is within `tolerance` either way for all of them.
    fn verdict(
        &self,
        what: &str,
        pairs: &[Pair],
        difference: fn(&[&Pair]) -> f64,
        tolerance: f64,
    ) -> Verdict {
        if pairs.is_empty() || self.results.records().any(|(.., record)| record.solution.is_err()) {
            return Verdict::not_comparable(format!("{what}: runs failed or are missing."));
        }
        let of =
            |function| difference(&pairs.iter().filter(|pair| pair.function == function).collect::<Vec<_>>());
        let within = FUNCTIONS.into_iter().filter(|&function| of(function).abs() <= tolerance).count();
        let listed = FUNCTIONS.map(|function| format!("{function} {:+.2}", of(function))).join(", ");
        let reason =
            format!("{what}: within {tolerance} for {within} of {} functions ({listed}).", FUNCTIONS.len());
        Verdict::finding(within == FUNCTIONS.len(), reason)
    }
}

/// Tables 2 and 3.
pub(super) fn filling_rates(inputs: &Inputs, table: &str, experiment: &str) -> Result<Page> {
    let grid = Grid { inputs, table, results: inputs.experiment(experiment)?, measure: density };
    let pairs = grid.pairs()?;
    let mean = |pairs: &[&Pair]| {
        pairs.iter().map(|pair| pair.ours - pair.published).sum::<f64>() / pairs.len() as f64
    };
    let what = "Mean filling rate less the published one, in points";
    let verdict = grid.verdict(what, &pairs, mean, FILL_TOLERANCE).remark(&agreement(&pairs, PRINTED));
    Ok(Page::new(verdict, grid.tables("Filling rate, %", 2)?)
        .note(TIES)
        .note(THEIR_MACHINE)
        .layouts(grid.results.best_layouts()))
}

/// Table 4.
pub(super) fn random_demands(inputs: &Inputs) -> Result<Page> {
    let grid = Grid { inputs, table: "table-4", results: inputs.experiment("stock-3a")?, measure: plates };
    let pairs = grid.pairs()?;
    let fewest = |count: fn(&Pair) -> f64| {
        let total = |function| pairs.iter().filter(|pair| pair.function == function).map(count).sum::<f64>();
        let least = FUNCTIONS.map(total).into_iter().fold(f64::INFINITY, f64::min);
        FUNCTIONS.into_iter().filter(|&function| total(function) == least).collect::<Vec<_>>().join(" and ")
    };
    let (ours, published) = (fewest(|pair| pair.ours), fewest(|pair| pair.published));
    let verdict = Verdict::not_comparable(OUR_DEMANDS).remark(&format!(
        "The fewest plates in all are those of {ours} here, and of {published} in the paper."
    ));
    Ok(Page::new(verdict, grid.tables("Plates", 0)?).note(THEIR_MACHINE))
}

/// Table 5.
pub(super) fn hundredfold_demands(inputs: &Inputs) -> Result<Page> {
    let grid = Grid { inputs, table: "table-5", results: inputs.experiment("stock-3b")?, measure: plates };
    let excess = |pairs: &[&Pair]| {
        let total = |count: fn(&Pair) -> f64| pairs.iter().map(|pair| count(pair)).sum::<f64>();
        100.0 * (total(|pair| pair.ours) / total(|pair| pair.published) - 1.0)
    };
    let (pairs, bounds) = (grid.pairs()?, area_bounds(grid.results));
    let remarks =
        format!("All cells together: {:+.2}%. {}", excess(&Vec::from_iter(&pairs)), agreement(&pairs, 0.0));
    let (impossible, possible): (Vec<Pair>, Vec<Pair>) = pairs
        .into_iter()
        .partition(|pair| bounds.get(&pair.row).number().is_some_and(|bound| pair.published < bound));
    let what = "Total plates against the published ones, in percent";
    let mut verdict = grid.verdict(what, &possible, excess, PLATE_TOLERANCE);
    for Pair { row, function, published, .. } in impossible {
        let why = format!(
            "That leaves out {row} with {function}, whose {published} plates have less area than its pieces."
        );
        verdict = verdict.remark(&why);
    }
    let [mut figures, times] = grid.tables("Plates", 0)?;
    figures.columns.push(Column::ours("Bound by area", 0, bounds));
    Ok(Page::new(verdict.remark(&remarks), [figures, times]).note(TIES).note(THEIR_MACHINE).note(
        "The paper gives no rotations for poly5b. Here its pieces are not turned, as in the ESICUP file.",
    ))
}

fn agreement(pairs: &[Pair], rounding: f64) -> String {
    let equal = pairs.iter().filter(|pair| (pair.ours - pair.published).abs() <= rounding).count();
    format!("{equal} of {} cells agree in every printed digit.", pairs.len())
}
