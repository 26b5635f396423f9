//! `cargo xtask bench`: runs `offcut solve` and a peer in turn, with the same time, threads and seeds.

mod enlarge;
mod measure;
mod report;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Args;
use serde::{Deserialize, Serialize};

use crate::workspace_root;

#[derive(Args)]
pub(crate) struct Bench {
    /// Job files, or folders of them [default: instances/examples]
    jobs: Vec<PathBuf>,
    /// Leave out the jobs with these file names, without extension
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    skip: Vec<String>,
    /// Run each job at these multiples of its size, such as 1,3,10
    #[arg(long, value_delimiter = ',', default_value = "1", value_parser = clap::value_parser!(u16).range(1..))]
    times: Vec<u16>,
    /// The seconds for each run
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    time: u32,
    /// The threads for each run
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    threads: u32,
    /// One run for each of these seeds
    #[arg(long, value_delimiter = ',', default_value = "1,2,3")]
    seeds: Vec<u64>,
    /// Run as `COMMAND JOB.json --time S --seed N --threads N`, it prints its density in percent on its last line
    #[arg(long, value_name = "COMMAND")]
    peer: Option<String>,
    /// What to call the peer in the table
    #[arg(long, value_name = "NAME", default_value = "peer")]
    peer_name: String,
    /// A checker of our layouts. Run as `COMMAND SOLVED.json --instance JOB.json`, it exits with 0 if one is valid
    #[arg(long, value_name = "COMMAND")]
    check: Option<String>,
    /// Write the table to this Markdown file too
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Measure everything again. Without this, the finished runs of the same build and settings are kept
    #[arg(long)]
    fresh: bool,
}

/// Our run with one seed, and the peer's right after it.
#[derive(Serialize, Deserialize)]
struct Pairing {
    ours: measure::Run,
    peer_density: Option<f64>,
}

/// All that was measured on one job.
struct Row {
    name: String,
    pieces: usize,
    types: usize,
    no_fit_seconds: Option<f64>,
    pairings: Vec<Pairing>,
}

impl Bench {
    pub(crate) fn run(self) -> Result<()> {
        let files = self.job_files()?;
        let commit = crate::machine::commit();
        let program = build_offcut()?;
        let sizes =
            |file| self.times.iter().map(|&times| sized(&program, file, times.into())).collect::<Vec<_>>();
        let jobs = files.iter().flat_map(|file| sizes(file)).collect::<Result<Vec<_>>>()?;
        let mut key = DefaultHasher::new();
        (std::fs::read(&program)?, self.time, self.threads, &self.peer, &self.check).hash(&mut key);
        let rows = jobs
            .iter()
            .map(|job| self.row(&program, job, key.clone()).with_context(|| job.display().to_string()));
        let table = report::markdown(&self, &commit, &rows.collect::<Result<Vec<Row>>>()?);
        print!("{table}");
        Ok(self.out.as_ref().map_or(Ok(()), |path| offcut::io::write_atomically(path, &table))?)
    }

    fn job_files(&self) -> Result<Vec<PathBuf>> {
        let examples = [workspace_root().join("instances/examples")];
        let mut files = Vec::new();
        for path in if self.jobs.is_empty() { &examples[..] } else { &self.jobs } {
            if path.is_dir() {
                let mut found =
                    path.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
                found.retain(|file| {
                    offcut::io::Format::from_path(file).is_some_and(|f| f != offcut::io::Format::Svg)
                });
                found.sort();
                files.extend(found);
            } else {
                ensure!(path.is_file(), "{}: no such file or folder", path.display());
                files.push(path.clone());
            }
        }
        files.retain(|file| !self.skip.contains(&name_of(file)));
        ensure!(!files.is_empty(), "there are no jobs to run");
        if let Some(folder) = self.out.as_deref().and_then(Path::parent) {
            std::fs::create_dir_all(folder)?;
        }
        Ok(files)
    }

    fn row(&self, program: &Path, job: &Path, mut key: DefaultHasher) -> Result<Row> {
        std::fs::read(job)?.hash(&mut key);
        let name = name_of(job);
        let folder = program.with_file_name("bench").join(format!("{name}-{:016x}", key.finish()));
        std::fs::create_dir_all(&folder)?;
        let problem = offcut::io::read(job)?.problem;
        let mut as_json = job.to_owned();
        if offcut::io::Format::from_path(job) != Some(offcut::io::Format::Json) {
            as_json = folder.join("job.json");
            offcut::io::write_problem(&as_json, &problem)?;
        }
        let mut pairings = Vec::new();
        for &seed in &self.seeds {
            let record = folder.join(format!("record-{seed}.json"));
            let kept = std::fs::read(&record)
                .ok()
                .filter(|_| !self.fresh)
                .and_then(|b| serde_json::from_slice(&b).ok());
            let pairing = match kept {
                Some(pairing) => pairing,
                None => {
                    self.pairing(program, job, &as_json, &folder.join(format!("layout-{seed}.json")), seed)?
                }
            };
            offcut::io::write_atomically(&record, serde_json::to_vec(&pairing)?)?;
            let peer =
                pairing.peer_density.map_or(String::new(), |peer| format!(", {} {peer:.2}%", self.peer_name));
            eprintln!("{name}, seed {seed}: {:.2}%{peer}", pairing.ours.density);
            pairings.push(pairing);
        }
        let (pieces, types) = (problem.piece_count(), problem.pieces().len());
        Ok(Row { name, pieces, types, no_fit_seconds: measure::no_fit_seconds(&problem)?, pairings })
    }

    fn pairing(
        &self,
        program: &Path,
        job: &Path,
        as_json: &Path,
        layout: &Path,
        seed: u64,
    ) -> Result<Pairing> {
        let terms = [
            "--time",
            &self.time.to_string(),
            "--seed",
            &seed.to_string(),
            "--threads",
            &self.threads.to_string(),
        ]
        .map(String::from);
        let ours = measure::ours(program, job, layout, &terms)?;
        if let Some(checker) = &self.check {
            measure::check(checker, layout, as_json)?;
        }
        let peer_density = self.peer.as_ref().map(|peer| measure::peer(peer, as_json, &terms)).transpose()?;
        Ok(Pairing { ours, peer_density })
    }
}

/// The file of `job` at so many `times` its size.
fn sized(program: &Path, job: &Path, times: usize) -> Result<PathBuf> {
    if times == 1 {
        return Ok(job.to_owned());
    }
    let folder = program.with_file_name("bench");
    std::fs::create_dir_all(&folder)?;
    let file = folder.join(format!("{} × {times}.json", name_of(job)));
    offcut::io::write_problem(&file, &enlarge::enlarged(&offcut::io::read(job)?.problem, times)?)?;
    Ok(file)
}

fn name_of(job: &Path) -> String {
    job.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Builds the `offcut` program as users do, and returns its path.
fn build_offcut() -> Result<PathBuf> {
    let cargo = std::env::var_os("CARGO").unwrap_or("cargo".into());
    let mut build = Command::new(cargo);
    build.args(["build", "--release", "--package", "offcut", "--message-format", "json-render-diagnostics"]);
    let messages = measure::output(build.current_dir(workspace_root()))?;
    let executable = |line: &str| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into())
    };
    messages.lines().rev().find_map(executable).context("cargo built no program")
}
