//! `offcut info`.

use clap::Args;
use offcut::model::Stock;
use offcut::{Piece, Problem, Rotations};
use serde_json::json;

use super::job::Job;
use super::summary::with_units;
use super::{Failure, print};

#[derive(Args)]
pub(super) struct Info {
    #[command(flatten)]
    job: Job,
    /// Print JSON in place of a table
    #[arg(long)]
    json: bool,
}

impl Info {
    pub(super) fn run(self) -> Result<(), Failure> {
        let problem = self.job.read()?;
        print(if self.json { as_json(&problem) } else { as_table(&problem) })
    }
}

fn as_json(problem: &Problem) -> String {
    let part = |piece: &Piece| {
        json!({
            "name": piece.name,
            "quantity": piece.quantity,
            "area": piece.shape.area(),
            "holes": piece.shape.holes().len(),
            "vertices": piece.shape.vertex_count(),
        })
    };
    let parts: Vec<_> = problem.pieces().iter().map(part).collect();
    let sheets: Vec<_> = problem.sheets().iter().map(|sheet| json!({ "name": sheet.name, "count": sheet.count, "cost": sheet.cost, "area": sheet.area() })).collect();
    let info = json!({
        "name": problem.name(),
        "units": problem.units(),
        "problem": problem.kind().name(),
        "width": problem.strip_width(),
        "sheets": sheets,
        "spacing": problem.spacing(),
        "margin": problem.margin(),
        "nest_in_holes": problem.nests_in_holes(),
        "parts": parts,
    });
    format!("{info:#}")
}

fn as_table(problem: &Problem) -> String {
    let length = |value: f64| with_units(value, problem.units());
    let stock = match problem.stock() {
        &Stock::Strip { width } => {
            format!(
                "a strip {} wide, of which they need at least {}",
                length(width),
                length(problem.piece_area() / width)
            )
        }
        Stock::Sheets(sheets) => format!("sheets of {} types", sheets.len()),
        _ => "other stock".into(),
    };
    let header = ["piece", "quantity", "area", "vertices", "holes", "rotations"].map(String::from);
    let rows: Vec<[String; 6]> = std::iter::once(header).chain(problem.pieces().iter().map(row)).collect();
    let widths: [usize; 6] =
        std::array::from_fn(|k| rows.iter().map(|row| row[k].chars().count()).max().unwrap_or(0).min(60));
    let mut lines =
        vec![format!("{}: {} pieces on {stock}\n", printable(problem.name()), problem.piece_count())];
    for [name, numbers @ .., rotations] in &rows {
        let numbers: Vec<String> =
            numbers.iter().zip(&widths[1..]).map(|(cell, &width)| format!("{cell:>width$}")).collect();
        lines.push(format!("{name:<width$}  {}  {rotations}", numbers.join("  "), width = widths[0]));
    }
    lines.join("\n")
}

fn row(piece: &Piece) -> [String; 6] {
    let rotations = match &piece.rotations {
        Rotations::List(angles) => angles.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "),
        Rotations::Step(step) => format!("every {step}"),
        _ => "any".into(),
    };
    [
        printable(&piece.name),
        piece.quantity.to_string(),
        with_units(piece.shape.area(), None),
        piece.shape.vertex_count().to_string(),
        piece.shape.holes().len().to_string(),
        if piece.mirror_axes.is_empty() { rotations } else { format!("{rotations}, mirrored too") },
    ]
}

/// `text` with nothing in it that a terminal would act on.
fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}
