//! Plots, as SVG.

use anyhow::Result;
use offcut::comparison::span;
use plotters::coord::Shift;
use plotters::prelude::*;

/// Colours from Okabe and Ito's palette, which stay apart for colour-blind readers.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
const GRID: RGBColor = RGBColor(228, 228, 228);
const FONT: (&str, u32) = ("sans-serif", 16);
const TITLE_FONT: (&str, u32) = ("sans-serif", 20);

/// A curve with more points than this is drawn without a dot at each.
const MAX_DOTS: usize = 16;

pub(crate) struct Plot {
    title: String,
    x_label: String,
    marks: Marks,
}

enum Marks {
    Curves { y_label: String, curves: Vec<Curve> },
    Intervals(Vec<Interval>),
}

pub(crate) struct Curve {
    pub name: String,
    pub points: Vec<(f64, f64)>,
}

/// An estimate, and how far its confidence interval reaches to each side.
pub(crate) struct Interval {
    pub name: String,
    pub estimate: f64,
    pub margin: f64,
}

type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;

impl Plot {
    /// Lines through points, with a legend.
    pub(crate) fn curves(title: &str, x_label: &str, y_label: &str, curves: Vec<Curve>) -> Self {
        Self {
            title: title.into(),
            x_label: x_label.into(),
            marks: Marks::Curves { y_label: y_label.into(), curves },
        }
    }

    /// One interval under another, against a line at zero.
    pub(crate) fn intervals(title: &str, x_label: &str, intervals: Vec<Interval>) -> Self {
        Self { title: title.into(), x_label: x_label.into(), marks: Marks::Intervals(intervals) }
    }

    pub(super) fn svg(&self) -> Result<String> {
        let height = match &self.marks {
            Marks::Curves { .. } => 420,
            Marks::Intervals(intervals) => 130 + 24 * intervals.len() as u32,
        };
        let mut svg = String::new();
        {
            let canvas = SVGBackend::with_string(&mut svg, (720, height)).into_drawing_area();
            canvas.fill(&WHITE)?;
            match &self.marks {
                Marks::Curves { y_label, curves } => self.draw_curves(&canvas, y_label, curves)?,
                Marks::Intervals(intervals) => self.draw_intervals(&canvas, intervals)?,
            }
            canvas.present()?;
        }
        Ok(svg)
    }

    fn frame<'a, 'b>(&self, canvas: &'a Canvas<'b>, left: u32) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
        let mut frame = ChartBuilder::on(canvas);
        frame.caption(&self.title, TITLE_FONT).margin(16).x_label_area_size(48).y_label_area_size(left);
        frame
    }

    fn draw_curves(&self, canvas: &Canvas<'_>, y_label: &str, curves: &[Curve]) -> Result<()> {
        let points = || curves.iter().flat_map(|curve| &curve.points);
        let (xs, ys) = (span(points().map(|point| point.0)), span(points().map(|point| point.1)));
        let mut chart = self.frame(canvas, 64).build_cartesian_2d(xs, ys)?;
        let mut mesh = chart.configure_mesh();
        mesh.light_line_style(TRANSPARENT)
            .bold_line_style(GRID)
            .label_style(FONT)
            .x_desc(&self.x_label)
            .y_desc(y_label)
            .draw()?;
        for (curve, &colour) in curves.iter().zip(COLOURS.iter().cycle()) {
            let style = colour.filled().stroke_width(2);
            let dot = if curve.points.len() <= MAX_DOTS { 3 } else { 0 };
            let line =
                chart.draw_series(LineSeries::new(curve.points.iter().copied(), style).point_size(dot))?;
            line.label(&curve.name).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        // One curve needs no legend, which could only cover it.
        if curves.len() > 1 {
            let mut legend = chart.configure_series_labels();
            legend
                .position(SeriesLabelPosition::LowerRight)
                .label_font(FONT)
                .background_style(WHITE.mix(0.8))
                .draw()?;
        }
        Ok(())
    }

    fn draw_intervals(&self, canvas: &Canvas<'_>, intervals: &[Interval]) -> Result<()> {
        let ends =
            |interval: &Interval| [interval.estimate - interval.margin, interval.estimate + interval.margin];
        // The first interval is on top, and there is an empty row at each end.
        let top = intervals.len() as i32 + 1;
        let rows = || intervals.iter().zip((1..top).rev());
        let name =
            |row: &i32| rows().find(|(_, y)| y == row).map_or(String::new(), |(one, _)| one.name.clone());
        let longest_name = intervals.iter().map(|interval| interval.name.chars().count()).max().unwrap_or(0);
        let mut frame = self.frame(canvas, 16 + 8 * longest_name.min(40) as u32);
        let mut chart =
            frame.build_cartesian_2d(span(intervals.iter().flat_map(ends).chain([0.0])), 0..top)?;
        let mut mesh = chart.configure_mesh();
        mesh.light_line_style(TRANSPARENT).bold_line_style(GRID).label_style(FONT).x_desc(&self.x_label);
        mesh.y_labels(intervals.len() + 2).y_label_formatter(&name).draw()?;
        let style = COLOURS[0].filled().stroke_width(2);
        chart.draw_series([PathElement::new([(0.0, 0), (0.0, top)], BLACK)])?;
        chart.draw_series(
            rows().map(|(interval, y)| PathElement::new(ends(interval).map(|x| (x, y)), style)),
        )?;
        chart.draw_series(rows().map(|(interval, y)| Circle::new((interval.estimate, y), 4, style)))?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text_and_degenerate_data_is_drawn() {
        for points in [vec![], vec![(1.0, 5.0)], vec![(1.0, 5.0), (2.0, 5.0)]] {
            let curve = |_| Curve { name: "<b>&".into(), points: points.clone() };
            let svg = |count| Plot::curves("t", "x", "y", (0..count).map(curve).collect()).svg().unwrap();
            assert!(svg(2).contains("&lt;b&gt;&amp;"));
            assert!(!svg(1).contains("b&gt;"), "one curve has no legend");
        }
        for count in [0, 1, 31] {
            let interval = |n| Interval { name: format!("effect {n}."), estimate: 0.0, margin: 0.0 };
            let svg = Plot::intervals("t", "x", (0..count).map(interval).collect()).svg().unwrap();
            assert_eq!(svg.matches("effect ").count(), count);
        }
    }
}
