//! Converts a job from one format to another: `convert shirts.xml shirts.ron`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    let [from, to] = &paths[..] else { return Err("usage: convert FROM TO".into()) };
    let problem = offcut_io::read(from)?.problem;
    offcut_io::write_problem(to, &problem)?;
    println!("{} pieces of {} types", problem.piece_count(), problem.pieces().len());
    Ok(())
}
