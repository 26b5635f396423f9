use crate::Compactor;

/// Why a linear program gave no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LpError {
    /// No moves within reach satisfy all constraints.
    #[error("no moves within reach remove the overlap")]
    Infeasible,
    /// The layout has to be separated first.
    #[error("pieces overlap or stick out of the strip")]
    Overlapping,
    /// The deadline or the call to stop came first.
    #[error("the LP solver was stopped")]
    Stopped,
    /// The layout has more than [`Compactor::MAX_PIECES`].
    #[error("the layout has {0} pieces, and the limit is {limit}", limit = Compactor::MAX_PIECES)]
    TooManyPieces(usize),
    /// The strip's width is not usable, or it has not one box for each pose.
    #[error("a strip needs a width above 0, and a box for each pose")]
    BadStrip,
    /// A piece's pose or position is not usable.
    #[error("piece {piece} has an unknown pose, or a position that is not finite")]
    #[non_exhaustive]
    BadPiece {
        /// Its place in the layout.
        piece: usize,
    },
    /// A piece is wider than the strip.
    #[error("piece {piece} is wider than the strip")]
    #[non_exhaustive]
    TooWide {
        /// Its place in the layout.
        piece: usize,
    },
    /// The back end was left out of this build.
    #[error("the HiGHS back end needs a build with the cargo feature `highs`")]
    Unavailable,
    /// The solver gave up.
    #[error("the LP solver failed: {0}")]
    Failed(String),
}
