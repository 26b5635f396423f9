//! What the algorithms share: a job's shapes made ready for search, and simple ways to place them.

mod greedy;
mod orientations;
mod shelves;
mod strip_job;

pub(crate) use greedy::{Packing, bottom_left};
pub(crate) use orientations::is_translate;
pub(crate) use shelves::shelves;
pub(crate) use strip_job::{Detail, StripJob, copies};
