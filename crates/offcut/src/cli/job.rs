//! The job that the input files and the flags describe together.

use std::path::{Path, PathBuf};

use clap::Args;
use offcut::geometry::{Degrees, MAX_COORDINATE};
use offcut::io::drawing::{self, Artwork, Unit};
use offcut::io::{Format, ReadError};
use offcut::model::{MAX_PIECES, ProblemError, ProblemKind, Sheet, Stock};
use offcut::{Piece, Problem, Rotations};

use super::Failure;
use super::drawings::{DrawingFlags, DrawingReader};
use super::inputs::{self, Input, is_drawing};
use super::rules::Rules;
use super::stock::StockFlags;

/// The most files that a job's name lists.
const MAX_NAMES: usize = 6;

#[derive(Args)]
pub(super) struct Job {
    /// A drawing (.dxf, .svg), a folder of them, a parts list (.csv) or a job (.ron, .json, .xml, .txt). FILE:N is
    /// N times that file. All are nested together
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
    #[command(flatten)]
    drawings: DrawingFlags,
}

/// A job that has been read.
pub(super) struct Loaded {
    /// Without `has_stock`, its stock is a strip that only stands in.
    pub(super) problem: Problem,
    pub(super) has_stock: bool,
    /// For each piece, what was drawn.
    pub(super) artwork: Vec<Option<Artwork>>,
    /// Every file that was read.
    pub(super) files: Vec<PathBuf>,
}

/// What the inputs hold, before their stock and rules are merged.
#[derive(Default)]
struct Contents {
    names: Vec<String>,
    pieces: Vec<Piece>,
    artwork: Vec<Option<Artwork>>,
    /// The inputs that are whole jobs.
    problems: Vec<Problem>,
    files: Vec<PathBuf>,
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

    pub(super) fn fault(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::bad_input(format_args!("{}: {cause}", self.source()))
    }

    pub(super) fn read(&self) -> Result<Loaded, Failure> {
        let mut reader = self.drawings.reader();
        let Contents { mut names, pieces, artwork, problems, mut files } = self.contents(&mut reader)?;
        let drawn = artwork.iter().any(Option::is_some).then_some(Unit::Millimetre.symbol());
        let units = drawn.or(problems.iter().find_map(Problem::units));
        if problems.iter().filter_map(Problem::units).any(|other| !are_same_units(Some(other), units)) {
            return Err(self.fault("the files differ in their units"));
        }
        let (stock, kind) = match self.stock.read(|path| sheets_in(path, units, &mut reader))? {
            Some(stock) => (Some(stock), None),
            None => self.own_stock(&problems)?.unzip(),
        };
        files.extend(self.stock.files().cloned());
        reader.finish();

        if names.len() > MAX_NAMES {
            let more = names.drain(MAX_NAMES - 1..).count();
            names.push(format!("{more} more"));
        }
        let has_stock = stock.is_some();
        // The strictest of the files' rules satisfies them all.
        let most = |rule: fn(&Problem) -> f64| problems.iter().map(rule).fold(0.0, f64::max);
        let merged = || {
            let stock = stock.unwrap_or(Stock::strip(MAX_COORDINATE));
            let problem = Problem::new(names.join(" + "), stock, pieces)?
                .with_spacing(most(Problem::spacing))?
                .with_margin(most(Problem::margin))?
                .with_nesting_in_holes(problems.iter().all(Problem::allows_nesting_in_holes));
            let kind = kind.unwrap_or(problem.kind());
            self.rules.apply(problem.with_kind(kind)?)
        };
        let mut problem = merged().map_err(|error| match error {
            ProblemError::WrongStock { .. } => {
                self.fault(format_args!("{error}: name the stock with --width or --sheet"))
            }
            _ => self.fault(error),
        })?;
        tracing::info!(types = problem.pieces().len(), pieces = problem.piece_count(), "the job is read");
        if let Some(units) = units {
            problem = problem.with_units(units);
        }
        Ok(Loaded { problem, has_stock, artwork, files })
    }

    /// The stock and kind that the files agree on, if any of them is a whole job.
    fn own_stock(&self, problems: &[Problem]) -> Result<Option<(Stock, ProblemKind)>, Failure> {
        let Some(first) = problems.first() else { return Ok(None) };
        if problems.iter().any(|problem| problem.stock() != first.stock()) {
            return Err(self.fault("the files differ in their stock: choose one with --width or --sheet"));
        }
        if self.rules.problem.is_none() && problems.iter().any(|problem| problem.kind() != first.kind()) {
            return Err(self.fault("the files differ in their problem: choose one with --problem"));
        }
        Ok(Some((first.stock().clone(), first.kind())))
    }

    fn contents(&self, reader: &mut DrawingReader) -> Result<Contents, Failure> {
        let (mut contents, mut input_count) = (Contents::default(), 0);
        for argument in &self.inputs {
            let (path, quantity) = inputs::split(argument)?;
            let whole =
                path.canonicalize().ok().filter(|_| path.file_name().is_none()).unwrap_or(path.clone());
            let mut name = whole.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            for input in inputs::expand(&path, quantity)? {
                let own_name = self.add(&input, reader, &mut contents)?;
                name = own_name.filter(|_| input.path == path).unwrap_or(name);
                contents.files.push(input.path);
                input_count += 1;
                if contents.pieces.len() > MAX_PIECES && input_count > 1 {
                    return Err(self.fault(format_args!(
                        "the files hold more than {MAX_PIECES} types of piece, which is the limit"
                    )));
                }
            }
            contents.names.push(name);
            contents.files.push(path);
        }
        if input_count > 1 {
            // The numbers of different files would clash.
            contents.pieces.iter_mut().for_each(|piece| piece.number = None);
        }
        Ok(contents)
    }

    /// Adds the pieces of `input`. Gives its name if it is a whole job.
    fn add(
        &self,
        input: &Input,
        reader: &mut DrawingReader,
        contents: &mut Contents,
    ) -> Result<Option<String>, Failure> {
        let failure = |error: ReadError| Failure::bad_input(format_args!("{}{error}", input.origin));
        if is_drawing(&input.path) {
            for part in
                reader.read(&input.path, |path, options| drawing::read(path, options)).map_err(failure)?
            {
                contents.pieces.push(self.adjusted(part.piece, input));
                contents.artwork.push(Some(part.artwork));
            }
            return Ok(None);
        }
        if matches!(Format::from_path(&input.path), None | Some(Format::Csv | Format::Html)) {
            return Err(Failure::bad_input(format_args!(
                "{}{}: pieces are read from .dxf, .svg, .ron, .json, .xml and .txt files, and from folders and .csv lists of those",
                input.origin,
                input.path.display()
            )));
        }
        let problem = offcut::io::read(&input.path).map_err(failure)?.problem;
        contents.pieces.extend(problem.pieces().iter().map(|piece| self.adjusted(piece.clone(), input)));
        contents.artwork.resize(contents.pieces.len(), None);
        let name = problem.name().into();
        contents.problems.push(problem);
        Ok(Some(name))
    }

    /// A row of a parts list counts before a flag, and a flag before the file.
    fn adjusted(&self, mut piece: Piece, input: &Input) -> Piece {
        piece.quantity = piece.quantity.saturating_mul(input.quantity).saturating_mul(self.quantity as usize);
        if let Some(rotations) = input.rotations.as_ref().or(self.rotations.as_ref()) {
            piece.rotations = rotations.clone();
        }
        match input.mirror.or(self.mirror.then_some(true)) {
            Some(true) if piece.mirror_axes.is_empty() => piece.mirror_axes.push(Degrees(0.0)),
            Some(false) => piece.mirror_axes.clear(),
            _ => {}
        }
        piece
    }
}

/// A job that names no units agrees with any.
fn are_same_units(a: Option<&str>, b: Option<&str>) -> bool {
    a.zip(b).is_none_or(|(a, b)| a == b || Unit::named(a).is_some_and(|unit| Some(unit) == Unit::named(b)))
}

/// The remnants of the drawing at `path`, or the sheets of the job there, for pieces in these `units`.
fn sheets_in(path: &Path, units: Option<&str>, reader: &mut DrawingReader) -> Result<Vec<Sheet>, Failure> {
    let (sheets, own_units) = if is_drawing(path) {
        (
            reader.read(path, |path, options| drawing::read_remnants(path, options))?,
            Some(Unit::Millimetre.symbol().into()),
        )
    } else {
        let problem = offcut::io::read(path)?.problem;
        (problem.sheets().to_vec(), problem.units().map(String::from))
    };
    let cause = match sheets.len() {
        0 => "its stock is a strip, so it has no sheet to take",
        _ if !are_same_units(own_units.as_deref(), units) => "its units are not those of the pieces",
        _ => return Ok(sheets),
    };
    Err(Failure::bad_input(format_args!("{}: {cause}", path.display())))
}
