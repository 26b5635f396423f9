//! Where a layout goes.

use std::path::{Path, PathBuf};

use clap::Args;
use offcut::io::drawing::Artwork;
use offcut::io::{CutPlan, Format};
use offcut::{Budget, Problem, Solution};

use super::Failure;
use super::inputs::is_drawing;

/// The most seconds that are kept back for a search to notice its end and free its tables.
const MAX_WINDING_DOWN: f64 = 0.1;

#[derive(Args)]
#[command(next_help_heading = None)]
pub(super) struct Output {
    /// Write the layout here: for the cutter (.dxf), as a report (.html), a cut list (.csv), jagua-rs JSON (.json) or
    /// Offcut RON (.ron). An .svg is for the cutter if the job has drawings, and else a picture. May be repeated
    #[arg(short, long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Write each cutting file as one for each sheet: nest-1.dxf, nest-2.dxf and so on for nest.dxf
    #[arg(long, requires = "out")]
    file_per_sheet: bool,
    /// Write a picture of the layout here, whatever the job was read from
    #[arg(long, value_name = "FILE.svg")]
    picture: Option<PathBuf>,
}

/// Fails if `path` cannot be written, or is one of `inputs`.
pub(super) fn check_target(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let real = path.canonicalize().ok();
    if real.is_some() && inputs.iter().any(|input| input.canonicalize().ok() == real) {
        return Err(Failure::bad_input(format_args!("{}: an input is never written over", path.display())));
    }
    Ok(offcut::io::check_writable(path)?)
}

/// As [`check_target`], for a picture.
pub(super) fn check_picture(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    if Format::from_path(path) != Some(Format::Svg) {
        return Err(Failure::bad_input(format_args!(
            "{}: a picture can be written to an .svg file only",
            path.display()
        )));
    }
    check_target(path, inputs)
}

/// `path` with the number of a sheet before its extension.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

/// The files that are there already among those that [`numbered`] may give, with their numbers.
fn numbered_files(path: &Path) -> Vec<(usize, PathBuf)> {
    let folder = Path::new(".").join(path.parent().unwrap_or(Path::new("")));
    let number =
        |entry: std::fs::DirEntry| entry.path().file_stem()?.to_str()?.rsplit_once('-')?.1.parse().ok();
    let numbers = folder.read_dir().into_iter().flatten().flatten().filter_map(number);
    numbers.map(|number| (number, numbered(path, number))).filter(|(_, path)| path.exists()).collect()
}

impl Output {
    fn is_split(&self, path: &Path) -> bool {
        self.file_per_sheet && is_drawing(path)
    }

    /// Fails now, rather than after the search, if a file cannot be written or is one of `inputs`.
    pub(super) fn check(&self, inputs: &[PathBuf]) -> Result<(), Failure> {
        for path in &self.out {
            if self.is_split(path) {
                check_target(&numbered(path, 1), inputs)?;
                numbered_files(path).iter().try_for_each(|(_, path)| check_target(path, inputs))?;
            } else {
                check_target(path, inputs)?;
            }
        }
        match &self.picture {
            Some(path) if self.out.contains(path) => {
                return Err(Failure::bad_input(format_args!(
                    "{}: it is named for two outputs",
                    path.display()
                )));
            }
            Some(path) => check_picture(path, inputs)?,
            None if self.out.is_empty() => {
                tracing::warn!("the layout will not be saved: name a file with --out")
            }
            None => {}
        }
        Ok(())
    }

    /// Writes every file that can be written, and fails if one cannot.
    pub(super) fn write(&self, solution: &Solution, artwork: &[Option<Artwork>]) -> Result<(), Failure> {
        let plan = CutPlan::new(solution).with_artwork(artwork);
        let mut results = Vec::new();
        for path in &self.out {
            if self.is_split(path) {
                results.extend(
                    plan.sheets().zip(1..).map(|(sheet, number)| sheet.write(numbered(path, number))),
                );
                if let Some((_, old)) =
                    numbered_files(path).iter().filter(|(number, _)| *number > plan.sheets().len()).min()
                {
                    tracing::warn!("{} is older, and no part of this job", old.display());
                }
            } else if artwork.iter().any(Option::is_some) {
                results.push(plan.write(path));
            } else {
                results.push(offcut::io::write(path, solution));
            }
        }
        results.extend(self.picture.iter().map(|path| offcut::io::write_atomically(path, plan.picture()?)));
        Ok(results.into_iter().collect::<Result<(), _>>()?)
    }

    /// What is left of `seconds` for a search, after a generous guess at the time that writing its layout takes.
    pub(super) fn budget_within(&self, seconds: f64, problem: &Problem) -> Budget {
        let vertices: usize =
            problem.pieces().iter().map(|piece| piece.shape.vertex_count() + 10 * piece.quantity).sum();
        let placed: usize =
            problem.pieces().iter().map(|piece| piece.shape.vertex_count() * piece.quantity).sum();
        let to_write_one = |path: &PathBuf| {
            let draws = is_drawing(path) || Format::from_path(path) == Some(Format::Html);
            0.01 + 1e-6 * vertices as f64 + if draws { 3e-7 * placed as f64 } else { 0.0 }
        };
        let to_write: f64 = self.out.iter().chain(&self.picture).map(to_write_one).sum();
        let to_wind_down = (0.01 * seconds).min(MAX_WINDING_DOWN);
        if seconds.is_infinite() {
            Budget::Unlimited
        } else {
            Budget::Seconds(seconds - to_wind_down - to_write)
        }
    }
}
