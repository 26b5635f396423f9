//! `cargo xtask bench`: runs `offcut solve` and a peer in turn, with the same seeds.

mod best;
mod enlarge;
mod measure;
mod published;
mod report;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Args;
use serde::{Deserialize, Serialize};

use self::published::Published;
use crate::workspace_root;

/// The file with the published records, which the best layouts are listed beside.
const RECORDS: &str = "xtask/sparrow.csv";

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
    #[arg(long, default_value_t = 20.0, value_parser = parse_seconds)]
    time: f64,
    /// The threads for each run
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    threads: u32,
    /// One run for each of these seeds
    #[arg(long, value_delimiter = ',', default_value = "1,2,3")]
    seeds: Vec<u64>,
    /// Run as `COMMAND JOB.json --time S --seed N --threads N`, it prints its density in percent on its last line
    #[arg(long, value_name = "COMMAND")]
    peer: Option<String>,
    /// Take `offcut solve` itself for the peer, to see what its time or threads are worth
    #[arg(long, conflicts_with = "peer")]
    against_itself: bool,
    /// The seconds for the peer. It runs once for each of these [default: as --time]
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = parse_seconds)]
    peer_time: Vec<f64>,
    /// The threads for the peer [default: as --threads]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    peer_threads: Option<u32>,
    /// What to call the peer in the table
    #[arg(long, value_name = "NAME", default_value = "peer")]
    peer_name: String,
    /// A checker of our layouts. Run as `COMMAND SOLVED.json --instance JOB.json`, it exits with 0 if one is valid
    #[arg(long, value_name = "COMMAND")]
    check: Option<String>,
    /// Write the table to this Markdown file too
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Take densities over the material: the sheets less the longest offcut. Published figures are then in sheets
    #[arg(long)]
    material: bool,
    /// Keep each job's best layout in this folder, unless a better one is there already
    #[arg(long, value_name = "DIR")]
    keep_best_in: Option<PathBuf>,
    /// The same, in a folder named after the file of --out
    #[arg(long, requires = "out", conflicts_with = "keep_best_in")]
    keep_best: bool,
    /// Show the figures in this CSV file beside ours. Its first column names the jobs
    #[arg(long, value_name = "FILE.csv", requires = "columns")]
    published: Option<PathBuf>,
    /// The columns of that file to show
    #[arg(long, value_name = "NAME", value_delimiter = ',', requires = "published")]
    columns: Vec<String>,
    /// Measure everything again. Without this, the finished runs of the same build and settings are kept
    #[arg(long)]
    fresh: bool,
}

fn parse_seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&seconds: &f64| seconds > 0.0 && seconds.is_finite())
        .ok_or("expected a number above 0")
}

/// What a run is given.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Terms {
    seconds: f64,
    threads: u32,
}

impl Terms {
    fn flags(self, seed: u64) -> Vec<String> {
        let Self { seconds, threads } = self;
        format!("--time {seconds} --seed {seed} --threads {threads}").split(' ').map(String::from).collect()
    }
}

/// Our run with one seed, and the peer's right after it.
#[derive(Serialize, Deserialize)]
struct Pairing {
    ours: measure::Run,
    /// One for each of the peer's terms.
    peer_densities: Vec<f64>,
}

/// All that was measured on one job.
struct Row {
    name: String,
    pieces: usize,
    types: usize,
    /// With --material, the sheets that the pieces would fill without any waste.
    full_sheets: Option<f64>,
    no_fit_seconds: Option<f64>,
    pairings: Vec<Pairing>,
    /// The density in each of the published columns.
    published: Vec<Option<f64>>,
}

impl Bench {
    pub(crate) fn run(self) -> Result<()> {
        let files = self.job_files()?;
        self.check_flags(&files)?;
        let published =
            self.published.as_deref().map(|file| Published::read(file, &self.columns)).transpose()?;
        let commit = crate::machine::commit();
        let program = build_offcut()?;
        let sizes =
            |file| self.times.iter().map(|&times| sized(&program, file, times.into())).collect::<Vec<_>>();
        let jobs = files.iter().flat_map(|file| sizes(file)).collect::<Result<Vec<_>>>()?;
        let mut key = DefaultHasher::new();
        let terms = format!("{:?} {:?}", self.terms(), self.peer_terms());
        (std::fs::read(&program)?, terms, &self.peer, &self.check, self.material).hash(&mut key);
        let rows = jobs.iter().map(|job| {
            let figures = published.as_ref().map_or(Vec::new(), |published| published.of(&name_of(job)));
            self.row((&program, &commit), job, key.clone(), figures)
                .with_context(|| job.display().to_string())
        });
        let table = report::markdown(&self, &commit, &rows.collect::<Result<Vec<Row>>>()?);
        print!("{table}");
        Ok(self.out.as_ref().map_or(Ok(()), |path| offcut::io::write_atomically(path, &table))?)
    }

    fn terms(&self) -> Terms {
        Terms { seconds: self.time, threads: self.threads }
    }

    /// Those of each of the peer's runs.
    fn peer_terms(&self) -> Vec<Terms> {
        if self.peer.is_none() && !self.against_itself {
            return Vec::new();
        }
        let times = if self.peer_time.is_empty() { &[self.time][..] } else { &self.peer_time };
        times
            .iter()
            .map(|&seconds| Terms { seconds, threads: self.peer_threads.unwrap_or(self.threads) })
            .collect()
    }

    /// Where the best layouts are kept, if they are.
    fn best_folder(&self) -> Option<PathBuf> {
        let beside_table = self.out.as_ref().filter(|_| self.keep_best).map(|out| out.with_extension(""));
        self.keep_best_in.clone().or(beside_table)
    }

    fn check_flags(&self, files: &[PathBuf]) -> Result<()> {
        ensure!(
            !self.peer_terms().is_empty() || (self.peer_time.is_empty() && self.peer_threads.is_none()),
            "--peer-time and --peer-threads need --peer or --against-itself"
        );
        let Some(kept) = &self.best_folder() else { return Ok(()) };
        ensure!(Some(kept) != self.out.as_ref(), "with --keep-best, --out needs an extension");
        let real = kept.canonicalize().ok();
        let is_inside =
            |file: &PathBuf| file.canonicalize().is_ok_and(|file| file.parent() == real.as_deref());
        ensure!(!files.iter().any(is_inside), "--keep-best would write over the jobs in {}", kept.display());
        Ok(())
    }

    fn job_files(&self) -> Result<Vec<PathBuf>> {
        let examples = [workspace_root().join("instances/examples")];
        let mut files = Vec::new();
        for path in if self.jobs.is_empty() { &examples[..] } else { &self.jobs } {
            if path.is_dir() {
                let mut found =
                    path.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
                found.retain(|file| {
                    offcut::io::Format::from_path(file).is_some_and(offcut::io::Format::holds_job)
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

    fn row(
        &self,
        (program, commit): (&Path, &str),
        job: &Path,
        mut key: DefaultHasher,
        published: Vec<Option<f64>>,
    ) -> Result<Row> {
        std::fs::read(job)?.hash(&mut key);
        let name = name_of(job);
        let folder = program.with_file_name("bench").join(format!("{name}-{:016x}", key.finish()));
        std::fs::create_dir_all(&folder)?;
        let problem = offcut::io::read(job)?.problem;
        let full_sheets = self.material.then(|| full_sheets(&problem)).transpose()?;
        let in_percent = |figure: f64| full_sheets.map_or(figure, |full| 100.0 * full / figure);
        let published = published.into_iter().map(|figure| figure.map(in_percent)).collect();
        let mut as_json = job.to_owned();
        if offcut::io::Format::from_path(job) != Some(offcut::io::Format::Json) {
            as_json = folder.join("job.json");
            offcut::io::write_problem(&as_json, &problem)?;
        }
        let layout = |seed: u64| folder.join(format!("layout-{seed}.json"));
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
                    // No earlier record may outlive its layout.
                    _ = std::fs::remove_file(&record);
                    self.pairing(program, job, &as_json, &layout(seed), seed)?
                }
            };
            offcut::io::write_atomically(&record, serde_json::to_vec(&pairing)?)?;
            let peer: String = pairing
                .peer_densities
                .iter()
                .map(|peer| format!(", {} {peer:.2}%", self.peer_name))
                .collect();
            eprintln!("{name}, seed {seed}: {:.2}%{peer}", pairing.ours.density);
            pairings.push(pairing);
            if let Some(kept) = &self.best_folder() {
                let found_by = format!("{}, seed {seed}, at commit {commit}", report::describe(self.terms()));
                best::keep(&layout(seed), kept, &name, &found_by)?;
            }
        }
        if let Some(kept) = &self.best_folder() {
            best::write_index(kept, &Published::read(&workspace_root().join(RECORDS), &["record".into()])?)?;
        }
        let (pieces, types) = (problem.piece_count(), problem.pieces().len());
        Ok(Row {
            name,
            pieces,
            types,
            full_sheets,
            no_fit_seconds: measure::no_fit_seconds(&problem)?,
            pairings,
            published,
        })
    }

    fn pairing(
        &self,
        program: &Path,
        job: &Path,
        as_json: &Path,
        layout: &Path,
        seed: u64,
    ) -> Result<Pairing> {
        let checked = |layout: &Path, terms: Terms| -> Result<measure::Run> {
            let mut run = measure::ours(program, job, layout, &terms.flags(seed))?;
            if self.material {
                run.density = measure::density_over_material(&measure::solution_in(layout)?);
            }
            self.check.iter().try_for_each(|checker| measure::check(checker, layout, as_json))?;
            Ok(run)
        };
        let ours = checked(layout, self.terms())?;
        let peer = |terms: Terms| match &self.peer {
            Some(peer) => measure::peer(peer, as_json, &terms.flags(seed)),
            None => Ok(checked(&layout.with_file_name("itself.json"), terms)?.density),
        };
        Ok(Pairing { ours, peer_densities: self.peer_terms().into_iter().map(peer).collect::<Result<_>>()? })
    }
}

/// The sheets that the pieces of `problem` would fill without any waste.
fn full_sheets(problem: &offcut::Problem) -> Result<f64> {
    let is_plain = matches!(problem.sheets(), [sheet] if sheet.is_plain_rectangle());
    ensure!(is_plain, "--material needs one type of sheet, a plain rectangle");
    Ok(problem.piece_area() / problem.sheet_area(offcut::model::SheetId(0)))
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

#[cfg(test)]
mod tests {
    use clap::Parser;

    use crate::Task;

    #[test]
    fn flags_that_would_lose_something_are_refused_before_any_run() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name).display().to_string();
        std::fs::create_dir(path("jobs")).unwrap();
        std::fs::write(path("jobs/one.json"), "").unwrap();
        for (flags, cause) in [
            (&["--keep-best-in", &path("jobs")][..], "write over the jobs"),
            (&["--keep-best", "--out", &path("jobs.md")], "write over the jobs"),
            (&["--keep-best", "--out", &path("table")], "needs an extension"),
            (&["--peer-time", "5"], "need --peer"),
        ] {
            let Task::Bench(bench) = Task::parse_from([&["xtask", "bench", &path("jobs")], flags].concat())
            else {
                unreachable!()
            };
            assert!(bench.run().unwrap_err().to_string().contains(cause), "{cause}");
        }
    }
}
