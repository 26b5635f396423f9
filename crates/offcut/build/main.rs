//! Gives each algorithm its code version: a hash of all the code that decides the result of its runs.

mod libraries;
mod reach;
mod versions;

use std::path::Path;
use std::{env, io};

fn main() -> io::Result<()> {
    let workspace = Path::new("../..");
    let inputs = versions::inputs(workspace);
    // A packaged crate does not have the others beside it.
    let versions = if inputs.iter().all(|input| input.exists()) {
        inputs.iter().for_each(|input| println!("cargo::rerun-if-changed={}", input.display()));
        versions::by_algorithm(workspace)?
    } else {
        println!("cargo::rerun-if-changed=build");
        Default::default()
    };
    let list: Vec<String> = versions.iter().map(|(name, hash)| format!("{name}={hash:016x}")).collect();
    println!("cargo::rustc-env=OFFCUT_CODE_VERSIONS={}", list.join(" "));
    println!("cargo::rustc-env=OFFCUT_OPT_LEVEL={}", env::var("OPT_LEVEL").unwrap_or_default());
    Ok(())
}
