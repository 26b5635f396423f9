//! Nests a job for two seconds, and writes the layout: `nest shirt.ron nest.svg`.

use offcut::{Algorithm, Budget, Run};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    let [job, layout] = &paths[..] else { return Err("usage: nest JOB LAYOUT".into()) };
    let problem = offcut::io::read(job)?.problem;
    let outcome = Run::new(Budget::Seconds(2.0)).solve(&Algorithm::default(), &problem)?;
    offcut::io::write(layout, &outcome.solution)?;
    println!("{:.2}% of the material is used", 100.0 * outcome.solution.density());
    Ok(())
}
