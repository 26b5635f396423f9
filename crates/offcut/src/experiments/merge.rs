//! Gathers the records of several folders in one, and clears a folder of those that are no longer needed.

use std::collections::HashSet;
use std::fmt;
use std::path::PathBuf;

use offcut_solvers::Solver;

use super::store::Store;
use super::{Runner, StoreError, Trial};

/// The most runs that a list names.
const MAX_LISTED: usize = 20;

/// What [`Runner::merge`] found. It prints as a report.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// How many different trials have a record now.
    pub found: usize,
    /// The trials that have no usable record in any folder.
    pub missing: Vec<Trial>,
    /// The trials that have records in several folders, with those folders. The first one's record counts.
    doubled: Vec<(Trial, Vec<PathBuf>)>,
    /// How many records in the merged folders are of other trials, or of other code.
    pub strays: usize,
}

impl Runner {
    /// Copies the records of `trials` from `folders` into this runner's own, and runs nothing.
    ///
    /// Of several records of one trial, the runner's own counts, and otherwise that of the first folder.
    /// It is never the best that counts, since that would favour the runs that were made twice.
    ///
    /// # Errors
    /// If a folder cannot be read, or a record cannot be stored.
    pub fn merge(&self, trials: &[Trial], folders: &[PathBuf]) -> Result<Merged, StoreError> {
        let mut seen = HashSet::new();
        let folders =
            folders.iter().filter(|folder| seen.insert(folder.canonicalize().unwrap_or(folder.into())));
        let sources: Vec<Store> = folders.map(|folder| Store { folder: folder.clone() }).collect();
        let wanted = self.different(trials);
        let keys: HashSet<&String> = wanted.iter().map(|(key, _)| key).collect();
        let mut merged = Merged::default();
        for source in &sources {
            merged.strays += source.keys()?.iter().filter(|key| !keys.contains(key)).count();
        }
        self.store.prepare()?;
        for (key, trial) in &wanted {
            let load = |store: &Store| Some((store.folder.clone(), store.load(key, &trial.problem)?));
            let mut copies: Vec<_> = sources.iter().filter_map(load).collect();
            match (load(&self.store), copies.first()) {
                (None, None) => merged.missing.push(Trial::clone(trial)),
                (None, Some((_, first))) => self.store.save(key, trial, first)?,
                // What an earlier merge has copied is no run of its own.
                (Some(own), _) => match copies.iter().position(|(_, record)| *record == own.1) {
                    Some(origin) => copies.swap(0, origin),
                    None => copies.insert(0, own),
                },
            }
            if copies.len() > 1 {
                merged
                    .doubled
                    .push((Trial::clone(trial), copies.into_iter().map(|(folder, _)| folder).collect()));
            }
        }
        merged.found = wanted.len() - merged.missing.len();
        Ok(merged)
    }

    /// Deletes every record in this runner's folder but those of `trials`, and says how many. Other files stay.
    ///
    /// # Errors
    /// If the folder cannot be read, or a record cannot be deleted.
    pub fn prune(&self, trials: &[Trial]) -> Result<usize, StoreError> {
        let wanted: HashSet<String> = self.different(trials).into_iter().map(|(key, _)| key).collect();
        let stale: Vec<String> = self.store.keys()?.into_iter().filter(|key| !wanted.contains(key)).collect();
        stale.iter().try_for_each(|key| self.store.delete(key))?;
        Ok(stale.len())
    }
}

impl fmt::Display for Merged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (missing, doubled) = (self.missing.len(), self.doubled.len());
        write!(
            f,
            "merged {} of {} runs: {missing} missing, {doubled} doubled",
            self.found,
            self.found + missing
        )?;
        list(f, "missing", self.missing.iter().map(name))?;
        let places = |(trial, folders): &(Trial, Vec<PathBuf>)| {
            let folders: Vec<String> = folders.iter().map(|folder| folder.display().to_string()).collect();
            format!("{}, in {}; the first counts", name(trial), folders.join(" and "))
        };
        list(f, "doubled", self.doubled.iter().map(places))?;
        if self.strays > 0 {
            write!(f, "\n  not merged: {} records of other settings or other code", self.strays)?;
        }
        Ok(())
    }
}

fn name(trial: &Trial) -> String {
    format!("{} on {}, seed {}", trial.algorithm.name(), trial.problem.name().escape_debug(), trial.seed)
}

fn list(f: &mut fmt::Formatter<'_>, what: &str, runs: impl ExactSizeIterator<Item = String>) -> fmt::Result {
    let more = runs.len().saturating_sub(MAX_LISTED);
    let last = (more > 0).then(|| format!("{more} more"));
    runs.take(MAX_LISTED).chain(last).try_for_each(|run| write!(f, "\n  {what}: {run}"))
}
