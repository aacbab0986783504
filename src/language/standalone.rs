//! Builds an instructor's program that runs by itself, with arguments and an exit status, and not inside a host.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::{of_file, python};
use crate::error::{Context, Error, Result};
use crate::host::cache;
use crate::host::launcher::Launch;
use crate::host::toolchain::Tool;
use crate::text;

/// `source` is a file, or a folder of files in one language or with its own `build` and `run` scripts.
pub fn build(source: &Path, folder: &Path) -> Result<Launch> {
    let files = copy(source, folder)?;
    let cannot = |why: String| Error::Usage(format!("{} cannot be used: {why}", source.display()));
    let compile = |launch: Launch| {
        let finished = launch.within(folder).finish()?;
        let said = || text::inert(&finished.messages(), 12);
        if finished.succeeded() { Ok(()) } else { Err(cannot(format!("it does not build.\n{}", said()))) }
    };
    let in_language = |id: &str| {
        let is_header =
            |file: &&PathBuf| file.extension().is_some_and(|ending| ending.to_string_lossy().starts_with('h'));
        files
            .iter()
            .filter(|file| of_file(file).is_some_and(|own| own.info().id == id) && !is_header(file))
            .collect_vec()
    };
    let tool = |name: &str| Tool::named(name, &format!("{} needs it.", source.display())).map(|tool| tool.launch());
    let (program, [build, run]) = (folder.join("ograde-program"), ["build", "run"].map(|name| folder.join(name)));
    let launch = if build.is_file() || run.is_file() {
        if build.is_file() {
            compile(python::make_available(tool("sh")?.arg(&build)))?;
        }
        // A build may make `run` a program or a script.
        tool("chmod")?.arg("+x").arg(&run).within(folder).succeed()?;
        python::make_available(Launch::of_lone_file(&run))
    } else if let sources @ [_, ..] = &[in_language("cpp"), in_language("c")].concat()[..] {
        let compiler = if in_language("cpp").is_empty() { "gcc" } else { "g++" };
        compile(tool(compiler)?.args(["-O1", "-o"]).arg(&program).args(sources).arg("-lm"))?;
        Launch::of_lone_file(&program)
    } else if let Some(main) = entry_point(&in_language("python")) {
        python::make_available(tool("env")?.arg("python3").arg(main))
    } else if let Some(main) = entry_point(&in_language("java")) {
        compile(tool("javac")?.arg("-d").arg(folder).args(in_language("java")))?;
        tool("java")?.args(["-XX:+UseSerialGC", "-cp"]).arg(folder).arg(main.file_stem().unwrap_or_default())
    } else {
        return Err(cannot("it is not in C, C++, Python or Java, and has no `run` script".into()));
    };
    Ok(launch.reading([folder]))
}

fn entry_point<'a>(files: &[&'a PathBuf]) -> Option<&'a PathBuf> {
    let is_main = |file: &&&PathBuf| {
        file.file_stem().is_some_and(|stem| stem.to_string_lossy().trim_matches('_').eq_ignore_ascii_case("main"))
    };
    files.iter().find(is_main).or(files.first()).copied()
}

fn copy(source: &Path, folder: &Path) -> Result<Vec<PathBuf>> {
    let top = if source.is_dir() { source } else { source.parent().unwrap_or(source) };
    let files = WalkDir::new(source).sort_by_file_name().into_iter().flatten().filter(|entry| entry.path().is_file());
    let copy_one = |entry: walkdir::DirEntry| {
        let target = folder.join(entry.path().strip_prefix(top).unwrap_or(entry.path()));
        let contents = std::fs::read(entry.path()).or_usage(format!("cannot read {}", entry.path().display()))?;
        cache::write(&target, contents).map(|()| target)
    };
    files.map(copy_one).collect()
}
