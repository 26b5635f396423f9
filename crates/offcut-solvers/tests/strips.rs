//! `squeeze` and `bottom-left` on jobs whose best layout is known.

mod jobs;

use std::sync::Mutex;

use jobs::{circle, lattice_jigsaw, moved, rectangle, run, strip, tiles};
use offcut_geometry::{Degrees, Point, Shape, Transform, point};
use offcut_model::{Piece, Problem, Rotations, Solution};
use offcut_solvers::{Algorithm, BottomLeft, Budget, Interrupt, Meter, Run, SolveError, Solver, Squeeze};
use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

const WORK: Budget = Budget::Work(1_000_000);

fn solve(solver: &dyn Solver, problem: &Problem) -> Solution {
    Run::new(WORK).with_seed(1).solve(solver, problem).unwrap().solution
}

/// Star-shaped pieces, with every coordinate passed through `map`.
fn random_job(seed: u64, copies: usize, map: impl Fn(Point) -> Point) -> Problem {
    let mut random = Random::seed_from_u64(seed);
    let piece = |_| {
        let (count, size) = (random.random_range(4..10), random.random_range(1.0..3.0));
        let vertex = |k| {
            let turn = Transform::rotation(Degrees(360.0 * f64::from(k) / f64::from(count)));
            map(turn.apply(point(size * random.random_range(0.4..1.0), 0.0)))
        };
        let shape = Shape::new((0..count).map(vertex).collect::<Vec<_>>()).unwrap();
        Piece::new("star", shape).with_quantity(copies).with_rotations(Rotations::list([0.0, 180.0]))
    };
    strip(map(point(10.0, 0.0)).x - map(point(0.0, 0.0)).x, (0..5).map(piece).collect::<Vec<_>>())
}

#[test]
fn a_jigsaw_is_put_together_and_the_search_then_ends() {
    let problem = lattice_jigsaw();
    assert!(solve(&BottomLeft::default(), &problem).density() < 0.95);
    let outcome = Run::new(Budget::Work(100_000_000)).solve(&Squeeze::default(), &problem).unwrap();
    assert!(outcome.solution.density() > 1.0 - 1e-9 && !outcome.cut_short, "{}", outcome.solution.density());
}

#[test]
fn pieces_go_into_holes_that_they_fit_exactly() {
    let frame = Shape::with_holes(
        [(0., 0.), (0.3, 0.), (0.3, 0.3), (0., 0.3)],
        [[(0.1, 0.1), (0.2, 0.1), (0.2, 0.2), (0.1, 0.2)]],
    );
    let problem = strip(0.6, [Piece::new("frame", frame.unwrap()).with_quantity(4), tiles(0.1, 0.1, 4)]);
    for solver in [&BottomLeft::default() as &dyn Solver, &Squeeze::default()] {
        assert!(solve(solver, &problem).density() > 1.0 - 1e-9, "{}", solver.name());
    }
}

#[test]
fn bottom_left_fills_a_gap_that_an_earlier_piece_left() {
    let problem = strip(5.0, [tiles(4.0, 3.0, 2), tiles(3.0, 2.0, 1)]);
    let solution = solve(&BottomLeft::default(), &problem);
    let places: Vec<Point> =
        solution.layout().placements().map(|placement| placement.transform.translation).collect();
    assert_eq!(places, [point(0.0, 0.0), point(4.0, 0.0), point(0.0, 3.0)]);
}

#[test]
fn one_seed_gives_one_layout_on_any_threads_and_either_kernel() {
    let problem = random_job(1, 3, |p| p);
    let layout = |solver: &Squeeze, seed, threads| run(solver, &problem, WORK, seed, threads).solution;
    let first = layout(&Squeeze::default(), 1, 1);
    assert_eq!(first, layout(&Squeeze::default(), 1, 3));
    assert_eq!(first, layout(&Squeeze::default().with_simd(false), 1, 2));
    assert_ne!(first, layout(&Squeeze::default(), 2, 2));
}

#[test]
fn a_population_gives_one_layout_on_any_threads_on_tables_and_on_fields() {
    let problem = random_job(1, 2, |p| p);
    for share in [1.0, 0.0] {
        // So little patience leaves a search stuck early.
        let hasty = Squeeze::default().with_patience(2).with_tables_share(share);
        let solve = |patience, threads| {
            run(&hasty.clone().with_population_patience(patience), &problem, WORK, 1, threads).solution
        };
        let of_several = solve(8, 1);
        assert_eq!(of_several, solve(8, 3));
        assert_ne!(of_several, solve(0, 2));
    }
}

#[test]
fn tiny_huge_and_distant_coordinates_give_about_the_same_density() {
    let mean = |scale: f64, shift: f64| {
        let density = |seed| {
            solve(&Squeeze::default(), &random_job(seed, 2, |p| p * scale + point(shift, shift))).density()
        };
        (0..4).map(density).sum::<f64>() / 4.0
    };
    let plain = mean(1.0, 0.0);
    for (scale, shift) in [(1e-4, 0.0), (1e6, 0.0), (1.0, 1e7)] {
        assert!((mean(scale, shift) - plain).abs() < 0.02, "{scale} {shift}");
    }
}

#[test]
fn squeeze_improves_on_bottom_left_with_few_pieces_and_with_many() {
    for (copies, work) in [(3, 1_000_000), (40, 5_000_000)] {
        let problem = random_job(2, copies, |p| p);
        let squeezed = Run::new(Budget::Work(work)).solve(&Squeeze::default(), &problem).unwrap().solution;
        assert!(squeezed.density() > solve(&BottomLeft::default(), &problem).density() + 0.01, "{copies}");
    }
}

#[test]
fn an_interrupt_ends_an_unlimited_run_with_the_best_layout_so_far() {
    let (interrupt, seen) = (Interrupt::new(), Mutex::new(Vec::new()));
    let observer = |solution: &Solution, _: &Meter| {
        let mut seen = seen.lock().unwrap();
        seen.push(solution.density());
        if seen.len() == 3 {
            interrupt.raise();
        }
    };
    let run = Run::new(Budget::Unlimited).with_interrupt(interrupt.clone()).with_observer(&observer);
    let outcome = run.solve(&Squeeze::default(), &random_job(3, 4, |p| p)).unwrap();
    let seen = seen.lock().unwrap();
    assert!(outcome.cut_short && seen.is_sorted_by(|a, b| a < b));
    assert_eq!(seen.last(), Some(&outcome.solution.density()));
}

#[test]
fn every_algorithm_gives_a_layout_with_no_budget_at_all_or_an_interrupt_before_the_start() {
    let interrupt = Interrupt::new();
    interrupt.raise();
    let interrupted = Run::new(Budget::Unlimited).with_interrupt(interrupt);
    for algorithm in Algorithm::all().into_iter().filter(|one| !matches!(one, Algorithm::OnePass(_))) {
        for run in [&Run::new(Budget::Work(0)), &Run::new(Budget::Seconds(0.0)), &interrupted] {
            let outcome = run.solve(&algorithm, &random_job(4, 2, |p| p)).unwrap();
            assert_eq!((outcome.solution.placed_count(), outcome.work), (10, 0), "{}", algorithm.name());
        }
    }
}

#[test]
fn a_piece_is_turned_to_fit_or_is_named_as_too_wide() {
    let slanted = Shape::rectangle(10.0, 1.0).unwrap().transformed(&Transform::rotation(Degrees(33.0)));
    let job = |rotations| strip(1.001, [Piece::new("bar", slanted.clone()).with_rotations(rotations)]);
    assert!(solve(&Squeeze::default(), &job(Rotations::Any)).density() > 0.99);
    let refusal = Run::new(WORK).solve(&Squeeze::default(), &job(Rotations::Step(Degrees(90.0))));
    assert!(matches!(refusal, Err(SolveError::PieceTooWide { name, .. }) if name == "bar"));
}

#[test]
fn a_piece_of_quantity_zero_is_left_out_even_if_it_could_not_fit() {
    let problem = strip(2.0, [tiles(9.0, 9.0, 0), tiles(1.0, 2.0, 3)]);
    assert_eq!(solve(&Squeeze::default(), &problem).length(), Some(3.0));
}

#[test]
fn detailed_outlines_are_nested_by_their_true_shape() {
    let disc = Shape::new(circle(1.0, 720)).unwrap();
    let solution = solve(&Squeeze::default(), &strip(2.0, [Piece::new("disc", disc).with_quantity(3)]));
    assert!(solution.length().is_some_and(|length| length < 6.03), "{:?}", solution.length());
}

#[test]
fn a_setting_out_of_range_is_named() {
    let settings = Squeeze::default().with_descents(0);
    let refusal = Run::new(WORK).solve(&settings, &random_job(1, 1, |p| p)).unwrap_err();
    assert_eq!(refusal.to_string(), "the setting `descents` must be from 1 to 8");
}

#[test]
fn a_piece_as_wide_as_the_strip_fits_wherever_it_is_drawn() {
    let far = moved(rectangle(2.0, 1.1), 1e4, 1e4);
    assert!(far.bounds().size().y > 1.1);
    let problem = strip(1.1, [Piece::new("plank", far).with_quantity(3)]);
    assert!(solve(&Squeeze::default(), &problem).density() > 1.0 - 1e-9);
}

#[test]
fn holes_are_used_though_they_take_a_piece_past_the_vertex_limit() {
    let hole = |k: u32| {
        let corner = point(f64::from(1 + 2 * (k % 4)), f64::from(1 + 2 * (k / 4)));
        Shape::rectangle(1.0, 1.0).unwrap().bounds().translated(corner).corners()
    };
    let plate = Shape::with_holes(Shape::rectangle(9.0, 9.0).unwrap().bounds().corners(), (0..16).map(hole));
    let problem = strip(9.0, [Piece::new("plate", plate.unwrap()), tiles(1.0, 1.0, 16)]);
    assert_eq!(solve(&Squeeze::default(), &problem).length(), Some(9.0));
}

#[test]
fn a_work_budget_bounds_the_first_layout_too() {
    let problem = strip(50.0, (0..3000).map(|k| tiles(1.0 + f64::from(k) / 1000.0, 2.0, 1)));
    let outcome = Run::new(Budget::Work(100_000)).solve(&Squeeze::default(), &problem).unwrap();
    assert!((100_000..1_000_000).contains(&outcome.work), "{}", outcome.work);
}

#[test]
fn large_pieces_among_many_small_types_are_paired_up_on_any_threads() {
    let wedge = Shape::new([(0., 0.), (60., 0.), (60., 2.), (0., 28.)]).unwrap();
    let giant = Piece::new("giant", wedge).with_quantity(2).with_rotations(Rotations::list([0.0, 180.0]));
    let small = (0..200).map(|k| tiles(1.0 + f64::from(k) / 400.0, 1.0, 1).with_rotations(Rotations::Any));
    let problem = strip(30.5, small.chain([giant]));
    let solve = |threads| run(&Squeeze::default(), &problem, Budget::Work(8_000_000), 0, threads).solution;
    let solution = solve(1);
    assert!(solution.density() > 0.9, "{}", solution.density());
    assert_eq!(solution, solve(2));
}
