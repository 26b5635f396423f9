//! A small file of each format, and ways to read changed copies of them.

use offcut_io::{Document, Format, ReadError, read_bytes};
use offcut_model::Solution;

#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub text: &'static str,
    pub format: Format,
}

pub(crate) const RON: Sample = Sample { text: include_str!("../fixtures/strip-v1.ron"), format: Format::Ron };
pub(crate) const SHEETS: Sample =
    Sample { text: include_str!("../fixtures/sheets-v1.ron"), format: Format::Ron };
pub(crate) const JSON: Sample = Sample { text: include_str!("../fixtures/strip.json"), format: Format::Json };
pub(crate) const XML: Sample = Sample { text: include_str!("../fixtures/strip.xml"), format: Format::Esicup };
pub(crate) const HIDE: Sample = Sample { text: include_str!("../fixtures/hide-v2.ron"), format: Format::Ron };
pub(crate) const PUZZLE: Sample =
    Sample { text: include_str!("../fixtures/puzzle.txt"), format: Format::Terashima };
pub(crate) const ALL: [Sample; 6] = [RON, SHEETS, HIDE, JSON, XML, PUZZLE];

impl Sample {
    pub(crate) fn document(self) -> Document {
        read_bytes(self.text.as_bytes(), self.format).unwrap()
    }

    pub(crate) fn solution(self) -> Solution {
        verified(self.document())
    }

    /// Reads it with every `old` replaced by `new`.
    pub(crate) fn with(self, old: &str, new: &str) -> Result<Document, ReadError> {
        assert!(self.text.contains(old), "the sample has no {old}");
        read_bytes(self.text.replace(old, new).as_bytes(), self.format)
    }

    /// Holds that each change, from the first text to the second, gets a message with the third in it.
    pub(crate) fn assert_refuses(self, cases: &[[&str; 3]]) {
        let wrong = cases.iter().filter_map(|[old, new, expected]| {
            let message = self.with(old, new).map_or_else(|error| error.to_string(), |_| "accepted".into());
            (!message.contains(expected)).then(|| format!("{new}: wanted `{expected}`, got `{message}`"))
        });
        let wrong = Vec::from_iter(wrong);
        assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    }
}

pub(crate) fn verified(mut document: Document) -> Solution {
    Solution::verify(&document.problem, document.layouts.remove(0)).unwrap()
}
