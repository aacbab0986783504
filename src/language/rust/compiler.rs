//! Which `rustc` this is, and the flags of each kind of build.

use crate::error::Result;
use crate::host::toolchain::Tool;
use crate::language::Variant;

const EVERY_EDGE: &[&str] = &["-Cllvm-args=-sanitizer-coverage-level=3", "-Cllvm-args=-sanitizer-coverage-trace-pc"];
/// Without this, a block that must run whenever another does has no callback of its own.
const EVERY_BLOCK: &[&str] = &["-Cllvm-args=-sanitizer-coverage-prune-blocks=0"];
const REPORT_COMPARISONS: &[&str] = &["-Cllvm-args=-sanitizer-coverage-trace-compares"];
/// Neither a probed build nor a trial reports addresses, and copying the library's debug information is a fifth of its time.
const STRIPPED: &[&str] = &["-Clink-arg=-Wl,--strip-debug"];
const UNOPTIMISED: &[&str] = &["-Copt-level=0", "-Cdebug-assertions=no"];

/// The real compiler, behind rustup's shim.
pub fn resolve(tool: Tool) -> Result<Tool> {
    let real = std::path::Path::new(tool.ask(&["--print", "sysroot"])?.trim()).join("bin/rustc");
    Ok(if real.is_file() { Tool { program: real, ..tool } } else { tool })
}

pub fn is_2024(tool: &Tool) -> bool {
    tool.flags.iter().any(|flag| flag.ends_with("=2024") || flag == "2024")
}

/// The 63 of 1.63. A wrapper that does not answer is taken for a recent one.
pub fn minor_version(rustc: &Tool) -> u32 {
    let version = rustc.remembered(&["--version"]).unwrap_or_default();
    version.split('.').nth(1).and_then(|minor| minor.parse().ok()).unwrap_or(u32::MAX)
}

pub fn flags(rustc: &Tool, variant: Variant, compares_keys: bool) -> Vec<&'static str> {
    let pass = if minor_version(rustc) < 59 { "-Cpasses=sancov" } else { "-Cpasses=sancov-module" };
    let count_blocks = &[&[pass], EVERY_EDGE].concat()[..];
    match variant {
        Variant::Plain | Variant::WatchingArrays | Variant::WatchingWrites => Vec::new(),
        Variant::Probed | Variant::ProbedWatchingArrays if compares_keys => {
            [count_blocks, REPORT_COMPARISONS, UNOPTIMISED, STRIPPED].concat()
        }
        Variant::Probed | Variant::ProbedWatchingArrays => [UNOPTIMISED, STRIPPED].concat(),
        Variant::WatchingOwnBans => [count_blocks, EVERY_BLOCK, UNOPTIMISED].concat(),
        Variant::Counted => count_blocks.to_vec(),
        Variant::WatchingBans => [count_blocks, UNOPTIMISED].concat(),
        Variant::Trial => [count_blocks, UNOPTIMISED, STRIPPED].concat(),
        Variant::Sanitized => vec!["-Copt-level=0"],
    }
}
