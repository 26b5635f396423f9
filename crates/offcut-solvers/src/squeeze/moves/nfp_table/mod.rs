//! A move on tables: samples and descents on estimated costs, then a snap into exact contact.

mod leads;

use std::ops;

use rand::Rng;

use self::leads::Leads;
use super::starts::Starts;
use super::{BinSearch, Context, Move, Moves};
use crate::overlap::nfp_table::{Arrangement, Batch, Contact, NfpTables, Penalty, Range};
use crate::overlap::simd::LANES;
use crate::overlap::{PieceState, Sample, Spot};
use crate::prepared::{Bin, Xy};
use crate::squeeze::Random;
use crate::squeeze::tuning::moves::MAX_LEADS;
use crate::squeeze::tuning::table_moves::*;

/// Eight points of the square from -1 to 1 that are spread evenly, and no two in a row or column.
const SCATTER: Batch = Batch {
    x: [-0.875, -0.625, -0.375, -0.125, 0.125, 0.375, 0.625, 0.875],
    y: [-0.375, 0.375, -0.875, -0.125, 0.875, 0.125, -0.625, 0.625],
};

/// The steps that a descent tries.
const COMPASS: Batch =
    Batch { x: [1.0, 0.7, 0.0, -0.7, -1.0, -0.7, 0.0, 0.7], y: [0.0, 0.7, 1.0, 0.7, 0.0, -0.7, -1.0, -0.7] };

impl Moves for NfpTables<'_> {
    fn bin_search(&self, bin: Bin, pieces: usize) -> Box<dyn BinSearch + '_> {
        let arrangement = Arrangement::empty(self, bin, pieces);
        let ranges =
            self.job.piece_poses().map(|pose| arrangement.try_range(self.job.bounds(pose))).collect();
        let leads = vec![Leads::default(); self.job.problem().pieces().len()];
        let has_leads = !bin.is_open || pieces > FEW_FOR_LEADS;
        Box::new(TableSearch { arrangement, ranges, contacts: Vec::new(), leads, has_leads })
    }
}

struct TableSearch<'a> {
    arrangement: Arrangement<'a>,
    /// For each pose, its positions in the bin, or `None` if it is too large.
    ranges: Vec<Option<Range>>,
    contacts: Vec<Contact>,
    /// For each piece type.
    leads: Vec<Leads>,
    /// Whether good spots are remembered.
    has_leads: bool,
}

/// The piece that is being moved.
struct Moving {
    piece: usize,
    poses: ops::Range<usize>,
    /// Where it is now.
    spot: Spot,
    /// The sides of its box, and the shorter of them.
    extent: Xy,
    size: f32,
}

impl BinSearch for TableSearch<'_> {
    fn lift(&mut self, slot: usize) {
        self.arrangement.lift(slot);
    }

    fn put(&mut self, slot: usize, state: &PieceState) {
        self.arrangement.put(slot, state.spot());
    }

    fn admit(&self, state: PieceState) -> Option<PieceState> {
        self.arrangement.admit(state.spot()).map(|spot| state.moved_to(spot))
    }

    fn improve(&mut self, state: PieceState, context: &mut Context<'_>) -> Move {
        let moving = self.moving(state.piece, state.spot());
        let mut best = self.snap(moving.spot, moving.size, context);
        if best.cost > 0.0 {
            let mut starts = Starts::new(context.settings.descents, SAME_PLACE * moving.size);
            self.sample_nearby(&moving, &mut starts, context);
            if self.leads[state.piece].usual_cost.is_worth_a_look(best.cost, context.settings) {
                self.sample_anywhere(&moving, &mut starts, context);
            }
            best = self.best_from(&starts, &moving, best.cost, context).unwrap_or(best);
        }
        Move { to: state.moved_to(best.spot), cost: best.cost }
    }

    fn insert(&mut self, state: PieceState, bound: f32, context: &mut Context<'_>) -> Option<Move> {
        let pose =
            self.arrangement.tables.job.poses_of(state.piece).find(|&pose| self.ranges[pose].is_some())?;
        let moving = self.moving(state.piece, Spot { pose, at: Xy { x: f32::INFINITY, y: f32::INFINITY } });
        let mut starts = Starts::new(context.settings.descents, SAME_PLACE * moving.size);
        self.sample_anywhere(&moving, &mut starts, context);
        let Sample { spot, cost } = self.best_from(&starts, &moving, bound, context)?;
        Some(Move { to: state.moved_to(spot), cost })
    }

    fn overlaps(&mut self, state: &PieceState, overlaps: &mut Vec<(usize, f32)>) {
        overlaps.clear();
        let add = |contact: Contact| overlaps.push((contact.other, contact.depth));
        self.arrangement.contacts(state.spot(), -self.arrangement.tolerance, add);
    }
}

impl TableSearch<'_> {
    fn moving(&self, piece: usize, spot: Spot) -> Moving {
        let job = self.arrangement.tables.job;
        let extent = job.to_units(job.bounds(spot.pose).size());
        Moving { piece, poses: job.poses_of(piece), spot, extent, size: extent.x.min(extent.y) }
    }

    /// Samples in clusters of eight around the piece. Every other cluster keeps its pose.
    fn sample_nearby(&self, moving: &Moving, starts: &mut Starts, context: &mut Context<'_>) {
        let Moving { spot, extent, .. } = *moving;
        for cluster in 0..context.settings.samples_nearby.div_ceil(LANES) {
            let (any_pose, shares) = draw(&moving.poses, context.random);
            let pose = if cluster % 2 == 0 { spot.pose } else { any_pose };
            let Some(range) = self.ranges[pose] else { continue };
            let at = spot.at + Xy { x: extent.x * shares.x, y: extent.y * shares.y } * NEARBY;
            starts.offer(self.best_of(&SCATTER, Spot { pose, at }, extent * CLUSTER, range, context));
        }
    }

    /// Samples in clusters of eight around some of the remembered spots, and all over the bin.
    fn sample_anywhere(&mut self, moving: &Moving, starts: &mut Starts, context: &mut Context<'_>) {
        let Moving { piece, extent, size, .. } = *moving;
        let first = context.random.random_range(0..MAX_LEADS);
        for lead in (first..first + context.settings.leads).map(|lead| lead % MAX_LEADS) {
            let Some(Sample { spot, .. }) = self.leads[piece].spots[lead] else { continue };
            let Some(range) = self.ranges[spot.pose] else { continue };
            let now = self.best_of(&SCATTER, spot, Xy { x: size, y: size } * SAME_PLACE, range, context);
            self.leads[piece].spots[lead] = Some(now);
            starts.offer(now);
        }
        let mut least = f32::INFINITY;
        for _ in 0..context.settings.samples_anywhere.div_ceil(LANES) {
            let (pose, shares) = draw(&moving.poses, context.random);
            let Some(range) = self.ranges[pose] else { continue };
            let (middle, reach) = ((range.min + range.max) / 2.0, (range.max - range.min) / 2.0);
            let at = middle + Xy { x: reach.x * shares.x, y: reach.y * shares.y };
            let best = self.best_of(&SCATTER, Spot { pose, at }, extent * CLUSTER, range, context);
            starts.offer(best);
            least = least.min(best.cost);
        }
        if least.is_finite() {
            self.leads[piece].usual_cost.note(least);
        }
    }

    /// The best end of a descent from each of `starts`, if it costs less than `bound`.
    fn best_from(
        &mut self,
        starts: &Starts,
        moving: &Moving,
        bound: f32,
        context: &mut Context<'_>,
    ) -> Option<Sample> {
        let Moving { piece, spot, extent, size, .. } = *moving;
        let descents = starts.list().iter().map(|&start| {
            let end = self.descend(start, size, context);
            let offset = end.spot.at - spot.at;
            let is_away = offset.x.abs() > AWAY * extent.x || offset.y.abs() > AWAY * extent.y;
            if self.has_leads && is_away {
                self.leads[piece].remember(end, SAME_LEAD * size);
            }
            end
        });
        let hopeful = descents.min_by(|a, b| a.cost.total_cmp(&b.cost)).filter(|rough| rough.cost < bound);
        hopeful.map(|rough| self.snap(rough.spot, size, context)).filter(|leaving| leaving.cost < bound)
    }

    /// Compass search, with a step that shrinks slowly while it pays and fast when it does not.
    fn descend(&self, mut best: Sample, size: f32, context: &mut Context<'_>) -> Sample {
        let Some(range) = self.ranges[best.spot.pose] else { return best };
        let mut step = FIRST_STEP;
        while step > LAST_STEP && best.cost > 0.0 {
            let next = self.best_of(&COMPASS, best.spot, Xy { x: size, y: size } * step, range, context);
            (best, step) = if next.cost < best.cost { (next, 0.8 * step) } else { (best, 0.4 * step) };
        }
        best
    }

    /// The cheapest by estimate of `pattern`, stretched by `spread`, put around `centre` and kept within `range`.
    #[inline]
    fn best_of(
        &self,
        pattern: &Batch,
        centre: Spot,
        spread: Xy,
        range: Range,
        context: &mut Context<'_>,
    ) -> Sample {
        *context.work += LANES as u64;
        let window = Range { min: range.clamp(centre.at - spread), max: range.clamp(centre.at + spread) };
        let (mut batch, surcharge) = (*pattern, context.settings.surcharge as f32);
        for (x, y) in batch.x.iter_mut().zip(&mut batch.y) {
            Xy { x: *x, y: *y } = range.clamp(centre.at + Xy { x: *x * spread.x, y: *y * spread.y });
        }
        let costs = self.arrangement.estimate(centre.pose, &batch, window, context.weights, surcharge);
        let lane = cheapest(&costs);
        Sample { spot: Spot { at: Xy { x: batch.x[lane], y: batch.y[lane] }, ..centre }, cost: costs[lane] }
    }

    /// The nearby spot in exact contact that costs least, with its exact cost.
    fn snap(&mut self, Spot { pose, at }: Spot, size: f32, context: &mut Context<'_>) -> Sample {
        let (members, surcharge) =
            ([Some(Spot { pose, at: Xy::zero() }), None], context.settings.surcharge as f32);
        let mut penalty = Penalty::new(&self.arrangement, members, context.weights, surcharge);
        let range = self.ranges[pose].unwrap_or(Range { min: at, max: at });
        let (at, cost) = penalty.snap(at, range, size, &mut self.contacts);
        *context.work += penalty.listed;
        Sample { spot: Spot { pose, at }, cost }
    }
}

/// One of `poses`, and a point of the square from -1 to 1, from one draw: 16 bits, and 24 for each coordinate.
#[inline(always)]
fn draw(poses: &ops::Range<usize>, random: &mut Random) -> (usize, Xy) {
    let bits: u64 = random.random();
    let share = |bits: u64| (bits & 0xff_ffff) as i32 as f32 / 8_388_608.0 - 1.0;
    (poses.start + (((bits >> 48) as usize * poses.len()) >> 16), Xy { x: share(bits), y: share(bits >> 24) })
}

/// The lane of the least of `costs`, none of which is negative.
#[inline(always)]
fn cheapest(costs: &[f32; LANES]) -> usize {
    let tagged = |lane: usize| costs[lane].to_bits() & !(LANES as u32 - 1) | lane as u32;
    (0..LANES).map(tagged).fold(u32::MAX, u32::min) as usize % LANES
}
