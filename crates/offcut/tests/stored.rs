//! Configs and run records as releases have written them. These samples must open for ever: only add to them.

use std::fs;

use offcut::experiments::{Record, Trial};
use offcut::geometry::{Degrees, point};
use offcut::model::{PieceId, Sheet, SheetId, Stock};
use offcut::{Algorithm, Budget, Config, Piece, Problem, Rotations, Shape, Solver};
use tempfile::NamedTempFile;

fn file(text: &str) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    file
}

#[test]
fn configs_of_every_algorithm_are_read() {
    let lines = include_str!("fixtures/configs-v1.txt").lines().filter(|line| !line.starts_with("//"));
    let read = |line| Config::parse(line).unwrap_or_else(|error| panic!("{line}: {error}")).algorithm;
    let stored = Vec::from_iter(lines.map(read));
    for algorithm in Algorithm::all() {
        assert!(
            stored.iter().any(|one| one.name() == algorithm.name()),
            "{} has no sample",
            algorithm.name()
        );
    }
}

#[test]
fn records_of_every_version_are_read() {
    let first = r##"(version: 1, key: "old", instance: "floor", algorithm: "(version:1,algorithm:Saha())",
        budget: Work(9), seed: 3, threads: 2,
        provenance: (code_version: "old", commit: None, machine: "any"), seconds: 0.5, work: 1, cut_short: false,
        trace: [(seconds: 0.25, work: 1, density: 0.5)],
        solution: Ok(r#"(version: 1, stock: Strip(width: 2), pieces: [(name: "tile", rectangle: (3, 1))],
            layout: (length: 3, nests: [(placements: [(piece: 0, at: (0, 1))])]))"#))"##;
    let second = r#"(version: 2, key: "old", instance: "floor", algorithm: "(version:1,algorithm:Saha())",
        budget: Work(9), seed: 3, threads: 2,
        provenance: (code_version: "old", commit: None, machine: "any"), seconds: 0.5, work: 1, cut_short: false,
        trace: [(0.25, 1, 0.5)], failure: None, length: Some(3.0), nests: Some([(0, 1, [(0, 0, 0.0, 0.0, 1.0)])]))"#;
    let floor = |width| {
        Problem::strip("floor", width, vec![Piece::new("tile", Shape::rectangle(3.0, 1.0).unwrap())]).unwrap()
    };
    let trial = Trial::new(floor(2.0), Algorithm::named("saha").unwrap(), Budget::Work(9));
    for file in [first, second].map(file) {
        let record = Record::read(&file, &floor(2.0)).unwrap();
        assert_eq!((record.length(), record.trace[0].seconds), (Some(3.0), 0.25));
        assert_eq!(Trial::read(&file, &floor(2.0)).unwrap(), trial.clone().with_seed(3).with_threads(2));
        let refusal = Record::read(&file, &floor(1.5)).unwrap_err().to_string();
        assert!(refusal.contains(&file.path().display().to_string()), "{refusal}");
    }
    let later = file(&second.replace("version: 2", "version: 99"));
    assert!(Trial::read(&later, &floor(2.0)).unwrap_err().to_string().contains("version 99"));
}

#[test]
fn a_failed_record_on_sheets_is_read_whole() {
    let file = file(
        r#"(version: 2, key: "old", instance: "floor", algorithm: "(version:1,algorithm:Squeeze())",
        budget: Seconds(1.5), seed: 3, threads: 2,
        provenance: (code_version: "old", commit: Some("abc"), machine: "any"), seconds: 0.5, work: 7, cut_short: true,
        trace: [], failure: Some("no room"), length: None, nests: Some([(1, 3, [(2, 1, 90.0, 4.0, 5.0)])]))"#,
    );
    let mut tile = Piece::new("tile", Shape::rectangle(3.0, 1.0).unwrap()).with_quantity(4);
    tile = tile.with_rotations(Rotations::list([0.0, 90.0]));
    tile.mirror_axes = vec![Degrees(0.0)];
    let plate = Sheet::new("plate", Shape::rectangle(10.0, 10.0).unwrap());
    let problem = Problem::new("floor", Stock::Sheets(vec![plate; 2]), vec![tile; 3]).unwrap();

    assert_eq!(Trial::read(&file, &problem).unwrap().budget, Budget::Seconds(1.5));
    let record = Record::read(&file, &problem).unwrap();
    assert_eq!((record.seconds, record.work, record.cut_short), (0.5, 7, true));
    assert_eq!(record.solution.unwrap_err().to_string(), "no room");
    let nests = record.partial.unwrap().layout().nests.clone();
    let (piece, motion) = (nests[2].placements[0].piece, nests[2].placements[0].transform);
    assert_eq!((nests.len(), nests[2].sheet, piece), (3, SheetId(1), PieceId(2)));
    assert_eq!(
        (motion.mirrored, motion.rotation, motion.translation),
        (true, Degrees(90.0), point(4.0, 5.0))
    );
}
