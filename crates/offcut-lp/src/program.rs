//! The linear program of one round of moves, as every back end gets it.

use offcut_geometry::{Bounds, Point, Vector, point};
use offcut_nfp::HalfPlane;

use crate::dual_simplex::DualSimplex;
use crate::{Backend, Compactor, LpError, Strip, through_good_lp};

/// `normal · (move of second - move of first) >= least`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Constraint {
    pub(crate) first: usize,
    pub(crate) second: usize,
    pub(crate) normal: Point,
    pub(crate) least: f64,
    /// Whether an artificial variable may make up for a shortfall.
    pub(crate) artificial: bool,
}

/// What a program minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Goal {
    /// The length of the strip.
    #[default]
    Length,
    /// The sum of the artificial variables.
    Overlap,
}

/// Asks for moves, one for each piece.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(crate) goal: Goal,
    /// Whether ties go to the left and down, rather than to the least motion.
    pub(crate) gravity: bool,
    /// The length that counts as 1 for a solver whose tolerances are absolute.
    pub(crate) unit: f64,
    /// The box within which each move lies.
    pub(crate) limits: Vec<Bounds>,
    /// Where each piece ends along the strip before its move.
    pub(crate) right_ends: Vec<f64>,
    pub(crate) constraints: Vec<Constraint>,
    /// A length that is of no use. A back end that can tell early that it will not get below may say `Infeasible`.
    pub(crate) cutoff: Option<f64>,
}

impl Program {
    /// Keeps the position of `second` relative to `first`, now `offset`, within `plane`. A constraint that no moves
    /// within the limits can break is left out.
    #[inline]
    pub(crate) fn keep_within(
        &mut self,
        (first, second): (usize, usize),
        offset: Point,
        plane: &HalfPlane,
        artificial: bool,
    ) {
        let (normal, least) = (plane.normal, -plane.clearance(offset));
        let (one, other) = (&self.limits[first], &self.limits[second]);
        let (low, high) = (other.min - one.max, other.max - one.min);
        let worst =
            point(if normal.x > 0.0 { low.x } else { high.x }, if normal.y > 0.0 { low.y } else { high.y });
        if normal.dot(worst) < least {
            self.constraints.push(Constraint { first, second, normal, least, artificial });
        }
    }

    /// The length that the limits alone allow.
    pub(crate) fn shortest(&self) -> f64 {
        self.right_ends.iter().zip(&self.limits).map(|(end, limit)| end + limit.min.x).fold(0.0, f64::max)
    }

    /// The pieces that could end last, each with how far it ends beyond the length `shortest`.
    pub(crate) fn overhangs(&self, shortest: f64) -> impl Iterator<Item = (usize, f64)> + '_ {
        let overhangs = self.right_ends.iter().map(move |end| end - shortest).enumerate();
        overhangs.filter(|&(piece, overhang)| overhang + self.limits[piece].max.x > 0.0)
    }

    /// The best moves. `simplex` is only room to work in.
    pub(crate) fn solve(&self, strip: &Strip<'_>, simplex: &mut DualSimplex) -> Result<Vec<Point>, LpError> {
        strip.go_on()?;
        match strip.backend {
            // Its memory grows with the square of the pieces.
            Backend::Builtin if self.limits.len() <= Compactor::MAX_PIECES => simplex.solve(self, strip),
            Backend::Builtin | Backend::Microlp => {
                through_good_lp::solve(self, strip.deadline, good_lp::microlp)
            }
            #[cfg(feature = "highs")]
            Backend::Highs => through_good_lp::solve(self, strip.deadline, good_lp::highs),
            #[cfg(not(feature = "highs"))]
            Backend::Highs => Err(LpError::Unavailable),
        }
    }
}
