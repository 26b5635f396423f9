//! What the algorithms share: a job's shapes made ready for search, and simple ways to place them.

mod blocks;
mod columns;
mod frame;
mod greedy;
mod job;
mod lattice;
mod lie;
mod orientations;
mod shelves;
mod slabs;

pub(crate) use blocks::Blocks;
pub(crate) use columns::{Columns, Profiles};
pub(crate) use frame::Room;
pub(crate) use greedy::{LEVEL, Packing, bottom_left, ends_sooner};
pub(crate) use job::{Detail, Job, Xy, copies, require_strip};
pub(crate) use lattice::Lattices;
pub(crate) use lie::Lie;
pub(crate) use orientations::is_translate;
pub(crate) use shelves::shelves;
