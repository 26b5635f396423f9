//! Parts and remnants from DXF and SVG drawings.
//!
//! A [`Part`] has a polygon for the solver, which holds its true curves, and the [`Artwork`] that was drawn, which
//! [`CutPlan`](crate::CutPlan) writes back. Everything is in millimetres.
//!
//! ```
//! use offcut_io::Format;
//! use offcut_io::drawing::{self, Options};
//!
//! let svg = r#"<svg width="90mm" viewBox="0 0 90 60"><rect width="80" height="50"/><circle cx="20" cy="20" r="5"/></svg>"#;
//! let plate = drawing::read_bytes(svg.as_bytes(), Format::Svg, "plate", &Options::default())?.parts.remove(0);
//! assert_eq!((plate.artwork.hole_count(), plate.artwork.area().round()), (1, 3921.0));
//! assert!(plate.piece.shape.area() >= plate.artwork.area());
//! # Ok::<(), offcut_io::ReadError>(())
//! ```

mod affine;
mod arc;
mod assemble;
mod circuits;
mod colour;
mod containment;
mod contour;
mod curve;
mod entity;
mod flatten;
mod joints;
mod marks;
mod options;
mod outlines;
mod shared_edges;
mod sketch;
mod spline;
mod strand;
mod units;
mod untangle;

use std::path::Path as FilePath;
use std::sync::Arc;

use offcut_geometry::Degrees;
use offcut_model::{Piece, Rotations, Sheet};

pub(crate) use self::affine::Affine;
pub(crate) use self::arc::EllipticArc;
use self::assemble::{Assembled, Purpose, assemble};
pub(crate) use self::colour::Colour;
pub(crate) use self::curve::Curve;
pub(crate) use self::entity::{Closure, Entity, Figure, LineType, Path, Style, Text};
pub use self::options::Options;
pub(crate) use self::options::Role;
pub(crate) use self::sketch::{Notes, Sketch, too_many_vertices};
pub(crate) use self::spline::{Bezier, Spline};
pub use self::units::Unit;
use crate::text::{check_size, file_bytes};
use crate::{Format, ReadError, ReadErrorKind, dxf, svg};

/// The most vertices in one drawing, counting every copy of a block.
pub(crate) const MAX_DRAWING_VERTICES: usize = 10_000_000;

/// How deep blocks, SVG elements and outlines may lie inside each other.
pub(crate) const MAX_NESTING: usize = 100;

/// What a drawing holds: its [`Part`]s, or its remnants as [`Sheet`]s.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drawing<T = Part> {
    /// At least one, in the order in which they were drawn. One alone has the drawing's name, and several are numbered.
    pub parts: Vec<T>,
    /// The layers that hold something, whether they were read or not.
    pub layers: Vec<String>,
    /// What was ignored or assumed, each as one line.
    pub warnings: Vec<String>,
}

/// An outline of a drawing with what lies inside it, moved so that its box starts at the origin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// One copy, which may be turned by quarter turns and not mirrored.
    pub piece: Piece,
    /// What was drawn.
    pub artwork: Artwork,
}

/// A part's own entities: its outline, holes, labels and bend lines, with their layers and colours.
/// It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Artwork {
    /// In the order of cutting.
    pub(crate) entities: Arc<[Entity]>,
    mark_count: usize,
    area: f64,
    holes: usize,
}

impl Artwork {
    /// The area within the true curves, less the holes.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// The number of holes.
    pub fn hole_count(&self) -> usize {
        self.holes
    }

    /// The number of texts, points and open lines that travel with the part.
    pub fn mark_count(&self) -> usize {
        self.mark_count
    }

    pub(crate) fn marks(&self) -> &[Entity] {
        &self.entities[..self.mark_count]
    }
}

/// Reads the parts in a `.dxf` or `.svg` file.
///
/// # Errors
/// If the file cannot be read, has no part, or has an outline that is open or crosses another or itself.
pub fn read(path: impl AsRef<FilePath>, options: &Options) -> Result<Drawing, ReadError> {
    from_file(path.as_ref(), options, Purpose::Part, part)
}

/// Reads the parts in a file's contents, and calls them `name`.
///
/// # Errors
/// As [`read`].
pub fn read_bytes(bytes: &[u8], format: Format, name: &str, options: &Options) -> Result<Drawing, ReadError> {
    from_bytes(bytes, Some(format), name, options, Purpose::Part, part)
}

/// Reads each outline in a `.dxf` or `.svg` file as a remnant, of which one is in stock.
///
/// Its polygon lies within the true curves. Holes may cross the outline and each other.
///
/// # Errors
/// As [`read`].
pub fn read_remnants(path: impl AsRef<FilePath>, options: &Options) -> Result<Drawing<Sheet>, ReadError> {
    let sheet =
        |name, found: Assembled| Sheet::new(name, found.shape).with_defects(found.defects).with_count(1);
    from_file(path.as_ref(), options, Purpose::Stock, sheet)
}

fn part(name: String, found: Assembled) -> Part {
    let piece = Piece::new(name, found.shape).with_rotations(Rotations::Step(Degrees(90.0)));
    Part { piece, artwork: found.artwork }
}

type Maker<T> = fn(String, Assembled) -> T;

fn from_file<T>(
    path: &FilePath,
    options: &Options,
    purpose: Purpose,
    make: Maker<T>,
) -> Result<Drawing<T>, ReadError> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let drawing = file_bytes(path)
        .and_then(|bytes| from_bytes(&bytes, Format::from_path(path), &name, options, purpose, make));
    drawing.map_err(|error| error.in_file(path))
}

fn from_bytes<T>(
    bytes: &[u8],
    format: Option<Format>,
    name: &str,
    options: &Options,
    purpose: Purpose,
    make: Maker<T>,
) -> Result<Drawing<T>, ReadError> {
    options.check()?;
    check_size(bytes.len() as u64)?;
    let mut sketch = match format {
        Some(Format::Dxf) => dxf::read(bytes, options)?,
        Some(Format::Svg) => svg::read(bytes, options)?,
        _ => return Err(ReadError::new(ReadErrorKind::Format, "a drawing is a .dxf or .svg file")),
    };
    let found = assemble(&mut sketch, options, purpose)?;
    let is_alone = found.len() == 1;
    let named =
        |(found, number)| make(if is_alone { name.into() } else { format!("{name} {number}") }, found);
    let parts = found.into_iter().zip(1_usize..).map(named).collect();
    Ok(Drawing { parts, layers: sketch.layers.into_iter().collect(), warnings: sketch.notes.into_warnings() })
}
