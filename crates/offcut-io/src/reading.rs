//! Hands a file to the reader of its format.

use std::path::Path;

use offcut_model::{Layout, Problem};

use crate::text::{decode_text, file_bytes};
use crate::{Format, ReadError, ReadErrorKind, esicup, jagua, native, terashima};

/// What a file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The job. If the file gives it no name, it has the file's.
    pub problem: Problem,
    /// The layouts in the file, with the strip length that it claims for them. They are not verified.
    pub layouts: Vec<Layout>,
}

/// A format's reader. It takes the text, and the name for a job that has none.
pub(crate) type Parser<T> = fn(&str, &str) -> Result<T, ReadError>;

/// Reads the job at `path`, in the format of its extension, which must be one that [holds a job](Format::holds_job).
///
/// # Errors
/// If the file cannot be read, or does not hold a usable job.
pub fn read(path: impl AsRef<Path>) -> Result<Document, ReadError> {
    let path = path.as_ref();
    parse_file(path, parser(Format::from_path(path)).map_err(|error| error.in_file(path))?)
}

/// Reads a file's contents from memory.
///
/// # Errors
/// If they do not hold a usable job in this format.
pub fn read_bytes(bytes: &[u8], format: Format) -> Result<Document, ReadError> {
    parse_bytes(bytes, None, parser(Some(format))?)
}

fn parser(format: Option<Format>) -> Result<Parser<Document>, ReadError> {
    match format {
        Some(Format::Ron) => Ok(native::parse),
        Some(Format::Json) => Ok(jagua::parse),
        Some(Format::Esicup) => Ok(esicup::parse_document),
        Some(Format::Terashima) => Ok(terashima::parse),
        Some(Format::Svg | Format::Dxf | Format::Csv | Format::Html) | None => Err(ReadError::new(
            ReadErrorKind::Format,
            "a job can be read from a .ron, .json, .xml or .txt file only",
        )),
    }
}

pub(crate) fn parse_file<T>(path: &Path, parse: Parser<T>) -> Result<T, ReadError> {
    let parsed = file_bytes(path).and_then(|bytes| parse_bytes(&bytes, Some(path), parse));
    parsed.map_err(|error| error.in_file(path))
}

pub(crate) fn parse_bytes<T>(bytes: &[u8], path: Option<&Path>, parse: Parser<T>) -> Result<T, ReadError> {
    let text = decode_text(bytes)?;
    if text.trim().is_empty() {
        return Err(ReadError::syntax("the file is empty"));
    }
    parse(&text, &path.and_then(Path::file_stem).map_or("job".into(), |stem| stem.to_string_lossy()))
}
