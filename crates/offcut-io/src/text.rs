//! Turns the bytes of a file into text, however an editor saved them.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::{ReadError, ReadErrorKind};

/// The size of the largest file that is read: 128 MiB.
pub const MAX_FILE_BYTES: usize = 128 << 20;

/// How many bytes at the start of a file are searched for signs of its encoding.
const HEAD_BYTES: usize = 256;

/// The text of the file at `path`, decoded by [`decode_text`].
///
/// # Errors
/// If the file cannot be read, is larger than [`MAX_FILE_BYTES`], or is not text.
pub fn read_text(path: impl AsRef<Path>) -> Result<String, ReadError> {
    let path = path.as_ref();
    let text = file_bytes(path).and_then(|bytes| decode_text(&bytes).map(Cow::into_owned));
    text.map_err(|error| error.in_file(path))
}

/// Decodes `bytes` as UTF-8, as UTF-16 of either byte order, or as an XML declaration says, and drops a
/// byte-order mark. UTF-16 needs no mark. A code page that nothing declares is never guessed.
/// If lines end in a carriage return alone, those become line feeds.
///
/// ```
/// assert_eq!(offcut_io::decode_text(b"\xFF\xFEm\0m\0")?, "mm");
/// # Ok::<(), offcut_io::ReadError>(())
/// ```
///
/// # Errors
/// If the bytes are not text in that encoding, or there are more than [`MAX_FILE_BYTES`].
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    check_size(bytes.len() as u64)?;
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(bad_encoding("the file is UTF-32"));
    }
    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (unmarked_encoding(&bytes[..bytes.len().min(HEAD_BYTES)])?, 0),
    };
    let (text, had_errors) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if had_errors {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
        if text[offset..].chars().count() == 1 {
            return Err(ReadError::cut_off());
        }
        return Err(bad_encoding(&format!("the text is not valid {}", encoding.name())).at(&text, offset));
    }
    match text.find('\0') {
        Some(offset) => Err(bad_encoding("a zero byte shows that this is not text").at(&text, offset)),
        None if !text.contains('\n') && text.contains('\r') => Ok(text.replace('\r', "\n").into()),
        None => Ok(text),
    }
}

pub(crate) fn file_bytes(path: &Path) -> Result<Vec<u8>, ReadError> {
    let failed = |error: io::Error| {
        ReadError::new(ReadErrorKind::Io(error.kind()), format_args!("cannot read the file: {error}"))
    };
    let file = File::open(path).map_err(failed)?;
    let size = file.metadata().map_err(failed)?.len();
    check_size(size)?;
    // A pipe or a device states no size, and may have no end.
    let mut bytes = Vec::with_capacity(size as usize);
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub(crate) fn check_size(bytes: u64) -> Result<(), ReadError> {
    if bytes <= MAX_FILE_BYTES as u64 {
        return Ok(());
    }
    let cause = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
    Err(ReadError::new(ReadErrorKind::TooLarge, cause))
}

fn unmarked_encoding(head: &[u8]) -> Result<&'static Encoding, ReadError> {
    // Every format's punctuation is ASCII, which UTF-16 pads with a zero byte on one side.
    let padded =
        |side: usize| head.chunks_exact(2).filter(|unit| unit[side] == 0 && unit[1 - side] != 0).count();
    let (big, little) = (padded(0), padded(1));
    if 8 * big.max(little) > head.len() {
        return Ok(if big > little { UTF_16BE } else { UTF_16LE });
    }
    let head = String::from_utf8_lossy(head);
    let Some(label) = declared_label(&head) else { return Ok(UTF_8) };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // The declaration was legible byte by byte, so it is stale if it says UTF-16.
        Some(encoding) => Ok(encoding.output_encoding()),
        None => Err(bad_encoding(&format!("the declared encoding, {label:?}, is not known"))),
    }
}

fn declared_label(head: &str) -> Option<&str> {
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

fn bad_encoding(cause: &str) -> ReadError {
    ReadError::new(ReadErrorKind::Encoding, format_args!("{cause}: save the file as UTF-8"))
}
