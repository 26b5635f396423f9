//! The particle swarm on functions whose least value is known.

use std::f64::consts::TAU;

use offcut_metaheuristics::{Swarm, SwarmMotion, Visit};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn visit(position: &[f64], cost: f64) -> Visit<()> {
    Visit::new(position.to_vec(), cost, ())
}

fn minimise(cost: impl Fn(&[f64]) -> f64, variables: usize, seed: u64) -> Visit<()> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let start = |_| {
        let position: Vec<f64> = (0..variables).map(|_| rng.random_range(-5.0..5.0)).collect();
        visit(&position, cost(&position))
    };
    let mut swarm = Swarm::new(SwarmMotion::default(), 2.5, (0..30).map(start).collect()).unwrap();
    for _ in 0..1000 {
        swarm.fly(&mut rng, |position, _| Some(visit(position, cost(position))));
    }
    swarm.best().clone()
}

fn assert_finds(cost: impl Fn(&[f64]) -> f64, optimum: &[f64]) {
    for seed in 0..5 {
        let found = minimise(&cost, optimum.len(), seed).position;
        assert!(found.iter().zip(optimum).all(|(a, b)| (a - b).abs() < 1e-3), "seed {seed}: {found:?}");
    }
}

#[test]
fn finds_the_centre_of_a_sphere_outside_the_starting_box() {
    assert_finds(|p| p.iter().map(|x| (x - 8.0).powi(2)).sum(), &[8.0; 10]);
}

#[test]
fn follows_rosenbrocks_valley() {
    assert_finds(|p| 100.0 * (p[1] - p[0] * p[0]).powi(2) + (1.0 - p[0]).powi(2), &[1.0; 2]);
}

#[test]
fn escapes_rastrigins_local_minima() {
    assert_finds(|p| p.iter().map(|x| x * x + 10.0 - 10.0 * (TAU * x).cos()).sum(), &[0.0; 3]);
}

#[test]
fn a_cost_that_is_not_a_number_never_wins() {
    assert_finds(|p| (p[0] - 2.0).sqrt(), &[2.0]);
}

#[test]
fn no_particle_passes_the_speed_limit() {
    let starts = vec![visit(&[0.0], 1.0), visit(&[1000.0], 0.0)];
    let mut swarm = Swarm::new(SwarmMotion::default(), 0.5, starts).unwrap();
    let mut positions = Vec::new();
    swarm.fly(&mut Xoshiro256PlusPlus::seed_from_u64(1), |position, _| {
        positions.push(position[0]);
        None
    });
    assert_eq!(positions, [0.5, 1000.0]);
}

#[test]
fn a_refined_personal_best_becomes_the_global_best() {
    let mut swarm =
        Swarm::new(SwarmMotion::default(), 1.0, vec![visit(&[0.0], 5.0), visit(&[1.0], 3.0)]).unwrap();
    assert_eq!(swarm.best().cost, 3.0);
    swarm.refine(|bests| bests[1] = visit(&[7.0], 2.0));
    assert_eq!(swarm.best(), &visit(&[7.0], 2.0));
}

#[test]
fn unusable_swarms_are_refused() {
    let (mut motion, one) = (SwarmMotion::default(), || visit(&[0.0], 0.0));
    assert!(Swarm::<()>::new(motion, 1.0, Vec::new()).is_err());
    assert!(Swarm::new(motion, f64::NAN, vec![one()]).is_err());
    assert!(Swarm::new(motion, 1.0, vec![one(), visit(&[0.0, 0.0], 0.0)]).is_err());
    motion.global_pull = f64::NAN;
    assert_eq!(motion.check().unwrap_err().to_string(), "the setting `global_pull` must be from 0 to 10");
    assert!(Swarm::new(motion, 1.0, vec![one()]).is_err());
}
