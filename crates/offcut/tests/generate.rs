//! Random instances, and the factors by which they are measured.

use std::process::{Command, Output};

use offcut::generate::{Factors, Recipe, RecipeError};
use offcut::model::{Sheet, Stock};
use offcut::{Algorithm, Budget, Piece, Problem, Run, Shape};

fn recipe(change: impl FnOnce(&mut Recipe)) -> Recipe {
    let mut recipe = Recipe::default();
    change(&mut recipe);
    recipe
}

fn generate(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_offcut")).arg("generate").args(arguments).output().unwrap()
}

#[test]
fn factors_agree_with_a_calculation_by_hand() {
    let bracket = Shape::new([(0., 0.), (4., 0.), (4., 1.), (1., 1.), (1., 4.), (0., 4.)]).unwrap();
    let pieces = vec![
        Piece::new("bracket", bracket),
        Piece::new("bar", Shape::rectangle(3.0, 1.0).unwrap()).with_quantity(3),
        Piece::new("unused", Shape::rectangle(9.0, 9.0).unwrap()).with_quantity(0),
    ];
    let sheets = Stock::Sheets(vec![Sheet::new("sheet", Shape::rectangle(50.0, 10.0).unwrap())]);
    for stock in [Stock::strip(10.0), sheets] {
        let factors = Factors::of(&Problem::new("job", stock, pieces.clone()).unwrap());
        assert_eq!((factors.count, factors.size_ratio, factors.vertices), (4, 0.25, 4.5));
        // The areas are 7, 3, 3 and 3, and one vertex in six of one piece in four is reflex.
        assert!((factors.area_variation - 3.0_f64.sqrt() / 4.0).abs() < 1e-12);
        assert!((factors.concavity - 1.0 / 24.0).abs() < 1e-12);
    }
}

#[test]
fn measured_factors_fall_in_the_ranges_at_every_corner() {
    for corner in 0..32 {
        let level = |factor: u64| (corner >> factor & 1) as usize;
        let recipe = recipe(|recipe| {
            recipe.count = [10..=15, 80..=100][level(0)].clone();
            recipe.size_ratio = [0.02..=0.05, 0.3..=0.35][level(1)].clone();
            recipe.vertices = [4.5..=5.0, 20.0..=30.0][level(2)].clone();
            recipe.area_variation = [0.01..=0.1, 1.1..=1.3][level(3)].clone();
            recipe.concavity = [0.0..=0.02, 0.25..=0.3][level(4)].clone();
        });
        for seed in 0..3 {
            let factors = Factors::of(&recipe.generate(3 * corner + seed).unwrap());
            let within = |range: &std::ops::RangeInclusive<f64>, value| {
                range.start() - 1e-9 <= value && value <= range.end() + 1e-9
            };
            assert!(recipe.count.contains(&factors.count), "{factors}");
            assert!(within(&recipe.size_ratio, factors.size_ratio), "{factors}");
            assert!(within(&recipe.vertices, factors.vertices), "{factors}");
            assert!(within(&recipe.area_variation, factors.area_variation), "{factors}");
            assert!(within(&recipe.concavity, factors.concavity), "{factors}");
        }
    }
}

#[test]
fn single_values_give_triangles_of_equal_area() {
    let triangles = recipe(|recipe| {
        (recipe.vertices, recipe.concavity, recipe.area_variation) = (3.0..=3.0, 0.0..=0.0, 0.0..=0.0);
    });
    let problem = triangles.generate(1).unwrap();
    let area = problem.pieces()[0].shape.area();
    assert!(
        problem.pieces().iter().all(|p| p.shape.vertex_count() == 3 && (p.shape.area() - area).abs() < 1e-9)
    );
}

#[test]
fn seed_decides_the_instance_and_it_can_be_nested() {
    let [first, again, other] = [1, 1, 2].map(|seed| Recipe::default().generate(seed).unwrap());
    assert!(first == again && first.pieces() != other.pieces());
    let outcome = Run::new(Budget::Work(20)).solve(&Algorithm::named("swarmnest").unwrap(), &first).unwrap();
    assert!(outcome.solution.density() > 0.5);
}

#[test]
fn ranges_that_cannot_be_met_are_refused_with_the_cause() {
    let refusal = |change: fn(&mut Recipe)| recipe(change).generate(0).unwrap_err().to_string();
    assert!(refusal(|recipe| recipe.vertices = 3.0..=3.0).contains("concavity needs more vertices"));
    assert!(refusal(|recipe| (recipe.count, recipe.area_variation) = (1..=1, 0.5..=1.0)).contains("so few"));
    assert!(refusal(|recipe| (recipe.count, recipe.vertices) = (2..=2, 5.1..=5.4)).contains("whole numbers"));
    assert!(
        refusal(|r| (r.size_ratio, r.area_variation) = (1.0..=1.0, 1.5..=1.5))
            .contains("wider than the strip")
    );
    let not_a_number = recipe(|recipe| recipe.concavity = 0.0..=f64::NAN).generate(0);
    assert!(matches!(not_a_number, Err(RecipeError::OutOfRange { name: "concavity", .. })));
}

#[test]
fn command_writes_a_job_that_measures_as_it_says() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["job.ron", "job.json"] {
        let path = folder.path().join(name);
        let output = generate(&["--count", "12", "--vertices", "8..9", "--out", path.to_str().unwrap()]);
        let factors = Factors::of(&offcut::io::read(&path).unwrap().problem);
        assert!(factors.count == 12 && (8.0..=9.0).contains(&factors.vertices));
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), factors.to_string());
    }
    let printed =
        offcut::io::read_bytes(&generate(&["--seed", "4"]).stdout, offcut::io::Format::Ron).unwrap();
    assert_eq!(printed.problem.pieces(), Recipe::default().generate(4).unwrap().pieces());
}

#[test]
fn command_tells_bad_usage_from_an_impossible_recipe() {
    for (arguments, code) in [
        (["--count", "9..3"], 2),
        (["--count", "1.5"], 2),
        (["--count", "20000"], 2),
        (["--width", "-1"], 2),
        (["--concavity", "0...2"], 2),
        (["--concavity", "0.9"], 1),
    ] {
        let output = generate(&arguments);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(code), 0), "{arguments:?}");
    }
}
