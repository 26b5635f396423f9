//! Reads an SVG file into a sketch.

mod page;
mod path_data;
mod shapes;
mod skeleton;
mod xml;

use std::sync::Arc;

use offcut_geometry::{Point, Vector, point};
use usvg::roxmltree::{self, Document, ParsingOptions};

use self::skeleton::Skeleton;
use crate::drawing::{Affine, Closure, Colour, Figure, LineType, Options, Sketch, Style};
use crate::{ReadError, decode_text};

/// What these properties refer to is not in the skeleton, and `usvg` would hide the shapes that have them.
const WITHOUT_EFFECTS: &str =
    "* { filter: none !important; clip-path: none !important; mask: none !important }";

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Sketch, ReadError> {
    let text = decode_text(bytes)?;
    if text.trim().is_empty() {
        return Err(ReadError::syntax("the file is empty"));
    }
    let text = xml::checked(text.trim_start())?;
    let document =
        Document::parse_with_options(&text, ParsingOptions { allow_dtd: true, ..Default::default() });
    let document = document.map_err(|error| match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::NoRootNode => ReadError::cut_off(),
        _ => ReadError::syntax(error),
    })?;
    if !document.root_element().has_tag_name("svg") {
        return Err(ReadError::syntax("the file is XML, but its root is not `svg`"));
    }
    let (mut sketch, page) = page::sketch(document.root_element(), options)?;
    let skeleton = Skeleton::of(&document, page.x_y(), &mut sketch)?;
    let settings = usvg::Options {
        font_size: page::FONT_SIZE as f32,
        style_sheet: Some(WITHOUT_EFFECTS.into()),
        max_depth: 4 * crate::drawing::MAX_NESTING as u32,
        ..Default::default()
    };
    let tree =
        usvg::Tree::from_str(&skeleton.text, &settings, &Default::default()).map_err(
            |error| match error {
                usvg::Error::ElementsLimitReached
                | usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => xml::too_large(
                    "it has more than 1,000,000 groups and differently styled shapes, which is the limit",
                ),
                _ => ReadError::syntax(error),
            },
        )?;
    let shown = vec![None; skeleton.batches.len()];
    let mut walk = Walk {
        skeleton: &skeleton,
        options,
        page,
        shown,
        layers: Vec::new(),
        takes_unpainted: false,
        sketch,
    };
    let map = walk.sketch.from_file;
    walk.group(tree.root(), &map)?;
    if walk.shown.iter().all(Option::is_none) {
        walk.takes_unpainted = true;
        walk.group(tree.root(), &map)?;
    }

    let Walk { shown, mut sketch, .. } = walk;
    for (batch, _) in skeleton.batches.iter().zip(shown).filter(|(_, figures)| figures.is_none()) {
        let is_definition =
            batch[0].ancestors().any(|outer| outer.has_tag_name("defs") || outer.has_tag_name("symbol"));
        sketch.notes.ignore("hidden elements", if is_definition { 0 } else { batch.len() });
    }
    Ok(sketch)
}

/// Puts the shapes back in the places that `usvg` has found for their stand-ins.
struct Walk<'a, 'input> {
    skeleton: &'a Skeleton<'a, 'input>,
    options: &'a Options,
    page: Point,
    /// The figures of each batch that has been met.
    shown: Vec<Option<Vec<Figure>>>,
    layers: Vec<&'a str>,
    /// Shapes with neither fill nor stroke are guides, unless they are all that a file has.
    takes_unpainted: bool,
    sketch: Sketch,
}

/// The shortest decimal number that rounds to `value`, which is most often what the file said.
fn widened(value: f32) -> f64 {
    value.to_string().parse().unwrap_or(f64::NAN)
}

impl Walk<'_, '_> {
    fn group(&mut self, group: &usvg::Group, outer: &Affine) -> Result<(), ReadError> {
        let usvg::Transform { sx, ky, kx, sy, tx, ty } = group.transform();
        let [x, y, origin] = [(sx, ky), (kx, sy), (tx, ty)].map(|(x, y)| point(widened(x), widened(y)));
        let map = Affine { x, y, origin }.then(outer);
        let depth = self.layers.len();
        self.layers.extend(self.skeleton.layers.get(group.id()));
        for child in group.children().iter().filter(|_| group.opacity().get() > 0.0) {
            match child {
                usvg::Node::Group(inner) => self.group(inner, &map)?,
                usvg::Node::Path(stand_in)
                    if stand_in.is_visible()
                        || (self.takes_unpainted
                            && stand_in.fill().is_none()
                            && stand_in.stroke().is_none()) =>
                {
                    self.batch(stand_in, &map)?
                }
                _ => {}
            }
        }
        self.layers.truncate(depth);
        Ok(())
    }

    fn batch(&mut self, stand_in: &usvg::Path, map: &Affine) -> Result<(), ReadError> {
        let bounds = stand_in.data().bounds();
        let number = bounds.top().round() as usize;
        let Some(batch) = self.skeleton.batches.get(number) else { return Ok(()) };
        let layers = if self.layers.is_empty() { &["0"][..] } else { &self.layers };
        let (style, role) = (style(stand_in, layers[layers.len() - 1], map), self.options.role(layers));
        let figures = match &mut self.shown[number] {
            Some(figures) => figures,
            unknown => {
                let mut figures = Vec::new();
                for &element in batch {
                    let own = shapes::figures(element, self.page).map_err(|error| {
                        error
                            .within(element.tag_name().name())
                            .at(element.document().input_text(), element.range().start)
                    })?;
                    self.sketch.notes.ignore("empty elements", usize::from(own.is_empty()));
                    figures.extend(own);
                }
                unknown.insert(figures)
            }
        };
        for figure in figures {
            let mut figure = figure.mapped(map);
            match &mut figure {
                Figure::Text(text) => {
                    let font_size = widened(bounds.width() / 2.0);
                    (text.along, text.up) = (text.along * font_size, text.up * font_size);
                }
                Figure::Path(path)
                    if path.closure == Closure::Open
                        && stand_in.stroke().is_none()
                        && stand_in.fill().is_some() =>
                {
                    path.closure = Closure::Filled
                }
                _ => {}
            }
            self.sketch.add(figure, style.clone(), role)?;
        }
        Ok(())
    }
}

/// The colour is the stroke's, or else the fill's.
fn style(stand_in: &usvg::Path, layer: &str, map: &Affine) -> Style {
    let (stroke, scale) = (stand_in.stroke(), map.x.cross(map.y).abs().sqrt());
    let colour = match stroke.map(usvg::Stroke::paint).or(stand_in.fill().map(usvg::Fill::paint)) {
        Some(usvg::Paint::Color(colour)) => Colour::mixed([colour.red, colour.green, colour.blue]),
        _ => Colour::INK,
    };
    let line_type = stroke.and_then(usvg::Stroke::dasharray).map(|lengths| {
        let signed = lengths.iter().take(12).zip([1.0, -1.0].iter().cycle());
        let pattern: Vec<f64> =
            signed.map(|(&length, sign)| sign * (widened(length) * scale * 1e3).round() / 1e3).collect();
        let name = pattern.iter().fold("DASHED".into(), |name, length| format!("{name}_{}", length.abs()));
        Arc::new(LineType { name, pattern })
    });
    let weight = stroke.map(|stroke| (widened(stroke.width().get()) * scale * 1e4).round() / 1e4);
    Style { colour, line_type, weight, ..Style::plain(layer, Colour::INK) }
}
