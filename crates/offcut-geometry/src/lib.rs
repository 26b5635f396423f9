//! Polygons with holes, for nesting. Every orientation decision is exact.
//!
//! A [`Shape`] cannot be built invalid: its outline is normalised, or the error gives the place of the fault.
//!
//! ```
//! use offcut_geometry::{Location, Shape, Transform, point};
//!
//! let bracket = Shape::new([(0., 0.), (4., 0.), (4., 1.), (1., 1.), (1., 4.), (0., 4.)])?;
//! assert_eq!(bracket.area(), 7.0);
//! assert_eq!(bracket.convex_parts().len(), 2);
//! assert_eq!(bracket.locate(point(1.0, 2.0)), Location::Boundary);
//!
//! let nested = bracket.transformed(&Transform::translation(point(1.0, 1.0)));
//! assert!(bracket.intersects(&nested) && !bracket.overlaps(&nested));
//! # Ok::<(), offcut_geometry::ShapeError>(())
//! ```

mod bounds;
mod box_index;
mod containment;
mod convex_hull;
mod convex_parts;
mod difference;
mod distance;
mod intersection;
mod orientation;
mod ring;
mod segment;
mod shape;
mod simplify;
mod transform;
mod validity;
mod vector;

pub use bounds::Bounds;
pub use box_index::BoxIndex;
pub use containment::Location;
pub use convex_hull::convex_hull;
pub use geo_types;
pub use orientation::{Orientation, orientation};
pub use ring::{ring_edges, signed_area};
pub use segment::Segment;
pub use shape::Shape;
pub use transform::{Degrees, Transform};
pub use validity::{MAX_COORDINATE, ShapeError};
pub use vector::{Point, Vector, point};
