use std::fmt;

use offcut_geometry::{Point, Vector};
use offcut_nfp::Placed;

use crate::dual_simplex::DualSimplex;
use crate::model::{Model, Overlap};
use crate::{LpError, Strip};

/// DISTANCE in the paper, as a share of the longer side of a piece's box.
const PAPER_REACH: f64 = 0.5;

/// Compaction has converged once a round gains less than this share of the width.
const LEAST_GAIN: f64 = 1e-7;

/// Separation is stuck once a round removes less than this share of the overlap.
const LEAST_RELIEF: f64 = 1e-3;

/// Overlap within this many tolerances is what a solver's rounding leaves.
const ROUNDING: f64 = 1e4;

/// The compaction and separation algorithms of Gomes and Oliveira (2006).
///
/// Each round chooses, for every pair that could meet, edges of its no-fit polygon, and solves a linear program
/// that keeps the pair beyond them. Pieces slide: none turns, or jumps over another.
/// It remembers what it has learnt of each pair of poses, so use one for many layouts.
pub struct Compactor<'a> {
    strip: Strip<'a>,
    model: Model,
    /// The layout that the model was written for, and its overlap.
    written: Option<(Vec<Placed>, Overlap)>,
    simplex: DualSimplex,
    on_round: &'a (dyn Fn() + Sync),
}

impl<'a> Compactor<'a> {
    /// The most pieces in a layout.
    pub const MAX_PIECES: usize = 2000;

    /// A compactor with the paper's reach: a round moves a piece by at most half the longer side of its box.
    pub fn new(strip: Strip<'a>) -> Self {
        let model = Model::new(&strip, PAPER_REACH);
        Self { strip, model, written: None, simplex: DualSimplex::default(), on_round: &|| () }
    }

    /// Lets a round move a piece by at most `reach` times the longer side of its box, along x and y.
    /// A `reach` that is not a number above 0 stands for the paper's.
    #[must_use]
    pub fn with_reach(self, reach: f64) -> Self {
        let mut model =
            Model::new(&self.strip, if reach > 0.0 && reach.is_finite() { reach } else { PAPER_REACH });
        model.program.gravity = self.model.program.gravity;
        Self { model, written: None, ..self }
    }

    /// Most programs have many optima. With gravity, one is taken that has the pieces far left and low, which gathers
    /// the free room; without it, one that moves them little. [`Backend::Builtin`](crate::Backend::Builtin) takes
    /// the best such optimum, and the others start their search from that side.
    #[must_use]
    pub fn with_gravity(mut self) -> Self {
        self.model.program.gravity = true;
        self
    }

    /// Calls `on_round` after each linear program, so that a search can count its work.
    #[must_use]
    pub fn on_round(self, on_round: &'a (dyn Fn() + Sync)) -> Self {
        Self { on_round, ..self }
    }

    /// Shortens a valid layout until a round gains no more, and returns its length.
    ///
    /// The layout stays valid and never grows. If a program fails or is stopped, the rounds before it stand.
    ///
    /// # Errors
    /// If the layout is not valid or too large, the back end is missing, or the stop comes before the layout is read.
    pub fn compact(&mut self, placed: &mut [Placed]) -> Result<f64, LpError> {
        self.admit(placed)?;
        let sticks_out = |piece: &Placed| self.strip.way_back(piece).length() > self.strip.tolerance();
        if placed.iter().any(sticks_out) || !self.write(placed)?.is_none() {
            return Err(LpError::Overlapping);
        }
        let mut length = self.strip.length(placed);
        while let Some(shorter) = self.compaction_round(placed, length - LEAST_GAIN * self.strip.width) {
            placed.copy_from_slice(&shorter);
            length = self.strip.length(placed);
        }
        Ok(length)
    }

    /// Moves the pieces onto the strip and apart, until none overlaps another. The layout may grow.
    ///
    /// # Errors
    /// [`LpError::Infeasible`] if it gets stuck, which leaves some overlap; or if the layout is too large, or a
    /// program fails or is stopped.
    pub fn separate(&mut self, placed: &mut [Placed]) -> Result<(), LpError> {
        self.admit(placed)?;
        for piece in placed.iter_mut() {
            piece.position = piece.position + self.strip.way_back(piece);
        }
        let mut before = f64::INFINITY;
        loop {
            let overlap = self.write(placed)?;
            if overlap.is_none() {
                return Ok(());
            }
            if overlap.total > (1.0 - LEAST_RELIEF) * before {
                return Err(LpError::Infeasible);
            }
            before = overlap.total;
            shift(placed, &self.solve()?);
        }
    }

    /// As [`Self::separate`], but where that gets stuck, the smaller piece of the deepest overlap goes to the end of
    /// the strip. Returns how many pieces went there.
    ///
    /// # Errors
    /// If the layout is too large, a piece is wider than the strip, or a program fails or is stopped.
    pub fn repair(&mut self, placed: &mut [Placed]) -> Result<usize, LpError> {
        for evicted in 0..=placed.len() {
            match self.separate(placed) {
                Err(LpError::Infeasible) => {}
                outcome => return outcome.map(|()| evicted),
            }
            let (one, other) = self.write(placed)?.pair;
            let area = |piece: usize| self.strip.table.shape(placed[piece].pose).area();
            let piece = if area(one) < area(other) { one } else { other };
            placed[piece].position.x += self.strip.length(placed) - self.strip.box_of(&placed[piece]).min.x;
        }
        Err(LpError::Infeasible)
    }

    fn admit(&self, placed: &[Placed]) -> Result<(), LpError> {
        if placed.len() > Self::MAX_PIECES {
            return Err(LpError::TooManyPieces(placed.len()));
        }
        if !self.strip.backend.is_available() {
            return Err(LpError::Unavailable);
        }
        self.strip.check(placed)?;
        let too_wide = |piece: &Placed| {
            self.strip.bounds[piece.pose].size().y > self.strip.width + self.strip.tolerance()
        };
        placed.iter().position(too_wide).map_or(Ok(()), |piece| Err(LpError::TooWide { piece }))
    }

    /// A valid layout shorter than `cutoff`, if one round finds it. The model must be that of `placed`.
    fn compaction_round(&mut self, placed: &[Placed], cutoff: f64) -> Option<Vec<Placed>> {
        self.model.program.cutoff = Some(cutoff);
        let mut moved = placed.to_vec();
        shift(&mut moved, &self.solve().ok()?);
        if self.strip.length(&moved) >= cutoff {
            return None;
        }
        // A solver's rounding may pass a wall or an edge, so its word is not taken for either.
        moved.iter_mut().for_each(|piece| piece.position = piece.position + self.strip.way_back(piece));
        let overlap = self.write(&moved).ok()?;
        if overlap.is_none() {
            return (self.strip.length(&moved) < cutoff).then_some(moved);
        }
        let mended = self.strip.tighten(&moved, ROUNDING * overlap.depth).ok()?;
        (self.strip.length(&mended) < cutoff && self.write(&mended).ok()?.is_none()).then_some(mended)
    }

    /// Makes the model that of `placed`, unless it is that already.
    fn write(&mut self, placed: &[Placed]) -> Result<Overlap, LpError> {
        let (mut layout, mut overlap) = self.written.take().unwrap_or_default();
        if layout != placed || placed.is_empty() {
            overlap = self.model.write(&self.strip, placed)?;
            placed.clone_into(&mut layout);
        }
        self.written = Some((layout, overlap));
        Ok(overlap)
    }

    fn solve(&mut self) -> Result<Vec<Point>, LpError> {
        let moves = self.model.program.solve(&self.strip, &mut self.simplex);
        if moves != Err(LpError::Stopped) {
            (self.on_round)();
        }
        moves
    }
}

impl fmt::Debug for Compactor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compactor").field("strip", &self.strip).finish_non_exhaustive()
    }
}

fn shift(placed: &mut [Placed], moves: &[Point]) {
    placed.iter_mut().zip(moves).for_each(|(piece, &by)| piece.position = piece.position + by);
}
