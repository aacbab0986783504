//! Lists the built-in exercises for embedding, without their example submissions.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=exercises");
    let root = Path::new(&env::var_os("CARGO_MANIFEST_DIR").expect("set by Cargo")).join("exercises");
    let mut folders = fs::read_dir(root)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    folders.retain(|folder| folder.join("exercise.toml").is_file());
    folders.sort();

    let mut list = String::from("&[\n");
    for folder in folders {
        let (definition, statement) = (folder.join("exercise.toml"), folder.join("statement.md"));
        list += &format!("(include_str!({definition:?}), include_str!({statement:?})),\n");
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").expect("set by Cargo")).join("exercises.rs"), list + "]")
}
