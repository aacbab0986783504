//! Lists the built-in exercises for embedding, without their example submissions, and names this build.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=exercises");
    let root = Path::new(&env::var_os("CARGO_MANIFEST_DIR").expect("set by Cargo")).join("exercises");
    let mut folders = fs::read_dir(root)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    folders.retain(|folder| folder.join("exercise.toml").is_file());
    folders.sort();

    let mut list = String::from("&[\n");
    for folder in folders {
        let files = ["exercise.toml", "statement.md", "statement.fr.md"].map(|name| folder.join(name));
        list += &format!("[{}],\n", files.map(|file| format!("include_str!({file:?})")).join(", "));
    }
    println!("cargo::rustc-env=OGRADE_BUILD={:016x}", source_digest()?);
    fs::write(Path::new(&env::var_os("OUT_DIR").expect("set by Cargo")).join("exercises.rs"), list + "]")
}

/// Stored results are reused only by the same source, whatever its version number says.
fn source_digest() -> io::Result<u64> {
    let (mut hasher, mut waiting) = (DefaultHasher::new(), ["src", "reference"].map(PathBuf::from).to_vec());
    waiting.iter().for_each(|folder| println!("cargo::rerun-if-changed={}", folder.display()));
    while let Some(path) = waiting.pop() {
        if path.is_file() {
            (&path, fs::read(&path)?).hash(&mut hasher);
        } else if !path.ends_with("__pycache__") {
            waiting.extend(fs::read_dir(path)?.flatten().map(|entry| entry.path()));
            waiting.sort();
        }
    }
    Ok(hasher.finish())
}
