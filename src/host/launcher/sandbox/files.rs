//! The Landlock rules: the system's toolchains, and what one launch adds.

use std::os::fd::OwnedFd;
use std::path::PathBuf;
use std::sync::LazyLock;

use itertools::Itertools;
use landlock::{
    ABI, Access as _, AccessFs, AccessNet, Ruleset, RulesetAttr, RulesetCreatedAttr, Scope, path_beneath_rules,
};

use super::Access;
use crate::error::{Context, Result};

/// The newest that these rules were tried with. An older kernel enforces what it has.
const VERSION: ABI = ABI::V6;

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
    SYSTEM.iter().map(PathBuf::from).chain(java).filter(|path| path.exists()).collect()
});

/// `None` where the kernel has no Landlock.
pub fn ruleset(access: &Access) -> Result<Option<OwnedFd>> {
    let readable = SYSTEM_PATHS.iter().chain(&access.readable).unique();
    let no_devices = AccessFs::from_all(VERSION) & !(AccessFs::MakeChar | AccessFs::MakeBlock | AccessFs::IoctlDev);
    let created = Ruleset::default()
        .handle_access(AccessFs::from_all(VERSION))
        .and_then(|rules| rules.handle_access(AccessNet::from_all(VERSION)))
        .and_then(|rules| rules.scope(Scope::from_all(VERSION)))
        .and_then(Ruleset::create)
        .and_then(|rules| rules.add_rules(path_beneath_rules(readable, AccessFs::from_read(VERSION))))
        .and_then(|rules| rules.add_rules(path_beneath_rules(&access.writable, no_devices)))
        .and_then(|rules| rules.add_rules(path_beneath_rules(["/dev/null"], AccessFs::from_file(VERSION))));
    Ok(created.or_grader("cannot set up the sandbox")?.into())
}
