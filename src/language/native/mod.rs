//! What the compiled languages share: a small C runtime that every host links.

pub mod call_sites;
mod dialect;
pub mod entries;
pub mod gcc;
pub mod includes;
mod precompiled;
pub mod sanitizer;
pub mod watch;

use std::path::PathBuf;

use itertools::Itertools;

use super::{Job, STACK_BYTES, Variant};
use crate::error::Result;
use crate::host::Program;
use crate::host::cache;
use crate::host::launcher::Launch;
use crate::host::toolchain::Tool;
use crate::language::Entry;
use crate::model::value::Value;

const LIBRARY: &str = include_str!("library.c");
const STREAMS: &str = include_str!("streams.c");
const FILES: &[(&str, &str)] = &[
    ("runtime.h", include_str!("runtime.h")),
    ("internal.h", include_str!("internal.h")),
    ("arrays.c", include_str!("arrays.c")),
    ("blocks.c", include_str!("blocks.c")),
    ("channel.c", include_str!("channel.c")),
    ("crash.c", include_str!("crash.c")),
    ("library.c", LIBRARY),
    ("probe.c", include_str!("probe.c")),
    ("probe.h", include_str!("probe.h")),
    ("space.c", include_str!("space.c")),
    ("streams.c", STREAMS),
    ("stand-ins/conio.h", include_str!("conio.h")),
    ("stand-ins/online_judge.h", include_str!("online_judge.h")),
    ("stand-ins/omp.h", include_str!("omp.h")),
    ("whole_program.c", include_str!("whole_program.c")),
];

pub struct Runtime {
    folder: PathBuf,
}

impl Runtime {
    pub fn prepare() -> Result<Runtime> {
        let compiler = Tool::helper_compiler()?;
        let fingerprint = compiler.fingerprint();
        let inputs = FILES.iter().map(|(_, text)| *text).chain([fingerprint.as_str()]).collect_vec();
        let folder = cache::folder("runtime", &inputs, |folder| {
            FILES.iter().try_for_each(|(name, text)| cache::write(&folder.join(name), text))?;
            let sources = FILES.iter().map(|(name, _)| name).filter(|name| name.ends_with(".c"));
            let launch = compiler.launch().args(["-O2", "-fPIC", "-r", "-nostdlib", "-o", "runtime.o"]).args(sources);
            launch.within(folder).trusted().succeed().map(drop)
        })?;
        Ok(Runtime { folder })
    }

    pub fn header(&self) -> PathBuf {
        self.folder.join("runtime.h")
    }

    pub fn probe_header(&self) -> PathBuf {
        self.folder.join("probe.h")
    }

    /// The folder of headers that stand in for those of other systems.
    pub fn stand_ins(&self) -> PathBuf {
        self.folder.join("stand-ins")
    }

    pub fn object(&self) -> PathBuf {
        self.folder.join("runtime.o")
    }

    /// The linker option that sends library calls to each stand-in that the runtime defines.
    pub fn wrap_option(&self) -> String {
        let guarded = LIBRARY.lines().filter_map(|line| line.strip_prefix("GUARD(")?.split(", ").nth(1));
        let replaced =
            [LIBRARY, STREAMS].into_iter().flat_map(crate::text::words).filter_map(|word| word.strip_prefix("__wrap_"));
        let names = guarded.chain(replaced).filter(|name| !name.is_empty()).unique();
        format!("-Wl,{}", names.map(|name| format!("--wrap={name}")).join(","))
    }
}

/// The library to preload for the peak of a host's heap.
pub fn heap_counter() -> Result<PathBuf> {
    let (compiler, source, runtime) = (Tool::helper_compiler()?, include_str!("heap.c"), Runtime::prepare()?);
    let folder = cache::folder("heap", &[source, &runtime.folder.to_string_lossy()], |folder| {
        cache::write(&folder.join("heap.c"), source)?;
        let launch =
            compiler.launch().args(["-O2", "-fno-builtin", "-fPIC", "-shared", "-o", "heap.so", "heap.c", "-I"]);
        launch.arg(&runtime.folder).within(folder).trusted().succeed().map(drop)
    })?;
    Ok(folder.join("heap.so"))
}

/// Declares rows of numbers for a pasted call, where the student's type is such as `int **` or `int [][100]`.
/// `new_row` starts a row that a pointer can point to.
pub fn rows(spelling: &str, name: &str, value: &Value, new_row: &str) -> Option<String> {
    let (item, brackets) =
        spelling.trim_start_matches("const ").split_at(spelling.trim_start_matches("const ").find(['*', '[', '('])?);
    let (rows, columns) = (value.items(), value.items().first()?.length()?);
    let listed =
        |start: &str| rows.iter().map(|row| format!("{start}{{{}}}", row.items().iter().join(", "))).join(", ");
    match brackets {
        "**" | "*[]" => {
            let start = new_row.replace("ITEM", item).replace("COUNT", &columns.to_string());
            Some(format!("{item} *{name}[] = {{{}}};", listed(&start)))
        }
        _ if brackets.matches(['[', '(']).count() > 1 => {
            let inner = brackets.rsplit('[').next()?.trim_end_matches(']');
            let is_constant = !inner.chars().any(char::is_lowercase);
            Some(format!(
                "{item} {name}[][{}] = {{{}}};",
                if is_constant { inner.to_owned() } else { columns.to_string() },
                listed("")
            ))
        }
        _ => None,
    }
}

pub fn executable(job: &Job, variant: Variant) -> PathBuf {
    job.folder.join(format!("host-{variant:?}").to_lowercase())
}

/// Hosts are linked at fixed addresses, so the addresses that they report are the file's own.
pub fn program(job: &Job, variant: Variant) -> Program {
    let executable = executable(job, variant);
    let launch = Launch::new(&executable).stack(STACK_BYTES);
    // Each run would otherwise look up the library's functions anew.
    let launch = if job.starts == Entry::Program {
        launch.env("OGRADE_WHOLE_PROGRAM", "1").env("LD_BIND_NOW", "1")
    } else {
        launch
    };
    Program {
        executable: Some(executable),
        uses_malloc: true,
        may_pause: job.starts == Entry::Program,
        ..Program::new(launch)
    }
}
