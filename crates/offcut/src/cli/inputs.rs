//! The files that the arguments stand for: each by itself, in a folder, or in a parts list.

use std::fs;
use std::path::{Path, PathBuf};

use offcut::Rotations;
use offcut::io::{Format, parts_list};

use super::Failure;

/// A job or a drawing, and what is asked of its pieces.
pub(super) struct Input {
    pub(super) path: PathBuf,
    pub(super) quantity: usize,
    pub(super) rotations: Option<Rotations>,
    pub(super) mirror: Option<bool>,
    /// The parts list and line that name it, as the start of a message.
    pub(super) origin: String,
}

pub(super) fn is_drawing(path: &Path) -> bool {
    matches!(Format::from_path(path), Some(Format::Dxf | Format::Svg))
}

/// The path and the quantity in `FILE` or `FILE:N`.
pub(super) fn split(argument: &Path) -> Result<(PathBuf, usize), Failure> {
    let parts = argument.to_str().filter(|_| !argument.exists()).and_then(|text| text.rsplit_once(':'));
    match parts.map(|(path, count)| (Path::new(path), count.trim().parse())) {
        Some((path, Ok(quantity))) => Ok((path.into(), quantity)),
        Some((path, Err(_))) if path.exists() => Err(Failure::bad_input(format_args!(
            "{}: the quantity after the colon must be a whole number, 0 or more",
            argument.display()
        ))),
        _ => Ok((argument.into(), 1)),
    }
}

/// What the argument `path:quantity` stands for.
pub(super) fn expand(path: &Path, quantity: usize) -> Result<Vec<Input>, Failure> {
    let plain =
        |path: PathBuf| Input { path, quantity, rotations: None, mirror: None, origin: String::new() };
    if path.is_dir() {
        return Ok(drawings_in(path)?.into_iter().map(plain).collect());
    }
    if Format::from_path(path) != Some(Format::Csv) {
        return Ok(vec![plain(path.into())]);
    }
    let list = parts_list::read(path)?;
    for warning in &list.warnings {
        tracing::warn!("{}: {warning}", path.display());
    }
    let input = |row: parts_list::Row| Input {
        path: row.file,
        quantity: row.quantity.saturating_mul(quantity),
        rotations: row.rotations,
        mirror: row.mirror,
        origin: format!("{}: line {}: ", path.display(), row.line),
    };
    Ok(list.rows.into_iter().map(input).collect())
}

/// In the order of their names. Hidden files, such as those that macOS leaves beside each file, do not count.
fn drawings_in(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let entries: Result<Vec<_>, _> = fs::read_dir(folder).and_then(Iterator::collect);
    let entries = entries.map_err(|error| {
        Failure::bad_input(format_args!("{}: cannot read the folder: {error}", folder.display()))
    })?;
    let shown = entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let (mut drawings, others): (Vec<_>, Vec<_>) =
        shown.map(fs::DirEntry::path).partition(|path| is_drawing(path) && !path.is_dir());
    if drawings.is_empty() {
        return Err(Failure::bad_input(format_args!(
            "{}: the folder has no .dxf or .svg file",
            folder.display()
        )));
    }
    if !others.is_empty() {
        tracing::warn!(
            "{}: ignored files and folders that are no drawings: {}",
            folder.display(),
            others.len()
        );
    }
    drawings.sort();
    Ok(drawings)
}
