//! Where a layout goes.

use std::path::{Path, PathBuf};

use clap::Args;
use offcut::{Budget, Problem, Solution};

use super::Failure;

/// The most seconds that are kept back for a search to notice its end and free its tables.
const MAX_WINDING_DOWN: f64 = 0.1;

#[derive(Args)]
pub(super) struct Output {
    /// Write the layout here: a picture (.svg), a solved jagua-rs file (.json) or Offcut RON (.ron). May be repeated
    #[arg(short, long, value_name = "FILE")]
    out: Vec<PathBuf>,
}

impl Output {
    /// Fails now, rather than after the search, if a file cannot be written or is one of `inputs`.
    pub(super) fn check<'a>(&self, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<(), Failure> {
        let real = |path: &Path| path.canonicalize().ok();
        let inputs: Vec<PathBuf> = inputs.into_iter().filter_map(|path| real(path)).collect();
        for path in &self.out {
            if real(path).is_some_and(|path| inputs.contains(&path)) {
                return Err(Failure::bad_input(format_args!(
                    "{}: an input is never written over",
                    path.display()
                )));
            }
            offcut::io::check_writable(path)?;
        }
        if self.out.is_empty() {
            tracing::warn!("the layout will not be saved: name a file with --out");
        }
        Ok(())
    }

    /// Writes every file that can be written, and fails if one cannot.
    pub(super) fn write(&self, solution: &Solution) -> Result<(), Failure> {
        let results: Vec<_> = self.out.iter().map(|path| offcut::io::write(path, solution)).collect();
        Ok(results.into_iter().collect::<Result<(), _>>()?)
    }

    /// What is left of `seconds` for a search, after a generous guess at the time that writing its layout takes.
    pub(super) fn budget_within(&self, seconds: f64, problem: &Problem) -> Budget {
        let vertices: usize =
            problem.pieces().iter().map(|piece| piece.shape.vertex_count() + 10 * piece.quantity).sum();
        let to_write = self.out.len() as f64 * (0.01 + 1e-6 * vertices as f64);
        let to_wind_down = (0.01 * seconds).min(MAX_WINDING_DOWN);
        if seconds.is_infinite() {
            Budget::Unlimited
        } else {
            Budget::Seconds(seconds - to_wind_down - to_write)
        }
    }
}
