//! Nesting algorithms. Each is a serde config that implements [`Solver`], and a [`Run`] carries any of them out.
//!
//! ```
//! use offcut_solvers::geometry::Shape;
//! use offcut_solvers::model::{Piece, Problem, Rotations};
//! use offcut_solvers::{Algorithm, Budget, Run};
//!
//! let wedge = Shape::new([(0., 0.), (3., 0.), (0., 2.)])?;
//! let piece = Piece::new("wedge", wedge).with_quantity(4).with_rotations(Rotations::list([0., 180.]));
//! let problem = Problem::strip("wedges", 4.0, vec![piece])?;
//!
//! let outcome = Run::new(Budget::Work(1_000_000)).with_seed(1).solve(&Algorithm::default(), &problem)?;
//! assert!(outcome.solution.density() > 0.999);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithm;
mod bottom_left;
mod compaction;
mod error;
mod fields;
mod gcs;
mod grouping;
mod observer;
mod one_pass;
mod overlap;
mod placement;
mod run;
mod saha;
mod search;
mod simd;
mod squeeze;
mod swarmnest;

pub use algorithm::Algorithm;
pub use bottom_left::{BottomLeft, Order};
pub use compaction::{Compacted, Compaction};
pub use error::SolveError;
#[doc(hidden)]
pub use gcs::{ClusterScore, GcsStart};
pub use gcs::{Gcs, SortCriterion};
pub use grouping::Grouping;
pub use observer::Observer;
pub use offcut_geometry as geometry;
pub use offcut_lp::Backend;
pub use offcut_metaheuristics::{Budget, CuckooSearch, Interrupt, Meter, SettingError, SwarmMotion};
pub use offcut_model as model;
pub use one_pass::{Fitting, OnePass};
pub use run::{Outcome, Run};
pub use saha::{Glsha, Saha};
pub use search::{Search, Solver};
pub use squeeze::Squeeze;
pub use swarmnest::{ScanMethod, SwarmNest};
