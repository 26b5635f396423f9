//! `cargo xtask reproduce`: makes the papers' tables again, with the published figures beside ours.
//!
//! docs/reproduce.md describes the files, and how to add a paper.

mod catalogue;
#[cfg(test)]
mod code_version;
mod data;
mod experiment;
mod git;
mod instance;
mod paper;
mod papers;
mod plan;
mod progress;
mod published;
mod report;
mod results;
mod ron_file;
mod session;
mod statistics;

use std::path::PathBuf;

use anyhow::{Result, bail};
use offcut::experiments::{Provenance, Runner};

use catalogue::Catalogue;
use data::Data;
use plan::Level;
use report::Output;
use session::{Session, Shortfall};

#[derive(Debug, clap::Args)]
pub(crate) struct Reproduce {
    /// One paper, or one of its tables [default: all]
    #[arg(value_name = "PAPER[/TABLE]")]
    target: Option<String>,
    /// How much to run
    #[arg(long, value_enum, default_value_t = Level::Quick)]
    budget: Level,
    /// List the tables, and run nothing
    #[arg(long)]
    list: bool,
    /// The root of a copy of the ESICUP repository [default: $OFFCUT_DATA, ../shared/data/esicup, or a clone]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Where the tables go [default: results for `standard`, otherwise target/reproduce/BUDGET]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Where each run is recorded [default: target/reproduce/records]
    #[arg(long, value_name = "DIR")]
    records: Option<PathBuf>,
    /// A changed copy of xtask/experiments to use in its place; the tables then never go to results unasked
    #[arg(long, value_name = "DIR")]
    experiments: Option<PathBuf>,
    /// How many threads may be busy at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    cores: Option<u16>,
}

pub(crate) fn run(arguments: Reproduce) -> Result<()> {
    let selection = papers::select(arguments.target.as_deref())?;
    if arguments.list {
        for (paper, exhibits) in selection {
            for exhibit in exhibits {
                println!("{:<36} {}", format!("{}/{}", paper.name, exhibit.name), exhibit.title);
            }
        }
        return Ok(());
    }
    let session = session(arguments)?;
    let mut shortfall = Shortfall::default();
    for (paper, exhibits) in selection {
        session.reproduce(paper, &exhibits, &mut shortfall)?;
    }
    println!("The index is {}", session.output.index_path().display());

    let mut complaints = Vec::new();
    if !shortfall.failed.is_empty() {
        complaints.push(format!("runs failed; their pages say why: {}", shortfall.failed.join(", ")));
    }
    if let Some(no_data) = shortfall.no_data {
        complaints.push(format!("not made: {}\n{no_data}", shortfall.skipped.join(", ")));
    }
    if complaints.is_empty() { Ok(()) } else { bail!(complaints.join("\n")) }
}

fn session(arguments: Reproduce) -> Result<Session> {
    let Reproduce { budget: level, data, out, records, experiments, cores, .. } = arguments;
    let workspace = crate::workspace_root();
    let scratch = workspace.join("target/reproduce");
    let is_official = level == Level::Standard && experiments.is_none();
    let default_out = if is_official { workspace.join("results") } else { scratch.join(level.to_string()) };
    let catalogue = Catalogue::read(workspace)?;
    let provenance = Provenance::new(env!("OFFCUT_CODE_VERSION")).with_commit(crate::machine::commit());
    let runner = Runner::new(records.unwrap_or(scratch.join("records")), provenance.clone());
    Ok(Session {
        level,
        experiments,
        data: Data::new(&catalogue.source, data, workspace),
        catalogue,
        provenance,
        runner: runner.cores(cores.map_or(0, usize::from)),
        output: Output::open(out.unwrap_or(default_out), papers::ALL)?,
    })
}
