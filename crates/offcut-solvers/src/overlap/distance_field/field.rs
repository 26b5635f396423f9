//! A raster of the signed depth in a shape. Each cell holds a plane, which is exact beside a straight edge.

use offcut_geometry::{Location, Point, Vector, point};

use super::outline::Outline;
use crate::overlap::simd::{LANES, by_lane};
use crate::prepared::{Xy, greater, lesser, single};

/// The length of a slope, in the byte that holds each of its coordinates.
const FULL_SLOPE: f64 = 127.0;

/// The cells around the shape and its padding. Beyond them, their planes go on.
const RIM: f64 = 2.5;

/// Depths and distances are cut off here, in units, so that those near the boundary keep their precision.
const DEEPEST: f64 = 12.0;

#[derive(Debug)]
pub(super) struct Field {
    /// Row by row: the depth at the lower left corner in the high half, then the slopes along y and along x.
    pub(super) cells: Box<[i32]>,
    pub(super) columns: i32,
    /// The greatest column and row.
    pub(super) last: Xy,
    pub(super) origin: Xy,
    pub(super) cells_per_unit: f32,
    /// What one step of a depth, and of a slope over a cell, comes to.
    pub(super) depth_step: f32,
    pub(super) slope_step: f32,
}

impl Field {
    /// With cells of `side`, as far as `padding` around the outline.
    pub(super) fn new(outline: &Outline, side: f64, padding: f64) -> Self {
        let bounds = outline.bounds.grown(padding + RIM * side);
        let (columns, rows) =
            ((bounds.size().x / side).ceil() as usize, (bounds.size().y / side).ceil() as usize);
        let grid = Grid { origin: bounds.min, side, columns, rows };
        let (nearest, depth_step) =
            (grid.nearest_edges(outline), bounds.size().length().min(DEEPEST) / f64::from(i16::MAX));
        let mut cells = Vec::with_capacity(columns * rows);
        for (row, crossings) in grid.crossings(outline).into_iter().enumerate() {
            for column in 0..columns {
                let middle = grid.middle(column, row);
                let (depth, slope) = outline.edges[nearest[row * columns + column].0].depth(middle);
                // Far from the boundary the edge may be only nearly the nearest, and so tell the wrong side.
                let is_inside = (crossings.partition_point(|&x| x < middle.x) % 2 == 1)
                    == (outline.side == Location::Inside);
                let sign = if depth.abs() > side && is_inside != (depth > 0.0) { -1.0 } else { 1.0 };
                let [x, y] = [slope.x, slope.y].map(|slope| (sign * slope * FULL_SLOPE).round());
                let corner = ((sign * depth - (x + y) / FULL_SLOPE * side / 2.0) / depth_step).round() as i16;
                cells
                    .push(i32::from(corner) << 16 | i32::from(y as i8 as u8) << 8 | i32::from(x as i8 as u8));
            }
        }
        Self {
            cells: cells.into(),
            columns: columns as i32,
            last: Xy { x: (columns - 1) as f32, y: (rows - 1) as f32 },
            origin: single(bounds.min),
            cells_per_unit: (1.0 / side) as f32,
            depth_step: depth_step as f32,
            slope_step: (side / FULL_SLOPE) as f32,
        }
    }

    /// The depth at raster coordinates, and the slopes there.
    #[inline(always)]
    pub(super) fn read(&self, at: Xy) -> (f32, Xy) {
        let (column, row) = (index(at.x, self.last.x), index(at.y, self.last.y));
        let cell = self.cells[(row * self.columns + column) as usize];
        let depth = self.depth_in(cell, at.x - column as f32, at.y - row as f32);
        (depth, slope(cell) * (1.0 / FULL_SLOPE as f32))
    }

    /// The depths of [`Self::read`] at eight positions.
    #[inline(always)]
    pub(super) fn depths(&self, u: [f32; LANES], v: [f32; LANES]) -> [f32; LANES] {
        let (columns, rows) = (by_lane(|k| index(u[k], self.last.x)), by_lane(|k| index(v[k], self.last.y)));
        let places = by_lane(|k| (rows[k] * self.columns + columns[k]) as u32);
        // Every place is within the cells. Saying so once keeps a branch out of each lane.
        let Some(last) = self.cells.len().checked_sub(1) else { return [0.0; LANES] };
        let cells = by_lane(|k| self.cells[last.min(places[k] as usize)]);
        by_lane(|k| self.depth_in(cells[k], u[k] - columns[k] as f32, v[k] - rows[k] as f32))
    }

    /// The depth in the plane of `cell`, so many cells to the `right` of its corner and `up` from it.
    #[inline(always)]
    fn depth_in(&self, cell: i32, right: f32, up: f32) -> f32 {
        let rise = slope(cell).x * right + slope(cell).y * up;
        (cell >> 16) as f32 * self.depth_step + rise * self.slope_step
    }

    /// The depth at `p`, in the shape's own coordinates.
    #[inline]
    pub(super) fn depth(&self, p: Xy) -> f32 {
        self.read((p - self.origin) * self.cells_per_unit).0
    }
}

/// The column or the row of a raster coordinate.
#[inline(always)]
fn index(coordinate: f32, last: f32) -> i32 {
    lesser(greater(coordinate, 0.0), last) as i32
}

#[inline(always)]
fn slope(cell: i32) -> Xy {
    Xy { x: (cell << 24 >> 24) as f32, y: (cell << 16 >> 24) as f32 }
}

struct Grid {
    origin: Point,
    side: f64,
    columns: usize,
    rows: usize,
}

impl Grid {
    fn middle(&self, column: usize, row: usize) -> Point {
        self.origin + point(column as f64 + 0.5, row as f64 + 0.5) * self.side
    }

    /// For each cell, an edge and its squared distance: the nearest for a cell beside the boundary, and for the
    /// others the nearest of those that their neighbours have.
    fn nearest_edges(&self, outline: &Outline) -> Vec<(usize, f64)> {
        let mut nearest = vec![(usize::MAX, f64::INFINITY); self.columns * self.rows];
        let offer = |nearest: &mut [(usize, f64)], column: usize, row: usize, edge: usize| {
            let known = &mut nearest[row * self.columns + column];
            if edge != known.0 && edge != usize::MAX {
                let squared = outline.edges[edge].squared_distance(self.middle(column, row));
                *known = if squared < known.1 { (edge, squared) } else { *known };
            }
        };
        for (number, edge) in outline.edges.iter().enumerate() {
            let steps = (edge.length / self.side).ceil().max(1.0);
            for step in 0..=steps as usize {
                let at =
                    (edge.start + edge.along * (edge.length * step as f64 / steps) - self.origin) / self.side;
                for (across, up) in (0..9).map(|k| (k % 3, k / 3)) {
                    let column = (at.x as usize + across).clamp(1, self.columns) - 1;
                    offer(&mut nearest, column, (at.y as usize + up).clamp(1, self.rows) - 1, number);
                }
            }
        }
        for upward in [true, false] {
            for k in 0..self.rows {
                let row = if upward { k } else { self.rows - 1 - k };
                let before =
                    self.columns * if upward { row.saturating_sub(1) } else { (row + 1).min(self.rows - 1) };
                for column in 0..self.columns {
                    for from in [before + column, row * self.columns + column.saturating_sub(1)] {
                        let edge = nearest[from].0;
                        offer(&mut nearest, column, row, edge);
                    }
                }
                for column in (1..self.columns).rev() {
                    let edge = nearest[row * self.columns + column].0;
                    offer(&mut nearest, column - 1, row, edge);
                }
            }
        }
        nearest
    }

    /// For each row, the x at which edges cross its middle, in order.
    fn crossings(&self, outline: &Outline) -> Vec<Vec<f64>> {
        let mut crossings = vec![Vec::new(); self.rows];
        let row_above = |y: f64| (((y - self.origin.y) / self.side - 0.5).ceil() as usize).min(self.rows);
        for edge in outline.rings.iter().flat_map(|ring| offcut_geometry::ring_edges(ring)) {
            let (from, to) = (row_above(edge.start.y), row_above(edge.end.y));
            for (row, found) in crossings.iter_mut().enumerate().take(from.max(to)).skip(from.min(to)) {
                let direction = edge.direction();
                found.push(direction.cross(edge.start - point(0.0, self.middle(0, row).y)) / -direction.y);
            }
        }
        crossings.iter_mut().for_each(|row| row.sort_unstable_by(f64::total_cmp));
        crossings
    }
}
