//! The host's classes, and how `javac` and `java` are started.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::classes;
use crate::error::Result;
use crate::host::launcher::Launch;
use crate::host::toolchain::Tool;
use crate::host::{Program, cache};
use crate::language::{Entry, Job};

pub const HOW_TO_GET: &str = "Install a JDK, version 11 or later: `apt install default-jdk-headless`.";

const HOST: &[(&str, &str)] = &[
    ("Arguments.java", include_str!("Arguments.java")),
    ("Callee.java", include_str!("Callee.java")),
    ("Callback.java", include_str!("Callback.java")),
    ("Records.java", include_str!("Records.java")),
    ("Shape.java", include_str!("Shape.java")),
    ("Space.java", include_str!("Space.java")),
    ("Streams.java", include_str!("Streams.java")),
    ("Surroundings.java", include_str!("Surroundings.java")),
    ("Trees.java", include_str!("Trees.java")),
    ("Draws.java", include_str!("Draws.java")),
    ("Guard.java", include_str!("Guard.java")),
    ("Header.java", include_str!("Header.java")),
    ("Host.java", include_str!("Host.java")),
    ("Keys.java", include_str!("Keys.java")),
    ("Probe.java", include_str!("Probe.java")),
    ("Sampler.java", include_str!("Sampler.java")),
    ("WholeProgram.java", include_str!("WholeProgram.java")),
    ("Wire.java", include_str!("Wire.java")),
];

/// For Java 17 and later.
const NEWER_HOST: (&str, &str) = ("Generators.java", include_str!("Generators.java"));

const QUICK_START: &[&str] = &["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xshare:auto"];
const METERED: &[&str] = &[
    // The compiler would make the cost of a bytecode depend on when it ran.
    "-Xint",
    // So that a collection leaves only what is live.
    "-XX:MarkSweepAlwaysCompactCount=1",
    // Reflection would compile a stub of its own after a few calls.
    "-Dsun.reflect.inflationThreshold=2147483647",
    "-Djdk.reflect.useNativeAccessorOnly=true",
];
/// The code that we add has no stack maps. javac has checked all the rest.
const UNVERIFIED: &[&str] =
    &["-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote", "-XX:-PrintWarnings"];
/// javac ends so soon that compiling its own methods would otherwise take almost half of its processor time.
const COMPILES_LESS: &str = "-XX:CompileThresholdScaling=2";
/// Joining strings through `invokedynamic` costs millions of instructions the first time.
const PLAIN_STRINGS: &str = "-XDstringConcat=inline";
/// javac's own classes, ready to map, which saves a third of its time.
pub const JAVAC_ARCHIVE: &str = "javac.jsa";

pub fn javac(tool: &Tool) -> Launch {
    tool.launch().args(QUICK_START.iter().chain([&COMPILES_LESS]).map(|flag| format!("-J{flag}"))).args([
        "-encoding",
        "UTF-8",
        "-g",
        PLAIN_STRINGS,
    ])
}

pub fn host_classes(tool: &Tool) -> Result<PathBuf> {
    let tool = Tool { flags: Vec::new(), ..tool.clone() };
    let fingerprint = tool.fingerprint();
    let inputs = HOST.iter().map(|(_, text)| *text).chain([NEWER_HOST.1, &fingerprint]).collect_vec();
    cache::folder("java", &inputs, |folder| {
        let version = tool.ask(&["--version"])?;
        let major = version.split([' ', '.', '-', '\n']).find_map(|word| word.parse::<u32>().ok());
        let files = HOST.iter().chain(major.filter(|&major| major >= 17).map(|_| &NEWER_HOST)).collect_vec();
        files.iter().try_for_each(|(name, text)| cache::write(&folder.join(name), text))?;
        let compile = || javac(&tool).args(["-d", "."]).args(files.iter().map(|(name, _)| name)).within(folder);
        // Not every JDK can write one.
        if compile().arg("-J-XX:ArchiveClassesAtExit=draft.jsa").succeed().is_err() {
            return compile().succeed().map(drop);
        }
        let _ = fs::rename(folder.join("draft.jsa"), folder.join(JAVAC_ARCHIVE));
        Ok(())
    })
}

/// A host of the classes in this folder of the build's.
pub fn launch(job: &Job, javac: &Tool, host: &Path, classes: &str, flags: &[&str]) -> Result<Launch> {
    let beside =
        javac.program.canonicalize().ok().map(|real| real.with_file_name("java")).filter(|java| java.is_file());
    let java = beside.map_or_else(|| Tool::find("java", HOW_TO_GET).map(|tool| tool.program), Ok)?;
    Ok(Launch::new(java)
        .args(QUICK_START)
        // The rest of the limit is for the machine itself and its stack.
        .args([format!("-Xms{}m", job.memory_bytes >> 22), format!("-Xmx{}m", (job.memory_bytes >> 22) * 3 - 64)])
        .args(UNVERIFIED)
        .args(["-XX:-OmitStackTraceInFastThrow", "-XX:CompressedClassSpaceSize=64m"])
        .args(flags)
        .args(["-cp", &host.to_string_lossy(), "ograde.host.Host"])
        .arg(job.folder.join(classes))
        .args(job.entry_arguments()))
}

/// As much of it as is known before compiling.
pub fn program(job: &Job, javac: &Tool, host: &Path) -> Result<Program> {
    Ok(Program {
        metered: Some(launch(job, javac, host, classes::PLAIN, METERED)?),
        can_reload: job.starts == Entry::Function,
        may_pause: job.has_free_shifts() || job.starts == Entry::Program,
        ..Program::new(launch(job, javac, host, classes::PLAIN, &[])?)
    })
}
