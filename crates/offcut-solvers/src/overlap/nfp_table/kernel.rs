//! The inner loops, eight lanes at a time: which edge is nearest to a point, and what a piece adds to the estimated
//! cost of eight positions.

use super::depth_raster::{DepthRaster, LAST, RasterMap};
use crate::overlap::simd::{BoxKernel, LANES, Portable, by_lane, stored};
use crate::prepared::{Xy, greater, lesser};

/// In an estimate, the surcharge sets in this much faster than the depth grows, rather than all at once:
/// a raster is not exact enough to tell a touch from a slight overlap.
const SURCHARGE_SLOPE: f32 = 1.0;

/// Eight positions, in units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Batch {
    pub(crate) x: [f32; LANES],
    pub(crate) y: [f32; LANES],
}

/// A piece whose overlap with a batch is to be estimated.
pub(super) struct Neighbour<'a> {
    pub(super) raster: &'a DepthRaster,
    pub(super) map: &'a RasterMap,
    pub(super) at: Xy,
    pub(super) weight: f32,
    pub(super) surcharge: f32,
}

/// Distance past the end of an edge counts this much more, squared. Beyond a corner both of its edges are equally
/// near, and this picks the one that faces the point, whose side tells inside from outside.
const PAST_THE_END: f32 = 1.08;

/// The low bits of a squared distance, which [`Nearest`] uses for the lane and the side.
const TAG: u32 = 15;
const INSIDE: u32 = 8;

/// Eight edges of a no-fit polygon, in three cache lines.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub(super) struct Edges {
    /// The unit direction.
    pub(super) ux: [f32; LANES],
    pub(super) uy: [f32; LANES],
    /// The middle of the edge, measured along the direction and to its left.
    pub(super) along: [f32; LANES],
    pub(super) left: [f32; LANES],
    pub(super) half_length: [f32; LANES],
    /// A point is inside when it is further to the left than this: 0 for an edge, far below 0 for an exact fit.
    pub(super) inside_from: [f32; LANES],
}

impl Edges {
    /// Where `x`, `y` is from the middle of the edge in `lane`: along it, and to its left.
    #[inline(always)]
    pub(super) fn offsets(&self, lane: usize, x: f32, y: f32) -> (f32, f32) {
        let (ux, uy) = (self.ux[lane], self.uy[lane]);
        ((ux * x + uy * y) - self.along[lane], (ux * y - uy * x) - self.left[lane])
    }

    #[inline(always)]
    pub(super) fn squared_distance(&self, lane: usize, x: f32, y: f32) -> f32 {
        let (along, left) = self.offsets(lane, x, y);
        let past = greater(along.abs() - self.half_length[lane], 0.0);
        left * left + past * past * PAST_THE_END
    }
}

/// A squared distance to an edge, with the edge's lane and the point's side in its low bits. Nearer is less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Nearest(u32);

impl Nearest {
    #[inline(always)]
    pub(super) fn distance(self) -> f32 {
        f32::from_bits(self.0).sqrt()
    }

    #[inline(always)]
    pub(super) fn is_inside(self) -> bool {
        self.0 & INSIDE != 0
    }

    pub(super) fn lane(self) -> usize {
        self.0 as usize % LANES
    }
}

pub(super) trait Kernel: BoxKernel {
    fn nearest(self, edges: &Edges, x: f32, y: f32) -> Nearest;

    /// `costs`, plus the weighted and surcharged depth of each position of `batch` in `neighbour`.
    fn estimate(self, neighbour: &Neighbour<'_>, batch: &Batch, costs: [f32; LANES]) -> [f32; LANES];
}

impl Kernel for Portable {
    #[inline(always)]
    fn nearest(self, edges: &Edges, x: f32, y: f32) -> Nearest {
        let tagged = |lane: usize| {
            let side = if edges.offsets(lane, x, y).1 > edges.inside_from[lane] { INSIDE } else { 0 };
            edges.squared_distance(lane, x, y).to_bits() & !TAG | side | lane as u32
        };
        Nearest((0..LANES).map(tagged).fold(u32::MAX, u32::min))
    }

    #[inline(always)]
    fn estimate(self, neighbour: &Neighbour<'_>, batch: &Batch, costs: [f32; LANES]) -> [f32; LANES] {
        let RasterMap { rows, shift, scale, floor } = *neighbour.map;
        let (x, y) = (by_lane(|k| batch.x[k] - neighbour.at.x), by_lane(|k| batch.y[k] - neighbour.at.y));
        let raster = |row: Xy, shift: f32| {
            stored(|k| lesser(greater((row.x * x[k] + shift) + row.y * y[k], 0.0), LAST as f32) as i32)
        };
        let heights = neighbour.raster.heights(raster(rows[0], shift.x), raster(rows[1], shift.y));
        let depths = stored(|k| greater(heights[k] as f32 * scale - floor, 0.0));
        let extras = by_lane(|k| lesser(depths[k] * SURCHARGE_SLOPE, neighbour.surcharge));
        by_lane(|k| costs[k] + (depths[k] + extras[k]) * neighbour.weight)
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2 {
    use std::arch::x86_64::*;

    use super::super::depth_raster::{FRACTION_BITS, ONE, SIDE};
    use super::*;
    use crate::overlap::simd::{Avx, affine, load};

    impl<const WIDTH: usize> Kernel for Avx<WIDTH> {
        #[inline(always)]
        fn nearest(self, edges: &Edges, x: f32, y: f32) -> Nearest {
            // SAFETY: `self` exists only if the processor has AVX2, and no pointer is used.
            let nearest = unsafe {
                let (x, y, ux, uy) = (_mm256_set1_ps(x), _mm256_set1_ps(y), load(&edges.ux), load(&edges.uy));
                let along = _mm256_sub_ps(
                    _mm256_add_ps(_mm256_mul_ps(ux, x), _mm256_mul_ps(uy, y)),
                    load(&edges.along),
                );
                let left = _mm256_sub_ps(
                    _mm256_sub_ps(_mm256_mul_ps(ux, y), _mm256_mul_ps(uy, x)),
                    load(&edges.left),
                );
                let past =
                    _mm256_sub_ps(_mm256_andnot_ps(_mm256_set1_ps(-0.0), along), load(&edges.half_length));
                let past = _mm256_max_ps(past, _mm256_setzero_ps());
                let past = _mm256_mul_ps(_mm256_mul_ps(past, past), _mm256_set1_ps(PAST_THE_END));
                let squared = _mm256_castps_si256(_mm256_add_ps(_mm256_mul_ps(left, left), past));

                let inside = _mm256_castps_si256(_mm256_cmp_ps::<_CMP_GT_OQ>(left, load(&edges.inside_from)));
                let side = _mm256_and_si256(inside, _mm256_set1_epi32(INSIDE as i32));
                let tag = _mm256_or_si256(side, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
                let keys = _mm256_or_si256(_mm256_andnot_si256(_mm256_set1_epi32(TAG as i32), squared), tag);

                let least = _mm_min_epu32(_mm256_castsi256_si128(keys), _mm256_extracti128_si256::<1>(keys));
                let least = _mm_min_epu32(least, _mm_shuffle_epi32::<0b01_00_11_10>(least));
                let least = _mm_min_epu32(least, _mm_shuffle_epi32::<0b10_11_00_01>(least));
                Nearest(_mm_cvtsi128_si32(least) as u32)
            };
            debug_assert_eq!(nearest, Portable.nearest(edges, x, y));
            nearest
        }

        #[inline(always)]
        fn estimate(self, neighbour: &Neighbour<'_>, batch: &Batch, costs: [f32; LANES]) -> [f32; LANES] {
            let RasterMap { rows, shift, scale, floor } = *neighbour.map;
            // SAFETY: `self` exists only if the processor has AVX2. Both raster coordinates are clamped to
            // `0..=LAST` as integers, so each index that is gathered is below `SIDE * SIDE`, the raster's length.
            let sums = unsafe {
                let (all, whole) = (_mm256_set1_ps, _mm256_set1_epi32);
                let x = _mm256_sub_ps(load(&batch.x), all(neighbour.at.x));
                let y = _mm256_sub_ps(load(&batch.y), all(neighbour.at.y));
                let (u, v) = (affine(self, rows[0], shift.x, x, y), affine(self, rows[1], shift.y, x, y));
                let u = _mm256_min_epi32(_mm256_max_epi32(_mm256_cvttps_epi32(u), whole(0)), whole(LAST));
                let v = _mm256_min_epi32(_mm256_max_epi32(_mm256_cvttps_epi32(v), whole(0)), whole(LAST));
                let row = _mm256_slli_epi32::<{ SIDE.ilog2() as i32 }>(_mm256_srli_epi32::<FRACTION_BITS>(v));
                let node = _mm256_or_si256(row, _mm256_srli_epi32::<FRACTION_BITS>(u));
                let corners = _mm256_i32gather_epi32::<4>(neighbour.raster.0.as_ptr().cast(), node);

                // The shares of the left and right corners as bytes, and of the lower and upper ones as halves.
                let (right, up) = (_mm256_and_si256(u, whole(ONE - 1)), _mm256_and_si256(v, whole(ONE - 1)));
                let across =
                    _mm256_add_epi32(_mm256_mullo_epi32(right, whole(0x00ff_00ff)), whole(ONE << 16 | ONE));
                let upward = _mm256_or_si256(_mm256_slli_epi32::<16>(up), _mm256_sub_epi32(whole(ONE), up));
                let height =
                    _mm256_cvtepi32_ps(_mm256_madd_epi16(_mm256_maddubs_epi16(corners, across), upward));

                let depth =
                    _mm256_max_ps(_mm256_sub_ps(_mm256_mul_ps(height, all(scale)), all(floor)), all(0.0));
                let extra =
                    _mm256_min_ps(_mm256_mul_ps(depth, all(SURCHARGE_SLOPE)), all(neighbour.surcharge));
                let cost = _mm256_mul_ps(_mm256_add_ps(depth, extra), all(neighbour.weight));
                std::mem::transmute::<__m256, [f32; LANES]>(_mm256_add_ps(load(&costs), cost))
            };
            debug_assert_eq!(sums, Portable.estimate(neighbour, batch, costs));
            sums
        }
    }
}
