//! A raster of the penetration depth over a no-fit polygon, for estimates at eight positions at once.
//!
//! Between the nodes the signed depth is interpolated. That is right along a straight edge, and off by a fraction
//! of a cell near a corner or an exact fit.

use crate::overlap::simd::{LANES, by_lane, stored};
use crate::prepared::Xy;

/// Nodes along each side. The outermost ring of them lies outside the polygon.
pub(super) const SIDE: usize = 32;

/// A position between two nodes is known to this many bits.
pub(super) const FRACTION_BITS: i32 = 6;
pub(super) const ONE: i32 = 1 << FRACTION_BITS;

/// The greatest raster coordinate, in fractions of a cell.
pub(super) const LAST: i32 = (SIDE as i32 - 1) * ONE;

/// For each node, its height and those of its neighbours to the right, above, and above right, a byte each.
/// One load then fetches all four corners of a cell.
#[derive(Debug)]
pub(super) struct DepthRaster(pub(super) [u32; SIDE * SIDE]);

/// How to read a raster for one pair of poses.
#[derive(Clone, Copy, Debug)]
pub(super) struct RasterMap {
    /// An offset's raster coordinates, in fractions of a cell, are its products with `rows`, plus `shift`.
    pub(super) rows: [Xy; 2],
    pub(super) shift: Xy,
    /// The depth is an interpolated height times `scale`, less `floor`.
    pub(super) scale: f32,
    pub(super) floor: f32,
}

impl DepthRaster {
    /// From the signed depth at each node. Depths below `-floor` are cut off. Also returns the scale of the heights.
    pub(super) fn new(depths: &[f32; SIDE * SIDE], floor: f32) -> (Self, f32) {
        let step = (depths.iter().copied().fold(0.0, f32::max) + floor) / f32::from(u8::MAX);
        let heights = depths.map(|depth| ((depth + floor) / step + 0.5) as u8);
        let height = |node: usize| heights.get(node).copied().unwrap_or(0);
        let corners =
            |node: usize| u32::from_le_bytes([node, node + 1, node + SIDE, node + SIDE + 1].map(height));
        (Self(std::array::from_fn(corners)), step / (ONE * ONE) as f32)
    }

    /// The interpolated heights at raster coordinates from 0 to [`LAST`].
    #[inline(always)]
    pub(super) fn heights(&self, u: [i32; LANES], v: [i32; LANES]) -> [i32; LANES] {
        let nodes = by_lane(|k| (v[k] >> FRACTION_BITS) * SIDE as i32 + (u[k] >> FRACTION_BITS));
        let corners = by_lane(|k| self.0[nodes[k] as usize % (SIDE * SIDE)]);
        stored(|k| {
            let corner = |byte: u32| (corners[k] >> (8 * byte) & 0xff) as i32;
            let (right, up) = (u[k] & (ONE - 1), v[k] & (ONE - 1));
            let across = |left: u32| corner(left) * (ONE - right) + corner(left + 1) * right;
            across(0) * (ONE - up) + across(2) * up
        })
    }
}
