//! Tables 7 to 10, which set the best fitting function beside other authors' algorithms, and `squeeze` beside both.

use anyhow::Result;
use offcut::experiments::Record;

use super::{
    FILL_TOLERANCE, OUR_DEMANDS, PLATE_TOLERANCE, PRINTED, SQUEEZE, THEIR_MACHINE, area_bounds, pictures,
    plates,
};
use crate::reproduce::paper::Inputs;
use crate::reproduce::report::{Aim, Cells, Column, Page, Table, Verdict};
use crate::reproduce::results::{Results, density, seconds};

/// In how many rows of Tables 8 and 10 `squeeze` may fall short of the best published figure.
const ROWS_TO_SPARE: usize = 2;

const OUR_ENGINE: &str = "`squeeze` is Offcut's own engine, and no part of the paper. It has the same pieces, sheets \
                          and rotations, and the budget that is stated below. Of several runs, the best counts.";

/// One of the paper's tables, with the runs behind it.
struct Comparison<'a> {
    inputs: &'a Inputs,
    table: &'a str,
    /// The other authors' algorithms.
    rivals: &'a [&'a str],
    function: &'a str,
    one_pass: &'a Results,
    squeeze: &'a Results,
    /// The instances that the paper's table has.
    rows: Vec<String>,
}

impl<'a> Comparison<'a> {
    fn new(
        inputs: &'a Inputs,
        table: &'a str,
        experiment: &str,
        rivals: &'a [&'a str],
        function: &'a str,
    ) -> Result<Self> {
        let (one_pass, squeeze) =
            (inputs.experiment(experiment)?, inputs.experiment(&format!("{experiment}-squeeze"))?);
        let (published, mut rows) = (inputs.published(table, function)?.cells, one_pass.names());
        rows.retain(|row| published.get(row).number().is_some());
        Ok(Self { inputs, table, rivals, function, one_pass, squeeze, rows })
    }

    /// The rivals, the fitting function and `squeeze`. The published columns' names end in `suffix`.
    fn table(
        &self,
        title: &str,
        suffix: &str,
        digits: usize,
        measure: fn(&Record) -> Option<f64>,
    ) -> Result<Table> {
        let published = |name: &str| self.inputs.published(self.table, &format!("{name}{suffix}"));
        let rivals = self.rivals.iter().map(|rival| Ok(Column::published(rival, digits, published(rival)?)));
        let mut columns: Vec<Column> = rivals.collect::<Result<_>>()?;
        let ours = self.one_pass.best(self.function, measure);
        columns.push(Column::compared(self.function, digits, published(self.function)?, ours));
        columns.push(Column::ours(SQUEEZE, digits, self.squeeze.best(SQUEEZE, measure)));
        Ok(Table::new(title, "Instance", self.rows.clone(), columns))
    }

    /// The column of the fitting function in one of its tables.
    fn function_in(&self, table: &Table) -> Column {
        table.columns[self.rivals.len()].clone()
    }

    /// `squeeze` less the best published figure, which `pick` chooses of two.
    fn lead_of_squeeze(
        &self,
        measure: fn(&Record) -> Option<f64>,
        pick: fn(f64, f64) -> f64,
    ) -> Result<Cells> {
        let columns =
            self.rivals.iter().chain([&self.function]).map(|name| self.inputs.published(self.table, name));
        let columns: Vec<_> = columns.collect::<Result<_>>()?;
        let best =
            |row: &String| columns.iter().filter_map(|column| column.cells.get(row).number()).reduce(pick);
        let best: Cells = self.rows.iter().map(|row| (row, best(row))).collect();
        Ok(self.squeeze.best(SQUEEZE, measure).combine(&best, |ours, best| ours - best))
    }

    fn page(&self, verdict: Verdict, mut tables: Vec<Table>) -> Result<Page> {
        tables.push(self.table("Seconds", " s", 2, seconds)?);
        Ok(Page::new(verdict, tables).note(OUR_ENGINE).note(THEIR_MACHINE))
    }

    fn with_pictures(&self, page: Page) -> Page {
        page.layouts(pictures(&self.rows, &[(self.one_pass, self.function), (self.squeeze, SQUEEZE)]))
    }
}

/// Whether at least `aim` of the `rows` of `cells` pass `test`. `claim` says what such a row shows.
pub(super) fn enough_rows(
    claim: &str,
    cells: &Cells,
    rows: &[String],
    aim: usize,
    test: impl Fn(f64) -> bool,
) -> Verdict {
    if rows.iter().any(|row| cells.get(row).number().is_none()) {
        return Verdict::not_comparable(format!("{claim}: not known, as runs failed or are missing."));
    }
    let count = rows.iter().filter(|row| cells.get(row).number().is_some_and(&test)).count();
    Verdict::finding(count >= aim, format!("{claim} in {count} of {} rows; the aim is {aim}.", rows.len()))
}

/// Table 7.
pub(super) fn knapsack(inputs: &Inputs) -> Result<Page> {
    let comparison = Comparison::new(inputs, "table-7", "knapsack", &["GRASP"], "Opt2.5")?;
    let (rows, squeeze) = (&comparison.rows, comparison.squeeze);
    let placed = |record: &Record| Some(record.solution.as_ref().ok()?.placed_count() as f64);
    let rates = comparison.table("Filling rate, %", "", 2, density)?.with_mean();
    let mut pieces = comparison.table("Pieces placed", " pieces", 0, placed)?;
    let all = squeeze.by_instance(|problem| problem.piece_count());
    let left_out = all.combine(&squeeze.best(SQUEEZE, placed), |all, placed| all - placed);
    pieces.columns.push(Column::ours("All pieces", 0, all));
    let claim = "squeeze reaches the optimum of every piece placed";
    let verdict = Verdict::of_mean(
        "Opt2.5's filling rate",
        &comparison.function_in(&rates),
        Aim::Higher,
        FILL_TOLERANCE,
    )
    .and(enough_rows(claim, &left_out, rows, rows.len(), |left_out| left_out == 0.0));
    Ok(comparison.with_pictures(comparison.page(verdict, vec![rates, pieces])?))
}

/// Table 8.
pub(super) fn placement(inputs: &Inputs) -> Result<Page> {
    let comparison = Comparison::new(inputs, "table-8", "placement", &["Solve2KP"], "Opt3")?;
    let mut rates = comparison.table("Filling rate, %", "", 2, density)?.with_mean();
    let (lead, rows) = (comparison.lead_of_squeeze(density, f64::max)?, &comparison.rows);
    let claim = "squeeze matches or beats the better published figure";
    let verdict =
        Verdict::of_mean("Opt3's filling rate", &comparison.function_in(&rates), Aim::Higher, FILL_TOLERANCE)
            .and(enough_rows(claim, &lead, rows, rows.len().saturating_sub(ROWS_TO_SPARE), |lead| {
                lead >= -PRINTED
            }));
    rates.columns.push(Column::ours("squeeze less the better published", 2, lead));
    Ok(comparison.with_pictures(comparison.page(verdict, vec![rates])?).note(
        "The paper gives Solve2KP's figures as averages. A figure that rounds to the published one matches it.",
    ))
}

/// Table 9.
pub(super) fn random_demands(inputs: &Inputs) -> Result<Page> {
    let comparison = Comparison::new(inputs, "table-9", "stock-3a", &["Solve2CS"], "Opt4")?;
    let mut counts = comparison.table("Plates", "", 0, plates)?.with_mean();
    counts.columns.push(Column::ours("Bound by area", 0, area_bounds(comparison.one_pass)));
    let saved = comparison
        .one_pass
        .best("Opt4", plates)
        .combine(&comparison.squeeze.best(SQUEEZE, plates), |a, b| a - b);
    let rows = &comparison.rows;
    let claim = "On our demands, squeeze needs no more plates than Opt4";
    let verdict = Verdict::not_comparable(OUR_DEMANDS)
        .remark(&enough_rows(claim, &saved, rows, rows.len(), |saved| saved >= 0.0).reason);
    comparison.page(verdict, vec![counts])
}

/// Table 10.
pub(super) fn hundredfold_demands(inputs: &Inputs) -> Result<Page> {
    let comparison = Comparison::new(inputs, "table-10", "stock-3b", &["CG1", "CG10", "CG100"], "Opt2.5")?;
    let mut counts = comparison.table("Plates", "", 0, plates)?;
    let (lead, rows) = (comparison.lead_of_squeeze(plates, f64::min)?, &comparison.rows);
    let claim = "squeeze needs no more plates than the lowest published count";
    let function = comparison.function_in(&counts).relative();
    let verdict = Verdict::of_mean("Opt2.5's plates", &function, Aim::Lower, PLATE_TOLERANCE)
        .and(enough_rows(claim, &lead, rows, rows.len().saturating_sub(ROWS_TO_SPARE), |lead| lead <= 0.0));
    counts.columns.push(Column::ours("squeeze less the lowest published", 0, lead));
    counts.columns.push(Column::ours("Bound by area", 0, area_bounds(comparison.one_pass)));
    let page = comparison.page(verdict, vec![counts])?;
    Ok(comparison.with_pictures(page).note(
        "CG1 to CG100 are Song and Bennell's. The paper suspects a mistake in their figures for jakobs1. Those for mao \
         and marques are also about twice what the area asks for, or more, so their sheets may have been other ones.",
    ))
}
