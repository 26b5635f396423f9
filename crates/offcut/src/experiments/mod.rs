//! Runs many trials in parallel and records each as it ends, so that a killed experiment resumes where it was.
//!
//! ```
//! use offcut::experiments::{Provenance, Runner, Trial};
//! use offcut_geometry::Shape;
//! use offcut_model::{Piece, Problem};
//! use offcut_solvers::{Algorithm, Budget};
//!
//! let tile = Piece::new("tile", Shape::rectangle(2.0, 1.0)?).with_quantity(4);
//! let problem = Problem::strip("floor", 2.0, vec![tile])?;
//! let trial = Trial::new(problem, Algorithm::default(), Budget::Work(1000));
//! let trials = [trial.clone().with_seed(1), trial.with_seed(2)];
//!
//! let folder = tempfile::tempdir()?;
//! let runner = Runner::new(folder.path(), Provenance::new("my code, version 1"));
//! let records = runner.run(&trials, |_| {})?;
//! assert_eq!(runner.recorded(&trials[1]).as_ref(), Some(&records[1]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod code_version;
mod display;
mod key;
mod merge;
mod provenance;
mod record;
mod runner;
mod shard;
mod store;
mod stored;
mod trial;

pub use code_version::code_version;
#[doc(hidden)]
pub use display::ProgressDisplay;
pub use merge::Merged;
pub use provenance::Provenance;
pub use record::{Improvement, Record, RunFailure};
pub use runner::{Progress, Runner};
pub use shard::{Shard, ShardError};
pub use store::StoreError;
pub use stored::RecordError;
pub use trial::Trial;
