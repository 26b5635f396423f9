//! Section 5.4: Shapes0, with Table 5.3, and Dighe2.

use anyhow::Result;
use offcut::experiments::Record;

use super::{BEST_OF_PASSES, GROUPING, SQUEEZE, pictures};
use crate::reproduce::paper::Inputs;
use crate::reproduce::report::{Aim, Cells, Column, Page, Table, Verdict};
use crate::reproduce::results::{density, length, seconds};

/// How far our figures may be from the thesis's, which are printed whole, and still match them.
const TOLERANCE: f64 = 0.5;

/// Table 5.3.
pub(super) fn shapes0(inputs: &Inputs) -> Result<Page> {
    const ROWS: [&str; 1] = ["shapes0"];
    let results = inputs.experiment("benchmarks")?;
    let best = |variant, measure: fn(&Record) -> Option<f64>| only(&ROWS, &results.best(variant, measure));
    let lengths =
        Column::compared("Length", 2, inputs.published("table-5.3", "length")?, best(GROUPING, length));
    let verdict = Verdict::of_mean("Length", &lengths, Aim::Lower, TOLERANCE);
    let columns = [
        lengths,
        Column::compared("Time, s", 1, inputs.published("table-5.3", "seconds")?, best(GROUPING, seconds)),
        Column::ours(
            "Time to the best layout, s",
            1,
            best(GROUPING, |record| Some(record.trace.last()?.seconds)),
        ),
        Column::ours("Length by squeeze", 2, best(SQUEEZE, length)),
        Column::ours("Time of squeeze, s", 1, best(SQUEEZE, seconds)),
    ];
    let [lengths, times] = ["length", "seconds"].map(|column| inputs.published("literature", column));
    let (lengths, times) = (lengths?, times?);
    let methods = lengths.cells.rows().map(String::from).collect();
    let earlier = [Column::published("Length", 2, lengths), Column::published("Time, s", 1, times)];
    let tables = [
        Table::new("The thesis's method", "Instance", ROWS.map(String::from).into(), columns),
        Table::new("Earlier methods, as the thesis quotes them", "Method", methods, earlier),
    ];
    Ok(Page::new(verdict, tables)
        .note("The strip is 40 wide, and there are 43 pieces of 4 types. The thesis's time is that of MATLAB, on a \
               machine that it does not name.")
        .note(BEST_OF_PASSES)
        .layouts(pictures(results, &ROWS)))
}

/// Fig. 5.11.
pub(super) fn dighe2(inputs: &Inputs) -> Result<Page> {
    const ROWS: [&str; 2] = ["dighe2", "dighe2-sheet"];
    let results = inputs.experiment("benchmarks")?;
    let best = |variant, measure: fn(&Record) -> Option<f64>| only(&ROWS, &results.best(variant, measure));
    let theirs = |column| inputs.published("dighe2", column);
    let utilisation = Column::compared("Utilisation, %", 2, theirs("utilisation")?, best(GROUPING, density));
    let strip_length = Column::compared("Length", 2, theirs("length")?, best(GROUPING, length));
    let verdict =
        Verdict::not_comparable("The thesis's length and utilisation cannot both hold for all ten pieces.")
            .remark(&Verdict::of_mean("Length", &strip_length, Aim::Lower, TOLERANCE).reason);
    let columns =
        [strip_length, utilisation, Column::ours("Utilisation by squeeze, %", 2, best(SQUEEZE, density))];
    Ok(Page::new(verdict, [Table::new("", "Instance", ROWS.map(String::from).into(), columns)])
        .note("The thesis gives a length of 100 and 84%. The ten pieces fill 100 x 100 exactly, so both hold only if \
               pieces were left out. `dighe2` is the strip with all pieces, and `dighe2-sheet` fills 100 x 100.")
        .note(BEST_OF_PASSES)
        .layouts(pictures(results, &ROWS)))
}

fn only(rows: &[&str], cells: &Cells) -> Cells {
    rows.iter().map(|&row| (row, cells.get(row))).collect()
}
