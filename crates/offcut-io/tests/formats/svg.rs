use std::collections::HashSet;

use offcut_geometry::{Shape, Transform, point};
use offcut_io::{Format, to_string};
use offcut_model::{Layout, Piece, PieceId, Placement, Problem, Solution};
use quick_xml::events::Event;

use crate::samples::{HIDE, RON, SHEETS};

/// The picture of a row of triangles, each of its own type, that stand on the strip's lower edge.
fn row(name: &str, count: usize, size: f64) -> String {
    let piece = Piece::new(name, Shape::new([(0.0, 0.0), (2.0 * size, 0.0), (0.0, size)]).unwrap());
    let problem = Problem::strip(name, size, vec![piece; count]).unwrap().with_units(name);
    let at = |k: usize| Placement::new(PieceId(k), Transform::translation(point(2.0 * size * k as f64, 0.0)));
    let layout = Layout::fitted_strip(&problem, (0..count).map(at).collect());
    to_string(&Solution::verify(&problem, layout).unwrap(), Format::Svg).unwrap()
}

/// The value of an attribute on each piece.
fn of_pieces<'a>(svg: &'a str, attribute: &str) -> Vec<&'a str> {
    let pieces = svg.lines().filter(|line| line.starts_with("<path") && line.contains("<title>"));
    pieces
        .map(|line| line.split_once(&format!(" {attribute}=\"")).unwrap().1.split('"').next().unwrap())
        .collect()
}

#[test]
fn picture_has_caption_names_holes_and_a_colour_for_each_type() {
    let svg = to_string(&RON.solution(), Format::Svg).unwrap();
    assert!(
        svg.contains(">Façade<") && svg.contains("density 61.72% · length 14.5 mm · width 10 mm · 4 pieces")
    );
    assert_eq!(svg.matches("<title>wedge</title>").count(), 2);
    assert_eq!(of_pieces(&svg, "d")[0].matches('Z').count(), 2);
    let fills = of_pieces(&svg, "fill");
    assert!(fills[1] == fills[2] && fills[0] != fills[1]);
    assert_eq!(HashSet::<_>::from_iter(of_pieces(&row("a", 144, 1.0), "fill")).len(), 144);
}

#[test]
fn y_points_up_at_every_scale() {
    for (size, length) in [(1e-3, "length 0.002 "), (1.0, "length 2 "), (1e7, "length 20000000 ")] {
        let svg = row("a", 1, size);
        assert_eq!(of_pieces(&svg, "d"), ["M24.00 678.00L1224.00 678.00L24.00 78.00Z"]);
        assert!(svg.contains(length), "{svg}");
    }
}

#[test]
fn each_sheet_is_drawn_and_labelled() {
    let svg = to_string(&SHEETS.solution(), Format::Svg).unwrap();
    assert!(
        svg.contains("2 sheets") && svg.contains("1. full · 80.00%") && svg.contains("2. remnant · 42.11%")
    );
    assert_eq!(of_pieces(&svg, "d").len(), 3);
}

#[test]
fn a_repeated_pattern_is_drawn_once_and_missing_pieces_are_stated() {
    let mut document = SHEETS.with("quantity: 3", "quantity: 7").unwrap();
    let layout = Layout::sheets(vec![document.layouts.remove(0).nests.remove(0); 3]);
    let picture = |layout| {
        to_string(&Solution::verify_partial(&document.problem, layout).unwrap(), Format::Svg).unwrap()
    };
    let svg = picture(layout);
    assert!(svg.contains("3 sheets in 1 pattern · 6 pieces · 1 left out") && svg.contains("cut 3 times"));
    assert!(svg.contains("tile × 6, 1 left out") && of_pieces(&svg, "d").len() == 2);
    let empty = picture(Layout::sheets(Vec::new()));
    assert!(empty.contains("7 left out") && !empty.contains("NaN") && !empty.contains("inf"));
}

#[test]
fn zones_and_defects_are_drawn() {
    let svg = to_string(&HIDE.solution(), Format::Svg).unwrap();
    assert_eq!((svg.matches(">defect<").count(), svg.matches(">zone of quality 2<").count()), (2, 1));
}

#[test]
fn users_text_stays_text() {
    let tags = |svg: &str| {
        let mut reader = quick_xml::Reader::from_str(svg);
        let events =
            std::iter::from_fn(|| Some(reader.read_event().unwrap()).filter(|event| *event != Event::Eof));
        events.filter(|event| matches!(event, Event::Start(_) | Event::Empty(_))).count()
    };
    let svg = row("<b>&\"\0\u{1b}\u{85}\u{FFFF}\u{202E}]]></title><script>", 1, 1.0);
    assert_eq!(tags(&svg), tags(&row("a", 1, 1.0)));
    assert!(svg.contains("<title>&lt;b&gt;&amp;&quot;�����]]&gt;&lt;/title&gt;&lt;script&gt;</title>"));
    assert!(!svg.contains(|c: char| c.is_control() && c != '\n'));
}
