//! The inner loop: how deep eight probes are in a field.

use super::field::Field;
use crate::overlap::simd::{BoxKernel, LANES, Portable, by_lane, mask};
use crate::prepared::{Xy, greater};

/// Eight circles, which may be points.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub(super) struct Probes {
    x: [f32; LANES],
    y: [f32; LANES],
    radius: [f32; LANES],
}

impl Probes {
    /// From one to eight centres and radii. Spare lanes get a probe that reaches nothing.
    pub(super) fn new(circles: &[(Xy, f32)]) -> Self {
        let circle = |lane: usize| circles.get(lane).copied().unwrap_or((circles[0].0, f32::MIN));
        Self {
            x: std::array::from_fn(|lane| circle(lane).0.x),
            y: std::array::from_fn(|lane| circle(lane).0.y),
            radius: std::array::from_fn(|lane| circle(lane).1),
        }
    }

    #[inline(always)]
    pub(super) fn centre(&self, lane: usize) -> Xy {
        Xy { x: self.x[lane], y: self.y[lane] }
    }
}

/// A field, as seen from the probes of another shape.
pub(super) struct View<'a> {
    pub(super) field: &'a Field,
    /// A probe's raster coordinates are its products with `rows`, plus `shift`.
    pub(super) rows: [Xy; 2],
    pub(super) shift: Xy,
    /// What is added to every depth.
    pub(super) lift: f32,
}

impl View<'_> {
    #[inline(always)]
    pub(super) fn raster(&self, p: Xy) -> Xy {
        let [a, b] = self.rows;
        Xy { x: (a.x * p.x + self.shift.x) + a.y * p.y, y: (b.x * p.x + self.shift.y) + b.y * p.y }
    }

    #[inline(always)]
    fn depths(&self, probes: &Probes) -> [f32; LANES] {
        let raster = |lane: usize| self.raster(probes.centre(lane));
        let depths = self.field.depths(by_lane(|k| raster(k).x), by_lane(|k| raster(k).y));
        by_lane(|k| depths[k] + (probes.radius[k] + self.lift))
    }
}

/// A lifted depth, or 0 if it is less, with its lane in the low bits. Deeper is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Deepest(u32);

impl Deepest {
    const TAG: u32 = LANES as u32 - 1;

    #[inline(always)]
    pub(super) fn depth(self) -> f32 {
        f32::from_bits(self.0 & !Self::TAG)
    }

    #[inline(always)]
    pub(super) fn lane(self) -> usize {
        (self.0 & Self::TAG) as usize
    }
}

pub(super) trait Kernel: BoxKernel {
    fn deepest(self, view: &View<'_>, probes: &Probes) -> Deepest;

    /// A bit for each probe whose lifted depth is above 0.
    fn reaching(self, view: &View<'_>, probes: &Probes) -> u8;
}

impl Kernel for Portable {
    #[inline(always)]
    fn deepest(self, view: &View<'_>, probes: &Probes) -> Deepest {
        let depths = view.depths(probes);
        let tagged = |lane: usize| greater(depths[lane], 0.0).to_bits() & !Deepest::TAG | lane as u32;
        Deepest((0..LANES).map(tagged).fold(0, u32::max))
    }

    #[inline(always)]
    fn reaching(self, view: &View<'_>, probes: &Probes) -> u8 {
        let depths = view.depths(probes);
        mask(|lane| depths[lane] > 0.0)
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2 {
    use std::arch::x86_64::*;

    use super::*;
    use crate::overlap::simd::{Avx, affine, load};

    #[inline(always)]
    fn depths<const WIDTH: usize>(avx2: Avx<WIDTH>, view: &View<'_>, probes: &Probes) -> __m256 {
        let View { field, rows: [a, b], shift, lift } = *view;
        // SAFETY: an `Avx` exists only if the processor has AVX2. Column and row are clamped to `0..=last`, and
        // a NaN to 0, so each index that is gathered is below the number of cells.
        unsafe {
            let (all, x, y) = (_mm256_set1_ps, load(&probes.x), load(&probes.y));
            let (u, v) = (affine(avx2, a, shift.x, x, y), affine(avx2, b, shift.y, x, y));
            let column = _mm256_cvttps_epi32(_mm256_min_ps(_mm256_max_ps(u, all(0.0)), all(field.last.x)));
            let row = _mm256_cvttps_epi32(_mm256_min_ps(_mm256_max_ps(v, all(0.0)), all(field.last.y)));
            let index = _mm256_add_epi32(_mm256_mullo_epi32(row, _mm256_set1_epi32(field.columns)), column);
            let cell = _mm256_i32gather_epi32::<4>(field.cells.as_ptr(), index);

            let slope_x = _mm256_cvtepi32_ps(_mm256_srai_epi32::<24>(_mm256_slli_epi32::<24>(cell)));
            let slope_y = _mm256_cvtepi32_ps(_mm256_srai_epi32::<24>(_mm256_slli_epi32::<16>(cell)));
            let rise = _mm256_add_ps(
                _mm256_mul_ps(slope_x, _mm256_sub_ps(u, _mm256_cvtepi32_ps(column))),
                _mm256_mul_ps(slope_y, _mm256_sub_ps(v, _mm256_cvtepi32_ps(row))),
            );
            let corner =
                _mm256_mul_ps(_mm256_cvtepi32_ps(_mm256_srai_epi32::<16>(cell)), all(field.depth_step));
            let depth = _mm256_add_ps(corner, _mm256_mul_ps(rise, all(field.slope_step)));
            _mm256_add_ps(depth, _mm256_add_ps(load(&probes.radius), all(lift)))
        }
    }

    impl<const WIDTH: usize> Kernel for Avx<WIDTH> {
        #[inline(always)]
        fn deepest(self, view: &View<'_>, probes: &Probes) -> Deepest {
            // SAFETY: `self` exists only if the processor has AVX2, and no pointer is used.
            let deepest = unsafe {
                let bits =
                    _mm256_castps_si256(_mm256_max_ps(depths(self, view, probes), _mm256_setzero_ps()));
                let bits = _mm256_andnot_si256(_mm256_set1_epi32(Deepest::TAG as i32), bits);
                let keys = _mm256_or_si256(bits, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
                let most = _mm_max_epu32(_mm256_castsi256_si128(keys), _mm256_extracti128_si256::<1>(keys));
                let most = _mm_max_epu32(most, _mm_shuffle_epi32::<0b01_00_11_10>(most));
                let most = _mm_max_epu32(most, _mm_shuffle_epi32::<0b10_11_00_01>(most));
                Deepest(_mm_cvtsi128_si32(most) as u32)
            };
            debug_assert_eq!(deepest, Portable.deepest(view, probes));
            deepest
        }

        #[inline(always)]
        fn reaching(self, view: &View<'_>, probes: &Probes) -> u8 {
            // SAFETY: `self` exists only if the processor has AVX2, and no pointer is used.
            let mask = unsafe {
                let is_deep = _mm256_cmp_ps::<_CMP_GT_OQ>(depths(self, view, probes), _mm256_setzero_ps());
                _mm256_movemask_ps(is_deep) as u8
            };
            debug_assert_eq!(mask, Portable.reaching(view, probes));
            mask
        }
    }
}
