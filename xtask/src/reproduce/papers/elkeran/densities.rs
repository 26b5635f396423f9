//! Tables 4 and 5.

use anyhow::Result;
use offcut::experiments::Record;

use super::GCS;
use crate::reproduce::paper::Inputs;
use crate::reproduce::papers::squeeze_column;
use crate::reproduce::report::{Aim, Column, Page, Table, Verdict};
use crate::reproduce::results::{density, seconds};

/// How far our densities may be from the paper's, on average, and still match them, in points.
const TOLERANCE: f64 = 1.0;

/// A density from here up is 100% to the digits that the paper prints.
const PERFECT: f64 = 99.995;

const SHORTER_RUNS: &str = "The paper makes 10 runs of each instance on one core of a 2.2 GHz Core i7. Its time \
                            limits are in cells that no source at hand gives. The method has no stopping rule, so \
                            the budget ends every run that does not fill the strip.";

const DEPARTURES: &str = "The paper does not say how its search reaches exact contact. Ours settles a piece against \
    its neighbours, and removes the last overlap by linear programs, which also compact a little. \
    `docs/algorithms/gcs.md` has each departure.";

/// Table 4.
pub(super) fn best(inputs: &Inputs) -> Result<Page> {
    let main = inputs.experiment("main")?;
    let (records, puzzles) = (inputs.published("table-4", "best")?, inputs.published("puzzles", "best")?);
    let ours = main.best(GCS, density);
    let (jigsaws, others): (Vec<String>, _) =
        main.names().into_iter().partition(|name| puzzles.cells.get(name).number().is_some());
    let solved =
        jigsaws.iter().filter(|name| ours.get(name).number().is_some_and(|best| best >= PERFECT)).count();

    let [records, puzzles] =
        [records, puzzles].map(|theirs| Column::compared("Best density, %", 2, theirs, ours.clone()));
    let reason = format!("{solved} of {} jigsaw puzzles reach 100%.", jigsaws.len());
    let verdict = Verdict::of_mean("Best density", &records, Aim::Higher, TOLERANCE)
        .and(Verdict::finding(solved == jigsaws.len(), reason));
    let squeeze = squeeze_column::best(main, "density, %", density);
    let tables = [
        Table::new("Instances with no known optimum", "Instance", others, [records, squeeze.clone()])
            .with_mean(),
        Table::new("Jigsaw puzzles", "Instance", jigsaws, [puzzles, squeeze]),
    ];
    Ok(Page::new(verdict, tables)
        .note("A published best is at hand only where no later paper before our source had beaten it. The best of fewer runs is lower.")
        .note(DEPARTURES)
        .note(SHORTER_RUNS)
        .note(squeeze_column::NOTE)
        .layouts(main.best_layouts()))
}

/// Table 5.
pub(super) fn mean(inputs: &Inputs) -> Result<Page> {
    let main = inputs.experiment("main")?;
    let ours =
        Column::compared("Mean density, %", 2, inputs.published("table-5", "gcs")?, main.mean(GCS, density));
    let verdict = Verdict::of_mean("Mean density", &ours, Aim::Higher, TOLERANCE);
    let columns = [
        ours,
        Column::published("ELS's mean density, %", 2, inputs.published("table-5", "els")?),
        squeeze_column::mean(main, "density, %", density),
        Column::ours("Mean time, s", 1, main.mean(GCS, seconds)),
        Column::ours("Mean time to the best layout, s", 1, main.mean(GCS, seconds_to_best)),
    ];
    Ok(Page::new(verdict, [Table::new("", "Instance", main.names(), columns).with_mean()])
        .note("The mean of the densities is over the instances that have a published figure.")
        .note(DEPARTURES)
        .note(SHORTER_RUNS)
        .note(squeeze_column::NOTE))
}

fn seconds_to_best(record: &Record) -> Option<f64> {
    Some(record.trace.last()?.seconds)
}
