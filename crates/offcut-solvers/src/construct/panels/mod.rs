//! A packer for *panels*: pieces that fill their box, or nearly. It sees only the boxes, each grown by one spacing, so
//! its fits are exact, and all its layouts can be sawn by cuts from edge to edge.
//!
//! A sheet is a [`Slicing`]. A [`Packer`] fills and improves a few of them, and [`assembly`] builds one from below.

mod assembly;
mod packer;
mod slicing;

use offcut_geometry::point;
use offcut_nfp::Placed;
use rand::Rng;

use self::packer::Item;
pub(crate) use self::packer::Packer;
pub(crate) use self::slicing::{Size, Slicing, fits};
use crate::prepared::Job;

/// A panel fills this share of its box.
const NEARLY_FULL: f64 = 0.96;

/// A sheet that could hold more panels than this is left to other methods. The time for one grows with its square.
const MOST_ON_A_SHEET: usize = 1000;

/// A single pattern is made of at most so many types.
const PATTERN_TYPES: usize = 400;

/// It takes from one to eight times this work for each pair of a type and a panel on it, up to so many pairs.
const CHOICE_WORK: u64 = 150;
const MOST_CHOICES: usize = 400;

/// The panels of a job.
pub(crate) struct Panels<'a> {
    job: &'a Job,
    /// For each piece type, a pose for each different size of box. None if it is no panel.
    poses: Vec<Vec<(usize, Size)>>,
    /// The area of the smallest boxes, as far as they are one too many for a sheet.
    crowded: f64,
}

impl<'a> Panels<'a> {
    pub(crate) fn new(job: &'a Job) -> Self {
        let of_piece = |piece: usize| {
            let mut kept: Vec<(usize, Size)> = Vec::new();
            for pose in job.poses_of(piece) {
                let (own, spacing) = (job.bounds(pose).size(), job.problem().spacing());
                let size = [own.x + spacing, own.y + spacing];
                let is_full = job.areas()[piece] >= NEARLY_FULL * own.x * own.y;
                if is_full
                    && !kept.iter().any(|&(_, other)| fits(other, size.map(|side| side * (1.0 + 1e-12))))
                {
                    kept.push((pose, size));
                }
            }
            kept
        };
        let poses: Vec<_> = (0..job.problem().pieces().len()).map(of_piece).collect();
        let boxes =
            poses.iter().zip(job.demand()).filter_map(|(poses, count)| Some((area(poses.first()?.1), count)));
        let mut boxes: Vec<(f64, usize)> = boxes.collect();
        boxes.sort_by(|a, b| a.0.total_cmp(&b.0));
        let copies = boxes.into_iter().flat_map(|(area, count)| std::iter::repeat_n(area, count));
        let crowded = copies.chain([f64::INFINITY]).take(MOST_ON_A_SHEET + 1).sum();
        Self { job, poses, crowded }
    }

    pub(crate) fn has(&self, piece: usize) -> bool {
        !self.poses[piece].is_empty()
    }

    /// The sizes in which a panel may lie.
    pub(crate) fn sizes(&self, piece: usize) -> impl Iterator<Item = Size> {
        self.poses[piece].iter().map(|&(_, size)| size)
    }

    /// That of a panel's box.
    pub(crate) fn area(&self, piece: usize) -> f64 {
        self.sizes(piece).next().map_or(0.0, area)
    }

    /// Whether so many of each piece type are all panels.
    pub(crate) fn are_all(&self, counts: &[usize]) -> bool {
        counts.iter().enumerate().all(|(piece, &count)| count == 0 || self.has(piece))
    }

    /// The share of their area that panels have.
    pub(crate) fn share_of(&self, counts: &[usize]) -> f64 {
        let if_panel = |(piece, &count): (usize, &usize)| if self.has(piece) { count } else { 0 };
        let panels = Vec::from_iter(counts.iter().enumerate().map(if_panel));
        self.job.area_of(&panels) / self.job.area_of(counts).max(f64::MIN_POSITIVE)
    }

    /// What the boxes on a sheet have to fit, if it is a blank rectangle that does not hold too many.
    pub(crate) fn room(&self, sheet: usize) -> Option<Size> {
        self.room_up_to(sheet, self.job.frames()[sheet].size.x).filter(|_| self.job.is_blank_rectangle(sheet))
    }

    /// The same for so much of the `length` of any frame.
    pub(crate) fn room_up_to(&self, frame: usize, length: f64) -> Option<Size> {
        let frame = &self.job.frames()[frame];
        let room = [length, frame.size.y].map(|side| side + self.job.problem().spacing() + frame.excess());
        (area(room) < self.crowded).then_some(room)
    }

    /// A packer for so many of each of these panels, each worth its `value`. They are its items, in that order.
    pub(crate) fn packer(&self, counts: &[(usize, usize)], value: impl Fn(usize) -> f64) -> Packer {
        let item = |&(piece, count): &(usize, usize)| {
            (Item { poses: self.poses[piece].clone(), value: value(piece), area: self.area(piece) }, count)
        };
        Packer::new(counts.iter().map(item))
    }

    /// The pieces of `slicing`, if it starts at this `x`.
    pub(crate) fn placed(&self, slicing: &Slicing, x: f64) -> Vec<Placed> {
        let place = |(pose, corner): (usize, Size)| Placed {
            pose,
            position: point(x + corner[0], corner[1]) - self.job.bounds(pose).min,
        };
        slicing.corners().into_iter().map(place).collect()
    }

    /// Fills `sheet` with panels that are `available`, aiming at the most worth by `prices`.
    pub(super) fn fill(
        &self,
        sheet: usize,
        prices: &[f64],
        available: &[usize],
        random: &mut impl Rng,
        work: &mut u64,
    ) -> Vec<Placed> {
        let Some(room) = self.room(sheet) else { return Vec::new() };
        let wanted = (0..available.len()).filter(|&piece| available[piece] > 0 && self.has(piece));
        let rated = |piece: usize| (prices[piece] / self.area(piece) * random.random_range(0.9..1.0), piece);
        let mut rated: Vec<(f64, usize)> = wanted.map(rated).collect();
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));
        let usable = |&(_, piece): &(f64, usize)| {
            (piece, available[piece].min((area(room) / self.area(piece)) as usize))
        };
        let counts: Vec<_> = rated.iter().take(PATTERN_TYPES).map(usable).collect();
        let mut packer = self.packer(&counts, |piece| prices[piece]);
        packer.open(sheet, room, random);
        let choices = (packer.sheets[0].items().count() * counts.len()).clamp(1, MOST_CHOICES);
        let effort = (CHOICE_WORK * choices as u64) << random.random_range(0..4);
        packer.maximise(|work| work as f64 / effort as f64, random);
        *work += packer.take_work();
        self.placed(&packer.sheets[0], 0.0)
    }
}

pub(crate) fn area([x, y]: Size) -> f64 {
    x * y
}
