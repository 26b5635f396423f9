//! `cargo xtask bench-reading`: how the time to read a drawing grows with its size.

use std::f64::consts::TAU;
use std::fmt::Write;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::Args;
use offcut::io::Format;
use offcut::io::drawing::{self, Options};

use crate::markdown::line;

/// A prime that divides no count, so that stepping by it shuffles the segments.
const STRIDE: usize = 1_000_003;

/// How far each end is from its corner along x and y at most, in millimetres.
const JITTER: f64 = 0.002;

#[derive(Args)]
pub(crate) struct BenchReading {
    /// The numbers of loose segments
    #[arg(long, value_delimiter = ',', default_value = "10000,30000,100000,300000,1000000")]
    segments: Vec<usize>,
    /// Where the table goes [default: results/reading.md]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

/// The drawings: a format, and how many segments each outline has.
const CASES: [(Format, usize); 3] = [(Format::Dxf, 10), (Format::Dxf, 10_000), (Format::Svg, 10)];

impl BenchReading {
    pub(crate) fn run(self) -> Result<()> {
        let mut lines = vec![
            "# Reading drawings\n".into(),
            format!(
                "Written by `cargo xtask bench-reading` at commit {}, on {}. Each drawing is loose lines in shuffled order, \
                 half of them reversed, whose ends miss each other by up to {:.3} mm. The time is the best of three runs on \
                 one thread, from the bytes in memory to the checked parts.\n",
                crate::machine::commit(),
                crate::machine::description(),
                2.0 * JITTER * 2.0_f64.sqrt()
            ),
            line(["Format", "Segments", "Parts", "File, MB", "Time, s", "Time a segment, µs"]),
            line(["---", "---:", "---:", "---:", "---:", "---:"]),
        ];
        for (format, sides) in CASES {
            for parts in self.segments.iter().map(|count| count.div_ceil(sides)) {
                let (text, count) = (loose_lines(format, parts, sides)?, parts * sides);
                let mut best = f64::INFINITY;
                for _ in 0..3 {
                    let started = Instant::now();
                    let found = drawing::read_bytes(text.as_bytes(), format, "bench", &Options::default())?
                        .parts
                        .len();
                    best = best.min(started.elapsed().as_secs_f64());
                    ensure!(found == parts, "{found} parts were read, and {parts} drawn");
                }
                let (megabytes, each) = (text.len() as f64 / 1e6, 1e6 * best / count as f64);
                let sizes =
                    [format.to_string(), count.to_string(), parts.to_string(), format!("{megabytes:.1}")];
                lines.push(line(sizes.into_iter().chain([format!("{best:.3}"), format!("{each:.1}")])));
            }
        }
        let table = lines.join("\n") + "\n";
        print!("{table}");
        let path = self.out.unwrap_or_else(|| crate::workspace_root().join("results/reading.md"));
        Ok(offcut::io::write_atomically(path, table)?)
    }
}

/// A grid of `parts` regular polygons, each of `sides` lines of 1 mm.
fn loose_lines(format: Format, parts: usize, sides: usize) -> Result<String> {
    let (count, columns, radius) = (parts * sides, parts.isqrt() + 1, sides as f64 / TAU);
    let (head, tail) = match format {
        Format::Dxf => ("0\nSECTION\n2\nENTITIES\n", "0\nENDSEC\n0\nEOF\n"),
        _ => ("<svg width=\"1mm\" viewBox=\"0 0 1 1\" stroke=\"black\">\n", "</svg>\n"),
    };
    let mut text = String::from(head);
    for segment in (0..count).map(|k| k * STRIDE % count) {
        let part = segment / sides;
        let end = |step: usize| {
            let (sin, cos) = (TAU * (segment + step) as f64 / sides as f64).sin_cos();
            let (dx, dy) = ((2 * segment + step) as f64 * 12.9898).sin_cos();
            let x = radius * (3.0 * (part % columns) as f64 + cos) + JITTER * dx;
            (x, radius * (3.0 * (part / columns) as f64 + sin) + JITTER * dy)
        };
        let ((x1, y1), (x2, y2)) = (end(segment % 2), end(1 - segment % 2));
        match format {
            Format::Dxf => {
                writeln!(text, "0\nLINE\n8\n0\n10\n{x1:.6}\n20\n{y1:.6}\n11\n{x2:.6}\n21\n{y2:.6}")?
            }
            _ => writeln!(text, "<line x1=\"{x1:.6}\" y1=\"{y1:.6}\" x2=\"{x2:.6}\" y2=\"{y2:.6}\"/>")?,
        }
    }
    Ok(text + tail)
}
