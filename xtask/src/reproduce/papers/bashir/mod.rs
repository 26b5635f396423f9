//! Bashir (2019): groups of shapes, placed by boundary overlap, convex hull and wastage.

mod benchmarks;
mod data_sets;
mod parameters;
mod sheets;

use anyhow::{Context, Result};
use offcut::model::{Problem, Solution};

use crate::reproduce::paper::{Exhibit, Need, Paper};
use crate::reproduce::results::Results;

pub(super) const PAPER: Paper = Paper {
    name: "bashir",
    citation: "M. A. Bashir (2019), *A heuristic algorithm for nesting problems with irregular shapes*.",
    exhibits: &[
        Exhibit {
            name: "table-3.1",
            title: "Table 3.1: data set 1",
            needs: &[Need::Instances("sheets")],
            make: |inputs| data_sets::shapes(inputs, 1),
        },
        Exhibit {
            name: "table-3.2",
            title: "Table 3.2: data set 2",
            needs: &[Need::Instances("sheets")],
            make: |inputs| data_sets::shapes(inputs, 2),
        },
        Exhibit {
            name: "table-3.3",
            title: "Table 3.3: data set 3",
            needs: &[Need::Instances("sheets")],
            make: |inputs| data_sets::shapes(inputs, 3),
        },
        Exhibit {
            name: "table-3.4",
            title: "Table 3.4: the hexagon",
            needs: &[Need::Instances("sheets")],
            make: |inputs| data_sets::shapes(inputs, 4),
        },
        Exhibit {
            name: "table-5.1",
            title: "Table 5.1, Experiment 1: a 6 x 10 sheet",
            needs: &[Need::Runs("sheets")],
            make: sheets::experiment_1,
        },
        Exhibit {
            name: "table-5.2",
            title: "Table 5.2, Experiment 2: a non-convex sheet",
            needs: &[Need::Runs("sheets")],
            make: sheets::experiment_2,
        },
        Exhibit {
            name: "experiment-3",
            title: "Experiment 3: an 8 x 12 sheet",
            needs: &[Need::Runs("sheets")],
            make: sheets::experiment_3,
        },
        Exhibit {
            name: "experiment-4",
            title: "Experiment 4: hexagons in a hexagon",
            needs: &[Need::Runs("sheets")],
            make: sheets::experiment_4,
        },
        Exhibit {
            name: "table-5.3",
            title: "Table 5.3: Shapes0",
            needs: &[Need::Runs("benchmarks")],
            make: benchmarks::shapes0,
        },
        Exhibit {
            name: "dighe2",
            title: "Fig. 5.11: Dighe2",
            needs: &[Need::Runs("benchmarks")],
            make: benchmarks::dighe2,
        },
        Exhibit {
            name: "parameters",
            title: "Section 5.2: the size of the groups",
            needs: &[Need::Runs("parameters")],
            make: parameters::group_sizes,
        },
    ],
    generate: None,
};

/// The variant with the default settings.
const GROUPING: &str = "grouping";

/// Our own engine, which is not in the thesis.
const SQUEEZE: &str = "squeeze";

const BEST_OF_PASSES: &str = "The thesis has its user choose the size of the groups, how many are tried at a time, \
    the first piece and its place, and does not say what it chose. Our `grouping` figure is the best of a fixed list \
    of choices, which is the same for every job; `docs/algorithms/grouping.md` has it. `squeeze` is Offcut's own \
    engine, and is not in the thesis.";

fn instance<'a>(results: &'a Results, name: &str) -> Result<&'a Problem> {
    let problem = results.problems.iter().find(|problem| problem.name() == name);
    problem.with_context(|| format!("the experiment needs an instance {name:?}"))
}

/// The best layout of `grouping` and that of `squeeze`, on each of `instances`.
fn pictures(results: &Results, instances: &[&str]) -> Vec<(String, Solution)> {
    let picture = |(instance, variant)| {
        let solution = results.runs(instance, variant).best()?.solution.clone().ok()?;
        Some((format!("{instance} by {variant}"), solution))
    };
    instances
        .iter()
        .flat_map(|&instance| [(instance, GROUPING), (instance, SQUEEZE)])
        .filter_map(picture)
        .collect()
}
