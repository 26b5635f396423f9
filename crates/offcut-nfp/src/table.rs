use std::sync::OnceLock;

use offcut_geometry::{Degrees, Point, Shape, Transform};
use rayon::prelude::*;

use crate::NoFitPolygon;
use crate::boundary::Body;
use crate::lazy_grid::LazyGrid;

/// A shape of a [`NoFitTable`] in one orientation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pose {
    /// The index of the shape.
    pub shape: usize,
    /// How it is mirrored and turned about the origin. It has no translation.
    pub orientation: Transform,
}

/// A pose of a [`NoFitTable`], put somewhere.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placed {
    /// The number of the pose.
    pub pose: usize,
    /// Its translation.
    pub position: Point,
}

/// The no-fit polygons of all pairs of poses. Each is made on first use, from any thread, and pairs that differ
/// only by a common turn or by their order are computed once.
///
/// Poses are numbered from 0, shape by shape. Methods that take such a number panic if there is no such pose.
///
/// ```
/// use offcut_geometry::{Degrees, Shape, Transform};
/// use offcut_nfp::NoFitTable;
///
/// let turns = [0.0, 90.0].map(|angle| Transform::rotation(Degrees(angle)));
/// let table = NoFitTable::new([(Shape::rectangle(3.0, 1.0)?, turns)]);
/// assert_eq!((table.get(0, 0).area(), table.get(0, 1).area()), (12.0, 16.0));
/// # Ok::<(), offcut_geometry::ShapeError>(())
/// ```
#[derive(Debug)]
pub struct NoFitTable {
    shapes: Vec<Shape>,
    poses: Vec<Pose>,
    /// Shape `k` has the poses from `first_pose[k]` to `first_pose[k + 1]`.
    first_pose: Vec<usize>,
    bodies: Vec<OnceLock<Body>>,
    polygons: LazyGrid<NoFitPolygon>,
}

impl NoFitTable {
    /// A table of shapes, each with its orientations. Their translations are ignored.
    pub fn new(entries: impl IntoIterator<Item = (Shape, impl IntoIterator<Item = Transform>)>) -> Self {
        let (mut shapes, mut poses, mut first_pose) = (Vec::new(), Vec::new(), vec![0]);
        for (shape, orientations) in entries {
            poses.extend(orientations.into_iter().map(|orientation| Pose {
                shape: shapes.len(),
                orientation: Transform {
                    mirrored: orientation.mirrored,
                    ..Transform::rotation(orientation.rotation)
                },
            }));
            shapes.push(shape);
            first_pose.push(poses.len());
        }
        let bodies = poses.iter().map(|_| OnceLock::new()).collect();
        Self { polygons: LazyGrid::new(poses.len()), shapes, poses, first_pose, bodies }
    }

    /// All poses.
    pub fn poses(&self) -> &[Pose] {
        &self.poses
    }

    /// The numbers of the poses of the shape with this index.
    ///
    /// # Panics
    /// If there is no such shape.
    pub fn poses_of(&self, shape: usize) -> std::ops::Range<usize> {
        self.first_pose[shape]..self.first_pose[shape + 1]
    }

    /// The shape of a pose, mirrored and turned.
    pub fn shape(&self, pose: usize) -> Shape {
        self.shapes[self.poses[pose].shape].transformed(&self.poses[pose].orientation)
    }

    /// The no-fit polygon of the pose `moving` around the pose `fixed`.
    pub fn get(&self, fixed: usize, moving: usize) -> &NoFitPolygon {
        self.polygons.get_or_init(fixed, moving, || match self.representative(fixed, moving) {
            (pair, _) if pair == (fixed, moving) => {
                NoFitPolygon::between(self.body(fixed), self.body(moving))
            }
            ((a, b), motion) => self.get(a, b).transformed(&motion),
        })
    }

    /// Makes every polygon now, on all threads of the current `rayon` pool.
    pub fn fill(&self) {
        let count = self.poses.len();
        (0..count * count).into_par_iter().for_each(|pair| _ = self.get(pair / count, pair % count));
    }

    /// The pair of poses from which this pair's polygon is derived, and the motion that derives it.
    /// It never comes later, in the order of pairs, than the pair asked for.
    #[doc(hidden)]
    pub fn representative(&self, fixed: usize, moving: usize) -> ((usize, usize), Transform) {
        let (direct, motion) = self.first_alike(fixed, moving);
        let (exchanged, back) = self.first_alike(moving, fixed);
        if direct <= exchanged {
            (direct, motion)
        } else {
            (exchanged, Transform { rotation: Degrees(back.rotation.0 + 180.0), ..back })
        }
    }

    /// The first pair of the same shapes that one common turn or mirroring takes to this pair.
    fn first_alike(&self, fixed: usize, moving: usize) -> ((usize, usize), Transform) {
        let (one, other) = (self.poses[fixed], self.poses[moving]);
        let alike = |a: usize| {
            let motion = after(one.orientation, inverse(self.poses[a].orientation));
            let wanted = after(inverse(motion), other.orientation);
            let same = |&b: &usize| {
                let found = self.poses[b].orientation;
                found.mirrored == wanted.mirrored && found.rotation.normalised() == wanted.rotation
            };
            Some(((a, self.poses_of(other.shape).find(same)?), motion))
        };
        (self.first_pose[one.shape]..fixed).find_map(alike).unwrap_or(((fixed, moving), Transform::default()))
    }

    fn body(&self, pose: usize) -> &Body {
        self.bodies[pose].get_or_init(|| Body::of(&self.shape(pose)))
    }
}

/// The orientation that results from `first`, then `second`.
fn after(second: Transform, first: Transform) -> Transform {
    let turn = if second.mirrored { -first.rotation.0 } else { first.rotation.0 };
    let rotation = Degrees(second.rotation.0 + turn).normalised();
    Transform { mirrored: first.mirrored != second.mirrored, ..Transform::rotation(rotation) }
}

fn inverse(orientation: Transform) -> Transform {
    if orientation.mirrored { orientation } else { Transform::rotation(Degrees(-orientation.rotation.0)) }
}
