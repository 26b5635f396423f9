//! `offcut info`.

use std::path::PathBuf;

use clap::Args;
use offcut::io::drawing::Artwork;
use offcut::model::{Sheet, Stock};
use offcut::{Piece, Rotations};
use serde_json::json;

use super::job::{Job, Loaded};
use super::output::check_picture;
use super::summary::with_units;
use super::{Failure, print};

#[derive(Args)]
pub(super) struct Info {
    /// Print JSON in place of a table
    #[arg(long)]
    json: bool,
    /// Draw the pieces as they were read
    #[arg(short, long, value_name = "FILE.svg", visible_alias = "picture")]
    out: Option<PathBuf>,
    #[command(flatten)]
    job: Job,
}

impl Info {
    pub(super) fn run(self) -> Result<(), Failure> {
        let job = self.job.read()?;
        if let Some(path) = &self.out {
            check_picture(path, &job.files)?;
            offcut::io::write_atomically(
                path,
                offcut::io::picture_of_pieces(job.problem.pieces(), &job.artwork),
            )?;
        }
        print(if self.json { as_json(&job) } else { as_table(&job) })
    }
}

/// The area and the number of holes as they were drawn.
fn measures(piece: &Piece, artwork: &Option<Artwork>) -> (f64, usize) {
    artwork.as_ref().map_or_else(
        || (piece.shape.area(), piece.shape.holes().len()),
        |drawn| (drawn.area(), drawn.hole_count()),
    )
}

fn as_json(Loaded { problem, has_stock, artwork, .. }: &Loaded) -> String {
    let part = |(piece, artwork): (&Piece, &Option<Artwork>)| {
        let (area, holes) = measures(piece, artwork);
        let mut part = json!({
            "name": piece.name,
            "quantity": piece.quantity,
            "area": area,
            "holes": holes,
            "vertices": piece.shape.vertex_count(),
        });
        if let Some(artwork) = artwork {
            part["marks"] = artwork.mark_count().into();
            part["size"] = json!(piece.shape.bounds().size().x_y());
        }
        part
    };
    let sheet = |sheet: &Sheet| json!({ "name": sheet.name, "count": sheet.count, "cost": sheet.cost, "area": sheet.area() });
    let info = json!({
        "version": 1,
        "name": problem.name(),
        "units": problem.units(),
        "problem": has_stock.then_some(problem.kind().name()),
        "width": problem.strip_width().filter(|_| *has_stock),
        "sheets": problem.sheets().iter().map(sheet).collect::<Vec<_>>(),
        "spacing": problem.spacing(),
        "margin": problem.margin(),
        "nest_in_holes": problem.allows_nesting_in_holes(),
        "parts": problem.pieces().iter().zip(artwork).map(part).collect::<Vec<_>>(),
    });
    format!("{info:#}")
}

fn as_table(Loaded { problem, has_stock, artwork, .. }: &Loaded) -> String {
    let length = |value: f64| with_units(value, problem.units());
    let stock = match problem.stock() {
        _ if !has_stock => "in mm".into(),
        &Stock::Strip { width, .. } => {
            format!(
                "on a strip {} wide, of which they need at least {}",
                length(width),
                length(problem.piece_area() / width)
            )
        }
        Stock::Sheets(sheets) => format!("on sheets of {} types", sheets.len()),
        _ => "on other stock".into(),
    };
    let header = ["piece", "quantity", "size", "area", "vertices", "holes", "rotations"].map(String::from);
    let rows: Vec<[String; 7]> =
        std::iter::once(header).chain(problem.pieces().iter().zip(artwork).map(row)).collect();
    let widths: [usize; 7] =
        std::array::from_fn(|k| rows.iter().map(|row| row[k].chars().count()).max().unwrap_or(0).min(60));
    let mut lines =
        vec![format!("{}: {} pieces {stock}\n", printable(problem.name()), problem.piece_count())];
    for [name, numbers @ .., rotations] in &rows {
        let numbers: Vec<String> =
            numbers.iter().zip(&widths[1..]).map(|(cell, &width)| format!("{cell:>width$}")).collect();
        lines.push(format!("{name:<width$}  {}  {rotations}", numbers.join("  "), width = widths[0]));
    }
    lines.join("\n")
}

fn row((piece, artwork): (&Piece, &Option<Artwork>)) -> [String; 7] {
    let ((area, holes), size) = (measures(piece, artwork), piece.shape.bounds().size());
    let rotations = match &piece.rotations {
        Rotations::List(angles) => angles.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "),
        Rotations::Step(step) => format!("every {step}"),
        _ => "any".into(),
    };
    [
        printable(&piece.name),
        piece.quantity.to_string(),
        format!("{} x {}", size.x as f32, size.y as f32),
        with_units(area, None),
        piece.shape.vertex_count().to_string(),
        holes.to_string(),
        if piece.mirror_axes.is_empty() { rotations } else { format!("{rotations}, mirrored too") },
    ]
}

/// `text` with nothing in it that a terminal would act on.
fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}
