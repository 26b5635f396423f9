//! Keeps each record in a file of its own, named by its key.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use offcut_model::Problem;

use super::stored::{parse, render};
use super::{Record, Trial};

/// Why a record could not be stored.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot record runs in {}: {cause}", folder.display())]
pub struct StoreError {
    folder: PathBuf,
    cause: String,
}

#[derive(Clone, Debug)]
pub(super) struct Store {
    pub folder: PathBuf,
}

impl Store {
    /// Makes the folder, and finds out before any long run whether it can be written.
    pub(super) fn prepare(&self) -> Result<(), StoreError> {
        fs::create_dir_all(&self.folder).map_err(|error| self.error(&error))?;
        offcut_io::check_writable(self.path("trial")).map_err(|error| self.error(&error))
    }

    /// The record under `key`. One that is damaged, or whose layout is invalid, counts as missing.
    pub(super) fn load(&self, key: &str, problem: &Problem) -> Option<Record> {
        let path = Some(self.path(key)).filter(|path| path.exists())?;
        let text = offcut_io::read_text(&path).map_err(Box::from);
        let record = text.and_then(|text| parse(&text, key, problem));
        record
            .inspect_err(|error| tracing::warn!(path = %path.display(), %error, "a record is unusable"))
            .ok()
    }

    pub(super) fn save(&self, key: &str, trial: &Trial, record: &Record) -> Result<(), StoreError> {
        let text = render(key, trial, record).map_err(|error| self.error(&error))?;
        offcut_io::write_atomically(self.path(key), text).map_err(|error| self.error(&error))
    }

    fn path(&self, key: &str) -> PathBuf {
        self.folder.join(format!("{key}.ron"))
    }

    fn error(&self, cause: &dyn Error) -> StoreError {
        StoreError { folder: self.folder.clone(), cause: cause.to_string() }
    }
}
