//! Finds a better spot for one piece: samples and descents on estimated costs, then a snap into exact contact.

use rand::Rng;

use crate::overlap::{Arrangement, Batch, Contact, Range, Spot};
use crate::placement::Xy;
use crate::simd::LANES;
use crate::squeeze::starts::{Sample, Starts};
use crate::squeeze::{Random, Squeeze};

/// How far a cluster of samples reaches from its middle, and the middle of a nearby one from the piece,
/// as shares of the piece's extent.
const CLUSTER: f32 = 0.4;
const NEARBY: f32 = 0.25;

/// The steps of a descent, as shares of the piece's shorter side. Below the last, estimates are too rough to steer by.
const FIRST_STEP: f32 = 0.12;
const LAST_STEP: f32 = 0.03;

/// Samples closer than this share of the piece's shorter side would descend to the same spot.
const SAME_PLACE: f32 = 0.1;

/// Eight points of the square from -1 to 1 that are spread evenly, and no two in a row or column.
const SCATTER: Batch = Batch {
    x: [-0.875, -0.625, -0.375, -0.125, 0.125, 0.375, 0.625, 0.875],
    y: [-0.375, 0.375, -0.875, -0.125, 0.875, 0.125, -0.625, 0.625],
};

/// The steps that a descent tries.
const COMPASS: Batch =
    Batch { x: [1.0, 0.7, 0.0, -0.7, -1.0, -0.7, 0.0, 0.7], y: [0.0, 0.7, 1.0, 0.7, 0.0, -0.7, -1.0, -0.7] };

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub(super) spot: Spot,
    pub(super) cost: f32,
}

/// The search for one piece, which is lifted off the arrangement meanwhile.
pub(super) struct Relocation<'r> {
    pub(super) arrangement: &'r Arrangement<'r>,
    pub(super) settings: &'r Squeeze,
    /// For each pose, its positions in the room, or `None` if it is too large.
    pub(super) ranges: &'r [Option<Range>],
    pub(super) weights: &'r [f32],
    pub(super) contacts: &'r mut Vec<Contact>,
    pub(super) random: &'r mut Random,
    /// Counts the positions evaluated.
    pub(super) work: &'r mut u64,
}

impl Relocation<'_> {
    pub(super) fn best_spot(&mut self, current: Spot) -> Candidate {
        let staying = self.snap(current, self.sizes(current).1);
        if staying.cost == 0.0 {
            return staying;
        }
        self.elsewhere(current, self.settings.samples_nearby, staying.cost).unwrap_or(staying)
    }

    /// The best of so many samples `nearby` and those anywhere, after descents, if it costs less than `bound`.
    pub(super) fn elsewhere(&mut self, current: Spot, nearby: usize, bound: f32) -> Option<Candidate> {
        let (extent, size) = self.sizes(current);
        let starts = self.sample(current, nearby.div_ceil(LANES), extent, size);
        let start = |&Sample { pose, at, cost }| Candidate { spot: Spot { pose, at }, cost };
        let descents = starts.list().iter().map(|sample| self.descend(start(sample), size));
        let hopeful = descents.min_by(|a, b| a.cost.total_cmp(&b.cost)).filter(|rough| rough.cost < bound);
        hopeful.map(|rough| self.snap(rough.spot, size)).filter(|leaving| leaving.cost < bound)
    }

    /// The extent of the piece, and its shorter side.
    fn sizes(&self, spot: Spot) -> (Xy, f32) {
        let job = self.arrangement.depths().job();
        let extent = job.to_units(job.bounds(spot.pose).size());
        (extent, extent.x.min(extent.y))
    }

    /// The best of the samples, which come in clusters of eight: so many `nearby`, and then all over the room.
    fn sample(&mut self, current: Spot, nearby: usize, extent: Xy, size: f32) -> Starts {
        let job = self.arrangement.depths().job();
        let poses = job.poses_of(job.piece_of(current.pose));
        let mut starts = Starts::new(self.settings.descents, SAME_PLACE * size);
        for cluster in 0..nearby + self.settings.samples_anywhere.div_ceil(LANES) {
            // One draw gives 24 bits for each coordinate, and 16 for the pose.
            let bits: u64 = self.random.random();
            let share = |bits: u64| (bits & 0xff_ffff) as i32 as f32 / 8_388_608.0 - 1.0;
            let any_pose = poses.start + (((bits >> 48) as usize * poses.len()) >> 16);
            let pose = if cluster < nearby && cluster % 2 == 0 { current.pose } else { any_pose };
            let Some(range) = self.ranges[pose] else { continue };
            let (middle, reach) = if cluster < nearby {
                (current.at, extent * NEARBY)
            } else {
                ((range.min + range.max) / 2.0, (range.max - range.min) / 2.0)
            };
            let at = middle + Xy { x: reach.x * share(bits), y: reach.y * share(bits >> 24) };
            let Candidate { spot, cost } = self.best_of(&SCATTER, Spot { pose, at }, extent * CLUSTER, range);
            starts.offer(Sample { pose, at: spot.at, cost });
        }
        starts
    }

    /// The cheapest by estimate of `pattern`, stretched by `spread`, put around `centre` and kept within `range`.
    #[inline]
    fn best_of(&mut self, pattern: &Batch, centre: Spot, spread: Xy, range: Range) -> Candidate {
        *self.work += LANES as u64;
        let window = Range { min: range.clamp(centre.at - spread), max: range.clamp(centre.at + spread) };
        let mut batch = *pattern;
        for (x, y) in batch.x.iter_mut().zip(&mut batch.y) {
            Xy { x: *x, y: *y } = range.clamp(centre.at + Xy { x: *x * spread.x, y: *y * spread.y });
        }
        let costs =
            self.arrangement.estimate(centre.pose, &batch, window, self.weights, self.settings.surcharge);
        let lane = cheapest(&costs);
        Candidate {
            spot: Spot { pose: centre.pose, at: Xy { x: batch.x[lane], y: batch.y[lane] } },
            cost: costs[lane],
        }
    }

    /// Compass search, with a step that shrinks slowly while it pays and fast when it does not.
    fn descend(&mut self, mut best: Candidate, size: f32) -> Candidate {
        let Some(range) = self.ranges[best.spot.pose] else { return best };
        let mut step = FIRST_STEP;
        while step > LAST_STEP && best.cost > 0.0 {
            let next = self.best_of(&COMPASS, best.spot, Xy { x: size, y: size } * step, range);
            (best, step) = if next.cost < best.cost { (next, 0.8 * step) } else { (best, 0.4 * step) };
        }
        best
    }
}

/// The lane of the least of `costs`, none of which is negative.
#[inline(always)]
fn cheapest(costs: &[f32; LANES]) -> usize {
    let tagged = |lane: usize| costs[lane].to_bits() & !(LANES as u32 - 1) | lane as u32;
    (0..LANES).map(tagged).fold(u32::MAX, u32::min) as usize % LANES
}
