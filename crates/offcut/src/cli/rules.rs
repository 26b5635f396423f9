//! The flags that say what makes a layout valid.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use offcut::Problem;
use offcut::model::{ProblemError, ProblemKind};

#[derive(Args)]
pub(super) struct Rules {
    /// What is asked for: the shortest strip, the fullest one sheet within the quantities (knapsack) or with any
    /// number of copies (placement), or the cheapest sheets [default: as the stock is]
    #[arg(long, value_name = "KIND", value_parser = kind_parser(), ignore_case = true)]
    pub(super) problem: Option<ProblemKind>,
    /// The least distance between two pieces
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    spacing: Option<f64>,
    /// The least distance from a piece to an edge, hole or defect of the material
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    margin: Option<f64>,
    /// Let no piece lie in a hole of another
    #[arg(long)]
    keep_holes_empty: bool,
}

fn kind_parser() -> impl TypedValueParser<Value = ProblemKind> {
    PossibleValuesParser::new(ProblemKind::ALL.iter().map(|kind| kind.name()))
        .try_map(|name| ProblemKind::named(&name).ok_or("no such problem"))
}

impl Rules {
    /// `problem`, with each rule that a flag gives in place of its own.
    pub(super) fn apply(&self, problem: Problem) -> Result<Problem, ProblemError> {
        let kind = self.problem.unwrap_or(problem.kind());
        let spacing = self.spacing.unwrap_or(problem.spacing());
        let margin = self.margin.unwrap_or(problem.margin());
        let in_holes = problem.allows_nesting_in_holes() && !self.keep_holes_empty;
        problem.with_nesting_in_holes(in_holes).with_kind(kind)?.with_spacing(spacing)?.with_margin(margin)
    }
}
