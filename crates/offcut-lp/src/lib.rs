//! Moves all the pieces of a layout at once, by linear programming.
//!
//! A [`Compactor`] has the compaction and separation algorithms of Gomes and Oliveira, *Solving irregular strip
//! packing problems by hybridising simulated annealing and linear programming*, EJOR 171 (2006).
//! [`Strip::tighten`] is one small step that does both. [`CuttingStock`] tells how often to cut each sheet pattern.
//!
//! ```
//! use offcut_geometry::{Shape, Transform, point};
//! use offcut_lp::{Compactor, Strip};
//! use offcut_nfp::{NoFitTable, Placed};
//!
//! let tile = Shape::rectangle(3.0, 2.0)?;
//! let bounds = [tile.bounds()];
//! let table = NoFitTable::new([(tile, [Transform::default()])]);
//! let mut compactor = Compactor::new(Strip::new(&table, &bounds, 2.0));
//!
//! // The first two overlap, and the third lies far off.
//! let mut placed = [0.0, 2.5, 20.0].map(|x| Placed { pose: 0, position: point(x, 0.0) });
//! compactor.separate(&mut placed)?;
//! let length = compactor.compact(&mut placed)?;
//! assert!((length - 9.0).abs() < 1e-9);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod backend;
mod compactor;
mod cutting_stock;
mod dual_simplex;
mod edge_choice;
mod error;
mod model;
mod program;
mod strip;
#[cfg(test)]
mod tests;
mod through_good_lp;
mod tighten;

pub use backend::Backend;
pub use compactor::Compactor;
pub use cutting_stock::{CuttingStock, Mix};
pub use error::LpError;
pub use offcut_geometry as geometry;
pub use offcut_nfp as nfp;
pub use strip::Strip;
