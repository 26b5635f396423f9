//! Makes a larger job of the same sort, to see how time and memory grow.

use anyhow::Result;
use offcut::geometry::{Point, point};
use offcut::{Piece, Problem, Shape};

/// Each further set of types is this much shorter along x and along y than the one before.
const SHRINKING: Point = point(0.98, 0.987);

/// `times` the pieces of `problem` on the same stock. Every second time brings new types, a little smaller.
pub(super) fn enlarged(problem: &Problem, times: usize) -> Result<Problem> {
    let mut pieces = Vec::new();
    for set in 0..times.div_ceil(2) {
        let scaled = |ring: &[Point]| {
            let scale =
                |p: &Point| point(p.x * SHRINKING.x.powi(set as i32), p.y * SHRINKING.y.powi(set as i32));
            ring.iter().map(scale).collect::<Vec<_>>()
        };
        for piece in problem.pieces() {
            let mut copy: Piece = piece.clone().with_quantity(piece.quantity * (times - 2 * set).min(2));
            copy.shape = Shape::with_holes(scaled(piece.shape.outline()), piece.shape.holes().map(scaled))?;
            copy.number = None;
            pieces.push(copy);
        }
    }
    Ok(problem.clone().with_pieces(pieces)?)
}

#[cfg(test)]
mod tests {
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
