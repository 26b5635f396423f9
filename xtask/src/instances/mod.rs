//! The outside instances, and `cargo xtask instances`, which lays out those of the benchmarks as job files.

mod catalogue;
mod data;
mod git;
mod orders;
mod sheets;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use offcut::Problem;

pub(crate) use catalogue::Catalogue;
pub(crate) use data::{Data, NoData};
pub(crate) use orders::scaled;

use crate::workspace_root;

/// By their names in the catalogue.
const CLASSIC: [&str; 13] = [
    "albano", "dagli", "fu", "jakobs1", "jakobs2", "mao", "marques", "shapes0", "shapes1", "shapes2",
    "shirts", "swim", "trousers",
];
const JIGSAWS: [&str; 2] = ["dighe1", "dighe2"];

/// Files in the source's folder `gardeyn`. Each has a twin at any angle, whose name ends in `_c`.
const INDUSTRIAL: [&str; 5] = ["gardeyn0", "gardeyn2", "gardeyn4", "gardeyn6", "gardeyn9"];

#[derive(clap::Args)]
pub(crate) struct Instances {
    /// The root of a copy of the ESICUP repository [default: $OFFCUT_DATA, or a clone that is made once]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Where the folders classic, jigsaws, industrial, orders, academic and puzzles-N-SEED go [default: target/instances]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// How many of the Terashima puzzles to draw
    #[arg(long, value_name = "N", default_value_t = 100)]
    puzzles: usize,
    /// The seed with which they are drawn
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

impl Instances {
    pub(crate) fn run(self) -> Result<()> {
        let catalogue = Catalogue::read(workspace_root())?;
        let source = Data::new(&catalogue.source, self.data, workspace_root()).folder()?;
        let out = self.out.unwrap_or(workspace_root().join("target/instances"));
        let listed = |name: &str| catalogue.entry(name)?.load(&source);
        write(&out.join("classic"), &CLASSIC, listed)?;
        write(&out.join("jigsaws"), &JIGSAWS, listed)?;
        let large = orders::BASES.iter().map(|name| orders::of(name, &listed(name)?));
        write_all(&out.join("orders"), &large.collect::<Result<Vec<_>>>()?.concat())?;
        let on_sheets = CLASSIC.iter().map(|name| sheets::academic(&listed(name)?));
        let on_sheets = on_sheets.collect::<Result<Vec<_>>>()?.concat().into_iter();
        write_all(&out.join("academic"), &Vec::from_iter(on_sheets.map(|job| (job.name().to_owned(), job))))?;
        // Each sample has a folder of its own, so that no earlier one adds to it.
        let (puzzles, sample) =
            (source.join("terashima2"), out.join(format!("puzzles-{}-{}", self.puzzles, self.seed)));
        write(&sample, &sheets::puzzles(&puzzles, self.puzzles, self.seed)?, |name| {
            Ok(offcut::io::read(puzzles.join(format!("{name}.txt")))?.problem)
        })?;
        let twins = INDUSTRIAL.map(|name| [name.to_owned(), format!("{name}_c")]);
        write(&out.join("industrial"), twins.as_flattened(), |name| {
            Ok(offcut::io::read(source.join(format!("gardeyn/{name}.json")))?.problem)
        })
    }
}

fn write(folder: &Path, names: &[impl AsRef<str>], load: impl Fn(&str) -> Result<Problem>) -> Result<()> {
    let jobs = names.iter().map(AsRef::as_ref).map(|name| Ok((name.to_owned(), load(name)?)));
    write_all(folder, &jobs.collect::<Result<Vec<_>>>()?)
}

fn write_all(folder: &Path, jobs: &[(String, Problem)]) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    for (name, job) in jobs {
        offcut::io::write_problem(folder.join(format!("{name}.json")), job)?;
    }
    println!("{} jobs in {}", jobs.len(), folder.display());
    Ok(())
}
