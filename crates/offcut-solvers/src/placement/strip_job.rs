use std::ops::Range;

use offcut_geometry::{Bounds, Shape, Transform, signed_area};
use offcut_lp::Strip;
use offcut_model::{Layout, Piece, PieceId, Placement, Problem, TOLERANCE};
use offcut_nfp::{NoFitTable, Placed, inner_fit_rectangle};
use rayon::prelude::*;

use super::orientations::{self, strip_bounds};
use crate::SolveError;

/// How closely the search follows the job. No-fit polygons cost the square of both numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Detail {
    /// An outline with more vertices is simplified outward.
    pub(crate) max_vertices: usize,
    /// Of more orientations, this many are taken, evenly spread.
    pub(crate) max_orientations: usize,
}

impl Default for Detail {
    fn default() -> Self {
        Self { max_vertices: 64, max_orientations: 24 }
    }
}

/// A strip problem made ready for search.
///
/// Each shape is moved so that the middle of its box is the origin, and may be simplified. A piece type has the same
/// index here as in the problem, and each of its poses fits the strip. None of this shows in a [`Layout`].
#[derive(Debug)]
pub(crate) struct StripJob {
    problem: Problem,
    width: f64,
    table: NoFitTable,
    /// For each pose, the box of the true outline. Walls and length are measured by it.
    bounds: Vec<Bounds>,
}

impl StripJob {
    /// `algorithm` is named in the error if the problem is not one that it can do.
    pub(crate) fn prepare(problem: &Problem, algorithm: &str, detail: Detail) -> Result<Self, SolveError> {
        SolveError::require(detail.max_orientations >= 1, "max_orientations", "at least 1")?;
        Self::oriented(problem, algorithm, detail.max_vertices, |id, shape, width| {
            orientations::usable(&problem.pieces()[id.0], shape, width, detail.max_orientations)
        })
    }

    /// As [`Self::prepare`], with the orientations that `turns` gives for a piece, its centred shape and the width.
    pub(crate) fn oriented(
        problem: &Problem,
        algorithm: &str,
        max_vertices: usize,
        turns: impl Fn(PieceId, &Shape, f64) -> Result<Vec<Transform>, SolveError> + Sync,
    ) -> Result<Self, SolveError> {
        SolveError::require((4..=1000).contains(&max_vertices), "max_vertices", "from 4 to 1000")?;
        let width = problem
            .strip_width()
            .ok_or_else(|| SolveError::unsupported(algorithm, "it packs strips, and the stock is sheets"))?;
        let wanted = problem.pieces().iter().filter(|piece| piece.quantity > 0);
        let smallest_area = wanted.map(|piece| piece.shape.area()).fold(f64::INFINITY, f64::min);
        let prepare = |(index, piece): (usize, &Piece)| {
            let shape = piece.shape.transformed(&Transform::translation(-piece.shape.bounds().centre()));
            let turns = match piece.quantity {
                0 => Vec::new(),
                _ => turns(PieceId(index), &shape, width)?,
            };
            let boxes =
                turns.iter().map(|turn| Bounds::around(shape.outline().iter().copied().map(turn.mapping())));
            Ok((boxes.collect(), (search_shape(&shape, max_vertices, smallest_area), turns)))
        };
        // Collected in order first, so that the error is always that of the first piece.
        let prepared: Vec<Result<_, SolveError>> =
            problem.pieces().par_iter().enumerate().map(prepare).collect();
        let (bounds, entries): (Vec<Vec<Bounds>>, Vec<_>) = prepared.into_iter().collect::<Result<_, _>>()?;
        Ok(Self { problem: problem.clone(), width, table: NoFitTable::new(entries), bounds: bounds.concat() })
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    pub(crate) fn width(&self) -> f64 {
        self.width
    }

    pub(crate) fn table(&self) -> &NoFitTable {
        &self.table
    }

    /// The view of the job that linear programs take.
    pub(crate) fn strip(&self) -> Strip<'_> {
        Strip::new(&self.table, &self.bounds, self.width)
    }

    /// The piece type of every copy, in the problem's order.
    pub(crate) fn copies(&self) -> Vec<usize> {
        copies(&self.problem)
    }

    pub(crate) fn poses_of(&self, piece: usize) -> Range<usize> {
        self.table.poses_of(piece)
    }

    pub(crate) fn piece_of(&self, pose: usize) -> usize {
        self.table.poses()[pose].shape
    }

    /// The box of the pose's true outline, at the origin.
    pub(crate) fn bounds(&self, pose: usize) -> Bounds {
        self.bounds[pose]
    }

    /// The positions that keep the pose on the strip, with no end towards +x.
    pub(crate) fn inner_fit(&self, pose: usize) -> Bounds {
        let bounds = self.bounds[pose];
        // A pose that is wider than the strip, by no more than the rounding of its drawing, lies on the lower edge.
        let on_the_edge = strip_bounds(0.0).translated(-bounds.min);
        inner_fit_rectangle(strip_bounds(self.width), bounds).unwrap_or(on_the_edge)
    }

    /// Where the last piece ends.
    pub(crate) fn length(&self, placed: &[Placed]) -> f64 {
        placed.iter().map(|p| p.position.x + self.bounds[p.pose].max.x).fold(0.0, f64::max)
    }

    /// The same placements as motions of the user's own outlines.
    pub(crate) fn layout(&self, placed: &[Placed]) -> Layout {
        let place = |placed: &Placed| {
            let piece = self.piece_of(placed.pose);
            let orientation = self.table.poses()[placed.pose].orientation;
            let centre = orientation.apply(self.problem.pieces()[piece].shape.bounds().centre());
            Placement::new(PieceId(piece), orientation.then_moved(placed.position - centre))
        };
        Layout::fitted_strip(&self.problem, placed.iter().map(place).collect())
    }
}

/// `shape` without the holes that no piece could enter, and simplified outward. Holes that are left bring
/// vertices of their own, so that they are not filled to save on the outline.
fn search_shape(shape: &Shape, max_vertices: usize, smallest_area: f64) -> Shape {
    let open = shape.with_holes_where(|hole| signed_area(hole).abs() >= smallest_area * (1.0 - TOLERANCE));
    let in_holes = open.vertex_count() - open.outline().len();
    open.simplified_outward(max_vertices + (2 * in_holes).min(2 * max_vertices))
}

/// The piece type of every copy, in the problem's order.
pub(crate) fn copies(problem: &Problem) -> Vec<usize> {
    let pieces = problem.pieces().iter().enumerate();
    pieces.flat_map(|(index, piece)| std::iter::repeat_n(index, piece.quantity)).collect()
}
