//! Keeps a job's best layout.

use std::path::Path;

use anyhow::{Context, Result};
use offcut::Solution;
use serde_json::{Value, json};

/// Writes a picture of the `solved` jagua-rs file to `folder`, and its `solution` without the job's own shapes.
pub(super) fn keep(solved: &Path, folder: &Path, name: &str) -> Result<()> {
    std::fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let mut document = offcut::io::read(solved)?;
    let solution =
        Solution::verify(&document.problem, document.layouts.pop().context("there is no layout")?)?;
    offcut::io::write(folder.join(format!("{name}.svg")), &solution)?;
    let whole: Value = serde_json::from_slice(&std::fs::read(solved)?)?;
    let text = json!({ "solution": whole["solution"] }).to_string() + "\n";
    Ok(offcut::io::write_atomically(folder.join(format!("{name}.json")), text)?)
}

#[cfg(test)]
mod tests {
    use offcut::{Algorithm, Budget, Piece, Problem, Run, Shape};

    use super::*;

    #[test]
    fn a_kept_layout_and_its_job_make_a_solved_file() {
        let tile = Piece::new("tile", Shape::rectangle(2.0, 1.0).unwrap()).with_quantity(3);
        let problem = Problem::strip("floor", 3.0, vec![tile]).unwrap();
        let solution = Run::new(Budget::Work(1000)).solve(&Algorithm::default(), &problem).unwrap().solution;
        let folder = tempfile::tempdir().unwrap();
        let file = |name: &str| folder.path().join(name);
        offcut::io::write(file("solved.json"), &solution).unwrap();
        offcut::io::write_problem(file("job.json"), &problem).unwrap();
        keep(&file("solved.json"), folder.path(), "floor").unwrap();

        let json = |name| serde_json::from_slice::<Value>(&std::fs::read(file(name)).unwrap()).unwrap();
        let mut joined = json("job.json");
        joined["solution"] = json("floor.json")["solution"].take();
        assert_eq!(joined, json("solved.json"));
        assert!(file("floor.svg").is_file());
    }
}
