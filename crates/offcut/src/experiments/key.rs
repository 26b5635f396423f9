//! Names a run by a hash of all that decides it.

use offcut_solvers::Solver;
use xxhash_rust::xxh3::xxh3_128;

use super::Trial;

/// The name of the record of `trial`. Two trials have the same one if they are the same run of the same code.
pub(super) fn key(trial: &Trial, code_version: &str) -> String {
    // The derived `Debug` prints every field and every digit, so no setting that is added later can be missed.
    let hash = xxh3_128(format!("1 {code_version:?} {trial:?}").as_bytes());
    let label = format!("{}-{}-{}", trial.problem.name(), trial.algorithm.name(), trial.seed);
    let label: String =
        label.chars().take(60).map(|c| if c.is_ascii_alphanumeric() { c } else { '-' }).collect();
    format!("{label}-{hash:032x}")
}

/// Whether `name` has the form of a [`key`].
pub(super) fn is_key(name: &str) -> bool {
    name.rsplit_once('-')
        .is_some_and(|(_, hash)| hash.len() == 32 && hash.chars().all(|c| c.is_ascii_hexdigit()))
}
