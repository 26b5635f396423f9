//! Moves a piece into exact contact.
//!
//! The cost is piecewise linear, and its minima are at corners, where two overlaps or walls just end. A descent only
//! approaches those. Here each contact nearby is taken for a straight line, and the piece jumps to the best corner.
//! [`Penalty::snap`] rates the corners by those lines, which is fast, and true for the slight overlaps that a descent
//! leaves. [`Penalty::snap_by_trial`] measures each, since the random steps of cuckoo search end further from a minimum.

use super::{Contact, Penalty, Range};
use crate::overlap::simd::{LANES, with_kernel};
use crate::prepared::Xy;

/// The widest gap that counts as a contact, and the longest jump, as shares of the piece's shorter side.
const MARGIN: f32 = 0.1;
const REACH: f32 = 0.3;

const MAX_JUMPS: usize = 3;

/// Lines whose angle has a sine below this have no corner to speak of.
const PARALLEL: f32 = 0.01;

/// The same for a snap by trial, whose margin is in units.
const TRIAL_MARGIN: f32 = 0.05;
const TRIAL_PARALLEL: f32 = 0.02;

/// What a unit of a jump's length costs. It only breaks ties.
const COST_OF_DISTANCE: f32 = 1e-3;

/// Contacts as straight lines, seen from one position.
#[derive(Default)]
struct Lines {
    depth: [f32; LANES],
    x: [f32; LANES],
    y: [f32; LANES],
    /// Zero for a wall, which no move crosses anyway, and for a lane that is not in use.
    weight: [f32; LANES],
    count: usize,
}

impl Lines {
    /// When all lanes are taken, the line that is furthest off gives way.
    fn add(&mut self, depth: f32, way_out: Xy, weight: f32) {
        let mut lane = self.count;
        if lane < LANES {
            self.count += 1;
        } else {
            lane = (1..LANES).fold(0, |least, k| if self.depth[k] < self.depth[least] { k } else { least });
        }
        (self.depth[lane], self.x[lane], self.y[lane], self.weight[lane]) =
            (depth, way_out.x, way_out.y, weight);
    }

    /// Of the moves within `moves` that end an overlap, or end it at another line, the cheapest and its cost.
    #[inline(always)]
    fn best_corner(&self, moves: Range, tolerance: f32, surcharge: f32) -> (Xy, f32) {
        let mut best = (Xy::zero(), f32::INFINITY);
        for a in (0..self.count).filter(|&a| self.depth[a] > tolerance) {
            let (depth, x, y) = (self.depth[a], self.x[a], self.y[a]);
            // Each lane slides along line `a` to its own line. Where they are parallel, it stays at the foot.
            let (mut dx, mut dy, mut costs) = ([0.0; LANES], [0.0; LANES], [0.0_f32; LANES]);
            for b in 0..LANES {
                let slope = x * self.y[b] - y * self.x[b];
                let left = self.depth[b] - depth * (x * self.x[b] + y * self.y[b]);
                let slide = if slope.abs() > PARALLEL { left / slope } else { 0.0 };
                Xy { x: dx[b], y: dy[b] } =
                    moves.clamp(Xy { x: depth * x - slide * y, y: depth * y + slide * x });
            }
            for k in 0..self.count {
                for b in 0..LANES {
                    let depth = self.depth[k] - (self.x[k] * dx[b] + self.y[k] * dy[b]);
                    costs[b] += if depth > tolerance { self.weight[k] * (depth + surcharge) } else { 0.0 };
                }
            }
            for b in 0..LANES {
                // Of equal corners the nearest is the safest, since the lines are only true nearby.
                let cost = costs[b] + COST_OF_DISTANCE * (dx[b].abs() + dy[b].abs());
                if cost < best.1 {
                    best = (Xy { x: dx[b], y: dy[b] }, cost);
                }
            }
        }
        best
    }
}

impl Penalty<'_> {
    /// The cheapest position within `range` that a few jumps from `from` reach, and its cost. `size` is the shorter
    /// side of what moves, and `contacts` is scratch space.
    pub(crate) fn snap(
        &mut self,
        mut from: Xy,
        range: Range,
        size: f32,
        contacts: &mut Vec<Contact>,
    ) -> (Xy, f32) {
        let (margin, reach, tolerance) =
            (MARGIN * size, Xy { x: size, y: size } * REACH, self.arrangement.tolerance);
        let mut least = self.probe(from, margin, contacts);
        let mut lines = self.lines_around(from, range, margin, contacts);
        for _ in 0..MAX_JUMPS {
            let moves =
                Range { min: range.clamp(from - reach) - from, max: range.clamp(from + reach) - from };
            // It needs no kernel, but is compiled to the same wide instructions.
            let (shift, promised) = with_kernel!(self.arrangement.tables.simd, |_kernel| lines.best_corner(
                moves,
                tolerance,
                self.surcharge
            ));
            if promised >= least {
                break;
            }
            let at = range.clamp(from + shift);
            let cost = self.probe(at, margin, contacts);
            if cost < least {
                (from, least) = (at, cost);
                if cost <= promised {
                    break;
                }
                lines = self.lines_around(at, range, margin, contacts);
                continue;
            }
            // The jump has hit something that the lines did not know of.
            for &Contact { other, depth, way_out } in contacts.iter().filter(|hit| hit.depth > tolerance) {
                let (depth, weight) =
                    (depth + way_out.x * shift.x + way_out.y * shift.y, self.weights[other]);
                let is_known =
                    |k: usize| (lines.depth[k] - depth).abs() <= tolerance && lines.weight[k] == weight;
                if !(0..lines.count).any(is_known) {
                    lines.add(depth, way_out, weight);
                }
            }
        }
        (from, least)
    }

    /// The cheapest position within `range` that a few jumps from `best` reach, and its cost. A jump tries the shortest
    /// way out of each overlap, however far, and each corner that its line makes with another.
    pub(crate) fn snap_by_trial(
        &mut self,
        mut best: (Xy, f32),
        range: Range,
        contacts: &mut Vec<Contact>,
    ) -> (Xy, f32) {
        let tolerance = self.arrangement.tolerance;
        for _ in 0..MAX_JUMPS {
            let (from, before) = best;
            if before == 0.0 {
                break;
            }
            self.probe(from, TRIAL_MARGIN, contacts);
            let [left, right, bottom, top] = range.walls(from);
            contacts.splice(..0, [left, bottom, right, top]);
            contacts.retain(|line| line.depth > -TRIAL_MARGIN);
            contacts.truncate(LANES);
            for (k, line) in contacts.iter().enumerate().filter(|(_, line)| line.depth > tolerance) {
                let partners =
                    contacts.iter().enumerate().filter(|&(j, other)| j > k || other.depth <= tolerance);
                let corners = partners.filter_map(|(_, other)| corner(line, other));
                for shift in [line.way_out * line.depth].into_iter().chain(corners) {
                    let at = range.clamp(from + shift);
                    let cost = self.at(at, best.1);
                    best = if cost < best.1 { (at, cost) } else { best };
                }
            }
            if best.1 == before {
                break;
            }
        }
        best
    }

    /// The lines of the `contacts` at `at`, and those of the walls nearby.
    fn lines_around(&self, at: Xy, range: Range, margin: f32, contacts: &[Contact]) -> Lines {
        let mut lines = Lines::default();
        for wall in range.walls(at).into_iter().filter(|wall| wall.depth > -margin) {
            lines.add(wall.depth, wall.way_out, 0.0);
        }
        for contact in contacts {
            lines.add(contact.depth, contact.way_out, self.weights[contact.other]);
        }
        lines
    }
}

impl Range {
    /// Its left, right, lower and upper sides as seen from `at`. They have no slot.
    #[inline]
    fn walls(&self, at: Xy) -> [Contact; 4] {
        let (low, high) = (self.min - at, at - self.max);
        let wall = |depth, x, y| Contact { other: usize::MAX, depth, way_out: Xy { x, y } };
        [wall(low.x, 1.0, 0.0), wall(high.x, -1.0, 0.0), wall(low.y, 0.0, 1.0), wall(high.y, 0.0, -1.0)]
    }
}

/// The move that ends on both lines.
fn corner(one: &Contact, other: &Contact) -> Option<Xy> {
    let (a, b) = (one.way_out, other.way_out);
    let sine = a.x * b.y - a.y * b.x;
    let scaled = Xy { x: one.depth * b.y - other.depth * a.y, y: a.x * other.depth - b.x * one.depth };
    (sine.abs() > TRIAL_PARALLEL).then(|| scaled / sine)
}
