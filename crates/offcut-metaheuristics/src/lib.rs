//! Search methods and their budgets, for any problem. There is no geometry in here.
//!
//! [`Annealing`], [`CuckooSearch`], [`Swarm`], [`GuidedSearch`] and [`LocalSearch`] each have an example, and a [`Meter`]
//! tells how much of a [`Budget`] is used. Random numbers come from any generator of the [`rand`] that this crate
//! re-exports, such as those of [`rand_xoshiro`].

mod annealing;
mod budget;
mod cuckoo;
mod guided;
mod levy;
mod local_search;
mod particle_swarm;
mod setting_error;

pub use annealing::{Annealed, Annealing, Hurry, Landscape};
pub use budget::{Budget, Interrupt, Meter};
pub use cuckoo::{Colony, CuckooNest, CuckooSearch, Habitat};
pub use guided::{Constrained, GuidedSearch};
pub use levy::Levy;
pub use local_search::{LocalSearch, Neighbourhood};
pub use particle_swarm::{Swarm, SwarmMotion, Visit};
pub use rand;
pub use rand_xoshiro;
pub use setting_error::SettingError;
