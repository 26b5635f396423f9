//! `grouping`, with its default settings, on the sheets of Bashir's experiments.

use std::path::Path;

use offcut::model::Solution;
use offcut::solvers::{Grouping, Meter};
use offcut::{Budget, Interrupt, Run};

#[test]
fn grouping_fills_as_much_as_the_thesis_in_experiments_1_3_and_4() {
    for (experiment, published) in [(1, 56.0 / 60.0), (3, 92.75 / 96.0), (4, 0.84)] {
        let file = format!("../../instances/bashir/experiment-{experiment}.ron");
        let problem = offcut::io::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(file)).unwrap().problem;
        let is_enough = |solution: &Solution| solution.density() > published - 1e-9;
        let interrupt = Interrupt::new();
        let observer = |solution: &Solution, _: &Meter| {
            if is_enough(solution) {
                interrupt.raise();
            }
        };
        let run = Run::new(Budget::Unlimited).with_interrupt(interrupt.clone()).with_observer(&observer);
        let solution = run.solve(&Grouping::default(), &problem).unwrap().solution;
        assert!(is_enough(&solution), "experiment {experiment}: {}", solution.density());
    }
}
