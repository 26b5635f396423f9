//! The depth grids of a job, each made when it is first needed.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use offcut_geometry::{Bounds, point};
use offcut_model::Placement;
use offcut_nfp::Placed;

use super::depth_raster::RasterMap;
use super::exact::make_exact_among;
use super::grid::Grid;
use crate::overlap::simd::{Sides, Simd, sides_of};
use crate::overlap::{Exact, OverlapModel, PieceState, Spot};
use crate::prepared::{Bin, Job, Xy, single};
use crate::{Budget, Meter};

/// The memory at which a search should stop asking for more grids.
const MAX_BYTES: usize = 1_500_000_000;

/// What making a layout exact is charged to a work budget, for each piece. It takes about as long as this many
/// positions, and a run of easy attempts would otherwise hardly use its budget up.
const FINISH_WORK: u64 = 500;

/// The grid of a pair of poses. Pairs that differ by a common turn share one.
#[derive(Debug)]
pub(super) struct Pair {
    /// The rows of the rotation or reflection that takes this pair's offsets to those of the grid.
    rows: [Xy; 2],
    pub(super) grid: Arc<Grid>,
    /// The grid's map, for this pair's own offsets.
    pub(super) map: RasterMap,
}

impl Pair {
    #[inline(always)]
    pub(super) fn to_grid(&self, offset: Xy) -> Xy {
        let [a, b] = self.rows;
        Xy { x: a.x * offset.x + a.y * offset.y, y: b.x * offset.x + b.y * offset.y }
    }

    pub(super) fn to_bin(&self, direction: Xy) -> Xy {
        self.rows[0] * direction.x + self.rows[1] * direction.y
    }
}

/// What all searches of one job share.
#[derive(Debug)]
pub(crate) struct NfpTables<'a> {
    pub(crate) job: &'a Job,
    /// For each pose, the box of the shape that the search uses.
    pub(super) boxes: Vec<Sides>,
    /// By moving pose, then by fixed pose.
    pairs: Vec<OnceLock<Box<[OnceLock<Pair>]>>>,
    /// The memory that the rows and grids take.
    bytes: AtomicUsize,
    pub(super) simd: Simd,
}

impl<'a> NfpTables<'a> {
    /// With `simd`, uses the vector instructions that the processor has. The results are the same without.
    pub(crate) fn new(job: &'a Job, simd: bool) -> Self {
        let unit = job.unit();
        let poses = 0..job.table().poses().len();
        let in_units = |Bounds { min, max }| sides_of(Bounds { min: min / unit, max: max / unit });
        Self {
            job,
            boxes: poses.clone().map(|pose| in_units(job.table().shape(pose).bounds())).collect(),
            bytes: AtomicUsize::new(0),
            pairs: poses.map(|_| OnceLock::new()).collect(),
            simd: Simd::detect(simd),
        }
    }

    pub(crate) fn spot(&self, placed: &Placed) -> Spot {
        Spot { pose: placed.pose, at: self.job.to_units(placed.position) }
    }

    pub(super) fn placed(&self, spot: Spot) -> Placed {
        Placed { pose: spot.pose, position: self.job.to_job(spot.at) }
    }

    /// The pairs in which `moving` moves, for [`Self::pair`].
    #[inline(always)]
    pub(super) fn row(&self, moving: usize) -> &[OnceLock<Pair>] {
        self.pairs[moving].get_or_init(|| {
            self.bytes.fetch_add(self.pairs.len() * size_of::<OnceLock<Pair>>(), Ordering::Relaxed);
            self.pairs.iter().map(|_| OnceLock::new()).collect()
        })
    }

    #[inline(always)]
    pub(super) fn pair<'s>(&self, row: &'s [OnceLock<Pair>], fixed: usize, moving: usize) -> &'s Pair {
        row[fixed].get().unwrap_or_else(|| self.fill(&row[fixed], fixed, moving))
    }

    #[cold]
    #[inline(never)]
    fn fill<'s>(&self, slot: &'s OnceLock<Pair>, fixed: usize, moving: usize) -> &'s Pair {
        slot.get_or_init(|| self.make_pair(fixed, moving))
    }

    fn make_pair(&self, fixed: usize, moving: usize) -> Pair {
        let table = self.job.table();
        let ((a, b), motion) = table.representative(fixed, moving);
        let grid = if (a, b) == (fixed, moving) {
            let grid = Grid::new(table.get(a, b), self.job.unit());
            self.bytes.fetch_add(grid.bytes(), Ordering::Relaxed);
            Arc::new(grid)
        } else {
            Arc::clone(&self.pair(self.row(b), a, b).grid)
        };
        // The inverse of a rotation or reflection has its columns for rows.
        let rows = [point(1.0, 0.0), point(0.0, 1.0)].map(|axis| single(motion.apply(axis)));
        let scaled = [rows[0] * grid.map.rows[0].x, rows[1] * grid.map.rows[1].y];
        Pair { rows, map: RasterMap { rows: scaled, ..grid.map }, grid }
    }
}

/// It serves only if every frame of the job has its obstacles in the table.
impl OverlapModel for NfpTables<'_> {
    fn job(&self) -> &Job {
        self.job
    }

    fn obstacle_count(&self, frame: usize) -> usize {
        self.job.obstacles(frame).len()
    }

    fn state(&self, frame: usize, placement: &Placement) -> PieceState {
        let spot = self.spot(&self.job.placed(frame, placement));
        PieceState { piece: placement.piece.0, ..PieceState::default() }.moved_to(spot)
    }

    fn make_exact(
        &self,
        bin: Bin,
        states: &[PieceState],
        pinned: &[Placement],
        meter: &Meter,
        work: &mut u64,
    ) -> Exact {
        if matches!(meter.budget(), Budget::Work(_)) {
            *work += FINISH_WORK * states.len() as u64;
        }
        let placed: Vec<Placed> = states.iter().map(|state| self.placed(state.spot())).collect();
        let pinned: Vec<Placed> =
            pinned.iter().map(|placement| self.job.placed(bin.frame, placement)).collect();
        let exact = make_exact_among(self.job, bin, &placed, &pinned, meter).ok_or_else(Vec::new)?;
        Ok(self.job.nest(bin.frame, &exact).placements)
    }

    fn is_approximate(&self) -> bool {
        false
    }

    fn is_full(&self) -> bool {
        self.bytes.load(Ordering::Relaxed) > MAX_BYTES
    }
}
