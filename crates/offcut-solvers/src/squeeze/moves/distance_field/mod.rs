//! A move on distance fields: samples, descents on coarse contacts, then one on fine ones. It may turn the piece.

mod step;

use rand::Rng;

use self::step::best_step;
use super::starts::Starts;
use super::usual_cost::UsualCost;
use super::{BinSearch, Context, Move, Moves};
use crate::Squeeze;
use crate::overlap::distance_field::{Arrangement, DistanceFields, Line, Precision, TOLERANCE};
use crate::overlap::simd::Sides;
use crate::overlap::{PieceState, Sample, Spot};
use crate::prepared::{Bin, Xy};
use crate::squeeze::tuning::field_moves::*;

impl Moves for DistanceFields<'_> {
    fn adapt(&self, settings: &Squeeze) -> Squeeze {
        Squeeze {
            samples_anywhere: settings.samples_anywhere.div_ceil(SAMPLE_COST),
            samples_nearby: settings.samples_nearby.div_ceil(SAMPLE_COST),
            surcharge: settings.surcharge * SURCHARGE,
            reluctance: settings.reluctance * RELUCTANCE,
            least_growth: 1.0 + (settings.least_growth - 1.0) * GROWTH,
            most_growth: 1.0 + (settings.most_growth - 1.0) * GROWTH,
            ..settings.clone()
        }
    }

    fn bin_search(&self, bin: Bin, pieces: usize) -> Box<dyn BinSearch + '_> {
        let arrangement = Arrangement::empty(self, bin, pieces);
        let usual_costs = vec![UsualCost::default(); self.job.problem().pieces().len()];
        Box::new(FieldSearch { arrangement, usual_costs, known: Vec::new(), latest: Vec::new() })
    }
}

struct FieldSearch<'a> {
    arrangement: Arrangement<'a>,
    /// For each piece type.
    usual_costs: Vec<UsualCost>,
    /// The contacts of a descent's best position so far, and those of the latest that it has tried.
    known: Vec<Line>,
    latest: Vec<Line>,
}

impl BinSearch for FieldSearch<'_> {
    fn lift(&mut self, slot: usize) {
        self.arrangement.lift(slot);
    }

    fn put(&mut self, slot: usize, state: &PieceState) {
        self.arrangement.put(slot, state);
    }

    fn admit(&self, state: PieceState) -> Option<PieceState> {
        let fields = self.arrangement.fields;
        let others = (0..fields.pose_count(state.piece)).map(|pose| fields.posed(state, pose));
        [state].into_iter().chain(others).find_map(|state| Some(self.arrangement.within(state)?.0))
    }

    fn improve(&mut self, state: PieceState, context: &mut Context<'_>) -> Move {
        let staying = self.descend(state, &FINE, context);
        if staying.cost == 0.0 {
            return staying;
        }
        let Squeeze { samples_nearby, samples_anywhere, .. } = *context.settings;
        let looks_far = self.usual_costs[state.piece].is_worth_a_look(staying.cost, context.settings);
        let starts =
            self.sample(state, samples_nearby, if looks_far { samples_anywhere } else { 0 }, context);
        if let Some(best) = starts.list().first().filter(|_| looks_far) {
            self.usual_costs[state.piece].note(best.cost);
        }
        self.best_from(&starts, state, staying.cost, context).unwrap_or(staying)
    }

    fn insert(&mut self, state: PieceState, bound: f32, context: &mut Context<'_>) -> Option<Move> {
        let state = self.admit(self.arrangement.fields.posed(state, 0))?;
        let starts = self.sample(state, 0, context.settings.samples_anywhere, context);
        let last_resort = (bound == f32::INFINITY).then_some(Move { to: state, cost: f32::MAX });
        self.best_from(&starts, state, bound, context).or(last_resort)
    }

    fn overlaps(&mut self, state: &PieceState, overlaps: &mut Vec<(usize, f32)>) {
        let sides = self.arrangement.sides(state);
        self.arrangement.contacts(state, sides, Precision::Fine, -TOLERANCE, &mut self.known);
        overlaps.clear();
        overlaps.extend(Line::deepest_of(&self.known).map(|line| (line.other, line.depth)));
    }
}

impl FieldSearch<'_> {
    /// The best end of a descent from each of `starts`, if it costs less than `bound`.
    fn best_from(
        &mut self,
        starts: &Starts,
        state: PieceState,
        bound: f32,
        context: &mut Context<'_>,
    ) -> Option<Move> {
        let descend = |start: &Sample| self.descend(self.moved(state, start.spot), &COARSE, context);
        let rough = starts.list().iter().map(descend).min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        (rough.cost < bound).then(|| self.descend(rough.to, &FINE, context)).filter(|fine| fine.cost < bound)
    }

    /// `state` at `spot`. In its own pose it keeps the angle that it has turned to.
    #[inline]
    fn moved(&self, state: PieceState, spot: Spot) -> PieceState {
        (if spot.pose == state.pose { state } else { self.arrangement.fields.posed(state, spot.pose) })
            .moved_to(spot)
    }

    fn size(&self, piece: usize) -> f32 {
        self.arrangement.fields.job.hull_area(piece).sqrt()
    }

    /// The best of so many samples `nearby`, and so many `anywhere`.
    fn sample(
        &self,
        current: PieceState,
        nearby: usize,
        anywhere: usize,
        context: &mut Context<'_>,
    ) -> Starts {
        let (fields, [x0, y0, x1, y1]) = (self.arrangement.fields, self.arrangement.sides(&current));
        let (poses, favoured) = (fields.pose_count(current.piece), fields.job.poses_of(current.piece).len());
        let mut starts = Starts::new(context.settings.descents, SAME_PLACE * self.size(current.piece));
        let count = nearby + anywhere;
        for number in 0..count {
            // One draw gives 24 bits for each coordinate, and 16 for the pose.
            let bits: u64 = context.random.random();
            let share = |bits: u64| (bits & 0xff_ffff) as i32 as f32 / 16_777_216.0;
            let among = if number % 4 < FAVOURED { favoured } else { poses };
            let (pose, x, y) = (((bits >> 48) as usize * among) >> 16, share(bits), share(bits >> 24));
            let at = if number < nearby {
                current.at + Xy { x: (x1 - x0) * (2.0 * x - 1.0), y: (y1 - y0) * (2.0 * y - 1.0) } * NEARBY
            } else {
                // Some fall beyond the walls and are moved onto them, where good places are more common.
                let (size, inset) = (self.arrangement.size, (x1 - x0).min(y1 - y0) / 4.0);
                Xy { x: inset + x * (size.x - 2.0 * inset), y: inset + y * (size.y - 2.0 * inset) }
            };
            let state = self.moved(current, Spot { pose, at });
            let Some((state, sides)) = self.arrangement.within(state) else { continue };
            let cost = self.arrangement.estimate(&state, sides, context.weights, starts.bound());
            starts.offer(Sample { spot: state.spot(), cost });
        }
        *context.work += count as u64;
        starts
    }

    /// Steps that relieve the contacts as if they were straight, as long as that pays.
    fn descend(&mut self, mut best: PieceState, descent: &Descent, context: &mut Context<'_>) -> Move {
        let (arrangement, surcharge) = (&self.arrangement, context.settings.surcharge as f32);
        let mut longest = descent.longest * self.size(best.piece);
        let (margin, lever) = (longest * MARGIN, arrangement.fields.lever(best.piece));
        // The cost of a state, and its deepest overlap.
        let mut probe = |state: &PieceState, sides: Sides, lines: &mut Vec<Line>| {
            *context.work += descent.work;
            arrangement.contacts(state, sides, descent.precision, margin, lines);
            let overlaps = Line::deepest_of(lines).filter(|line| line.depth > TOLERANCE);
            overlaps.fold((0.0, 0.0), |(cost, deepest), line| {
                (cost + context.weights[line.other] * (line.depth + surcharge), line.depth.max(deepest))
            })
        };
        let mut sides = arrangement.sides(&best);
        let ((mut cost, mut deepest), mut is_new) = (probe(&best, sides, &mut self.latest), true);
        for _ in 0..descent.steps {
            if cost == 0.0 {
                break;
            }
            if is_new {
                std::mem::swap(&mut self.known, &mut self.latest);
                arrangement.walls(&best, sides, margin, &mut self.known);
            }
            let reach = longest.min(STEP_PER_DEPTH * deepest);
            let step = best_step(&self.known, context.weights, reach);
            let Some((next, next_sides)) = arrangement.within(stepped(best, step, lever)) else { break };
            let (next_cost, next_deepest) = probe(&next, next_sides, &mut self.latest);
            is_new = next_cost < cost;
            if is_new {
                let has_stalled = next_cost > STALLED * cost;
                (best, sides, cost, deepest) = (next, next_sides, next_cost, next_deepest);
                if has_stalled {
                    break;
                }
            } else {
                learn(&mut self.known, &self.latest, [next.at.x - best.at.x, next.at.y - best.at.y, step[2]]);
                longest = reach / 2.0;
            }
        }
        Move { to: best, cost }
    }
}

/// Adds to the `known` lines the overlaps that a failed `step` has run into, as seen from before it.
fn learn(known: &mut Vec<Line>, hit: &[Line], step: [f32; 3]) {
    for line in Line::deepest_of(hit).filter(|line| line.depth > TOLERANCE) {
        let depth = line.depth + (0..3).map(|k| line.way_out[k] * step[k]).sum::<f32>();
        let place = known.iter().position(|other| other.other == line.other).unwrap_or(0);
        known.insert(place, Line { depth, ..line });
    }
}

fn stepped(state: PieceState, [x, y, turn]: [f32; 3], lever: f32) -> PieceState {
    let at = state.at + Xy { x, y };
    if turn == 0.0 {
        return PieceState { at, ..state };
    }
    let turn = state.turn + Xy { x: -state.turn.y, y: state.turn.x } * (turn / lever);
    PieceState { at, turn: turn / (turn.x * turn.x + turn.y * turn.y).sqrt(), ..state }
}
