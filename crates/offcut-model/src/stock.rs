use offcut_geometry::Shape;

/// The material that pieces are cut from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Stock {
    /// A roll that starts at x = 0 and spans y from 0 to `width`. The aim is the shortest length.
    #[non_exhaustive]
    Strip {
        /// The fixed side.
        width: f64,
    },
    /// Types of sheet. The [`ProblemKind`](crate::ProblemKind) says what the aim is.
    Sheets(Vec<Sheet>),
}

impl Stock {
    /// A [strip](Self::Strip) of this `width`.
    pub fn strip(width: f64) -> Self {
        Self::Strip { width }
    }
}

/// The index of a sheet type in [`Stock::Sheets`]. A strip is sheet 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SheetId(pub usize);

/// A type of sheet, of any shape.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sheet {
    /// What the user calls it.
    pub name: String,
    /// Its outline and holes.
    pub shape: Shape,
    /// How many are in stock, or `None` for as many as are needed.
    pub count: Option<usize>,
    /// The cost of using one.
    pub cost: f64,
    /// Its number in the file that it came from, if that format numbers its sheets.
    pub number: Option<u64>,
    /// What no piece may cover. Like holes, they keep the margin, but they may cross the outline and each other.
    pub defects: Vec<Shape>,
    /// The parts of lower quality. The rest suits every piece.
    pub zones: Vec<Zone>,
}

/// A part of a sheet that suits only some pieces: see [`Piece::may_lie_on`](crate::Piece::may_lie_on).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Zone {
    /// Where it is. It may cross the sheet's outline, and other zones.
    pub shape: Shape,
    /// Higher is better, and 0 suits no piece.
    pub quality: u32,
}

impl Zone {
    /// The zone that covers `shape`.
    pub fn new(shape: Shape, quality: u32) -> Self {
        Self { shape, quality }
    }
}

impl Sheet {
    /// An unlimited supply of `shape`, at a cost of 1 each.
    pub fn new(name: impl Into<String>, shape: Shape) -> Self {
        let (defects, zones) = (Vec::new(), Vec::new());
        Self { name: name.into(), shape, count: None, cost: 1.0, number: None, defects, zones }
    }

    /// Sets what no piece may cover.
    pub fn with_defects(self, defects: impl IntoIterator<Item = Shape>) -> Self {
        Self { defects: defects.into_iter().collect(), ..self }
    }

    /// Sets the parts of lower quality.
    pub fn with_zones(self, zones: impl IntoIterator<Item = Zone>) -> Self {
        Self { zones: zones.into_iter().collect(), ..self }
    }

    /// The usable area: that of the shape, less the defects.
    pub fn area(&self) -> f64 {
        self.shape.area_outside(&self.defects)
    }

    /// Whether it is an upright rectangle without holes, defects or zones.
    pub fn is_plain_rectangle(&self) -> bool {
        let corners = self.shape.bounds().corners();
        self.shape.vertex_count() == 4
            && self.shape.outline().iter().all(|vertex| corners.contains(vertex))
            && self.defects.is_empty()
            && self.zones.is_empty()
    }

    /// Limits how many may be used.
    pub fn with_count(self, count: usize) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Sets the cost of using one.
    pub fn with_cost(self, cost: f64) -> Self {
        Self { cost, ..self }
    }

    /// Sets its number in a file.
    pub fn with_number(self, number: u64) -> Self {
        Self { number: Some(number), ..self }
    }
}
