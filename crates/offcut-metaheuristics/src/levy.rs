//! Lévy flights: mostly short steps, and now and then a very long one.

use std::f64::consts::PI;

use libm::tgamma;
use rand::Rng;
use rand::distr::Distribution;
use rand_distr::StandardNormal;

use crate::SettingError;
use crate::setting_error::require;

/// Signed steps whose tail is that of the symmetric Lévy stable distribution, by Mantegna's method (1994).
///
/// ```
/// use offcut_metaheuristics::Levy;
/// use rand::SeedableRng;
///
/// let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
/// let levy = Levy::new(1.5)?;
/// let lengths: Vec<f64> = (0..1000).map(|_| levy.flight(&mut rng)).map(|[x, y]| x.hypot(y)).collect();
/// assert!(lengths.iter().filter(|&&length| length < 1.0).count() > 500);
/// assert!(lengths.iter().any(|&length| length > 10.0));
/// # Ok::<(), offcut_metaheuristics::SettingError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Levy {
    exponent: f64,
    /// The standard deviation of the numerator.
    deviation: f64,
}

impl Levy {
    /// Steps that exceed `s` with a chance that falls as `s` to the power of `-exponent`.
    ///
    /// # Errors
    /// Unless `exponent` is from 0.3 to 1.99, the range for which the method is made.
    pub fn new(exponent: f64) -> Result<Self, SettingError> {
        require((0.3..=1.99).contains(&exponent), "exponent", "from 0.3 to 1.99")?;
        let above = tgamma(1.0 + exponent) * libm::sin(PI * exponent / 2.0);
        let below = tgamma((1.0 + exponent) / 2.0) * exponent * libm::exp2((exponent - 1.0) / 2.0);
        Ok(Self { exponent, deviation: libm::pow(above / below, exponent.recip()) })
    }

    /// One step, in a direction that is uniform over the sphere.
    pub fn flight<const D: usize>(&self, rng: &mut impl Rng) -> [f64; D] {
        let direction: [f64; D] = std::array::from_fn(|_| rng.sample(StandardNormal));
        let length = direction.iter().map(|x| x * x).sum::<f64>().sqrt().max(f64::EPSILON);
        let step = self.sample(rng);
        direction.map(|x| step * x / length)
    }
}

impl Distribution<f64> for Levy {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        let (above, below): (f64, f64) = (rng.sample(StandardNormal), rng.sample(StandardNormal));
        self.deviation * above / libm::pow(below.abs().max(f64::EPSILON), self.exponent.recip())
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    fn share_beyond(exponent: f64, length: f64) -> f64 {
        let steps = Levy::new(exponent).unwrap().sample_iter(Xoshiro256PlusPlus::seed_from_u64(1));
        steps.take(200_000).filter(|step| step.abs() > length).count() as f64 / 200_000.0
    }

    #[test]
    fn exponent_one_gives_the_cauchy_distribution() {
        for length in [0.2, 1.0, 10.0] {
            let expected = 1.0 - 2.0 * f64::atan(length) / PI;
            assert!((share_beyond(1.0, length) - expected).abs() < 0.004);
        }
    }

    #[test]
    fn the_tail_is_that_of_the_stable_distribution() {
        // Both tails together are 2 Γ(λ) sin(πλ/2) / (π s^λ), and Γ(3/2) is half the root of π.
        let expected = PI.sqrt() * (0.75 * PI).sin() / (PI * 10f64.powf(1.5));
        assert!((share_beyond(1.5, 10.0) / expected - 1.0).abs() < 0.06);
    }

    #[test]
    fn flights_favour_no_direction() {
        let (levy, mut rng) = (Levy::new(1.5).unwrap(), Xoshiro256PlusPlus::seed_from_u64(2));
        let mut sectors = [0_i32; 12];
        for _ in 0..60_000 {
            let [x, y] = levy.flight(&mut rng);
            sectors[((y.atan2(x) / PI + 1.0) * 6.0) as usize % 12] += 1;
        }
        assert!(sectors.iter().all(|count| (count - 5000).abs() < 300), "{sectors:?}");
    }

    #[test]
    fn exponents_out_of_range_are_refused() {
        assert!([0.0, 2.0, -1.5, f64::NAN].iter().all(|&exponent| Levy::new(exponent).is_err()));
    }
}
