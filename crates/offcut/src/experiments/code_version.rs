//! Which code an algorithm's runs depend on.

use std::sync::LazyLock;
use std::{env, fs};

use offcut_solvers::Algorithm;
use xxhash_rust::xxh3::xxh3_64;

/// A text that changes whenever the code that decides a run of `algorithm` does.
///
/// Built in Offcut's workspace, it is a hash of the solver modules that the algorithm can reach, the crates below
/// them and the versions of their libraries, with the optimisation level. Built from packaged crates, whose
/// sources are not at hand, it is a hash of the running program.
pub fn code_version(algorithm: &Algorithm) -> String {
    static PROGRAM: LazyLock<String> = LazyLock::new(|| {
        let program = env::current_exe().and_then(fs::read).unwrap_or_default();
        format!("{}-{:016x}", env!("CARGO_PKG_VERSION"), xxh3_64(&program))
    });
    // The settings also name any algorithm that this one wraps.
    let settings = format!("{algorithm:?}");
    let names: Vec<&str> = settings.split(|c: char| !c.is_alphanumeric()).collect();
    let known = env!("OFFCUT_CODE_VERSIONS").split(' ').filter_map(|entry| entry.split_once('='));
    let hashes: Vec<&str> = known.filter(|(name, _)| names.contains(name)).map(|(_, hash)| hash).collect();
    if hashes.is_empty() {
        return PROGRAM.clone();
    }
    // Optimisation decides how far a run gets in its time.
    format!("{}-O{}", hashes.join("+"), env!("OFFCUT_OPT_LEVEL"))
}
