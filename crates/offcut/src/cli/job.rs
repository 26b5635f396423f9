//! The job that the input files and the flags describe together.

use std::path::{Path, PathBuf};

use clap::Args;
use offcut::geometry::Degrees;
use offcut::model::{ProblemError, Sheet};
use offcut::{Piece, Problem, Rotations};

use super::Failure;
use super::rules::Rules;
use super::stock::StockFlags;

#[derive(Args)]
pub(super) struct Job {
    /// The job: Offcut RON, jagua-rs JSON, ESICUP XML or Terashima text. The pieces of several files are nested together
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    stock: StockFlags,
    #[command(flatten)]
    rules: Rules,
    /// The turns allowed for every piece: degrees such as 0,180, a step such as step:15, or any
    #[arg(long, value_name = "LIST|step:S|any", value_parser = parse_rotations, allow_hyphen_values = true)]
    rotations: Option<Rotations>,
    /// Allow every piece to be mirrored
    #[arg(long)]
    mirror: bool,
    /// Cut the whole job this many times over
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    quantity: u32,
}

fn parse_rotations(text: &str) -> Result<Rotations, String> {
    if text.trim().eq_ignore_ascii_case("any") {
        return Ok(Rotations::Any);
    }
    if let Some(Ok(step)) = text.trim().to_ascii_lowercase().strip_prefix("step:").map(str::parse) {
        return Ok(Rotations::Step(Degrees(step)));
    }
    let angles: Result<Vec<f64>, _> = text.split(',').map(|angle| angle.trim().parse()).collect();
    angles
        .map(Rotations::list)
        .map_err(|_| "expected degrees with commas between them, a step such as `step:15`, or `any`".into())
}

impl Job {
    /// The input files, for messages.
    pub(super) fn source(&self) -> String {
        self.inputs.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ")
    }

    /// Every file that is read.
    pub(super) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.inputs.iter().chain(self.stock.files())
    }

    pub(super) fn read(&self) -> Result<Problem, Failure> {
        let problems = self.inputs.iter().map(|path| Ok(offcut::io::read(path)?.problem));
        let problems = problems.collect::<Result<Vec<Problem>, Failure>>()?;
        let conflict = |what: &str| Failure::bad_input(format_args!("{}: {what}", self.source()));
        let units = problems.iter().find_map(Problem::units);
        if problems.iter().filter_map(Problem::units).any(|other| Some(other) != units) {
            return Err(conflict("the files differ in their units"));
        }
        let first = &problems[0];
        let (stock, kind) = match self.stock.read(|path| sheets_in(path, units))? {
            Some(stock) => (stock, None),
            None if problems.iter().any(|problem| problem.stock() != first.stock()) => {
                return Err(conflict("the files differ in their stock: choose one with --width or --sheet"));
            }
            None if self.rules.problem.is_none()
                && problems.iter().any(|problem| problem.kind() != first.kind()) =>
            {
                return Err(conflict("the files differ in their problem: choose one with --problem"));
            }
            None => (first.stock().clone(), Some(first.kind())),
        };
        let name = problems.iter().map(Problem::name).collect::<Vec<_>>().join(" + ");
        let pieces =
            problems.iter().flat_map(Problem::pieces).map(|piece| self.adjusted(piece.clone())).collect();
        // The strictest of the files' rules satisfies them all.
        let most = |rule: fn(&Problem) -> f64| problems.iter().map(rule).fold(0.0, f64::max);
        let merged = || {
            let problem = Problem::new(name, stock, pieces)?
                .with_spacing(most(Problem::spacing))?
                .with_margin(most(Problem::margin))?
                .with_nesting_in_holes(problems.iter().all(Problem::nests_in_holes));
            let kind = kind.unwrap_or(problem.kind());
            self.rules.apply(problem.with_kind(kind)?)
        };
        let problem = merged().map_err(|error| match error {
            ProblemError::WrongStock { .. } => {
                conflict(&format!("{error}: name the stock with --width or --sheet"))
            }
            _ => conflict(&error.to_string()),
        })?;
        tracing::info!(types = problem.pieces().len(), pieces = problem.piece_count(), "the job is read");
        Ok(match units {
            Some(units) => problem.with_units(units),
            None => problem,
        })
    }

    fn adjusted(&self, mut piece: Piece) -> Piece {
        piece.quantity = piece.quantity.saturating_mul(self.quantity as usize);
        if let Some(rotations) = &self.rotations {
            piece.rotations = rotations.clone();
        }
        if self.mirror && piece.mirror_axes.is_empty() {
            piece.mirror_axes = vec![Degrees(0.0)];
        }
        if self.inputs.len() > 1 {
            // The numbers of different files would clash.
            piece.number = None;
        }
        piece
    }
}

/// The sheets of the job at `path`, for a job in these `units`.
fn sheets_in(path: &Path, units: Option<&str>) -> Result<Vec<Sheet>, Failure> {
    let problem = offcut::io::read(path)?.problem;
    let cause = match (problem.sheets(), problem.units().zip(units)) {
        ([], _) => "its stock is a strip, so it has no sheet to take",
        (_, Some((own, wanted))) if own != wanted => "its units are not those of the pieces",
        (sheets, _) => return Ok(sheets.to_vec()),
    };
    Err(Failure::bad_input(format_args!("{}: {cause}", path.display())))
}
