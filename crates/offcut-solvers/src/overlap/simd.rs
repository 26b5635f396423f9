//! Eight lanes at a time: the choice of a kernel, and the test of which boxes meet a box.
//!
//! Every vector kernel does the same operations as its portable twin, in the same order, so their results are equal
//! bit for bit and one seed gives one layout on any processor.

use std::ops::ControlFlow;

use offcut_geometry::Bounds;

use crate::prepared::Xy;

pub(crate) const LANES: usize = 8;

/// Least x, least y, greatest x and greatest y.
pub(crate) type Sides = [f32; 4];

pub(crate) fn sides_of(Bounds { min, max }: Bounds) -> Sides {
    [min.x, min.y, max.x, max.y].map(|side| side as f32)
}

/// A box, moved to `at` and grown by `margin`.
#[inline(always)]
pub(crate) fn moved([x0, y0, x1, y1]: Sides, at: Xy, margin: f32) -> Sides {
    [x0 + at.x - margin, y0 + at.y - margin, x1 + at.x + margin, y1 + at.y + margin]
}

/// A box that meets nothing.
const NO_BOX: Sides = [f32::MAX, f32::MAX, f32::MIN, f32::MIN];

/// The fastest kernel that may be used.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Simd {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx<8>),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx<16>),
}

impl Simd {
    /// The widest that the processor has, if any is `wanted`.
    pub(crate) fn detect(wanted: bool) -> Self {
        Self::available().filter(|_| wanted).last().unwrap_or(Self::Portable)
    }

    /// All that the processor has, the narrowest first.
    fn available() -> impl Iterator<Item = Self> {
        let all = [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Avx::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Avx::detect().map(Self::Avx512),
        ];
        all.into_iter().flatten()
    }
}

/// `$body`, computed with the kernel that `$simd` has chosen.
macro_rules! with_kernel {
    ($simd:expr, |$kernel:ident| $body:expr) => {
        match $simd {
            $crate::overlap::simd::Simd::Portable => {
                let $kernel = $crate::overlap::simd::Portable;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::overlap::simd::Simd::Avx2($kernel) => $kernel.enable(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::overlap::simd::Simd::Avx512($kernel) => $kernel.enable(
                #[inline(always)]
                || $body,
            ),
        }
    };
}
pub(crate) use with_kernel;

/// The boxes that are tested at once.
const BOXES: usize = 16;

/// Boxes, side by side.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub(crate) struct BoxBatch([[f32; BOXES]; 4]);

/// A box for each slot, or none.
#[derive(Clone, Debug)]
pub(crate) struct Boxes(Vec<BoxBatch>);

impl Boxes {
    pub(crate) fn empty(slots: usize) -> Self {
        Self(vec![BoxBatch(NO_BOX.map(|side| [side; BOXES])); slots.div_ceil(BOXES)])
    }

    pub(crate) fn set(&mut self, slot: usize, sides: Sides) {
        for (lanes, side) in self.0[slot / BOXES].0.iter_mut().zip(sides) {
            lanes[slot % BOXES] = side;
        }
    }

    pub(crate) fn clear(&mut self, slot: usize) {
        self.set(slot, NO_BOX);
    }

    /// Calls `each` for the slots whose boxes share area with `query`, in order.
    #[inline(always)]
    pub(crate) fn visit(
        &self,
        kernel: impl BoxKernel,
        query: Sides,
        mut each: impl FnMut(usize) -> ControlFlow<()>,
    ) {
        for (word, boxes) in self.0.chunks(u128::BITS as usize / BOXES).enumerate() {
            let mut hits = 0_u128;
            for batch in boxes.iter().rev() {
                hits = hits << BOXES | u128::from(kernel.meeting(batch, query));
            }
            while hits != 0 {
                let slot = word * u128::BITS as usize + hits.trailing_zeros() as usize;
                hits &= hits - 1;
                if each(slot).is_break() {
                    return;
                }
            }
        }
    }
}

pub(crate) trait BoxKernel: Copy {
    /// A bit for each of `boxes` that shares area with `query`.
    fn meeting(self, boxes: &BoxBatch, query: Sides) -> u16;
}

/// The kernel in plain Rust. It takes all lanes through one step before the next, and has no branch: only so does the
/// compiler make vector instructions of it, such as those of NEON.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

/// The `value` of each lane. Unlike `array::from_fn`, it is always inlined.
#[inline(always)]
pub(crate) fn by_lane<T: Copy + Default>(value: impl Fn(usize) -> T) -> [T; LANES] {
    let mut values = [T::default(); LANES];
    for (lane, slot) in values.iter_mut().enumerate() {
        *slot = value(lane);
    }
    values
}

/// [`by_lane`], for values that are then used one by one. The compiler looks for vectors backward from a store, so
/// this makes it store them.
#[inline(always)]
pub(crate) fn stored<T: Copy + Default>(value: impl Fn(usize) -> T) -> [T; LANES] {
    std::hint::black_box(by_lane(value))
}

/// A bit for each lane that `is_set`.
#[inline(always)]
pub(crate) fn mask(is_set: impl Fn(usize) -> bool) -> u8 {
    let flags = stored(|lane| u32::from(is_set(lane)).wrapping_neg());
    (0..LANES).map(|lane| flags[lane] & 1 << lane).sum::<u32>() as u8
}

impl BoxKernel for Portable {
    #[inline(always)]
    fn meeting(self, boxes: &BoxBatch, query: Sides) -> u16 {
        let [x0, y0, x1, y1] = &boxes.0;
        let meets =
            |k: usize| (x0[k] < query[2]) & (y0[k] < query[3]) & (query[0] < x1[k]) & (query[1] < y1[k]);
        u16::from_le_bytes([mask(meets), mask(|k| meets(LANES + k))])
    }
}

#[cfg(target_arch = "x86_64")]
pub(crate) use avx::{Avx, affine, load};

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx {
    use std::arch::x86_64::*;

    use super::*;

    /// Proof that this processor has AVX2, and with a `WIDTH` of 16 that it has AVX-512 too.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Avx<const WIDTH: usize>(());

    impl<const WIDTH: usize> Avx<WIDTH> {
        pub(super) fn detect() -> Option<Self> {
            let has_avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1");
            let has_avx512 = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl");
            (has_avx2 && (WIDTH == 8 || has_avx512)).then_some(Self(()))
        }

        /// Runs `body` with those instructions enabled, so that a kernel's methods can be inlined into it.
        #[inline(always)]
        pub(crate) fn enable<T>(self, body: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "avx2,bmi1")]
            fn with_avx2<T>(body: impl FnOnce() -> T) -> T {
                body()
            }
            #[target_feature(enable = "avx2,bmi1,avx512f,avx512vl")]
            fn with_avx512<T>(body: impl FnOnce() -> T) -> T {
                body()
            }
            // SAFETY: `self` exists only if `detect` found these features.
            unsafe { if WIDTH == 8 { with_avx2(body) } else { with_avx512(body) } }
        }
    }

    #[inline(always)]
    pub(crate) fn load(lanes: &[f32; LANES]) -> __m256 {
        // SAFETY: both types are 32 bytes for which every bit pattern is valid.
        unsafe { std::mem::transmute::<[f32; LANES], __m256>(*lanes) }
    }

    /// One raster coordinate of eight points: their product with `row`, plus `shift`.
    #[inline(always)]
    pub(crate) fn affine<const WIDTH: usize>(
        _: Avx<WIDTH>,
        row: Xy,
        shift: f32,
        x: __m256,
        y: __m256,
    ) -> __m256 {
        // SAFETY: an `Avx` exists only if the processor has AVX2, and no pointer is used.
        unsafe {
            let along = _mm256_add_ps(_mm256_mul_ps(_mm256_set1_ps(row.x), x), _mm256_set1_ps(shift));
            _mm256_add_ps(along, _mm256_mul_ps(_mm256_set1_ps(row.y), y))
        }
    }

    impl<const WIDTH: usize> BoxKernel for Avx<WIDTH> {
        #[inline(always)]
        fn meeting(self, boxes: &BoxBatch, query: Sides) -> u16 {
            // SAFETY: `self` exists only if the processor has the instructions of its width. The arrays have the
            // size of the batch, and every bit pattern is valid for them.
            let mask = unsafe {
                if WIDTH == 8 {
                    let [x0, y0, x1, y1] = std::mem::transmute::<BoxBatch, [[__m256; 2]; 4]>(*boxes);
                    let mut mask = 0;
                    for half in 0..2 {
                        let starts_before = _mm256_and_ps(
                            _mm256_cmp_ps::<_CMP_LT_OQ>(x0[half], _mm256_set1_ps(query[2])),
                            _mm256_cmp_ps::<_CMP_LT_OQ>(y0[half], _mm256_set1_ps(query[3])),
                        );
                        let ends_after = _mm256_and_ps(
                            _mm256_cmp_ps::<_CMP_LT_OQ>(_mm256_set1_ps(query[0]), x1[half]),
                            _mm256_cmp_ps::<_CMP_LT_OQ>(_mm256_set1_ps(query[1]), y1[half]),
                        );
                        mask |=
                            _mm256_movemask_ps(_mm256_and_ps(starts_before, ends_after)) << (LANES * half);
                    }
                    mask as u16
                } else {
                    let [x0, y0, x1, y1] = std::mem::transmute::<BoxBatch, [__m512; 4]>(*boxes);
                    let mask = _mm512_cmp_ps_mask::<_CMP_LT_OQ>(x0, _mm512_set1_ps(query[2]));
                    let mask = _mm512_mask_cmp_ps_mask::<_CMP_LT_OQ>(mask, y0, _mm512_set1_ps(query[3]));
                    let mask = _mm512_mask_cmp_ps_mask::<_CMP_LT_OQ>(mask, _mm512_set1_ps(query[0]), x1);
                    _mm512_mask_cmp_ps_mask::<_CMP_LT_OQ>(mask, _mm512_set1_ps(query[1]), y1)
                }
            };
            debug_assert_eq!(mask, Portable.meeting(boxes, query));
            mask
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn every_kernel_finds_just_the_boxes_that_share_area() {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        // Whole numbers, so that many boxes only touch.
        let mut draw = || {
            let [x, y, length, height] =
                [6, 6, 3, 3].map(|most| f32::from(random.random_range(1..=most as u8)));
            [x, y, x + length, y + height]
        };
        for count in [1, 15, 16, 17, 128, 129, 300] {
            let (all, mut boxes) = (Vec::from_iter((0..count).map(|_| draw())), Boxes::empty(count));
            all.iter().enumerate().for_each(|(slot, &sides)| boxes.set(slot, sides));
            boxes.clear(0);
            let query = draw();
            let meets =
                |&slot: &usize| (0..2).all(|k| all[slot][k] < query[k + 2] && query[k] < all[slot][k + 2]);
            for simd in Simd::available() {
                let mut found = Vec::new();
                with_kernel!(simd, |kernel| boxes.visit(kernel, query, |slot| {
                    found.push(slot);
                    ControlFlow::Continue(())
                }));
                assert_eq!(found, Vec::from_iter((1..count).filter(meets)), "{simd:?}");
            }
        }
    }
}
