//! Tables 7 to 10, which set the best fitting function beside other authors' algorithms, and `squeeze` beside both.

use anyhow::Result;

use super::{OUR_DEMANDS, SQUEEZE, THEIR_MACHINE, area_bounds, pictures, plates};
use crate::reproduce::paper::Inputs;
use crate::reproduce::report::{Cells, Column, PRINTED, Page, Table, Verdict, times};
use crate::reproduce::results::Results;
use crate::reproduce::run::{Measure, Run, density, seconds};

const OUR_ENGINE: &str = "`squeeze` is Offcut's own engine, and no part of the paper. It has the same pieces, sheets \
                          and rotations, and the budget that is stated below. It enters no verdict.";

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
    fn table(&self, title: &str, suffix: &str, digits: usize, measure: Measure) -> Result<Table> {
        let published = |name: &str| self.inputs.published(self.table, &format!("{name}{suffix}"));
        let rivals = self.rivals.iter().map(|rival| Ok(Column::published(rival, digits, published(rival)?)));
        let mut columns: Vec<Column> = rivals.collect::<Result<_>>()?;
        let ours = self.one_pass.best(self.function, measure);
        columns.push(Column::compared(self.function, digits, published(self.function)?, ours));
        columns.push(Column::ours(SQUEEZE, digits, self.squeeze.best(SQUEEZE, measure)));
        Ok(Table::new(title, "Instance", self.rows.clone(), columns))
    }

    /// The best of the published `columns` in each row, which `pick` chooses of two.
    fn best_published(&self, columns: &[&str], pick: fn(f64, f64) -> f64) -> Result<Cells> {
        let columns: Vec<_> =
            columns.iter().map(|name| self.inputs.published(self.table, name)).collect::<Result<_>>()?;
        let best =
            |row: &String| columns.iter().filter_map(|column| column.cells.get(row).number()).reduce(pick);
        Ok(self.rows.iter().map(|row| (row, best(row))).collect())
    }

    /// Whether our function is behind the best rival on just the instances on which the paper's is.
    /// `sign` is 1 if more of `measure` is better, and -1 if less is.
    fn standing(&self, measure: Measure, sign: f64) -> Result<Verdict> {
        let rival = self.best_published(self.rivals, if sign > 0.0 { f64::max } else { f64::min })?;
        let keeps_up = |cells: Cells| {
            cells
                .only(&self.rows)
                .combine(&rival, |own, rival| f64::from(u8::from(sign * (own - rival) >= -PRINTED)))
        };
        let ours = keeps_up(self.one_pass.best(self.function, measure));
        let theirs = keeps_up(self.inputs.published(self.table, self.function)?.cells);
        let (function, rivals) = (self.function, self.rivals.join(", "));
        let best = if self.rivals.len() > 1 { "the best of " } else { "" };
        let count = |cells: &Cells| cells.rows().filter(|row| cells.get(row).number() == Some(1.0)).count();
        let what =
            format!("Instances on which our {function} is on the same side of {best}{rivals} as the paper's");
        Ok(Verdict::of_rows(&what, &ours.combine(&theirs, |a, b| a - b), |change| change == 0.0).remark(
            &format!("Ours is level or ahead on {}, and the paper's on {}.", count(&ours), count(&theirs)),
        ))
    }

    /// `squeeze` less the best published figure, which `pick` chooses of two.
    fn lead_of_squeeze(&self, measure: Measure, pick: fn(f64, f64) -> f64) -> Result<Cells> {
        let best = self.best_published(&[self.rivals, &[self.function]].concat(), pick)?;
        Ok(self.squeeze.best(SQUEEZE, measure).only(&self.rows).combine(&best, |ours, best| ours - best))
    }

    fn page(&self, verdict: Verdict, mut tables: Vec<Table>) -> Result<Page> {
        tables.push(self.table("Seconds", " s", 2, seconds)?);
        Ok(Page::new(verdict, tables).note(OUR_ENGINE).note(THEIR_MACHINE))
    }

    fn with_pictures(&self, page: Page) -> Page {
        page.layouts(pictures(&self.rows, &[(self.one_pass, self.function), (self.squeeze, SQUEEZE)]))
    }
}

/// A sentence that counts the rows of `cells` which pass `test`, and judges nothing.
pub(super) fn tally(what: &str, cells: &Cells, test: impl Fn(f64) -> bool) -> String {
    Verdict::of_rows(what, cells, test).reason
}

/// Table 7.
pub(super) fn knapsack(inputs: &Inputs) -> Result<Page> {
    let comparison = Comparison::new(inputs, "table-7", "knapsack", &["GRASP"], "Opt2.5")?;
    let placed = |run: &Run| Some(run.placed? as f64);
    let rates = comparison.table("Filling rate, %", "", 2, density)?.with_mean();
    let mut pieces = comparison.table("Pieces placed", " pieces", 0, placed)?;
    let all = comparison.squeeze.by_instance(|problem| problem.piece_count());
    let left_out = all.combine(&comparison.squeeze.best(SQUEEZE, placed), |all, placed| all - placed);
    pieces.columns.push(Column::ours("All pieces", 0, all));
    let theirs = inputs.published("table-7", "Opt2.5 s")?.cells;
    let page = comparison
        .page(comparison.standing(density, 1.0)?, vec![rates, pieces])?
        .note(
            "On dighe1 the published filling rates fit a sheet that is 0.01 shorter than that of Table 1, which ours is. \
             So a run that places every piece is behind there by 0.01 points.",
        )
        .note(tally("Instances on which `squeeze` places every piece", &left_out, |left_out| left_out == 0.0))
        .time(times("A pass of Opt2.5", &comparison.one_pass.best("Opt2.5", seconds), &theirs));
    Ok(comparison.with_pictures(page))
}

/// Table 8.
pub(super) fn placement(inputs: &Inputs) -> Result<Page> {
    let comparison = Comparison::new(inputs, "table-8", "placement", &["Solve2KP"], "Opt3")?;
    let mut rates = comparison.table("Filling rate, %", "", 2, density)?.with_mean();
    let lead = comparison.lead_of_squeeze(density, f64::max)?;
    let count =
        tally("Instances on which `squeeze` matches or beats the better published figure", &lead, |lead| {
            lead >= -PRINTED
        });
    rates.columns.push(Column::ours("squeeze less the better published", 2, lead));
    let page = comparison.page(comparison.standing(density, 1.0)?, vec![rates])?.note(count).note(
        "The paper finds Opt3 worse overall, and better where no piece is a rectangle. It gives Solve2KP's figures as \
         averages. A figure that rounds to the published one matches it.",
    );
    Ok(comparison.with_pictures(page))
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
    let count = tally("Instances on which `squeeze` needs no more plates than our Opt4", &saved, |saved| {
        saved >= 0.0
    });
    Ok(comparison.page(Verdict::not_comparable(OUR_DEMANDS), vec![counts])?.note(count))
}

/// Table 10.
pub(super) fn hundredfold_demands(inputs: &Inputs) -> Result<Page> {
    let comparison = Comparison::new(inputs, "table-10", "stock-3b", &["CG1", "CG10", "CG100"], "Opt2.5")?;
    let mut counts = comparison.table("Plates", "", 0, plates)?;
    let lead = comparison.lead_of_squeeze(plates, f64::min)?;
    let count = tally(
        "Instances on which `squeeze` needs fewer plates than the lowest published count",
        &lead,
        |lead| lead < 0.0,
    );
    counts.columns.push(Column::ours("squeeze less the lowest published", 0, lead));
    counts.columns.push(Column::ours("Bound by area", 0, area_bounds(comparison.one_pass)));
    let verdict = comparison.standing(plates, -1.0)?.remark(
        "The rival's counts for jakobs1, mao and marques are doubtful, and too high to be hard to beat.",
    );
    let page = comparison.page(verdict, vec![counts])?.note(count);
    Ok(comparison.with_pictures(page).note(
        "CG1 to CG100 are Song and Bennell's. The paper suspects a mistake in their figures for jakobs1. Those for mao \
         and marques are also about twice what the area asks for, or more, so their sheets may have been other ones.",
    ))
}
