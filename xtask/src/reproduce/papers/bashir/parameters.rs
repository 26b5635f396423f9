//! Section 5.2, which has no table: it says that larger groups cost much more time, and may fill more of the stock.

use anyhow::Result;
use offcut::experiments::Record;

use crate::reproduce::paper::Inputs;
use crate::reproduce::report::{Column, Page, Table, Verdict};
use crate::reproduce::results::density;

/// The variants with the smallest groups and with the larger ones.
const PAIRS: &str = "groups of 2";
const LARGER: [&str; 3] = ["groups of 3", "groups of 4", "groups of 5"];

/// Utilisations that differ by less than this many points are equal.
const EQUAL: f64 = 0.005;

pub(super) fn group_sizes(inputs: &Inputs) -> Result<Page> {
    let results = inputs.experiment("parameters")?;
    let work = |record: &Record| Some(record.work as f64 / 1e6);
    let table = |title, measure: fn(&Record) -> Option<f64>| {
        let column = |variant| Column::ours(variant, 2, results.best(variant, measure));
        Table::new(title, "Instance", results.names(), results.experiment.variant_names().map(column))
    };
    // On how many instances one of `variants` fills more than `base`.
    let wins = |variants: &[&str], base: &str| {
        let of = |variant: &str, name: &str| results.best(variant, density).get(name).number();
        let beats = |name: &String, variant| {
            of(variant, name).zip(of(base, name)).is_some_and(|(a, b)| a > b + EQUAL)
        };
        results.names().iter().filter(|name| variants.iter().any(|variant| beats(name, variant))).count()
    };
    let (count, larger) = (results.problems.len(), wins(&LARGER, PAIRS));
    let grouped = wins(&[&[PAIRS], &LARGER[..]].concat(), "no groups");
    let verdict = Verdict::finding(
        larger > 0,
        format!("Larger groups fill more than pairs on {larger} of {count} instances."),
    )
    .and(Verdict::finding(
        grouped > 0,
        format!("Groups of some size fill more than single shapes on {grouped}."),
    ));
    Ok(Page::new(verdict, [table("Utilisation, %", density), table("Work, in millions of positions", work)]).note(
        "The first piece is in the top left corner in all of these, so the figures may be lower than on the other \
         pages, which try four corners. Each column but the last is the best over the first piece and the number of \
         groups tried at a time. The last has pairs, four at a time, and the largest piece first.",
    ))
}
