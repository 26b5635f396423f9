//! Experiments 1 to 4, with Tables 5.1 and 5.2.

use anyhow::Result;
use offcut::model::{ProblemKind, Solution};

use super::{BEST_OF_PASSES, GROUPING, SQUEEZE, instance, pictures};
use crate::reproduce::paper::Inputs;
use crate::reproduce::report::{Aim, Cells, Column, Page, Table, Verdict};
use crate::reproduce::results::Runs;

/// How far our utilisation may be from the thesis's and still match it, in points. Most are printed whole.
const TOLERANCE: f64 = 0.5;

const UTILISATION: &str = "Utilisation, %";

type Measure = fn(&Solution) -> Option<f64>;

/// The columns of Tables 5.1 and 5.2, which are rows here.
const MEASURES: [(&str, Measure); 5] = [
    ("Sheet area", |solution| Some(solution.material_area())),
    ("Shapes", |solution| {
        let problem = solution.problem();
        (problem.kind() != ProblemKind::Placement).then(|| problem.piece_count() as f64)
    }),
    ("Shapes used", |solution| Some(solution.placed_count() as f64)),
    ("Unused area", |solution| Some(solution.material_area() - solution.placed_area())),
    (UTILISATION, |solution| Some(100.0 * solution.density())),
];

pub(super) fn experiment_1(inputs: &Inputs) -> Result<Page> {
    let page = experiment(inputs, "experiment-1")?;
    Ok(Page { verdict: page.verdict.clone().remark("The quantity of each shape is inferred."), ..page })
}

pub(super) fn experiment_2(inputs: &Inputs) -> Result<Page> {
    let page = experiment(inputs, "experiment-2")?;
    let verdict =
        Verdict::not_comparable("The sheet is known only by its area and its steps, so its outline is ours.");
    Ok(Page { verdict: verdict.remark(&page.verdict.reason), ..page })
}

pub(super) fn experiment_3(inputs: &Inputs) -> Result<Page> {
    let page = experiment(inputs, "experiment-3")?
        .note("The thesis gives 96% and an unused area of 3.25, which is 96.61%.");
    Ok(Page { verdict: page.verdict.clone().remark("The quantity of each shape is inferred."), ..page })
}

pub(super) fn experiment_4(inputs: &Inputs) -> Result<Page> {
    let page = experiment(inputs, "experiment-4")?;
    Ok(Page {
        verdict: page.verdict.clone().remark("How the hexagons lie in the sheet is inferred."),
        ..page
    })
}

fn experiment(inputs: &Inputs, name: &str) -> Result<Page> {
    let results = inputs.experiment("sheets")?;
    instance(results, name)?;
    let [grouping, squeeze] = [GROUPING, SQUEEZE].map(|variant| measured(results.runs(name, variant)));
    let theirs = inputs.published(name, "grouping")?;
    let utilisation = [(UTILISATION, grouping.get(UTILISATION))].into_iter().collect();
    let utilisation = Column::compared("", 2, theirs.clone(), utilisation);
    let verdict = Verdict::of_mean("Utilisation", &utilisation, Aim::Higher, TOLERANCE);

    // Only the first two experiments were made by Dalalah et al. too.
    let earlier =
        inputs.published(name, "dalalah").ok().map(|cells| Column::published("Dalalah et al.", 2, cells));
    let ours = [Column::compared("grouping", 2, theirs, grouping), Column::ours("squeeze", 2, squeeze)];
    let rows = MEASURES.iter().map(|(row, _)| row.to_string()).collect();
    let table = Table::new("", "Measure", rows, earlier.into_iter().chain(ours));
    Ok(Page::new(verdict, [table])
        .note(BEST_OF_PASSES)
        .note(
            "`instances/bashir/README.md` says what had to be inferred of the shapes, quantities and sheets.",
        )
        .layouts(pictures(results, &[name])))
}

fn measured(runs: Runs<'_>) -> Cells {
    let best = runs.best().and_then(|record| record.solution.as_ref().ok());
    MEASURES.iter().map(|&(row, measure)| (row, runs.cell(best.and_then(measure)))).collect()
}
