//! Table 1: the best of several runs on each benchmark.

use anyhow::Result;
use offcut::experiments::Record;
use offcut::solvers::{Algorithm, ScanMethod};

use super::VARIANT;
use crate::reproduce::paper::Inputs;
use crate::reproduce::papers::squeeze_column;
use crate::reproduce::report::{Aim, Cells, Column, Page, Table, Verdict};
use crate::reproduce::results::{SQUEEZE, density, length, seconds};

/// How far our best length may be from the paper's and still match it, in percent.
const LENGTH_TOLERANCE: f64 = 4.0;

pub(super) fn page(inputs: &Inputs) -> Result<Page> {
    let main = inputs.experiment("main")?;
    let (their_lengths, our_lengths) =
        (inputs.published("table-1", "best length")?, main.best(VARIANT, length));
    // Each instance is judged alone, so that one cannot make up for another.
    let judge = |instance: &str| {
        let ours = Cells::from_iter([(instance, our_lengths.get(instance))]);
        let column = Column::compared("", 2, their_lengths.clone(), ours).relative();
        let kind = Verdict::of_mean("", &column, Aim::Lower, LENGTH_TOLERANCE).kind;
        let reason = match (our_lengths.get(instance).number(), their_lengths.cells.get(instance).number()) {
            (Some(ours), Some(theirs)) => {
                format!(
                    "Best length on {instance}: {ours:.2} against {theirs}, {:+.2}%.",
                    100.0 * (ours / theirs - 1.0)
                )
            }
            _ => format!("There is no length to compare on {instance}."),
        };
        Verdict { kind, reason }
    };
    let verdict = their_lengths.cells.rows().map(judge).reduce(Verdict::and);
    let verdict = verdict.unwrap_or(Verdict::not_comparable("No published length is at hand."));

    let scans = main.by_instance(|problem| match main.experiment.algorithm(problem.name(), VARIANT) {
        Some(Algorithm::SwarmNest(settings)) if settings.scan == ScanMethod::Pixel => {
            Some("pixel".to_owned())
        }
        Some(Algorithm::SwarmNest(_)) => Some("D-function".to_owned()),
        _ => None,
    });
    let best = main.best(VARIANT, density);
    let overall = |cell| Cells::from_iter([("all", cell)]);
    let summary = [
        Column::compared(
            "Instances",
            0,
            inputs.published("overall", "instances")?,
            overall(main.problems.len().into()),
        ),
        Column::published(
            "Mean best utilisation, %",
            2,
            inputs.published("overall", "mean best utilisation")?,
        ),
        Column::ours("Mean best utilisation, %", 2, overall(best.mean())),
        Column::ours("Mean best utilisation, %, by squeeze", 2, overall(main.best(SQUEEZE, density).mean())),
    ];
    let columns = [
        Column::ours("Scan", 0, scans),
        Column::compared("Best length", 2, their_lengths, our_lengths).relative(),
        Column::compared("Best utilisation, %", 2, inputs.published("table-1", "best utilisation")?, best),
        Column::ours("Mean utilisation, %", 2, main.mean(VARIANT, density)),
        Column::published("Record of any method, %", 2, inputs.published("records", "utilisation")?),
        squeeze_column::best(main, "utilisation, %", density),
        Column::ours("Sequences a run", 0, main.mean(VARIANT, |record: &Record| Some(record.work as f64))),
        Column::ours("Seconds a run", 1, main.mean(VARIANT, seconds)),
    ];
    let tables = [
        Table::new("By instance", "Instance", main.names(), columns),
        Table::new("Over all instances", "", vec!["all".into()], summary),
    ];
    Ok(Page::new(verdict.remark(&format!("Within {LENGTH_TOLERANCE}% is a match.")), tables)
        .note(
            "The published figures are the best of 20 runs of up to an hour, in Visual Basic on a 1.66 GHz Core Duo. \
             The cells of the paper's table are not in the text that we have, so only those that it quotes elsewhere \
             are shown.",
        )
        .note(
            "The two overall means are not comparable. The paper's includes instances that we do not have, such as \
             the Profile and Grinde sets. We use the rotations of the ESICUP files, which allow none for Han and the \
             Poly sets; the paper's are unknown, and a footnote mentions pieces turned to their least bounding rectangles. \
             Its prose adds that all published results average 77.47%, and that it equals or beats the best on 10 of the 31.",
        )
        .note(squeeze_column::NOTE)
        .layouts(main.best_layouts()))
}
