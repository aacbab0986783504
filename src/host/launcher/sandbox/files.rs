//! The Landlock rules: the system's toolchains, and what one launch adds.

use std::os::fd::OwnedFd;
use std::path::PathBuf;
use std::sync::LazyLock;

use itertools::Itertools;
use landlock::{Access as _, AccessFs, Ruleset, RulesetCreatedAttr, path_beneath_rules};

use super::support::Support;
use super::{Access, toolchain_of};
use crate::error::{Context, Result};

/// Compilers start these from the PATH, and what they build loads its libraries from beside them.
const LINKERS: &[&str] = &["cc", "gcc", "as", "ld"];

/// Not all of `/usr` or `/etc`: containers keep work in `/usr/src`, and root owns `/etc/shadow`.
const SYSTEM: &[&str] = &[
    "/bin",
    "/lib",
    "/lib32",
    "/lib64",
    "/usr/bin",
    "/usr/lib",
    "/usr/lib32",
    "/usr/lib64",
    "/usr/libexec",
    "/usr/include",
    "/usr/share",
    "/usr/local/bin",
    "/usr/local/lib",
    "/usr/local/include",
    "/nix/store",
    "/etc/ld.so.cache",
    "/etc/ld.so.conf",
    "/etc/ld.so.conf.d",
    "/etc/localtime",
    "/etc/crypto-policies",
    "/etc/mono",
    "/etc/php",
    "/var/lib/ghc",
    "/dev/zero",
    "/dev/random",
    "/dev/urandom",
    "/proc/cpuinfo",
    "/proc/meminfo",
    "/proc/version",
    "/sys/devices/system/cpu",
];

/// With the JDK's settings, which distributions move to a folder named after its version.
static SYSTEM_PATHS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
    let settings = std::fs::read_dir("/etc").into_iter().flatten().flatten();
    let java =
        settings.filter(|entry| entry.file_name().to_string_lossy().starts_with("java")).map(|entry| entry.path());
    let linkers = LINKERS.iter().flat_map(which::which).flat_map(|program| toolchain_of(&program));
    SYSTEM.iter().map(PathBuf::from).chain(java).chain(linkers).unique().filter(|path| path.exists()).collect()
});

pub fn ruleset(support: Support, access: &Access) -> Result<Option<OwnedFd>> {
    let (readable, version) = (SYSTEM_PATHS.iter().chain(&access.readable).unique(), support.files);
    let no_devices = AccessFs::from_all(version) & !(AccessFs::MakeChar | AccessFs::MakeBlock | AccessFs::IoctlDev);
    let created = support
        .ruleset()
        .and_then(Ruleset::create)
        .and_then(|rules| rules.add_rules(path_beneath_rules(readable, AccessFs::from_read(version))))
        .and_then(|rules| rules.add_rules(path_beneath_rules(&access.writable, no_devices)))
        .and_then(|rules| rules.add_rules(path_beneath_rules(["/dev/null"], AccessFs::from_file(version))));
    Ok(created.or_grader("cannot set up the sandbox")?.into())
}
