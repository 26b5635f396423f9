//! Curves and box plots, as SVG to be set in a page.

use std::error::Error;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use statrs::statistics::{Data, OrderStatistics};

use super::table::one_line;

/// Okabe and Ito's colours and then some of Paul Tol's, which stay apart for colour-blind readers.
const COLOURS: [u32; 12] = [
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x222222, 0x882255, 0x999933, 0x332288,
    0x44AA99, 0x999999,
];
const GRID: RGBColor = RGBColor(228, 228, 228);
const FONT: (&str, u32) = ("sans-serif", 15);
const SIZE: (u32, u32) = (520, 280);

/// The height of one box's row.
const ROW: u32 = 26;

/// A name beside a box is cut to this many characters.
const MAX_NAME: usize = 28;

/// Up to this many runs, each is shown as a dot on its box.
const MAX_DOTS: usize = 10;

/// What the library writes on each element, and a page's style sheet says once.
const REDUNDANT: [&str; 3] = [" opacity=\"1\"", " font-family=\"sans-serif\"", " stroke-width=\"1\""];

type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub(super) fn colour(variant: usize) -> RGBColor {
    let [_, red, green, blue] = COLOURS[variant % COLOURS.len()].to_be_bytes();
    RGBColor(red, green, blue)
}

/// For each variant its density against time, which is logarithmic and spans `seconds`.
pub(super) fn steps(curves: &[Vec<(f64, f64)>], seconds: Range<f64>) -> String {
    draw(SIZE.1, |canvas| {
        let densities = span(curves.iter().flatten().map(|point| point.1));
        let mut chart = frame(canvas, 60).build_cartesian_2d(seconds.log_scale(), densities)?;
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(0).bold_line_style(GRID).label_style(FONT).x_labels(8).y_labels(8);
        mesh.x_label_formatter(&tick).y_label_formatter(&tick).set_all_tick_mark_size(3);
        mesh.x_desc("Seconds").y_desc("Mean density, %").draw()?;
        // The baseline is drawn last, so that nothing hides it.
        for (variant, curve) in curves.iter().enumerate().rev() {
            let mut line: Vec<(f64, f64)> = curve.first().copied().into_iter().collect();
            for pair in curve.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
                line.extend([(pair[1].0, pair[0].1), pair[1]]);
            }
            line.extend(curve.last());
            chart.draw_series([PathElement::new(line, colour(variant).stroke_width(2))])?;
            chart.draw_series(curve.last().map(|&end| Circle::new(end, 3, colour(variant).filled())))?;
        }
        Ok(())
    })
}

/// For each of `names` a box from quartile to quartile, with the median, and whiskers to the extremes.
pub(super) fn boxes(names: &[String], values: &[Vec<f64>], label: &str) -> String {
    let names: Vec<String> = names.iter().map(|name| shortened(name)).collect();
    let longest = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    draw(SIZE.1.min(150 + ROW * names.len() as u32).max(70 + ROW * names.len() as u32), |canvas| {
        let (xs, top) = (span(values.iter().flatten().copied()), names.len() as f64);
        let mut chart = frame(canvas, 16 + 7 * longest as u32).build_cartesian_2d(xs.clone(), 0.0..top)?;
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(0).bold_line_style(GRID).label_style(FONT).x_labels(8).y_labels(0);
        mesh.x_label_formatter(&tick).set_all_tick_mark_size(3).x_desc(label).draw()?;
        for (variant, (name, values)) in names.iter().zip(values).enumerate() {
            let (y, colour) = (top - 0.5 - variant as f64, colour(variant));
            let (left, middle) = chart.backend_coord(&(xs.start, y));
            let anchor = Pos::new(HPos::Right, VPos::Center);
            canvas.draw_text(name, &TextStyle::from(FONT).pos(anchor), (left - 8, middle))?;
            if values.is_empty() {
                continue;
            }
            let mut data = Data::new(values.clone());
            let [least, lower, median, upper, most] =
                [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| data.quantile(share));
            let line = |from, to, width| PathElement::new([from, to], colour.stroke_width(width));
            chart.draw_series([Rectangle::new(
                [(lower, y - 0.3), (upper, y + 0.3)],
                colour.mix(0.3).filled(),
            )])?;
            chart.draw_series([
                line((least, y), (most, y), 1),
                line((median, y - 0.3), (median, y + 0.3), 3),
            ])?;
            let dots = if values.len() <= MAX_DOTS { values } else { &[least, most][..] };
            chart.draw_series(dots.iter().map(|&x| Circle::new((x, y), 3, colour.filled())))?;
        }
        Ok(())
    })
}

fn frame<'a, 'b>(canvas: &'a Canvas<'b>, left: u32) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
    let mut frame = ChartBuilder::on(canvas);
    frame.margin(8).margin_right(20).x_label_area_size(40).y_label_area_size(left);
    frame
}

fn draw(height: u32, paint: impl FnOnce(&Canvas<'_>) -> Result<(), Box<dyn Error>>) -> String {
    let mut svg = String::new();
    let painted = {
        let canvas = SVGBackend::with_string(&mut svg, (SIZE.0, height)).into_drawing_area();
        paint(&canvas).and_then(|()| Ok(canvas.present()?))
    };
    if let Err(error) = painted {
        tracing::warn!(%error, "a plot is incomplete");
    }
    let size = format!("font-size=\"{}\"", f64::from(FONT.1) / 1.24);
    REDUNDANT.iter().fold(svg, |svg, attribute| svg.replace(attribute, "")).replace(&size, "")
}

fn tick(value: &f64) -> String {
    // Adding zero turns -0 into 0.
    ((value * 1e6).round() / 1e6 + 0.0).to_string()
}

fn shortened(name: &str) -> String {
    let name: Vec<char> = one_line(name).chars().collect();
    if name.len() <= MAX_NAME {
        return name.into_iter().collect();
    }
    // The values of a sweep differ at the end.
    name[..MAX_NAME / 2 - 1].iter().chain(&['…']).chain(&name[name.len() - MAX_NAME / 2..]).collect()
}

/// A range that holds all `values` with some room, and is never empty.
pub fn span(values: impl Iterator<Item = f64>) -> Range<f64> {
    let bounds = values.filter(|value| value.is_finite()).map(|value| (value, value));
    let (low, high) = bounds.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    let size = low.abs().max(high.abs()).max(1.0);
    let room = if high - low > 1e-6 * size { 0.04 * (high - low) } else { (0.01 * size).max(1.0) };
    low - room..high + room
}
