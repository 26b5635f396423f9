//! What a format's reader makes of a file: loose entities in millimetres, with y up.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use offcut_geometry::Point;

use super::{Affine, Entity, Figure, MAX_DRAWING_VERTICES, Role, Style};
use crate::{ReadError, ReadErrorKind};

/// The furthest from the origin that anything may be drawn, in millimetres. It takes in map coordinates.
const MAX_REACH: f64 = 1e10;

/// The most sorts of ignored things that a warning names.
const MAX_SORTS: usize = 20;

pub(crate) struct Sketch {
    pub entities: Vec<(Entity, Role)>,
    /// From the file's coordinates to the entities'. It neither turns nor shears.
    pub from_file: Affine,
    pub layers: BTreeSet<String>,
    pub notes: Notes,
    vertices: usize,
}

/// What the user should know of a drawing that could be read.
#[derive(Default)]
pub(crate) struct Notes {
    ignored: BTreeMap<String, usize>,
    remarks: Vec<String>,
}

impl Notes {
    /// Counts `count` things of this `sort`, which is a plural.
    pub(crate) fn ignore(&mut self, sort: &str, count: usize) {
        let sort =
            if self.ignored.len() < MAX_SORTS || self.ignored.contains_key(sort) { sort } else { "others" };
        if count > 0 {
            *self.ignored.entry(sort.into()).or_default() += count;
        }
    }

    pub(crate) fn remark(&mut self, remark: String) {
        self.remarks.push(remark);
    }

    pub(super) fn ignored(&self) -> Option<String> {
        let sorts: Vec<_> = self.ignored.iter().map(|(sort, count)| format!("{sort}: {count}")).collect();
        (!sorts.is_empty()).then(|| format!("ignored {}", sorts.join("; ")))
    }

    pub(super) fn into_warnings(self) -> Vec<String> {
        self.ignored().into_iter().chain(self.remarks).collect()
    }
}

impl Sketch {
    pub(crate) fn new(from_file: Affine) -> Self {
        Self {
            entities: Vec::new(),
            from_file,
            layers: BTreeSet::new(),
            notes: Notes::default(),
            vertices: 0,
        }
    }

    /// Adds a figure that is in millimetres already.
    pub(crate) fn add(&mut self, figure: Figure, style: Style, role: Role) -> Result<(), ReadError> {
        self.vertices += figure.vertex_count();
        if self.vertices > MAX_DRAWING_VERTICES {
            return Err(too_many_vertices());
        }
        if !self.layers.contains(&style.layer) {
            self.layers.insert(style.layer.clone());
        }
        if role == Role::Skip {
            self.notes.ignore("entities on layers that are left out", 1);
            return Ok(());
        }
        if !figure.is_within(MAX_REACH) {
            return Err(ReadError::invalid(format_args!(
                "a coordinate is no number within ±{MAX_REACH:e} mm"
            )));
        }
        let same = self.entities.last().map(|(entity, _)| &entity.style).filter(|last| ***last == style);
        let style = same.cloned().unwrap_or_else(|| Arc::new(style));
        self.entities.push((Entity { figure, style }, role));
        Ok(())
    }

    /// A point as the file gives it, so that the user can find it.
    pub(super) fn place(&self, p: Point) -> String {
        let Affine { x, y, origin } = self.from_file;
        let rounded = |value: f64| (value * 1e4).round() / 1e4 + 0.0;
        format!("({}, {})", rounded((p.x - origin.x) / x.x), rounded((p.y - origin.y) / y.y))
    }
}

pub(crate) fn too_many_vertices() -> ReadError {
    let cause = format!(
        "the drawing has more than {MAX_DRAWING_VERTICES} vertices, counting every copy, which is the limit"
    );
    ReadError::new(ReadErrorKind::TooLarge, cause)
}
