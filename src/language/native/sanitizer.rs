//! Reads what the address and undefined-behaviour sanitizers print.

use std::sync::LazyLock;

use regex::Regex;

use crate::error::{Error, Result};
use crate::host::launcher::reaper;
use crate::host::toolchain::Tool;
use crate::host::{Location, cache};

pub const FLAGS: &[&str] =
    &["-O0", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS"];
/// Stacks come as bare addresses, which are quicker to look up ourselves.
pub const ADDRESS_OPTIONS: &str =
    "detect_leaks=0:handle_abort=1:symbolize=0:allocator_may_return_null=1:verify_asan_link_order=0";

/// Unoptimised, as an optimiser may drop the very write that is outside an array.
pub const ARRAY_FLAGS: &[&str] =
    &["-O0", "-fsanitize=address", "-fsanitize-recover=address", "-fno-sanitize-address-use-after-scope"];
/// Added to the others when `arrays.c` decides what stops a call. What only serves a printed report is off, for speed.
pub const ARRAY_OPTIONS: &str = "halt_on_error=0:alloc_dealloc_mismatch=0:new_delete_type_mismatch=0:\
    detect_odr_violation=0:max_malloc_fill_size=0:malloc_context_size=0:quarantine_size_mb=1:\
    thread_local_quarantine_size_kb=64:detect_stack_use_after_return=0";

/// Fails where the compiler has come without the sanitizers' libraries.
pub fn check_installed(compiler: &Tool) -> Result<()> {
    let folder = reaper::scratch()?;
    cache::write(&folder.path().join("empty.c"), "int main(void) { return 0; }\n")?;
    let links = |flags: &[&str]| {
        let linked = compiler.launch().args(flags).arg("empty.c").within(folder.path()).finish();
        linked.map(|linked| linked.succeeded())
    };
    if links(FLAGS)? || !links(&[])? {
        return Ok(());
    }
    Err(Error::Grader(
        "its sanitizers are not installed, so a write outside an array would go unseen.\n\
         On Red Hat and Fedora: `dnf install libasan libubsan`. In conda: `libsanitizer`."
            .into(),
    ))
}

pub struct Finding {
    /// Completes "It ...".
    pub message: String,
    pub place: Option<Location>,
    pub stack: Vec<u64>,
}

pub fn finding(errors: &str) -> Option<Finding> {
    static PATTERNS: LazyLock<[Regex; 4]> = LazyLock::new(|| {
        [
            r"(?m)^(.+?):(\d+):\d+: runtime error: (.+)$",
            r"ERROR: AddressSanitizer: (?:attempting )?([\w-]+)",
            r"(?m)^ +#\d+ 0x([0-9a-f]+)",
            r"Assertion '(.+)' failed",
        ]
        .map(|pattern| Regex::new(pattern).expect("a valid pattern"))
    });
    let [undefined, address, frame, assertion] = &*PATTERNS;
    let stack =
        frame.captures_iter(errors).filter_map(|found| u64::from_str_radix(&found[1], 16).ok()).take(32).collect();
    if let Some(found) = undefined.captures(errors) {
        let place = Location { file: found[1].to_owned(), line: found[2].parse().ok()?, function: String::new() };
        return Some(Finding { message: format!("has undefined behaviour: {}", &found[3]), place: Some(place), stack });
    }
    let verb = if errors.contains("WRITE of size") { "writes" } else { "reads" };
    let message = match &address.captures(errors)?[1] {
        "ABRT" => format!("breaks a rule of the standard library: {}", &assertion.captures(errors)?[1]),
        "heap-use-after-free" => format!("{verb} memory after freeing it"),
        "double-free" | "free" => "frees memory twice, or memory that it did not allocate".into(),
        "SEGV" => "uses an invalid pointer".into(),
        "stack-overflow" => return None,
        kind if kind.contains("buffer-") => format!("{verb} outside an array ({kind})"),
        kind => format!("misuses memory ({kind})"),
    };
    Some(Finding { message, place: None, stack })
}
