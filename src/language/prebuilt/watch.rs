//! The banned functions of a shared library whose calls `watch.c` can see.

use std::path::PathBuf;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use crate::error::Result;
use crate::exercise::Ban;
use crate::host::toolchain::Tool;
use crate::host::{Program, cache, symbols};
use crate::language::Job;
use crate::language::native::watch::Size;

const SOURCE: &str = include_str!("watch.c");
const LENGTH: Size = Size::Argument(1, |most| most);

/// A function that a compiler puts into the library itself.
struct Compiled {
    bans: &'static [Ban],
    /// Patterns for mangled names: its own, and those of the helpers that do no work without it.
    entry: &'static str,
    helpers: &'static str,
    shown: &'static str,
    size: Size,
}

/// The recursive ones, which no optimiser can inline away.
const COMPILED: &[Compiled] = &[
    Compiled {
        bans: &[Ban::Sort],
        entry: r"^_ZN?St(?:6ranges8__detail)?16__introsort_loopI[^.]*(?:\.isra\.\d+)?$",
        helpers: "__introsort",
        shown: "std::sort",
        // Its depth limit, 2 log2 n.
        size: Size::Argument(2, |most| 2 * i64::from(most.max(1).ilog2())),
    },
    Compiled {
        bans: &[Ban::Sort, Ban::Heap],
        entry: r"^_ZN?St(?:6ranges8__detail)?13__adjust_heapI[^.]*(?:\.isra\.\d+)?$",
        helpers: "__adjust_heap",
        shown: "a heap of the standard library",
        size: Size::Argument(2, |most| most),
    },
    Compiled {
        bans: &[Ban::Sort],
        entry: "4core5slice4sort(?:6stable(?:14driftsort_main|5drift4sort)|8unstable(?:7ipnsort|9quicksort9quicksort)|10merge_sort|7recurse)",
        helpers: "5slice4sort[^6]|5slice4sort6s(?:table|hared)",
        shown: "slice::sort",
        size: LENGTH,
    },
];

struct Watched {
    /// Its address, or minus its number in `watch.c`.
    place: i64,
    shown: &'static str,
    size: Size,
}

#[derive(Default)]
pub struct Watch {
    functions: Vec<Watched>,
    /// Patterns for the names in the file that it answers for.
    covered: Vec<String>,
}

/// The functions that `watch.c` replaces, in its order.
fn replaced() -> impl Iterator<Item = (&'static str, Ban, Size)> {
    let names = SOURCE.lines().filter_map(|line| line.strip_prefix("REPLACE(")?.split(", ").nth(2));
    names.map(|name| match name {
        "qsort" | "qsort_r" => (name, Ban::Sort, LENGTH),
        "bsearch" => (name, Ban::Bisection, Size::Any),
        _ => (name, Ban::Randomness, Size::Any),
    })
}

impl Watch {
    /// It is empty where there is no compiler for `watch.c`, or the file has no names to read.
    pub fn of(job: &Job) -> Watch {
        static ENTRIES: LazyLock<Vec<Regex>> =
            LazyLock::new(|| COMPILED.iter().map(|each| Regex::new(each.entry).expect("a valid pattern")).collect());
        let (mut watch, library) = (Watch::default(), &job.main.path);
        let imports = Tool::helper_compiler().and_then(|_| symbols::imports(library)).unwrap_or_default();
        for ((name, ban, size), number) in replaced().zip(1..) {
            if job.bans.contains(&ban) && imports.iter().any(|import| import == name) {
                watch.functions.push(Watched { place: -number, shown: name, size });
                // To seed a generator is not to draw from it.
                watch.covered.push(format!("^s?{name}(?:@|$)"));
            }
        }
        let can_break = cfg!(target_arch = "x86_64") && Tool::helper_compiler().is_ok();
        let own = can_break.then(|| symbols::mangled_functions(library).ok()).flatten().unwrap_or_default();
        for (compiled, entry) in COMPILED.iter().zip(&*ENTRIES) {
            let found = own.iter().filter(|symbol| entry.is_match(&symbol.name)).map(|symbol| symbol.address as i64);
            let places = found.unique().collect_vec();
            if !places.is_empty() && compiled.bans.iter().any(|ban| job.bans.contains(ban)) {
                let (shown, size) = (compiled.shown, compiled.size);
                watch.functions.extend(places.into_iter().map(|place| Watched { place, shown, size }));
                watch.covered.push(compiled.helpers.to_owned());
            }
        }
        watch
    }

    pub fn is_empty(&self) -> bool {
        self.functions.is_empty()
    }

    pub fn covered(&self) -> Option<Regex> {
        (!self.is_empty()).then(|| Regex::new(&self.covered.join("|")).expect("a valid pattern"))
    }

    pub fn arm(&self, mut host: Program, small_sort: u32) -> Result<Program> {
        let numbers = self.functions.iter().flat_map(|function| {
            let (argument, allowed) = function.size.limit(small_sort);
            [function.place, argument, allowed]
        });
        host.launch = host.launch.env("LD_PRELOAD", preload()?).env("OGRADE_WATCH", numbers.format(" ").to_string());
        host.watched = self.functions.iter().map(|function| function.shown.to_owned()).collect();
        Ok(host)
    }
}

fn preload() -> Result<PathBuf> {
    let compiler = Tool::helper_compiler()?;
    let folder = cache::folder("watch", &[SOURCE, &compiler.fingerprint()], |folder| {
        cache::write(&folder.join("watch.c"), SOURCE)?;
        let flags = ["-O2", "-D__NO_INLINE__", "-fPIC", "-shared", "-o", "watch.so", "watch.c", "-ldl"];
        compiler.launch().args(flags).within(folder).trusted().succeed().map(drop)
    })?;
    Ok(folder.join("watch.so"))
}
