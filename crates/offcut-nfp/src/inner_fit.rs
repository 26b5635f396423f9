use offcut_geometry::{Bounds, Location, Point, Segment, Shape, ShapeError, point, signed_area};

use crate::boundary::{Body, Boundary, fit_tolerance};
use crate::convolution::Rim;
use crate::minkowski::Part;

/// The translations that keep the box `piece` within the box `container`, or `None` if it does not fit.
///
/// An exact fit gives a line or a point, whatever the rounding. The container may be endless towards +x.
///
/// ```
/// use offcut_geometry::{Shape, point};
/// use offcut_nfp::inner_fit_rectangle;
///
/// let (sheet, piece) = (Shape::rectangle(10.0, 0.3)?, Shape::rectangle(4.0, 0.1 + 0.2)?);
/// let fit = inner_fit_rectangle(sheet.bounds(), piece.bounds());
/// assert_eq!(fit.map(|fit| fit.size()), Some(point(6.0, 0.0)));
/// # Ok::<(), offcut_geometry::ShapeError>(())
/// ```
pub fn inner_fit_rectangle(container: Bounds, piece: Bounds) -> Option<Bounds> {
    let (min, max) = (container.min - piece.min, container.max - piece.max);
    let tolerance = fit_tolerance(piece) + fit_tolerance(Bounds::around([container.min]));
    (max.x >= min.x - tolerance && max.y >= min.y - tolerance)
        .then(|| Bounds { min, max: point(max.x.max(min.x), max.y.max(min.y)) })
}

/// The translations of a piece that keep it on a sheet of any shape, clear of the sheet's holes.
///
/// They make any number of regions, lines of exact fit and single points.
#[derive(Clone, Debug)]
pub struct InnerFitPolygon {
    /// With its loops reversed, so that the room is on their left.
    boundary: Boundary,
}

impl InnerFitPolygon {
    /// The inner-fit polygon of `piece` on `sheet`: its no-fit polygon with everything around the sheet.
    ///
    /// # Errors
    /// If the sheet, with the piece's size added all round, passes the largest usable coordinate.
    pub fn new(sheet: &Shape, piece: &Shape) -> Result<Self, ShapeError> {
        // The frame is so wide that a piece which touches the sheet cannot reach past it.
        let size = piece.bounds().size() + sheet.bounds().size();
        let frame = sheet.bounds().grown(size.x.max(size.y));
        let mut parts = Part::all_of(&Shape::with_holes(frame.corners(), [sheet.outline().iter().copied()])?);
        for hole in sheet.holes() {
            parts.extend(Part::all_of(&Shape::new(hole.iter().copied())?));
        }
        let rings: Vec<Vec<Point>> = sheet.rings().map(|ring| ring.iter().rev().copied().collect()).collect();
        let mut boundary = Boundary::between(
            &Body::new(Rim::of(rings.iter().map(Vec::as_slice)), parts, sheet.bounds()),
            &Body::of(piece),
        );
        boundary.loops.iter_mut().for_each(|ring| ring.reverse());
        Ok(Self { boundary })
    }

    /// The loops around the regions: counter-clockwise around room, clockwise around what it encloses.
    pub fn loops(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.boundary.loops.iter().map(Vec::as_slice)
    }

    /// The lines along which the piece slides while it touches on both sides.
    pub fn slits(&self) -> &[Segment] {
        &self.boundary.slits
    }

    /// The positions at which the piece fits and cannot move at all.
    pub fn locked_positions(&self) -> &[Point] {
        &self.boundary.points
    }

    /// The whole boundary: edges of loops, slits, and points as segments of no length.
    pub fn segments(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.boundary.segments()
    }

    /// Whether the piece fits nowhere.
    pub fn is_empty(&self) -> bool {
        self.segments().next().is_none()
    }

    /// The area of the regions.
    pub fn area(&self) -> f64 {
        self.loops().map(signed_area).sum()
    }

    /// Whether the piece is on the sheet at `position`. It may touch the edge.
    pub fn contains(&self, position: Point) -> bool {
        self.boundary.locate(position) != Location::Outside
    }
}
