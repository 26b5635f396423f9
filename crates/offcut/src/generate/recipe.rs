use std::ops::RangeInclusive;

use offcut_geometry::{Bounds, Point, Shape};
use offcut_model::{Piece, Problem, Rotations};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use super::Factors;
use super::polygon::random_polygon;

/// How far outside its range a measured factor may be, for rounding.
const ROUNDING: f64 = 1e-9;

/// The most draws for one instance, and the most vertices in all of them, which keeps a refusal quick.
const MAX_DRAWS: usize = 1000;
const MAX_DRAWN_VERTICES: usize = 3_000_000;

/// The greatest natural logarithm of the ratio of two areas: their sizes then differ some 20,000 times.
const MAX_SPREAD: f64 = 20.0;

/// The ranges in which the [`Factors`] of a random instance must fall. Its pieces all differ, and may be turned by
/// multiples of 90 degrees.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Recipe {
    /// The strip's width, from 1e-6 to 1e6.
    pub width: f64,
    /// [`Factors::count`], within 1 to 10,000.
    pub count: RangeInclusive<usize>,
    /// [`Factors::size_ratio`], within 0.001 to 1.
    pub size_ratio: RangeInclusive<f64>,
    /// [`Factors::vertices`], within 3 to 100.
    pub vertices: RangeInclusive<f64>,
    /// [`Factors::area_variation`], within 0 to 3.
    pub area_variation: RangeInclusive<f64>,
    /// [`Factors::concavity`], within 0 to 1. Each piece needs three convex vertices.
    pub concavity: RangeInclusive<f64>,
}

impl Default for Recipe {
    fn default() -> Self {
        Self {
            width: 60.0,
            count: 20..=40,
            size_ratio: 0.15..=0.25,
            vertices: 5.0..=7.0,
            area_variation: 0.0..=0.9,
            concavity: 0.05..=0.2,
        }
    }
}

/// Why a [`Recipe`] gave no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RecipeError {
    /// A range is empty, or passes its limits.
    #[error("the {name} must lie within {limits}, with the lower end of a range first")]
    #[non_exhaustive]
    OutOfRange {
        /// The factor.
        name: &'static str,
        /// Its limits.
        limits: String,
    },
    /// The ranges are each usable, but no draw met all of them. This holds what stopped the one that got furthest.
    #[error("no instance was found within all the ranges: {0}")]
    Unreachable(&'static str),
}

/// Why a draw failed, in the order of its steps. One that fails early may only have been unlucky.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Miss {
    Vertices,
    Concavity,
    Variation,
    Width,
    Rounding,
}

impl Miss {
    fn cause(self) -> &'static str {
        match self {
            Self::Vertices => "no whole numbers of vertices have that mean",
            Self::Concavity => "that concavity needs more vertices or a wider range",
            Self::Variation => "so few pieces cannot vary that much in area",
            Self::Width => {
                "the largest piece is wider than the strip; lower the size ratio or the area variation"
            }
            Self::Rounding => "rounding spoils the smallest pieces",
        }
    }
}

impl Recipe {
    /// An instance whose measured factors lie in the ranges. With one release on one platform, a recipe and a seed
    /// always give the same one.
    ///
    /// # Errors
    /// If a range is not usable, or the ranges cannot be met together.
    pub fn generate(&self, seed: u64) -> Result<Problem, RecipeError> {
        self.check()?;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let draws = MAX_DRAWN_VERTICES / (self.count.end() * self.vertices.end().ceil() as usize);
        let mut drawn = self.draw(seed, &mut rng);
        for _ in 1..draws.min(MAX_DRAWS) {
            drawn = drawn.or_else(|earlier| self.draw(seed, &mut rng).map_err(|miss| miss.max(earlier)));
        }
        drawn.map_err(|miss| RecipeError::Unreachable(miss.cause()))
    }

    /// Whether each of `factors` lies in its range, to within 1e-9.
    pub fn admits(&self, factors: &Factors) -> bool {
        self.count.contains(&factors.count)
            && holds(&self.size_ratio, factors.size_ratio)
            && holds(&self.vertices, factors.vertices)
            && holds(&self.area_variation, factors.area_variation)
            && holds(&self.concavity, factors.concavity)
    }

    fn check(&self) -> Result<(), RecipeError> {
        let count = *self.count.start() as f64..=*self.count.end() as f64;
        let ranges = [
            ("width", &(self.width..=self.width), 1e-6, 1e6),
            ("count", &count, 1.0, 10_000.0),
            ("size ratio", &self.size_ratio, 0.001, 1.0),
            ("vertices", &self.vertices, 3.0, 100.0),
            ("area variation", &self.area_variation, 0.0, 3.0),
            ("concavity", &self.concavity, 0.0, 1.0),
        ];
        ranges.into_iter().try_for_each(|(name, range, least, most)| {
            let usable = !range.is_empty() && least <= *range.start() && *range.end() <= most;
            usable
                .then_some(())
                .ok_or_else(|| RecipeError::OutOfRange { name, limits: format!("{least} to {most}") })
        })
    }

    /// Draws a target in each range, and builds pieces that meet it.
    fn draw(&self, seed: u64, rng: &mut impl Rng) -> Result<Problem, Miss> {
        let count = rng.random_range(self.count.clone());
        let vertices = self.vertex_counts(count, rng).ok_or(Miss::Vertices)?;
        let dents = self.dent_counts(&vertices, rng).ok_or(Miss::Concavity)?;
        let areas = self.relative_areas(count, rng).ok_or(Miss::Variation)?;
        let rings: Vec<Vec<Point>> =
            (0..count).map(|k| random_polygon(vertices[k] - dents[k], dents[k], rng)).collect();

        let size = |k: usize| Bounds::around(rings[k].iter().copied()).size() * areas[k].sqrt();
        let mean_size = (0..count).map(size).map(|size| (size.x + size.y) / 2.0).sum::<f64>() / count as f64;
        let scale = rng.random_range(self.size_ratio.clone()) * self.width / mean_size;
        if (0..count).map(size).any(|size| scale * size.x.min(size.y) > self.width) {
            return Err(Miss::Width);
        }
        let piece = |k: usize| {
            let shape = Shape::new(rings[k].iter().map(|&p| p * (scale * areas[k].sqrt()))).ok()?;
            Some(
                Piece::new(format!("piece {}", k + 1), shape)
                    .with_rotations(Rotations::list([0., 90., 180., 270.])),
            )
        };
        (0..count)
            .map(piece)
            .collect::<Option<Vec<Piece>>>()
            .and_then(|pieces| Problem::strip(format!("random {seed}"), self.width, pieces).ok())
            .filter(|problem| self.admits(&Factors::of(problem)))
            .ok_or(Miss::Rounding)
    }

    /// The number of vertices of each piece.
    fn vertex_counts(&self, count: usize, rng: &mut impl Rng) -> Option<Vec<usize>> {
        let total = |mean: f64| mean * count as f64;
        let least = total(self.vertices.start() - ROUNDING / 2.0).ceil() as usize;
        let most = total(self.vertices.end() + ROUNDING / 2.0).floor() as usize;
        let total = (least <= most).then(|| rng.random_range(least..=most))?;
        let mut vertices = vec![3; count];
        (3 * count..total).for_each(|_| vertices[rng.random_range(0..count)] += 1);
        Some(vertices)
    }

    /// How many vertices of each piece are reflex: as near to a drawn concavity as whole numbers allow.
    fn dent_counts(&self, vertices: &[usize], rng: &mut impl Rng) -> Option<Vec<usize>> {
        let target = rng.random_range(self.concavity.clone());
        let spare = |(piece, &count): (usize, &usize)| std::iter::repeat_n(piece, count - 3);
        let mut candidates: Vec<usize> = vertices.iter().enumerate().flat_map(spare).collect();
        candidates.shuffle(rng);
        let (mut dents, mut concavity) = (vec![0; vertices.len()], 0.0);
        for piece in candidates {
            let step = 1.0 / (vertices[piece] * vertices.len()) as f64;
            if concavity + step / 2.0 < target {
                dents[piece] += 1;
                concavity += step;
            }
        }
        holds(&self.concavity, concavity).then_some(dents)
    }

    /// Areas of at most 1 whose logarithms are uniformly distributed, as widely as a drawn variation needs.
    fn relative_areas(&self, count: usize, rng: &mut impl Rng) -> Option<Vec<f64>> {
        let target = rng.random_range(self.area_variation.clone());
        let draws: Vec<f64> = (0..count).map(|_| rng.random()).collect();
        let areas = |spread: f64| draws.iter().map(move |draw| (-spread * draw).exp());
        let variation = |spread: f64| {
            let mean = areas(spread).sum::<f64>() / count as f64;
            (areas(spread).map(|area| (area / mean - 1.0).powi(2)).sum::<f64>() / count as f64).sqrt()
        };
        // The variation rises with the spread.
        let (mut low, mut high) = (0.0, MAX_SPREAD);
        for _ in 0..48 {
            let middle = (low + high) / 2.0;
            *(if variation(middle) < target { &mut low } else { &mut high }) = middle;
        }
        holds(&self.area_variation, variation(low)).then(|| areas(low).collect())
    }
}

fn holds(range: &RangeInclusive<f64>, value: f64) -> bool {
    (range.start() - ROUNDING..=range.end() + ROUNDING).contains(&value)
}
