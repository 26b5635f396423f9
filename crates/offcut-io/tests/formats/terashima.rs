use offcut_model::{ProblemKind, Rotations};

use crate::samples::PUZZLE;

#[test]
fn an_optimum_is_a_job_with_its_layout() {
    let solution = PUZZLE.solution();
    assert_eq!((solution.layout().nests.len(), solution.density()), (2, 1.0));
    assert_eq!(solution.problem().kind(), ProblemKind::Sheets);
    assert!(solution.problem().pieces().iter().all(|piece| piece.rotations == Rotations::default()));
    let bare = PUZZLE.with("2 2 1", "3").unwrap();
    assert_eq!((&bare.problem, bare.layouts.len()), (solution.problem(), 0));
}

#[test]
fn mistakes_name_their_place() {
    PUZZLE.assert_refuses(&[
        ["2 2 1", "3 2 1", "the first line must be"],
        ["2 2 1", "2", "line 5, column 2: the first line promises 2 pieces"],
        ["2 2 1", "1e9", "the limit is 100000"],
        [" 4 0", " 4e15 0", "cut off"],
        [" 4 0", " 4 zero", "piece \"piece 2\": line 5, column 4: the Terashima format has a number here"],
    ]);
}
