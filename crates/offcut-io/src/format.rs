use std::fmt;
use std::path::Path;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Offcut's own format, `.ron`. It is read and written.
    Ron,
    /// The format of jagua-rs and sparrow, `.json`. It is read and written.
    Json,
    /// The format of the ESICUP benchmarks, `.xml`. It is only read.
    Esicup,
    /// A picture of a layout, `.svg`. It is only written.
    Svg,
    /// The format of the Terashima puzzles, `.txt`. It is only read.
    Terashima,
}

impl Format {
    /// The format that the extension of `path` stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "ron" => Some(Self::Ron),
            "json" => Some(Self::Json),
            "xml" => Some(Self::Esicup),
            "svg" => Some(Self::Svg),
            "txt" => Some(Self::Terashima),
            _ => None,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ron => "Offcut RON",
            Self::Json => "jagua-rs JSON",
            Self::Esicup => "ESICUP XML",
            Self::Svg => "SVG",
            Self::Terashima => "Terashima text",
        })
    }
}
