use std::collections::BTreeMap;
use std::ops::Range;

use offcut_geometry::{Bounds, Point, Shape, Transform};
use offcut_lp::Strip;
use offcut_model::{
    Layout, MAX_PIECES, Nest, Piece, PieceId, Placement, Problem, ProblemKind, Sheet, SheetId,
};
use offcut_nfp::{NoFitPolygon, NoFitTable, Placed};
use rayon::prelude::*;

use super::fixed::{FixedOnFrame, FixedPieces, locate};
use super::orientations::{self, MAX_ORIENTATIONS, is_translate, turned_box};
use super::pieces::{centred, for_each_piece, least_useful_hole, search_shapes, true_shape};
use super::{Bin, Frame, Xy, double, obstacles, single};
use crate::SolveError;

/// By default, an outline with more vertices is simplified outward. No-fit polygons cost the square of their number.
pub(crate) const MAX_VERTICES: usize = 64;

/// A problem made ready for search.
///
/// Each shape is moved so that the middle of its box is the origin. In the table it may be simplified, and is grown
/// by half the spacing. A piece type has the same index here as in the problem, and each of its poses fits a frame;
/// the frames' obstacles follow, and then the fixed pieces. None of this shows in a [`Layout`].
#[derive(Debug)]
pub(crate) struct Job {
    problem: Problem,
    frames: Vec<Frame>,
    table: NoFitTable,
    /// For each pose, the box of the true outline. Walls and length are measured by it.
    bounds: Vec<Bounds>,
    /// The zone that an obstacle stands for, by its pose.
    zones: BTreeMap<usize, offcut_model::Zone>,
    fixed: FixedPieces,
    unit: f64,
    areas: Vec<f64>,
    /// For each piece type, in square units.
    hull_areas: Vec<f32>,
    /// No piece can lie in a hole with less area than this.
    least_hole: f64,
}

impl Job {
    /// The job for an algorithm that packs strips, in a few orientations. Warnings and errors have its `name`.
    pub(crate) fn on_strip(problem: &Problem, name: &str, max_vertices: usize) -> Result<Self, SolveError> {
        if problem.strip_width().is_none() {
            return Err(SolveError::needs_squeeze(name, "it packs strips, and the stock is sheets"));
        }
        let job = Self::new(problem, max_vertices)?;
        if let Some(piece) = (0..problem.pieces().len()).find(|&piece| job.lacks_angles_of(piece)) {
            let piece = &problem.pieces()[piece].name;
            tracing::warn!(
                "{name} tries only some of the angles that {piece:?} allows; squeeze searches them all"
            );
        }
        Ok(job)
    }

    /// The job on any stock. A piece that fits no sheet has no poses.
    pub(crate) fn new(problem: &Problem, max_vertices: usize) -> Result<Self, SolveError> {
        Self::with_outlines(problem, max_vertices, usize::MAX)
    }

    /// The same, but the table has only the `outlines` of so many types, those with most area, and the others' boxes.
    pub(crate) fn with_outlines(
        problem: &Problem,
        max_vertices: usize,
        outlines: usize,
    ) -> Result<Self, SolveError> {
        let (mut frames, slants) = (Frame::all_of(problem), orientations::slants(problem));
        let mut sheets = problem.sheets().iter();
        frames.retain(|_| sheets.next().is_none_or(|sheet| sheet.count != Some(0)));
        let turns = for_each_piece(problem, |piece, shape| {
            orientations::usable(problem, (piece, shape), &frames, &slants)
        })?;
        Self::build(problem, turns, (max_vertices, outlines), |sheet| obstacles::if_simple(problem, sheet))
    }

    /// The job with these `turns` of each piece type, and with the obstacles that `obstacles_of` gives a sheet.
    pub(crate) fn with_poses(
        problem: &Problem,
        turns: Vec<Vec<Transform>>,
        max_vertices: usize,
        obstacles_of: impl Fn(&Sheet) -> Option<Vec<Shape>>,
    ) -> Result<Self, SolveError> {
        Self::build(problem, turns, (max_vertices, usize::MAX), obstacles_of)
    }

    fn build(
        problem: &Problem,
        turns: Vec<Vec<Transform>>,
        (max_vertices, outlines): (usize, usize),
        obstacles_of: impl Fn(&Sheet) -> Option<Vec<Shape>>,
    ) -> Result<Self, SolveError> {
        SolveError::require((4..=1000).contains(&max_vertices), "max_vertices", "from 4 to 1000")?;
        let (pieces, least_hole) = (problem.pieces(), least_useful_hole(problem));
        let hulls: Vec<Shape> = pieces.par_iter().map(|piece| centred(&piece.shape).convex_hull()).collect();
        let poses =
            hulls.iter().zip(&turns).flat_map(|(hull, turns)| turns.iter().map(move |turn| (hull, turn)));
        let mut bounds: Vec<Bounds> = poses.map(|(hull, turn)| turned_box(hull.outline(), turn)).collect();
        let shapes = search_shapes(problem, least_hole, max_vertices, outlines)?;
        let mut entries: Vec<_> = shapes.into_iter().zip(turns).collect();

        let (mut frames, mut zones) = (Frame::all_of(problem), BTreeMap::new());
        for (frame, sheet) in frames.iter_mut().zip(problem.sheets()) {
            let fix = |shape: Shape| {
                bounds.push(centred(&shape).bounds());
                entries.push((centred(&shape), vec![Transform::default()]));
                Placed { pose: bounds.len() - 1, position: shape.bounds().centre() - frame.origin }
            };
            frame.obstacles = obstacles_of(sheet).map(|shapes| shapes.into_iter().map(fix).collect());
            let poses = frame.obstacles.iter().flatten().map(|obstacle| obstacle.pose);
            zones.extend(poses.rev().zip(sheet.zones.iter().rev().cloned()));
        }
        let (fixed, first_fixed) = (FixedPieces::of(problem, &frames), bounds.len());
        for &(piece, turn) in &fixed.poses {
            bounds.push(turned_box(hulls[piece].outline(), &turn));
            entries.push((entries[piece].0.clone(), vec![turn]));
        }
        for (frame, fixed) in frames.iter_mut().zip(&fixed.on) {
            let Some(obstacles) = &mut frame.obstacles else { continue };
            obstacles.extend(fixed.placed.iter().map(|&one| Placed { pose: first_fixed + one.pose, ..one }));
        }
        let total: f64 =
            pieces.iter().zip(&hulls).map(|(piece, hull)| hull.area() * piece.quantity as f64).sum();
        let unit = (total / problem.piece_count() as f64).sqrt();
        let hull_areas = hulls.iter().map(|hull| (hull.area() / unit / unit) as f32).collect();
        let (table, areas) =
            (NoFitTable::new(entries), pieces.iter().map(|piece| piece.shape.area()).collect());
        let problem = problem.clone();
        Ok(Self { problem, frames, table, bounds, zones, fixed, unit, areas, hull_areas, least_hole })
    }

    /// Itself, if the table has the obstacles of every sheet. `algorithm` is named if not.
    pub(crate) fn require_obstacles(self, algorithm: &str) -> Result<Self, SolveError> {
        let lost = self.frames.iter().zip(self.problem.sheets()).find(|(frame, _)| frame.obstacles.is_none());
        let cause = lost.map(|(_, sheet)| format!("it cannot follow the outline of sheet {:?}", sheet.name));
        cause.map_or(Ok(self), |cause| Err(SolveError::needs_squeeze(algorithm, &cause)))
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The strip's, or one for each sheet type.
    pub(crate) fn frames(&self) -> &[Frame] {
        &self.frames
    }

    /// The frame's obstacles, as far as the table has them.
    pub(crate) fn obstacles(&self, frame: usize) -> &[Placed] {
        self.frames[frame].obstacles.as_deref().unwrap_or_default()
    }

    /// The pieces that already lie in the frame. Their poses are those of [`Self::fixed_poses`].
    pub(crate) fn fixed(&self, frame: usize) -> &FixedOnFrame {
        &self.fixed.on[frame]
    }

    /// Each piece type and orientation that a fixed piece has.
    pub(crate) fn fixed_poses(&self) -> &[(usize, Transform)] {
        &self.fixed.poses
    }

    pub(crate) fn has_fixed(&self, frame: usize) -> bool {
        !self.fixed(frame).placed.is_empty()
    }

    /// Whether the sheet type is a rectangle with nothing on it.
    pub(crate) fn is_blank_rectangle(&self, sheet: usize) -> bool {
        self.problem.sheets()[sheet].is_plain_rectangle() && !self.has_fixed(sheet)
    }

    /// All of a sheet.
    pub(crate) fn bin(&self, frame: usize) -> Bin {
        Bin { frame, length: self.frames[frame].size.x, is_open: false }
    }

    /// The strip's fixed side, less the margins.
    pub(crate) fn width(&self) -> f64 {
        self.frames[0].size.y
    }

    pub(crate) fn table(&self) -> &NoFitTable {
        &self.table
    }

    /// The no-fit polygons that keep `members`, which move as one, clear of `fixed`, each with its translation.
    /// A zone has none for a piece that may lie on it.
    pub(crate) fn no_fits<'a>(
        &'a self,
        fixed: &[Placed],
        members: &[Placed],
    ) -> impl Iterator<Item = (&'a NoFitPolygon, Point)> {
        let pairs = fixed.iter().flat_map(move |fixed| members.iter().map(move |member| (fixed, member)));
        let barred = pairs.filter(move |(fixed, member)| {
            let piece = &self.problem.pieces()[self.piece_of(member.pose)];
            self.zones.get(&fixed.pose).is_none_or(|zone| !piece.may_lie_on(zone))
        });
        barred.map(move |(fixed, member)| {
            (self.table.get(fixed.pose, member.pose), fixed.position - member.position)
        })
    }

    /// The view of a frame that linear programs take.
    pub(crate) fn as_strip(&self, frame: usize) -> Strip<'_> {
        Strip::new(&self.table, &self.bounds, self.frames[frame].size.y).with_spacing(self.problem.spacing())
    }

    /// The length that counts as 1: the side of a square with the mean area of the pieces' hulls.
    pub(crate) fn unit(&self) -> f64 {
        self.unit
    }

    pub(crate) fn to_units(&self, p: Point) -> Xy {
        single(p / self.unit)
    }

    pub(crate) fn to_job(&self, p: Xy) -> Point {
        double(p) * self.unit
    }

    /// The area of each piece type.
    pub(crate) fn areas(&self) -> &[f64] {
        &self.areas
    }

    /// The area of so many pieces of each type.
    pub(crate) fn area_of(&self, counts: &[usize]) -> f64 {
        counts.iter().zip(&self.areas).map(|(&count, area)| count as f64 * area).sum()
    }

    /// The area of the piece type's convex hull, in square units.
    pub(crate) fn hull_area(&self, piece: usize) -> f32 {
        self.hull_areas[piece]
    }

    /// The most copies of each piece type that may be placed. A placement problem gets the most that a job may have.
    pub(crate) fn demand(&self) -> Vec<usize> {
        let is_unlimited = self.problem.kind() == ProblemKind::Placement;
        let most =
            |piece: &Piece| if is_unlimited && piece.quantity > 0 { MAX_PIECES } else { piece.quantity };
        self.problem.pieces().iter().map(most).collect()
    }

    /// The poses of all piece types, without those of the obstacles.
    pub(crate) fn piece_poses(&self) -> Range<usize> {
        0..self.poses_of(self.problem.pieces().len() - 1).end
    }

    pub(crate) fn poses_of(&self, piece: usize) -> Range<usize> {
        self.table.poses_of(piece)
    }

    pub(crate) fn piece_of(&self, pose: usize) -> usize {
        self.table.poses()[pose].shape
    }

    pub(crate) fn orientation(&self, pose: usize) -> Transform {
        self.table.poses()[pose].orientation
    }

    /// Whether the piece type has poses, and may lie in more orientations than were taken for them.
    pub(crate) fn lacks_angles_of(&self, piece: usize) -> bool {
        let allowed = self.problem.pieces()[piece].orientations();
        !self.poses_of(piece).is_empty() && allowed.is_none_or(|all| all.len() > MAX_ORIENTATIONS)
    }

    /// The piece type's own outline, centred, with only the holes that another piece could enter.
    pub(crate) fn true_shape(&self, piece: usize) -> Shape {
        true_shape(&self.problem.pieces()[piece], self.least_hole)
    }

    /// The box of the pose's true outline, at the origin.
    pub(crate) fn bounds(&self, pose: usize) -> Bounds {
        self.bounds[pose]
    }

    /// The greatest length of any piece in any of its poses.
    pub(crate) fn longest(&self) -> f64 {
        self.piece_poses().map(|pose| self.bounds[pose].size().x).fold(0.0, f64::max)
    }

    /// The box of the true outlines of all `placed`.
    pub(crate) fn box_of(&self, placed: &[Placed]) -> Bounds {
        Bounds::around(placed.iter().flat_map(|one| self.bounds[one.pose].translated(one.position).corners()))
    }

    /// Where the last piece ends.
    pub(crate) fn length(&self, placed: &[Placed]) -> f64 {
        self.as_strip(0).length(placed)
    }

    /// The same placements on the strip, as motions of the user's own outlines.
    pub(crate) fn layout(&self, placed: &[Placed]) -> Layout {
        Layout::fitted_strip(&self.problem, self.nest(0, placed).placements)
    }

    /// The same placements in `frame`, as motions of the user's own outlines.
    pub(crate) fn nest(&self, frame: usize, placed: &[Placed]) -> Nest {
        let place = |one: &Placed| {
            self.placement(frame, self.piece_of(one.pose), self.orientation(one.pose), one.position)
        };
        Nest::new(SheetId(frame), placed.iter().map(place).collect())
    }

    /// The motion of the user's outline that puts the centred `piece`, so turned, at `position` in `frame`.
    pub(crate) fn placement(
        &self,
        frame: usize,
        piece: usize,
        orientation: Transform,
        position: Point,
    ) -> Placement {
        let centre = orientation.apply(self.problem.pieces()[piece].shape.bounds().centre());
        Placement::new(PieceId(piece), orientation.then_moved(position + self.frames[frame].origin - centre))
    }

    /// The pose and position of `placement`, which is in `frame`; its type's first pose if none is so turned.
    pub(crate) fn placed(&self, frame: usize, placement: &Placement) -> Placed {
        let ((orientation, position), poses) =
            (self.locate(frame, placement), self.poses_of(placement.piece.0));
        let pose = poses.clone().find(|&pose| self.orientation(pose) == orientation);
        Placed { pose: pose.unwrap_or(poses.start), position }
    }

    /// The reverse of [`Self::placement`]: the orientation and the position.
    pub(crate) fn locate(&self, frame: usize, placement: &Placement) -> (Transform, Point) {
        locate(&self.problem, &self.frames[frame], placement)
    }

    /// Whether `placement` is turned just as one of its type's poses is.
    pub(crate) fn is_in_a_pose(&self, placement: &Placement) -> bool {
        let (orientation, _) = self.locate(0, placement);
        self.poses_of(placement.piece.0).any(|pose| self.orientation(pose) == orientation)
    }

    /// `placement` in the pose that gives the same outline, if there is one. A symmetric piece has only some of
    /// its orientations for poses.
    pub(crate) fn in_a_pose(&self, placement: &Placement) -> Placement {
        if self.is_in_a_pose(placement) {
            return *placement;
        }
        let (piece, (orientation, position)) = (placement.piece.0, self.locate(0, placement));
        let shape = centred(&self.problem.pieces()[piece].shape);
        let turned = shape.transformed(&orientation);
        let is_twin = |&pose: &usize| is_translate(&shape.transformed(&self.orientation(pose)), &turned);
        self.poses_of(piece).find(is_twin).map_or(*placement, |pose| {
            let shift = turned.bounds().min - self.bounds(pose).min;
            self.placement(0, piece, self.orientation(pose), position + shift)
        })
    }
}
