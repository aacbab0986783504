//! Builds `counter.c` against the installed Valgrind, and runs hosts under it.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::error::{Context, Error, Result};
use crate::host::cache;
use crate::host::launcher::{Launch, Process};
use crate::host::toolchain::{self, Tool};

const SOURCES: [(&str, &str); 3] = [
    ("counter.c", include_str!("counter.c")),
    ("translations.c", include_str!("translations.c")),
    ("translations.h", include_str!("translations.h")),
];
/// The functions of Valgrind's that `counter.c` stands in front of.
const WRAPPED: [&str; 4] = ["vgPlain_di_notify_mmap", "vgPlain_open", "sanityCheckIRSB", "LibVEX_Translate"];
const HOW_TO_GET: &str = "Install it: `apt install valgrind gcc`.";
const NO_KIT: &str = "Valgrind's libraries for building tools are not installed. Debian's and conda's `valgrind` has them. \
    Red Hat and Fedora pack them apart: `dnf install valgrind-devel valgrind-tools-devel`.";

/// Keeps glibc in one regime at every size: no `rep movsb`, which is slow to
/// emulate, and no fresh zeroed pages, which would make a large `calloc` look free.
const GLIBC_TUNABLES: &str = "glibc.cpu.x86_rep_movsb_threshold=0x7fffffff:glibc.cpu.x86_rep_stosb_threshold=0x7fffffff:\
    glibc.cpu.x86_non_temporal_threshold=0x7fffffff:glibc.malloc.mmap_threshold=0x2000000:glibc.malloc.trim_threshold=0x10000000";

#[derive(Debug, Clone)]
pub struct Counter {
    valgrind: Tool,
    folder: PathBuf,
    translations: Translations,
}

/// What the counter does with Valgrind's translations of a host's machine code. See `translations.c`.
#[derive(Debug, Clone)]
pub enum Translations {
    Discarded,
    /// They are code that later runs execute, so only a host that holds no student's code may save them.
    SavedIn(PathBuf),
    ReusedFrom(PathBuf),
}

impl Counter {
    pub fn prepare() -> Result<Counter> {
        if !cfg!(target_os = "linux") {
            return Err(Error::Grader("instructions are counted on Linux only".into()));
        }
        let valgrind = Tool::find("valgrind", HOW_TO_GET)?;
        let kit = Kit::find(&valgrind.program)?;
        let core = toolchain::fingerprint(&kit.archive("coregrind"));
        let inputs = [&SOURCES.map(|(_, text)| text)[..], &[&core]].concat();
        let folder = cache::folder("counter", &inputs, |folder| kit.build(folder))?;
        Ok(Counter { valgrind, folder, translations: Translations::Discarded })
    }

    pub fn with(&self, translations: Translations) -> Counter {
        Counter { translations, ..self.clone() }
    }

    /// The same on two machines that count alike.
    pub fn identity(&self) -> String {
        self.folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn version(&self) -> Result<String> {
        Ok(self.valgrind.ask(&["--version"])?.trim().to_owned())
    }

    /// Runs a host that marks its calls, sampling its stack if asked.
    pub fn around_host(&self, host: &Launch, may_pause: bool, sample_every: Option<u64>) -> Launch {
        let options = ["--trace-children=no", "--smc-check=none", &format!("--close-fd={}", Process::METER_FD)];
        let counter = self
            .launch()
            .args(options)
            .arg(format!("--allow-pauses={}", u8::from(may_pause)))
            .args(sample_every.map(|period| format!("--sample-every={period}")));
        // Sampling adds code to each translation.
        let file = if sample_every.is_some() { "sampling-translations" } else { "translations" };
        let option = |name: &str, folder: &Path| format!("--{name}={}", folder.join(file).display());
        match &self.translations {
            Translations::Discarded => host.under(counter),
            Translations::SavedIn(folder) => {
                host.under(counter.arg(option("save-translations", folder))).writing(folder)
            }
            Translations::ReusedFrom(folder) => host.under(counter.arg(option("translations", folder))),
        }
    }

    /// Runs any program, counting from each request to its reply. It may be a script, or compile code as it runs.
    pub fn around_program(&self, program: &Launch, budget: u64) -> Launch {
        let options = ["--trace-children=yes", "--smc-check=all-non-file", &format!("--unmarked-budget={budget}")];
        program.under(self.launch().args(options))
    }

    /// Runs any program once, counting from its first read of standard input to its end.
    pub fn around_run(&self, program: &Launch, budget: u64) -> Launch {
        let options = ["--trace-children=yes", "--smc-check=all-non-file", &format!("--run-budget={budget}")];
        program.under(self.launch().args(options))
    }

    /// Defaults differ between versions, so every option that matters is given.
    fn launch(&self) -> Launch {
        Launch::new(&self.valgrind.program)
            .args(["--tool=ograde", "--command-line-only=yes", "-q", "--vgdb=no", "--read-inline-info=no"])
            .args(["--run-libc-freeres=no", "--run-cxx-freeres=no", "--child-silent-after-fork=no"])
            .args(["--main-stacksize=268435456", "--max-stackframe=268435456", "--max-threads=1000"])
            .arg(format!("--log-fd={}", Process::METER_FD))
            .env("VALGRIND_LIB", &self.folder)
            .env("GLIBC_TUNABLES", GLIBC_TUNABLES)
    }
}

/// The headers and libraries that Valgrind installs for building tools.
struct Kit {
    variables: HashMap<String, String>,
    prefix: PathBuf,
    libraries: PathBuf,
}

impl Kit {
    fn find(valgrind: &Path) -> Result<Kit> {
        let real = valgrind.canonicalize().or_grader("cannot read Valgrind")?;
        let multiarch = format!("lib/{}-linux-gnu", std::env::consts::ARCH);
        // A wrapper script may stand anywhere, so the system's prefix is tried too.
        for prefix in real.ancestors().nth(2).into_iter().chain([Path::new("/usr")]) {
            for libraries in [multiarch.as_str(), "lib64", "lib"].map(|below| prefix.join(below)) {
                let Ok(description) = fs::read_to_string(libraries.join("pkgconfig/valgrind.pc")) else { continue };
                let assignments = description.lines().filter_map(|line| line.split_once('='));
                let variables = assignments.map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
                let kit = Kit { variables, prefix: prefix.to_owned(), libraries: libraries.join("valgrind") };
                if kit.archive("coregrind").is_file() && prefix.join("include/valgrind/pub_tool_basics.h").is_file() {
                    return Ok(kit);
                }
            }
        }
        Err(Error::Grader(NO_KIT.into()))
    }

    fn variable(&self, name: &str) -> &str {
        self.variables.get(name).map_or("", String::as_str)
    }

    fn archive(&self, name: &str) -> PathBuf {
        self.libraries.join(format!("lib{name}-{}.a", self.variable("platform")))
    }

    fn build(&self, folder: &Path) -> Result<()> {
        let (arch, platform) = (self.variable("arch"), self.variable("platform"));
        SOURCES.iter().try_for_each(|(name, text)| cache::write(&folder.join(name), text))?;
        Tool::helper_compiler()?
            .launch()
            .args(["-O2", "-fno-stack-protector", "-fno-builtin", "-fno-strict-aliasing", "-fno-pie", "-no-pie"])
            .args([format!("-DVGA_{arch}=1"), "-DVGO_linux=1".into(), format!("-DVGP_{arch}_linux=1")])
            .arg(format!("-DVGPV_{arch}_linux_vanilla=1"))
            .arg("-I")
            .arg(self.prefix.join("include/valgrind"))
            .args(["counter.c", "translations.c", "-o", &format!("ograde-{platform}")])
            .args(["-static", "-nodefaultlibs", "-nostartfiles", "-u", "_start", "-s", "-Wl,--build-id=none"])
            .arg(format!("-Wl,-Ttext-segment={}", self.variable("valt_load_address")))
            .args(WRAPPED.map(|name| format!("-Wl,--wrap={name}")))
            .args([self.archive("coregrind"), self.archive("vex"), "-lgcc".into()])
            .args(Some(self.archive("gcc-sup")).filter(|archive| archive.is_file()))
            .within(folder)
            .trusted()
            .succeed()?;

        let preload = format!("vgpreload_core-{platform}.so");
        let homes = [self.prefix.join("libexec/valgrind"), self.libraries.clone()];
        let original = homes.into_iter().map(|home| home.join(&preload)).find(|file| file.is_file());
        let original = original.ok_or_else(|| Error::Grader(format!("Valgrind's {preload} is missing")))?;
        fs::copy(original, folder.join(preload)).map(drop).or_grader("cannot copy a file of Valgrind's")
    }
}

/// What the counter wrote during one call.
#[derive(Debug, Default)]
pub struct Log {
    pub counts: Vec<u64>,
    /// Instructions that ran while the host had paused the count.
    pub paused: u64,
    pub over_budget: bool,
    /// Another program was started, whose work is not in the count.
    pub escaped: bool,
    /// Stacks of addresses, innermost first.
    pub samples: Vec<Vec<u64>>,
}

impl Log {
    pub fn total(&self) -> u64 {
        self.counts.iter().fold(0, |sum, count| sum.saturating_add(*count))
    }

    pub fn parse(text: &str) -> Log {
        let mut log = Log::default();
        for line in text.lines() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["ograde", "count", count] => log.counts.extend(count.parse::<u64>()),
                ["ograde", "paused", count] => log.paused = log.paused.saturating_add(count.parse().unwrap_or(0)),
                ["ograde", "over"] => log.over_budget = true,
                ["ograde", "escaped"] => log.escaped = true,
                ["ograde", "sample", ref stack @ ..] => {
                    log.samples
                        .push(stack.iter().filter_map(|address| u64::from_str_radix(address, 16).ok()).collect());
                }
                _ => {}
            }
        }
        log
    }
}
