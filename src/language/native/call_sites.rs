//! An instructor's own bans in compiled code. The machine code names what each call really reaches, through any macro,
//! alias or overload, and `blocks.c` notices when the block with such a call runs.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use crate::error::Result;
use crate::exercise::own_ban::OwnBan;
use crate::host::{Location, Program, symbols};
use crate::language::Job;

const BLOCK_CALLBACK: &str = "__sanitizer_cov_trace_pc";

struct Site {
    /// Where the callback at the start of its block returns to.
    block: u64,
    address: u64,
    target: u64,
    name: String,
}

/// Tells an unoptimised host which of its blocks call a banned function from the student's own lines.
pub fn arm(mut program: Program, job: &Job) -> Result<Program> {
    let executable = program.launch.program.clone();
    let sites = banned_sites(&symbols::disassembly(&executable)?, job.own_bans);
    let addresses = sites.iter().flat_map(|site| [vec![site.address], vec![site.target]]).collect_vec();
    let is_own = |places: &[Location]| {
        places.last().is_some_and(|place| job.students_files().any(|source| source.is_at(&place.file)))
    };
    let mut numbers = Vec::new();
    for (site, places) in sites.iter().zip(symbols::resolve(&executable, &addresses).chunks(2)) {
        if is_own(&places[0]) && !is_own(&places[1]) && numbers.last().is_none_or(|(last, _)| *last != site.block) {
            numbers.push((site.block, "1 -1 0"));
            program.watched.push(site.name.clone());
        }
    }
    let watched = numbers.iter().map(|(block, any_call)| format!("{block} {any_call}")).join(" ");
    program.launch = program.launch.env("OGRADE_WATCH", watched);
    Ok(program)
}

fn banned_sites(disassembly: &str, bans: &[OwnBan]) -> Vec<Site> {
    static INSTRUCTION: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^ *([0-9a-f]+):\t(?:.*\b(?:callq?|bl)\s+([0-9a-f]+) <(.+)>$)?").expect("a valid pattern")
    });
    let (mut sites, mut block, mut follows_callback) = (Vec::new(), None, false);
    for line in disassembly.lines() {
        let Some(found) = INSTRUCTION.captures(line) else {
            block = None;
            continue;
        };
        let number = |group| found.get(group).and_then(|hex| u64::from_str_radix(hex.as_str(), 16).ok()).unwrap_or(0);
        if follows_callback {
            block = Some(number(1));
        }
        let symbol = found.get(3).map_or("", |symbol| symbol.as_str());
        follows_callback = symbol.starts_with(BLOCK_CALLBACK);
        let Some(block) = block.filter(|_| !symbol.is_empty()) else { continue };
        let path = path_of(symbol);
        if bans.iter().any(|ban| ban.covers(&path)) {
            sites.push(Site { block, address: number(1), target: number(2), name: path.join("::") });
        }
    }
    sites
}

/// The parts of a demangled name, without types of arguments and what only the library's makers write.
fn path_of(symbol: &str) -> Vec<&str> {
    static DECORATION: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(?:__wrap_|__isoc\d+_)?(.*?)(?:@plt|::h[0-9a-f]{16})?$").expect("a valid pattern")
    });
    let name = DECORATION.captures(symbol).and_then(|found| found.get(1)).map_or(symbol, |name| name.as_str());
    // Rust's operators are calls in such a build, and nobody means `a[i]` by a ban on `index`.
    if name.contains("::ops::") {
        return Vec::new();
    }
    // For each open bracket, whether it holds a Rust method's owner and not a template's arguments.
    let (mut path, mut brackets, mut start) = (Vec::new(), Vec::new(), 0);
    for (at, letter) in name.char_indices().chain([(name.len(), '(')]) {
        if letter.is_alphanumeric() || letter == '_' {
            continue;
        }
        let word = &name[start..at];
        if !word.is_empty() && !word.starts_with('_') && brackets.iter().all(|&is_owner| is_owner) {
            path.push(word);
        }
        start = at + letter.len_utf8();
        match letter {
            '<' => brackets.push(at == 0 || name[start..].starts_with("impl ")),
            '>' => drop(brackets.pop()),
            // What came before was the type of a template's result.
            ' ' if brackets.is_empty() => path.clear(),
            '(' if brackets.is_empty() => break,
            _ => {}
        }
    }
    path.retain(|word| !["impl", "as", "for", "T"].contains(word));
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_symbol_is_cut_down_to_the_name_that_a_person_writes() {
        for (symbol, path) in [
            ("memcpy@plt", "memcpy"),
            ("__wrap_qsort", "qsort"),
            ("long const& std::max<long>(long const&, long const&)", "std max"),
            ("std::__cxx11::list<int, std::allocator<int> >::sort()", "std list sort"),
            ("core::slice::<impl [T]>::contains::h0123456789abcdef", "core slice contains"),
            ("<alloc::vec::Vec<T,A> as core::ops::index::Index<I>>::index", ""),
        ] {
            assert_eq!(path_of(symbol).join(" "), path);
        }
    }
}
