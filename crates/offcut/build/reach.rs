//! Which modules of `offcut-solvers` an algorithm can reach. It goes by names alone, and so errs towards too many.

use std::collections::{BTreeMap, BTreeSet};

/// The module of the enum `Algorithm`. It names every algorithm, and runs only the one that it is given.
const DISPATCHER: &str = "algorithm";

/// Its `Compacted` runs the algorithm in its settings, whose own version is added when a run is named.
const WRAPPER: &str = "compaction";

/// The module in which every run starts.
const RUN: &str = "run";

const ROOT: &str = "lib";

/// With one of these, code can be anywhere or be used without its name.
const UNTRACEABLE: [&str; 4] = ["#[path", "include!", "macro_export", "macro_use"];

/// The code of each top module, by its name.
pub(crate) struct Modules<'a> {
    code: &'a BTreeMap<String, String>,
    uses: BTreeMap<&'a str, BTreeSet<&'a str>>,
    /// The names that the crate's root gives, each with a module that it comes from.
    exports: Vec<(&'a str, &'a str)>,
}

impl<'a> Modules<'a> {
    pub(crate) fn new(code: &'a BTreeMap<String, String>) -> Self {
        let mut exports = Vec::new();
        for statement in imports(code.get(ROOT).map_or("", String::as_str)) {
            for module in words(statement).filter(|word| code.contains_key(*word)) {
                let items = words(statement).filter(|word| !code.contains_key(*word) && !is_keyword(word));
                exports.extend(items.map(|item| (item, module)));
            }
        }
        let used = |text: &'a str| {
            let named: BTreeSet<&str> = words(text).collect();
            let joints = text.match_indices("::").map(|(at, _)| text.split_at(at));
            let steps = joints
                .flat_map(|(before, after)| words(before).next_back().into_iter().chain(words(after).next()));
            let in_paths: BTreeSet<&str> = imports(text).flat_map(words).chain(steps).collect();
            let is_in_path = |module: &&str| in_paths.contains(module);
            let by_export =
                exports.iter().filter(|(item, _)| named.contains(item)).map(|&(_, module)| module);
            code.keys().map(String::as_str).filter(is_in_path).chain(by_export).collect()
        };
        let uses = code.iter().map(|(name, text)| (name.as_str(), used(text))).collect();
        Self { code, uses, exports }
    }

    /// The variants of `Algorithm`.
    pub(crate) fn algorithms(&self) -> impl Iterator<Item = &'a str> {
        self.variants().map(|(name, _)| name)
    }

    /// Each variant's name and line.
    fn variants(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        let lines = self.code.get(DISPATCHER).into_iter().flat_map(|text| text.lines());
        let body = lines.skip_while(|line| !line.contains("enum Algorithm ")).skip(1);
        body.take_while(|line| *line != "}")
            .filter_map(|line| Some((line.split_once('(')?.0, line)))
            .filter(|(name, _)| name.starts_with(char::is_uppercase))
    }

    /// The code that the algorithm `variant` can reach.
    pub(crate) fn reached_by(&self, variant: &str) -> Vec<&'a str> {
        let line = self.variants().find(|&(name, _)| name == variant).map_or("", |(_, line)| line);
        let homes = self.exports.iter().filter(|(item, _)| words(line).any(|word| word == *item));
        let mut wanted: Vec<&str> = homes.map(|&(_, module)| module).collect();
        let in_doubt = wanted.is_empty() || self.code.iter().any(|(name, text)| is_untraceable(name, text));

        wanted.push(RUN);
        wanted
            .extend(self.code.iter().filter(|(_, text)| extends_others(text)).map(|(name, _)| name.as_str()));
        let mut found = BTreeSet::from([ROOT]);
        while let Some(module) = wanted.pop() {
            if found.insert(module) {
                let used = self.uses.get(module).into_iter().flatten().copied();
                wanted.extend(used.filter(|&used| (module, used) != (WRAPPER, DISPATCHER)));
            }
        }
        found.insert(DISPATCHER);
        let reached = self.code.iter().filter(|(name, _)| in_doubt || found.contains(name.as_str()));
        reached.map(|(_, text)| text.as_str()).collect()
    }
}

/// The root names every module and is not followed, so it may hold no code of its own, and no glob.
fn is_untraceable(module: &str, text: &str) -> bool {
    let is_more_than_names =
        || text.contains('*') || words(text).any(|word| ["fn", "const", "static"].contains(&word));
    UNTRACEABLE.iter().any(|sign| text.contains(sign)) || (module == ROOT && is_more_than_names())
}

/// Whether it has an `impl` of nothing that it defines itself: others can call that without naming the module.
fn extends_others(text: &str) -> bool {
    let all: Vec<&str> = words(text).collect();
    let definitions = all.windows(2).filter(|pair| ["struct", "enum", "trait"].contains(&pair[0]));
    let own: BTreeSet<&str> = definitions.map(|pair| pair[1]).collect();
    let mut headers = statements(text, &["impl ", "impl<", "unsafe impl"], '{');
    headers.any(|header| !words(header).any(|word| own.contains(word)))
}

fn imports(text: &str) -> impl Iterator<Item = &str> {
    statements(text, &["use ", "pub use ", "pub(crate) use ", "pub(super) use ", "pub type ", "type "], ';')
}

/// From each line that has one of these `starts` up to the next `end`.
fn statements<'a>(text: &'a str, starts: &'a [&str], end: char) -> impl Iterator<Item = &'a str> {
    let lines = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).map(|at| &text[at..]);
    let rests = lines.filter(|rest| starts.iter().any(|start| rest.starts_with(start)));
    rests.filter_map(move |rest| rest.split(end).next())
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn is_keyword(word: &str) -> bool {
    ["pub", "use", "type", "crate", "self", "super", "as"].contains(&word)
}
