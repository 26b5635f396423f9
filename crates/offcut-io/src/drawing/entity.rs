//! What a user has drawn, whichever format it came in.

use std::sync::Arc;

use offcut_geometry::{Point, Vector};

use super::{Affine, Colour, Curve};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entity {
    pub figure: Figure,
    pub style: Arc<Style>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Figure {
    Path(Path),
    Text(Box<Text>),
    Point(Point),
}

/// Curves, each of which starts where the one before it ends.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Path {
    pub curves: Vec<Curve>,
    pub closure: Closure,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Closure {
    Open,
    /// The last curve ends at the start of the first.
    Closed,
    /// Open, but a viewer shows only its fill, which a straight line closes.
    Filled,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    /// Plain text, with a line feed between lines.
    pub content: String,
    pub at: Point,
    /// The baseline's direction and the upright's, each as long as a capital letter is high.
    pub along: Point,
    pub up: Point,
    /// Where `at` lies in the text: 0 on the left, 1 in the middle and 2 on the right.
    pub column: u8,
    /// 0 on the first baseline, 1 at the bottom, 2 in the middle and 3 at the top.
    pub row: u8,
    /// The width at which lines wrap, in letter heights; 0 if they do not.
    pub wrap: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Style {
    pub layer: String,
    pub layer_colour: Colour,
    pub colour: Colour,
    pub line_type: Option<Arc<LineType>>,
    /// The width of the line, in millimetres.
    pub weight: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LineType {
    pub name: String,
    /// Lengths in millimetres: a dash is positive, a gap negative and a dot 0.
    pub pattern: Vec<f64>,
}

impl Style {
    pub(crate) fn plain(layer: &str, colour: Colour) -> Self {
        Self { layer: layer.into(), layer_colour: colour, colour, line_type: None, weight: None }
    }
}

impl Entity {
    pub(crate) fn polygon(ring: &[Point], style: &Arc<Style>) -> Self {
        Self { figure: Figure::Path(Path::through(ring, true)), style: style.clone() }
    }

    pub(crate) fn mapped(&self, map: &Affine) -> Self {
        Self { figure: self.figure.mapped(map), style: self.style.clone() }
    }
}

impl Path {
    pub(crate) fn through(points: &[Point], is_closed: bool) -> Self {
        let vertices: Vec<_> = points.iter().map(|&p| (p, 0.0)).collect();
        Self::polyline(&vertices, is_closed)
    }

    /// Each vertex comes with the bulge of the span that starts at it.
    pub(crate) fn polyline(vertices: &[(Point, f64)], is_closed: bool) -> Self {
        let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
        let spans = vertices.iter().zip(ends).filter(|(from, to)| from.0 != to.0);
        let curves = spans.map(|(&(from, bulge), &(to, _))| Curve::bulging(from, to, bulge)).collect();
        Self { curves, closure: if is_closed { Closure::Closed } else { Closure::Open } }
    }
}

impl From<Curve> for Figure {
    fn from(curve: Curve) -> Self {
        let is_closed = matches!(curve, Curve::Arc(arc) if arc.is_full());
        Self::Path(Path {
            curves: vec![curve],
            closure: if is_closed { Closure::Closed } else { Closure::Open },
        })
    }
}

impl Figure {
    /// None for a text or a point.
    pub(crate) fn curves(&self) -> &[Curve] {
        if let Self::Path(path) = self { &path.curves } else { &[] }
    }

    /// What it counts towards the limit on a drawing's vertices. A long text fills memory as a long path does.
    pub(crate) fn vertex_count(&self) -> usize {
        match self {
            Self::Text(text) => 1 + text.content.len() / 16,
            _ => self.curves().iter().map(Curve::vertex_count).sum::<usize>().max(1),
        }
    }

    /// Whether every coordinate is at most `limit` in size.
    pub(crate) fn is_within(&self, limit: f64) -> bool {
        match self {
            Self::Path(path) => path.curves.iter().all(|curve| curve.is_within(limit)),
            Self::Text(text) => {
                [text.at, text.along, text.up].iter().all(|p| p.length() <= limit) && text.wrap <= limit
            }
            Self::Point(p) => p.length() <= limit,
        }
    }

    pub(crate) fn mapped(&self, map: &Affine) -> Self {
        match self {
            Self::Path(Path { curves, closure }) => Self::Path(Path {
                curves: curves.iter().map(|curve| curve.mapped(map)).collect(),
                closure: *closure,
            }),
            Self::Text(text) => Self::Text(Box::new(Text {
                at: map.apply(text.at),
                along: map.vector(text.along),
                up: map.vector(text.up),
                ..Text::clone(text)
            })),
            &Self::Point(p) => Self::Point(map.apply(p)),
        }
    }
}
