//! Shows the runs as they end.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use offcut_solvers::Solver;

use super::Progress;

/// Shows [`Progress`] on standard error: a bar on a terminal, and otherwise a line for each run.
#[derive(Debug)]
pub struct ProgressDisplay {
    bar: ProgressBar,
    made: usize,
    reused: usize,
}

impl ProgressDisplay {
    /// Starts the display, for up to this many `trials`.
    pub fn new(title: &str, trials: usize) -> Self {
        let style =
            ProgressStyle::with_template("{prefix} {bar:24} {pos}/{len} {elapsed_precise} {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(trials as u64).with_style(style).with_prefix(title.to_owned());
        bar.enable_steady_tick(Duration::from_secs(1));
        Self { bar, made: 0, reused: 0 }
    }

    /// Tells of one more run.
    pub fn show(&mut self, progress: Progress<'_>) {
        let Progress { trial, record, done, total, .. } = progress;
        self.bar.set_length(total as u64);
        self.bar.set_position(done as u64);
        if progress.reused {
            self.reused += 1;
            return;
        }
        self.made += 1;
        let ending = match &record.solution {
            Ok(solution) => format!("{:.2}% in {:.1} s", 100.0 * solution.density(), record.seconds),
            Err(failure) => format!("failed: {failure}"),
        };
        let line =
            format!("{} on {}, seed {}: {ending}", trial.algorithm.name(), trial.problem.name(), trial.seed)
                .replace(char::is_control, " ");
        if self.bar.is_hidden() {
            eprintln!("[{done}/{total}] {line}");
        }
        self.bar.set_message(line);
    }

    /// Ends the display with how many runs were made, and how many reused.
    pub fn finish(self) {
        self.bar.finish_and_clear();
        if self.made + self.reused > 0 {
            eprintln!("{}: {} runs made, {} reused", self.bar.prefix(), self.made, self.reused);
        }
    }
}
