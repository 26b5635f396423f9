use std::sync::Arc;

use crate::validity::{check_pieces, check_stock, distance, sheet_areas};
use crate::{Piece, PieceId, ProblemError, ProblemKind, Sheet, SheetId, Stock};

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

impl Problem {
    /// The job of cutting all of `pieces` from `stock`.
    ///
    /// # Errors
    /// If there is nothing to place or to cut from, a number is not usable, an id is used twice, or a limit is passed.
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
    pub fn allows_nesting_in_holes(&self) -> bool {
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
