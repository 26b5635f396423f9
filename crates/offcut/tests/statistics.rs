//! The statistics against textbook examples, tables and brute force.

use offcut::statistics::{SignedRank, holm, margin_95, mean, standard_deviation, t_95};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

/// Student (1908): the extra hours of sleep that ten patients had from the second of two drugs.
const SLEEP: [f64; 10] = [1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4];

#[test]
fn students_sleep_data_gives_his_interval() {
    let (mean, margin) = (mean(&SLEEP).unwrap(), margin_95(&SLEEP).unwrap());
    assert_near(standard_deviation(&SLEEP).unwrap(), 1.230, 5e-4);
    assert_near(mean - margin, 0.7001, 5e-5);
    assert_near(mean + margin, 2.4599, 5e-5);
    assert_eq!((margin_95(&[1.0]), margin_95(&[]), standard_deviation(&[1.0])), (None, None, None));
}

#[test]
fn quantiles_agree_with_the_t_table() {
    for (degrees, table) in [(1, 12.706), (4, 2.776), (30, 2.042), (120, 1.980), (99_999, 1.960)] {
        assert_near(t_95(degrees).unwrap(), table, 5e-4);
    }
}

#[test]
fn darwins_maize_gives_wilcoxons_rank_sum() {
    let test = SignedRank::of(&[6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75].map(f64::from));
    assert_eq!((test.count, test.positive, test.negative), (15, 96.0, 24.0));
    assert_near(test.p, 0.04126, 5e-6);
}

#[test]
fn zeros_are_dropped_and_ties_share_their_rank() {
    let test = SignedRank::of(&SLEEP);
    assert_eq!((test.count, test.positive, test.p), (9, 45.0, 2.0 / 512.0));
    let test = SignedRank::of(&[15, -7, 5, 20, 0, -9, 17, -12, 5, -10].map(f64::from));
    assert_eq!((test.positive, test.negative), (27.0, 18.0));
    assert_eq!([SignedRank::of(&[]).p, SignedRank::of(&[0.0, f64::NAN]).p], [1.0, 1.0]);
}

/// The differences 1 to `count`, of which some that add up to `sum` are negative.
fn with_rank_sum(count: u32, mut sum: u32) -> Vec<f64> {
    let signed = |rank: u32| match sum.checked_sub(rank) {
        Some(rest) => {
            sum = rest;
            -f64::from(rank)
        }
        None => f64::from(rank),
    };
    (1..=count).rev().map(signed).collect()
}

#[test]
fn critical_values_agree_with_the_table() {
    // The greatest rank sum that is significant at 5%, two-sided.
    for (count, critical) in [(6, 0), (8, 3), (10, 8), (15, 25), (20, 52), (25, 89), (30, 137), (50, 434)] {
        let p = |sum| SignedRank::of(&with_rank_sum(count, sum)).p;
        assert!(p(critical) <= 0.05 && p(critical + 1) > 0.05, "{count} pairs");
    }
}

#[test]
fn exact_p_with_ties_agrees_with_trying_every_sign() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..20 {
        let values = [(); 8].map(|()| f64::from(random.random_range(-3..=4)));
        let skew =
            |values: &[f64]| Some(SignedRank::of(values)).map(|test| (test.positive - test.negative).abs());
        let flipped = |signs: u32| {
            (0..8).map(|at| if signs >> at & 1 == 1 { -values[at] } else { values[at] }).collect::<Vec<_>>()
        };
        let as_extreme = (0..256).filter(|&signs| skew(&flipped(signs)) >= skew(&values)).count();
        assert_near(SignedRank::of(&values).p, as_extreme as f64 / 256.0, 1e-12);
    }
}

#[test]
fn many_pairs_take_the_normal_approximation() {
    // With all sizes tied it is the sign test: 220 of 400 is two standard deviations out.
    let signs: Vec<f64> = (0..400).map(|at| if at < 220 { 1.0 } else { -1.0 }).collect();
    assert_near(SignedRank::of(&signs).p, 0.0455, 5e-5);
    // Without ties the mean is n(n + 1)/4 = 22,575, and the variance n(n + 1)(2n + 1)/24 = 1503.75².
    assert_near(SignedRank::of(&with_rank_sum(300, 22_575 - 2947)).p, 0.05, 5e-5);
}

#[test]
fn holm_steps_down_and_never_falls() {
    let adjusted = holm(&[0.01, 0.04, 0.03, 0.005]);
    adjusted
        .iter()
        .zip([0.03, 0.06, 0.06, 0.02])
        .for_each(|(&found, expected)| assert_near(found, expected, 1e-15));
    assert_eq!((holm(&[0.6, 0.7]), holm(&[])), (vec![1.0, 1.0], vec![]));
}
