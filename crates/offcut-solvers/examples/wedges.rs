//! Nests wedges on a strip with each algorithm, for half a second at most.

use offcut_solvers::geometry::Shape;
use offcut_solvers::model::{Piece, Problem, Rotations};
use offcut_solvers::{Algorithm, Budget, Run, Solver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wedge = Piece::new("wedge", Shape::new([(0., 0.), (3., 1.), (1., 4.)])?);
    let wedges = wedge.with_quantity(9).with_rotations(Rotations::list([0., 180.]));
    let problem = Problem::strip("wedges", 7.0, vec![wedges])?;

    for algorithm in Algorithm::all() {
        match Run::new(Budget::Seconds(0.5)).with_seed(1).solve(&algorithm, &problem) {
            Ok(outcome) => println!("{}: {:.2}%", algorithm.name(), 100.0 * outcome.solution.density()),
            Err(refusal) => println!("{refusal}"),
        }
    }
    Ok(())
}
