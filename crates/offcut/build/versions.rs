//! Hashes the code that decides the result of a run.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use xxhash_rust::xxh3::Xxh3;

use crate::libraries::libraries;
use crate::reach::Modules;

/// The crate that makes runs, and then the crates of this workspace that it uses.
pub(crate) const CRATES: [&str; 6] =
    ["offcut-solvers", "offcut-geometry", "offcut-lp", "offcut-metaheuristics", "offcut-model", "offcut-nfp"];

/// The folders of [`CRATES`], and the lock file.
pub(crate) fn inputs(workspace: &Path) -> Vec<PathBuf> {
    let folders = CRATES.iter().map(|name| workspace.join("crates").join(name).join("src"));
    folders.chain([workspace.join("Cargo.lock")]).collect()
}

/// For each variant of `Algorithm`, a hash of the solver modules that it can reach, of the crates below them and of
/// the versions of their libraries. Blank and comment lines do not count.
pub(crate) fn by_algorithm(workspace: &Path) -> io::Result<BTreeMap<String, u64>> {
    let inputs = inputs(workspace);
    let mut below = Xxh3::new();
    for folder in &inputs[1..CRATES.len()] {
        below.update(code(folder)?.as_bytes());
    }
    for library in libraries(&fs::read_to_string(&inputs[CRATES.len()])?, CRATES[0]) {
        below.update(library.as_bytes());
    }
    let mut modules = BTreeMap::<String, String>::new();
    for path in entries(&inputs[0])? {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        *modules.entry(name).or_default() += &code(&path)?;
    }
    let modules = Modules::new(&modules);
    let hash = |variant: &str| {
        let mut hasher = below.clone();
        modules.reached_by(variant).iter().for_each(|code| hasher.update(code.as_bytes()));
        (variant.to_owned(), hasher.digest())
    };
    Ok(modules.algorithms().map(hash).collect())
}

fn entries(folder: &Path) -> io::Result<BTreeSet<PathBuf>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect()
}

/// The lines of code in a file or under a folder.
fn code(path: &Path) -> io::Result<String> {
    if path.is_dir() {
        return entries(path)?.iter().map(|path| code(path)).collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return Ok(String::new());
    }
    let source = fs::read_to_string(path)?;
    let lines = source.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
    Ok(lines.flat_map(|line| [line, "\n"]).collect())
}
