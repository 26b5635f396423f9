//! The crate as its users see it.

mod damage;
mod encodings;
mod esicup;
mod files;
mod jagua;
mod native;
mod published;
mod published_no_fit;
mod samples;
mod svg;
mod terashima;
