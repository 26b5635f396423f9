use geo_types::{LineString, Polygon};

use crate::{Bounds, Point, Segment, ShapeError, Transform, point, ring_edges, signed_area, validity};

/// A polygon with holes that is known to be valid.
///
/// The outline runs counter-clockwise and the holes clockwise, so the material is on the left of every edge.
/// No ring repeats its first vertex, goes straight on at a vertex, or meets itself. Two rings may touch at points.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// The outline, then the holes.
    rings: Vec<Vec<Point>>,
    bounds: Bounds,
}

impl Shape {
    /// The shape inside `outline`, which may run either way, and may repeat vertices or have them on its edges.
    ///
    /// # Errors
    /// If a coordinate is not a usable number, or the outline is empty or meets itself.
    pub fn new<P: Into<Point>>(outline: impl IntoIterator<Item = P>) -> Result<Self, ShapeError> {
        Self::with_holes(outline, std::iter::empty::<[P; 0]>())
    }

    /// The shape inside `outline` and outside all of `holes`.
    ///
    /// # Errors
    /// As [`Shape::new`] for every ring, and if a hole leaves the outline or overlaps another.
    pub fn with_holes<P: Into<Point>>(
        outline: impl IntoIterator<Item = P>,
        holes: impl IntoIterator<Item = impl IntoIterator<Item = P>>,
    ) -> Result<Self, ShapeError> {
        let mut rings = vec![outline.into_iter().map(Into::into).collect()];
        rings.extend(holes.into_iter().map(|hole| hole.into_iter().map(Into::into).collect::<Vec<_>>()));
        validity::normalise(rings).map(Self::from_valid_rings)
    }

    /// The rectangle from the origin to `(size_x, size_y)`.
    ///
    /// # Errors
    /// If a side is zero or not a usable number.
    pub fn rectangle(size_x: f64, size_y: f64) -> Result<Self, ShapeError> {
        Self::new(Bounds { min: point(0.0, 0.0), max: point(size_x, size_y) }.corners())
    }

    pub(crate) fn from_valid_rings(rings: Vec<Vec<Point>>) -> Self {
        Self { bounds: Bounds::around(rings[0].iter().copied()), rings }
    }

    /// The vertices of the outline, counter-clockwise.
    pub fn outline(&self) -> &[Point] {
        &self.rings[0]
    }

    /// The vertices of each hole, clockwise.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.rings[1..].iter().map(Vec::as_slice)
    }

    /// The outline, then the holes.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.rings.iter().map(Vec::as_slice)
    }

    /// The edges of all rings, each with the material on its left.
    pub fn edges(&self) -> impl Iterator<Item = Segment> + Clone {
        self.rings().flat_map(ring_edges)
    }

    /// The number of vertices in all rings.
    pub fn vertex_count(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    /// The smallest axis-aligned box around it.
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// The area, less the holes.
    pub fn area(&self) -> f64 {
        self.rings().map(signed_area).sum()
    }

    /// The shape with only the holes that `keep` accepts; the others are filled.
    pub fn with_holes_where(&self, mut keep: impl FnMut(&[Point]) -> bool) -> Self {
        let rings = std::iter::once(self.outline()).chain(self.holes().filter(|hole| keep(hole)));
        Self::from_valid_rings(rings.map(<[Point]>::to_vec).collect())
    }

    /// The shape after a rigid motion. Each vertex is rounded to the nearest floating-point number.
    /// It is not checked again, so `transform` must be finite, and keep it within the usable coordinates.
    pub fn transformed(&self, transform: &Transform) -> Self {
        let map = transform.mapping();
        let move_ring = |ring: &[Point]| {
            let mut moved: Vec<Point> = ring.iter().copied().map(map).collect();
            if transform.mirrored {
                moved.reverse();
            }
            moved
        };
        Self::from_valid_rings(self.rings().map(move_ring).collect())
    }
}

impl TryFrom<&Polygon<f64>> for Shape {
    type Error = ShapeError;

    fn try_from(polygon: &Polygon<f64>) -> Result<Self, ShapeError> {
        let holes = polygon.interiors().iter().map(|hole| hole.coords().copied());
        Self::with_holes(polygon.exterior().coords().copied(), holes)
    }
}

impl From<&Shape> for Polygon<f64> {
    fn from(shape: &Shape) -> Self {
        let line = |ring: &[Point]| LineString::new(ring.to_vec());
        Polygon::new(line(shape.outline()), shape.holes().map(line).collect())
    }
}
