//! Reads and writes nesting jobs and their layouts: Offcut's RON, jagua-rs JSON, ESICUP XML, Terashima puzzles, and
//! pictures, reports and cut lists. [`drawing`] reads parts from DXF and SVG, [`parts_list`] their quantities from CSV,
//! and [`CutPlan`] writes them back for a cutter.
//!
//! A layout that is read is only a claim, and only a verified [`Solution`](offcut_model::Solution) can be written.
//! [`read`] and [`write()`] work on files, by their extension; [`read_bytes`] and [`to_string`] work in memory.
//!
//! ```
//! use offcut_io::Format;
//! use offcut_model::Solution;
//!
//! let text = r#"(
//!     stock: Strip(width: 2),
//!     pieces: [(name: "tile", rectangle: (3, 1), quantity: 2)],
//!     layout: (length: 3, nests: [(placements: [(piece: 0, at: (0, 0)), (piece: 0, at: (0, 1))])]),
//! )"#;
//! let mut document = offcut_io::read_bytes(text.as_bytes(), Format::Ron)?;
//! let solution = Solution::verify(&document.problem, document.layouts.remove(0))?;
//! assert!(offcut_io::to_string(&solution, Format::Svg)?.contains("100.00%"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod atomic;
mod cut_list;
mod cut_plan;
mod decimal;
pub mod drawing;
mod dxf;
mod entry;
mod error;
pub mod esicup;
mod format;
mod jagua;
mod native;
pub mod parts_list;
mod quoted;
mod reading;
mod report;
mod scene;
mod spreadsheet;
mod svg;
mod terashima;
mod text;
mod writing;

pub use atomic::write_atomically;
pub use cut_plan::CutPlan;
pub use error::{ReadError, ReadErrorKind, WriteError, WriteErrorKind};
pub use format::Format;
pub use offcut_model as model;
pub use reading::{Document, read, read_bytes};
#[doc(hidden)]
pub use spreadsheet::spreadsheet_text;
pub use svg::picture_of_pieces;
pub use text::{MAX_FILE_BYTES, decode_text, read_text};
pub use writing::{check_writable, problem_to_string, to_string, write, write_problem};
