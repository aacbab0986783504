//! Asks the kernel which layers it has, and puts a child inside them.

#![allow(unsafe_code)]

use std::io;
use std::os::fd::{AsRawFd, IntoRawFd, OwnedFd};
use std::ptr::null;
use std::sync::LazyLock;

use rustix::fs::{Mode, OFlags};
use rustix::thread::{CapabilitySet, CapabilitySets, set_capabilities, set_no_new_privs};
use seccompiler::BpfProgram;

use super::support::LANDLOCK;
use super::{Access, Layer, files, system_calls};
use crate::error::Result;

const PATH_BENEATH: u32 = 1;
const READ_FILES_AND_FOLDERS: u64 = 0b1100;

static HAS_SECCOMP: LazyLock<bool> = LazyLock::new(|| {
    // SAFETY: a null filter is never installed. A kernel that takes filters says that it cannot read this one.
    let refused = unsafe { libc::syscall(libc::SYS_seccomp, libc::SECCOMP_SET_MODE_FILTER, 0, null::<u8>()) } < 0;
    refused && io::Error::last_os_error().raw_os_error() == Some(libc::EFAULT)
});

pub fn layers() -> Vec<Layer> {
    let landlock = match *LANDLOCK {
        Some(support) if support.has_signal_scope() => {
            Ok("only the scratch folder and the toolchain can be reached, and no process outside".into())
        }
        Some(_) => Ok("only the scratch folder and the toolchain can be reached; signals are left to seccomp".into()),
        None => {
            Err("a submission can read and write your files. It needs Linux 5.13 or later, with `landlock` in `lsm=`."
                .into())
        }
    };
    let seccomp = match *HAS_SECCOMP {
        true => Ok("no network, and no signals to other processes".into()),
        false => Err("a submission can use the network, and leave processes behind.".into()),
    };
    vec![Layer { name: "Landlock", state: landlock }, Layer { name: "seccomp", state: seccomp }]
}

/// The kernel's `landlock_path_beneath_attr`.
#[repr(C, packed)]
struct PathBeneath {
    access: u64,
    folder: i32,
}

/// Everything that allocates is done here, before the fork.
pub struct Sandbox {
    ruleset: Option<OwnedFd>,
    filter: Option<BpfProgram>,
}

impl Sandbox {
    pub fn prepare(access: &Access) -> Result<Sandbox> {
        let ruleset = LANDLOCK.map(|support| files::ruleset(support, access)).transpose()?.flatten();
        let has_signal_scope = LANDLOCK.is_some_and(|support| support.has_signal_scope());
        let filter = HAS_SECCOMP.then(|| system_calls::filter(access.may_set_modes, has_signal_scope)).transpose()?;
        Ok(Sandbox { ruleset, filter })
    }

    /// Runs between fork and exec. Root keeps its id, and with it the files that it owns, such as
    /// a toolchain in its home, but loses every privilege.
    pub fn enter(&mut self) -> io::Result<()> {
        set_no_new_privs(true)?;
        let none = CapabilitySet::empty();
        set_capabilities(None, CapabilitySets { effective: none, permitted: none, inheritable: none })?;
        if let Some(ruleset) = &self.ruleset {
            restrict(ruleset)?;
        }
        if let Some(filter) = &mut self.filter {
            let own_id = std::process::id();
            filter
                .iter_mut()
                .filter(|instruction| instruction.k == system_calls::OWN_ID)
                .for_each(|instruction| instruction.k = own_id);
            seccompiler::apply_filter(filter).map_err(|_| io::Error::last_os_error())?;
        }
        Ok(())
    }
}

fn restrict(ruleset: &OwnedFd) -> io::Result<()> {
    // Valgrind and the sanitizers read their own process's folder. It stays open, or the kernel could make it anew, without the rule.
    if let Ok(own) = rustix::fs::open(c"/proc/self", OFlags::PATH, Mode::empty()) {
        let rule = PathBeneath { access: READ_FILES_AND_FOLDERS, folder: own.into_raw_fd() };
        // SAFETY: the rule has the kernel's layout, and outlives the call.
        unsafe { libc::syscall(libc::SYS_landlock_add_rule, ruleset.as_raw_fd(), PATH_BENEATH, &raw const rule, 0) };
    }
    // SAFETY: it takes an open descriptor and no pointer.
    match unsafe { libc::syscall(libc::SYS_landlock_restrict_self, ruleset.as_raw_fd(), 0) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}
