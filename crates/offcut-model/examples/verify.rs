//! Verifies two layouts that were made elsewhere: one that touches, and one that overlaps.

use offcut_model::geometry::{Shape, Transform, point};
use offcut_model::{Layout, Piece, PieceId, Placement, Problem, Solution};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tile = Piece::new("tile", Shape::rectangle(2.0, 1.0)?).with_quantity(2);
    let problem = Problem::strip("floor", 2.0, vec![tile])?;
    let at = |y| Placement::new(PieceId(0), Transform::translation(point(0.0, y)));

    for y in [1.0, 0.999] {
        match Solution::verify(&problem, Layout::fitted_strip(&problem, vec![at(0.0), at(y)])) {
            Ok(solution) => println!("at {y}: valid, with a density of {}%", 100.0 * solution.density()),
            Err(faults) => println!("at {y}: {faults}"),
        }
    }
    Ok(())
}
