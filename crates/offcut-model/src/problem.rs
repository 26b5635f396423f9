use std::collections::HashSet;
use std::sync::Arc;

use offcut_geometry::MAX_COORDINATE;

use crate::{Piece, PieceId, ProblemKind, Sheet, SheetId, Stock};

/// The most pieces in one problem, counting every copy.
pub const MAX_PIECES: usize = 100_000;

/// The most vertices in one piece or sheet, holes, defects and zones included.
pub const MAX_VERTICES: usize = 50_000;

/// The most lines in which one piece may be mirrored.
const MAX_MIRROR_AXES: usize = 16;

/// A job: pieces, and the stock to cut them from. It is checked when it is built, and cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    name: String,
    units: Option<String>,
    pieces: Arc<[Piece]>,
    stock: Arc<Stock>,
    /// The usable area of each sheet type, which takes a while to find.
    sheet_areas: Arc<[f64]>,
    kind: ProblemKind,
    spacing: f64,
    margin: f64,
    nests_in_holes: bool,
}

/// Why pieces and stock do not make a [`Problem`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// No piece has a quantity above zero.
    #[error("there are no pieces to place")]
    NoPieces,
    /// The quantities add up to more than [`MAX_PIECES`].
    #[error("the job has {0} pieces, and the limit is {MAX_PIECES}")]
    TooManyPieces(usize),
    /// The strip's width is not a usable number.
    #[error("the strip's width is {0:?}: it must be a number above 0 and at most {MAX_COORDINATE:e}")]
    BadWidth(f64),
    /// The list of sheets is empty.
    #[error("there are no sheets to cut from")]
    NoSheets,
    /// A piece is not usable.
    #[error("piece {name:?}: {cause}")]
    BadPiece {
        /// The piece.
        name: String,
        /// What is wrong with it.
        cause: String,
    },
    /// A sheet is not usable.
    #[error("sheet {name:?}: {cause}")]
    BadSheet {
        /// The sheet.
        name: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The stock does not suit the kind of problem.
    #[error("a {kind} problem needs {needs}")]
    WrongStock {
        /// The kind.
        kind: ProblemKind,
        /// The stock that would suit it.
        needs: &'static str,
    },
    /// The spacing or the margin is not a usable number.
    #[error("the {name} is {value:?}: it must be a number from 0 to {MAX_COORDINATE:e}")]
    BadDistance {
        /// Which of the two.
        name: &'static str,
        /// What it is.
        value: f64,
    },
}

impl Problem {
    /// The job of cutting all of `pieces` from `stock`.
    ///
    /// # Errors
    /// If there is nothing to place, a number is not usable, or a limit is passed.
    /// A piece that is too large for the stock is no error here: a solver reports it.
    pub fn new(name: impl Into<String>, stock: Stock, pieces: Vec<Piece>) -> Result<Self, ProblemError> {
        check_stock(&stock)?;
        check_pieces(&pieces)?;
        let (kind, sheet_areas) = match &stock {
            Stock::Strip { .. } => (ProblemKind::Strip, Arc::default()),
            Stock::Sheets(sheets) => (ProblemKind::Sheets, sheet_areas(sheets)?),
        };
        Ok(Self {
            name: name.into(),
            units: None,
            pieces: pieces.into(),
            stock: Arc::new(stock),
            sheet_areas,
            kind,
            spacing: 0.0,
            margin: 0.0,
            nests_in_holes: true,
        })
    }

    /// The job of cutting all of `pieces` from the shortest strip of this `width`.
    ///
    /// # Errors
    /// As [`Problem::new`].
    pub fn strip(name: impl Into<String>, width: f64, pieces: Vec<Piece>) -> Result<Self, ProblemError> {
        Self::new(name, Stock::Strip { width }, pieces)
    }

    /// Names the unit of length, such as `mm`. It is a label: no number is converted.
    pub fn with_units(self, units: impl Into<String>) -> Self {
        Self { units: Some(units.into()), ..self }
    }

    /// Sets what is asked for. By default that is [`ProblemKind::Strip`] or [`ProblemKind::Sheets`], as the stock is.
    ///
    /// # Errors
    /// If the stock does not suit `kind`. Filling one sheet needs just one type of sheet.
    pub fn with_kind(self, kind: ProblemKind) -> Result<Self, ProblemError> {
        let (suits, needs) = match kind {
            ProblemKind::Strip => (self.sheets().is_empty(), "a strip, and the stock is sheets"),
            _ if self.sheets().is_empty() => (false, "a sheet, and the stock is a strip"),
            ProblemKind::Sheets => (true, ""),
            _ => (self.sheets().len() == 1, "one type of sheet, and the stock has several"),
        };
        if suits { Ok(Self { kind, ..self }) } else { Err(ProblemError::WrongStock { kind, needs }) }
    }

    /// Sets the least distance between two pieces, measured on their own outlines and holes.
    ///
    /// # Errors
    /// If it is negative or not a usable number.
    pub fn with_spacing(self, spacing: f64) -> Result<Self, ProblemError> {
        Ok(Self { spacing: distance("spacing", spacing)?, ..self })
    }

    /// Sets the least distance from a piece to the edges, holes and defects of its sheet, or to the edges and both
    /// ends of the strip.
    ///
    /// # Errors
    /// If it is negative or not a usable number.
    pub fn with_margin(self, margin: f64) -> Result<Self, ProblemError> {
        Ok(Self { margin: distance("margin", margin)?, ..self })
    }

    /// Sets whether a piece may lie in a hole of another. By default it may.
    pub fn with_nesting_in_holes(self, allowed: bool) -> Self {
        Self { nests_in_holes: allowed, ..self }
    }

    /// The same job on other stock. Its kind stays if the stock suits it.
    ///
    /// # Errors
    /// As [`Problem::new`].
    pub fn with_stock(self, stock: Stock) -> Result<Self, ProblemError> {
        let Self { stock, sheet_areas, kind, .. } = Self::new("", stock, self.pieces.to_vec())?;
        let (wanted, moved) = (self.kind, Self { stock, sheet_areas, kind, ..self });
        Ok(moved.clone().with_kind(wanted).unwrap_or(moved))
    }

    /// The same job with other pieces.
    ///
    /// # Errors
    /// As [`Problem::new`].
    pub fn with_pieces(self, pieces: Vec<Piece>) -> Result<Self, ProblemError> {
        check_pieces(&pieces)?;
        Ok(Self { pieces: pieces.into(), ..self })
    }

    /// What is asked for.
    pub fn kind(&self) -> ProblemKind {
        self.kind
    }

    /// The least distance between two pieces.
    pub fn spacing(&self) -> f64 {
        self.spacing
    }

    /// The least distance from a piece to an edge of the material.
    pub fn margin(&self) -> f64 {
        self.margin
    }

    /// Whether a piece may lie in a hole of another.
    pub fn nests_in_holes(&self) -> bool {
        self.nests_in_holes
    }

    /// What the user calls the job.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The unit of length, if it is known.
    pub fn units(&self) -> Option<&str> {
        self.units.as_deref()
    }

    /// The piece types, indexed by [`PieceId`].
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The piece type with this id, if there is one.
    pub fn piece(&self, id: PieceId) -> Option<&Piece> {
        self.pieces.get(id.0)
    }

    /// The material.
    pub fn stock(&self) -> &Stock {
        &self.stock
    }

    /// The sheet types, indexed by [`SheetId`]; none for a strip.
    pub fn sheets(&self) -> &[Sheet] {
        match &*self.stock {
            Stock::Strip { .. } => &[],
            Stock::Sheets(sheets) => sheets,
        }
    }

    /// The [usable area](Sheet::area) of a sheet type, or 0 if there is no such type.
    pub fn sheet_area(&self, id: SheetId) -> f64 {
        self.sheet_areas.get(id.0).copied().unwrap_or_default()
    }

    /// The strip's fixed side, or `None` if the stock is not a strip.
    pub fn strip_width(&self) -> Option<f64> {
        match *self.stock {
            Stock::Strip { width } => Some(width),
            Stock::Sheets(_) => None,
        }
    }

    /// The number of pieces, counting every copy.
    pub fn piece_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.quantity).sum()
    }

    /// The area of all pieces, counting every copy.
    pub fn piece_area(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.shape.area() * piece.quantity as f64).sum()
    }
}

fn check_pieces(pieces: &[Piece]) -> Result<(), ProblemError> {
    let mut numbers = HashSet::new();
    for piece in pieces {
        let cause = if piece.mirror_axes.len() > MAX_MIRROR_AXES {
            Some(format!("it has more than {MAX_MIRROR_AXES} mirror axes"))
        } else if piece.mirror_axes.iter().any(|axis| !axis.0.is_finite()) {
            Some("a mirror axis is not a finite number".into())
        } else {
            let rotations = piece.rotations.defect().map(String::from);
            rotations.or_else(|| entry_defect(piece.shape.vertex_count(), piece.number, &mut numbers))
        };
        if let Some(cause) = cause {
            return Err(ProblemError::BadPiece { name: piece.name.clone(), cause });
        }
    }
    match pieces.iter().fold(0, |sum: usize, piece| sum.saturating_add(piece.quantity)) {
        0 => Err(ProblemError::NoPieces),
        count if count > MAX_PIECES => Err(ProblemError::TooManyPieces(count)),
        _ => Ok(()),
    }
}

fn check_stock(stock: &Stock) -> Result<(), ProblemError> {
    let sheets = match stock {
        Stock::Strip { width } if *width > 0.0 && *width <= MAX_COORDINATE => return Ok(()),
        Stock::Strip { width } => return Err(ProblemError::BadWidth(*width)),
        Stock::Sheets(sheets) if sheets.is_empty() => return Err(ProblemError::NoSheets),
        Stock::Sheets(sheets) => sheets,
    };
    let mut numbers = HashSet::new();
    for sheet in sheets {
        let cause = if sheet.cost >= 0.0 && sheet.cost.is_finite() {
            let flaws = sheet.defects.iter().chain(sheet.zones.iter().map(|zone| &zone.shape));
            let vertices = flaws.chain([&sheet.shape]).map(|shape| shape.vertex_count()).sum();
            entry_defect(vertices, sheet.number, &mut numbers)
        } else {
            Some(format!("its cost is {}, and must be a finite number, 0 or more", sheet.cost))
        };
        if let Some(cause) = cause {
            return Err(ProblemError::BadSheet { name: sheet.name.clone(), cause });
        }
    }
    Ok(())
}

fn sheet_areas(sheets: &[Sheet]) -> Result<Arc<[f64]>, ProblemError> {
    let area = |sheet: &Sheet| {
        let covered =
            || ProblemError::BadSheet { name: sheet.name.clone(), cause: "defects cover all of it".into() };
        Some(sheet.area()).filter(|&area| area > 0.0).ok_or_else(covered)
    };
    sheets.iter().map(area).collect()
}

fn distance(name: &'static str, value: f64) -> Result<f64, ProblemError> {
    // The sum clears -0.
    (0.0..=MAX_COORDINATE)
        .contains(&value)
        .then_some(value + 0.0)
        .ok_or(ProblemError::BadDistance { name, value })
}

/// The checks that pieces and sheets have in common.
fn entry_defect(vertices: usize, number: Option<u64>, seen: &mut HashSet<u64>) -> Option<String> {
    if vertices > MAX_VERTICES {
        return Some(format!("it has {vertices} vertices, and the limit is {MAX_VERTICES}"));
    }
    number.filter(|&number| !seen.insert(number)).map(|number| format!("its id, {number}, is used twice"))
}
