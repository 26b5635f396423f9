//! Makes a larger job of the same sort, to see how time and memory grow.

use anyhow::Result;
use offcut::Problem;
use offcut::geometry::{Point, point};

use crate::instances::scaled;

/// Each further set of types is this much shorter along x and along y than the one before.
const SHRINKING: Point = point(0.98, 0.987);

/// `times` the pieces of `problem` on the same stock. Every second time brings new types, a little smaller.
pub(super) fn enlarged(problem: &Problem, times: usize) -> Result<Problem> {
    let mut pieces = Vec::new();
    for set in 0..times.div_ceil(2) {
        for piece in problem.pieces() {
            let copy = scaled(piece, SHRINKING.x.powi(set as i32), SHRINKING.y.powi(set as i32))?;
            pieces.push(copy.with_quantity(piece.quantity * (times - 2 * set).min(2)));
        }
    }
    Ok(problem.clone().with_pieces(pieces)?)
}

#[cfg(test)]
mod tests {
    use offcut::{Piece, Shape};

    use super::*;

    #[test]
    fn pieces_grow_with_the_factor_and_types_with_half_of_it() {
        let tile = Piece::new("tile", Shape::rectangle(2.0, 1.0).unwrap()).with_quantity(3);
        let problem = Problem::strip("job", 5.0, vec![tile]).unwrap();
        let sizes = [1, 3, 10]
            .map(|times| enlarged(&problem, times).unwrap())
            .map(|job| (job.piece_count(), job.pieces().len()));
        assert_eq!(sizes, [(3, 1), (9, 2), (30, 5)]);
    }
}
