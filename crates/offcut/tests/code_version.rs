//! The code versions that the build script gives, on a made-up workspace and on this one.

#[path = "../build/libraries.rs"]
mod libraries;
#[path = "../build/reach.rs"]
mod reach;
#[path = "../build/versions.rs"]
mod versions;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use offcut::Algorithm;
use offcut::experiments::code_version;
use tempfile::TempDir;
use versions::{CRATES, by_algorithm, inputs};

const LOCK_FILE: &str = "[[package]]\nname = \"offcut-solvers\"\nversion = \"0.1.0\"\ndependencies = [\n \"lp\",\n]\n\
    [[package]]\nname = \"lp\"\nversion = \"1.0.0\"\n[[package]]\nname = \"plots\"\nversion = \"2.0.0\"\n";

const BOTH: [&str; 2] = ["Fast", "Slow"];
const NEITHER: [&str; 0] = [];

struct Workspace(TempDir, BTreeMap<String, u64>);

impl Workspace {
    /// It has two algorithms, of which only `Fast` uses `grid`.
    fn new() -> Self {
        let mut workspace = Self(tempfile::tempdir().unwrap(), BTreeMap::new());
        inputs(workspace.0.path())[..CRATES.len()]
            .iter()
            .for_each(|folder| fs::create_dir_all(folder).unwrap());
        workspace.write("Cargo.lock", LOCK_FILE);
        workspace.module(
            "lib",
            "pub use algorithm::Algorithm;\npub use fast::{\nFast,\nOrder,\n};\npub use slow::Slow;",
        );
        workspace.module(
            "algorithm",
            "use crate::{Fast, Slow};\npub enum Algorithm {\nFast(Fast),\nSlow(Slow),\n}",
        );
        workspace.module("fast/mod", "use crate::grid::Grid;\npub struct Fast;\nimpl Fast {}");
        workspace.module("slow", "pub struct Slow;\nconst HINT: &str = \"use fast\";");
        workspace.module("grid", "pub struct Grid;");
        workspace
    }

    /// The algorithms whose versions this changes.
    fn write(&mut self, path: &str, text: &str) -> Vec<String> {
        let path = self.0.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        let before = std::mem::replace(&mut self.1, by_algorithm(self.0.path()).unwrap());
        self.1.keys().filter(|name| before.get(*name) != self.1.get(*name)).cloned().collect()
    }

    fn module(&mut self, name: &str, text: &str) -> Vec<String> {
        self.write(&format!("crates/offcut-solvers/src/{name}.rs"), text)
    }
}

fn this_workspace() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

#[test]
fn versions_change_with_the_crates_below_and_their_libraries_and_not_with_comments() {
    let mut workspace = Workspace::new();
    let source = "crates/offcut-nfp/src/deep/grid.rs";
    assert_eq!(workspace.write(source, "const CELLS: usize = 32;\n"), BOTH);
    assert_eq!(workspace.write(source, "/// A side.\r\n\r\nconst CELLS: usize = 32;\r\n"), NEITHER);
    assert_eq!(workspace.write("crates/offcut-nfp/README.md", "No-fit polygons"), NEITHER);
    assert_eq!(workspace.write("xtask/src/main.rs", "fn main() {}"), NEITHER);
    assert_eq!(workspace.write("Cargo.lock", &LOCK_FILE.replace("2.0.0", "2.0.1")), NEITHER);
    assert_eq!(workspace.write("Cargo.lock", &LOCK_FILE.replace("1.0.0", "1.0.1")), BOTH);
}

#[test]
fn module_counts_for_the_algorithms_that_reach_it() {
    let mut workspace = Workspace::new();
    assert_eq!(workspace.module("slow/inner", "use super::grid_lines::Line;"), ["Slow"]);
    assert_eq!(workspace.module("fast/inner", "fn step() {}"), ["Fast"]);
    assert_eq!(workspace.module("grid", "pub struct Grid(u8);"), ["Fast"]);
    assert_eq!(workspace.module("run", "fn solve() {}"), BOTH);
    assert_eq!(workspace.module("unused", "fn idle() {}"), NEITHER);
}

#[test]
fn every_way_to_reach_a_module_is_seen() {
    for (module, text) in [
        ("slow", "fn f() { crate::fast::step() }"),
        ("slow", "use super::{\nfast as quick,\n};"),
        ("slow", "use crate::*;\nfn f(_: Order) {}"),
        ("slow", "fn f() { crate::Algorithm::default() }"),
        ("slow", "#[path = \"elsewhere.rs\"]\nmod copy;"),
        ("fast/more", "impl Slow {\nfn lent() {}\n}"),
        ("fast/more", "#[macro_export]\nmacro_rules! lent {}"),
    ] {
        let mut workspace = Workspace::new();
        workspace.module(module, text);
        assert_eq!(workspace.module("grid", "pub struct Grid(u8);"), BOTH, "{text}");
    }
}

#[test]
fn change_to_squeeze_repeats_no_run_of_the_papers_algorithms() {
    fn copy(from: &Path, to: &Path) {
        fs::create_dir_all(to.parent().unwrap()).unwrap();
        match fs::read_dir(from) {
            Ok(entries) => {
                entries.flatten().for_each(|entry| copy(&entry.path(), &to.join(entry.file_name())))
            }
            Err(_) => drop(fs::copy(from, to).unwrap()),
        }
    }
    let mut workspace = Workspace(tempfile::tempdir().unwrap(), by_algorithm(&this_workspace()).unwrap());
    inputs(&this_workspace()).iter().zip(inputs(workspace.0.path())).for_each(|(from, to)| copy(from, &to));
    assert_eq!(workspace.module("squeeze/more", "fn more() {}"), ["Squeeze"]);
    let placing = workspace.module("placement/more", "fn more() {}");
    assert!(
        ["Gcs", "Glsha", "Saha", "Squeeze", "SwarmNest"].iter().all(|&name| placing.contains(&name.into()))
    );
    assert_eq!(workspace.module("search/more", "fn more() {}").len(), workspace.1.len());
}

#[test]
fn every_algorithm_has_a_version_of_its_own_and_compaction_adds_to_it() {
    let known = by_algorithm(&this_workspace()).unwrap();
    for algorithm in Algorithm::all() {
        let variant = format!("{algorithm:?}").split('(').next().unwrap().to_owned();
        let own = format!("{:016x}", known[&variant]);
        assert!(code_version(&algorithm).starts_with(&format!("{own}-O")), "{variant}");
        let compacted = code_version(&algorithm.compacted());
        assert!(compacted.contains(&own) && compacted.contains(&format!("{:016x}", known["Compacted"])));
    }
}

#[test]
fn versions_cover_every_crate_that_the_solvers_use() {
    let lock_file = fs::read_to_string(this_workspace().join("Cargo.lock")).unwrap();
    let libraries = libraries::libraries(&lock_file, CRATES[0]);
    let names = libraries.iter().filter_map(|id| id.split(' ').next());
    assert_eq!(names.filter(|name| name.starts_with("offcut")).collect::<BTreeSet<_>>(), CRATES.into());
}
