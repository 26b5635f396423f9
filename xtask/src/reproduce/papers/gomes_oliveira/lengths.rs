//! Tables 2 and 3: what GLSHA and SAHA reach on all the instances.

use anyhow::Result;

use super::{LENGTH_TOLERANCE, THEIR_MACHINE, VARIANTS};
use crate::reproduce::paper::Inputs;
use crate::reproduce::papers::squeeze_column;
use crate::reproduce::report::{Aim, Cells, Column, Page, Table, Verdict};
use crate::reproduce::results::{SQUEEZE, density, length, seconds};

const HURRIED: &str = "Where its budget is too small for the paper's schedule, SAHA runs with `fit_to_budget`, which \
    cools sooner and is not in the paper. Those runs are marked as cut short. Both algorithms have the same budget.";

/// Table 2.
pub(super) fn results(inputs: &Inputs) -> Result<Page> {
    let main = inputs.experiment("main")?;
    let algorithm = |(variant, name): (&str, &str)| -> Result<(Table, Verdict)> {
        let published = |column| inputs.published("table-2", &format!("{variant} {column}"));
        let mean = Column::compared("Mean length", 2, published("mean length")?, main.mean(variant, length))
            .relative();
        let verdict = Verdict::of_mean(&format!("{name}'s mean length"), &mean, Aim::Lower, LENGTH_TOLERANCE);
        let columns = [
            Column::compared("Best length", 2, published("best length")?, main.best(variant, length))
                .relative(),
            Column::compared("Best density, %", 2, published("best density")?, main.best(variant, density)),
            mean,
            Column::compared("Mean time, s", 1, published("mean seconds")?, main.mean(variant, seconds))
                .relative(),
        ];
        Ok((Table::new(name, "Instance", main.names(), columns).with_mean(), verdict))
    };
    let ((glsha, glsha_verdict), (saha, saha_verdict)) = (algorithm(VARIANTS[0])?, algorithm(VARIANTS[1])?);
    let earlier = [
        Column::published("Length", 2, inputs.published("table-2", "earlier length")?),
        Column::published("Algorithm", 0, inputs.published("table-2", "earlier algorithm")?),
        squeeze_column::best(main, "length", length),
        squeeze_column::best(main, "density, %", density),
    ];
    let earlier = Table::new(
        "The best results before the paper, and our own engine's",
        "Instance",
        main.names(),
        earlier,
    );
    Ok(Page::new(glsha_verdict.and(saha_verdict), [glsha, saha, earlier])
        .note(
            "The published figures are the best and the mean of 20 runs. The best of fewer runs tends to be longer, \
             so the verdict rests on the means. Where a published density disagrees with its length, as SAHA's on \
             jakobs1 does, both stand as they are printed.",
        )
        .note(HURRIED)
        .note(THEIR_MACHINE)
        .note(squeeze_column::NOTE)
        .layouts(main.best_layouts()))
}

/// Table 3.
pub(super) fn comparisons(inputs: &Inputs) -> Result<Page> {
    let main = inputs.experiment("main")?;
    let earlier = inputs.published("table-2", "earlier length")?.cells;
    let gains = |of: &str, glsha: &Cells, saha: &Cells, squeeze: &Cells| -> Result<[Column; 4]> {
        let column = |heading, name, ours| -> Result<Column> {
            Ok(Column::compared(heading, 2, inputs.published("table-3", &format!("{of}: {name}"))?, ours))
        };
        Ok([
            column("GLSHA over earlier", "glsha over earlier", gain(glsha, &earlier))?,
            column("SAHA over earlier", "saha over earlier", gain(saha, &earlier))?,
            column("SAHA over GLSHA", "saha over glsha", gain(saha, glsha))?,
            Column::ours("squeeze over earlier", 2, gain(squeeze, &earlier)),
        ])
    };
    let (glsha, saha) = (main.mean("glsha", length), main.mean("saha", length));
    let best =
        gains("best", &main.best("glsha", length), &main.best("saha", length), &main.best(SQUEEZE, length))?;
    let mean = gains("mean", &glsha, &saha, &main.mean(SQUEEZE, length))?;
    let ratio = main.mean("saha", seconds).combine(&main.mean("glsha", seconds), |saha, glsha| saha / glsha);
    let time = Column::compared("SAHA over GLSHA", 2, inputs.published("table-3", "time ratio")?, ratio);

    let against_earlier = |name, column| {
        Verdict::of_mean(
            &format!("{name}'s mean gain over earlier results, in points"),
            column,
            Aim::Higher,
            LENGTH_TOLERANCE,
        )
    };
    let verdict = annealing_pays(&gain(&saha, &glsha))
        .and(against_earlier("GLSHA", &mean[0]))
        .and(against_earlier("SAHA", &mean[1]));
    let tables = [
        Table::new("How much shorter the best layout is, %", "Instance", main.names(), best),
        Table::new("How much shorter the mean layout is, %", "Instance", main.names(), mean),
        Table::new("The ratio of the mean times", "Instance", main.names(), [time]),
    ];
    Ok(Page::new(verdict, tables.map(Table::with_mean)).note(
        "\"Earlier\" is the best length published before the paper, from its Table 2. For shirts, swim and trousers \
         the paper's time ratio is that of the first stage, and ours that of the whole run. Where a budget cuts \
         runs short, the ratio says more about the budgets than about the algorithms.",
    ).note(
        "The paper's Tables 2 and 3 disagree on SAHA's best length for shapes0, shapes2 and swim, and on its mean \
         for mao. Both stand as they are printed. The means here are computed from the cells; the paper prints 7.13 for \
         that of the time ratios.",
    ).note(HURRIED).note(squeeze_column::NOTE))
}

/// By how many percent `lengths` are shorter than `reference`.
fn gain(lengths: &Cells, reference: &Cells) -> Cells {
    lengths.combine(reference, |length, reference| 100.0 * (reference - length) / reference)
}

/// The paper finds that SAHA's layouts are shorter than GLSHA's on average.
fn annealing_pays(gains: &Cells) -> Verdict {
    let mean = gains.mean();
    let Some(gain) = mean.number().filter(|_| !mean.failed) else {
        return Verdict::not_comparable("SAHA against GLSHA: runs failed or are missing.");
    };
    let wins = gains.rows().filter(|row| gains.get(row).number().is_some_and(|gain| gain > 0.0)).count();
    let (way, rows) = (if gain > 0.0 { "shorter" } else { "longer" }, gains.rows().count());
    let reason = format!(
        "SAHA is {:.2}% {way} than GLSHA on average, and shorter on {wins} of {rows} instances.",
        gain.abs()
    );
    Verdict::finding(gain > 0.0, reason)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reproduce::published::PublishedFile;

    /// This checks our copy of the cells and our formula at once.
    #[test]
    fn published_table_3_follows_from_table_2_but_for_four_misprints() {
        let path = crate::workspace_root().join("xtask/experiments/gomes-oliveira/published.ron");
        let file = PublishedFile::read(&path).unwrap();
        let cells = |table, column: &str| file.column(table, column).unwrap().cells;
        let mut misprints = Vec::new();
        for (variant, _) in VARIANTS {
            for of in ["best", "mean"] {
                let lengths = cells("table-2", &format!("{variant} {of} length"));
                let printed = cells("table-3", &format!("{of}: {variant} over earlier"));
                let errors =
                    gain(&lengths, &cells("table-2", "earlier length")).combine(&printed, |a, b| a - b);
                assert_eq!(errors.rows().count(), 15);
                let wrong = errors.rows().filter(|row| errors.get(row).number().unwrap().abs() > 0.03);
                misprints.extend(wrong.map(|row| format!("{variant} {of} {row}")));
            }
        }
        assert_eq!(misprints, ["saha best shapes0", "saha best shapes2", "saha best swim", "saha mean mao"]);
    }
}
