//! What a child may touch. It needs no root, daemon or namespace; `docs/security.md` has the threat model.

#[cfg(target_os = "linux")]
mod enter;
#[cfg(target_os = "linux")]
mod files;
#[cfg(target_os = "linux")]
mod support;
#[cfg(target_os = "linux")]
mod system_calls;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

#[cfg(target_os = "linux")]
pub use enter::{Sandbox, layers};

static IS_OFF: AtomicBool = AtomicBool::new(false);

/// The parts of a toolchain's prefix. The prefix itself may be a home folder.
const TOOLCHAIN_PARTS: &[&str] =
    &["bin", "lib", "lib64", "libexec", "include", "share", "conf", "release", "pyvenv.cfg"];

pub struct Access {
    pub readable: Vec<PathBuf>,
    pub writable: Vec<PathBuf>,
    /// A linker must set the mode of its output. Nothing else may set any.
    pub may_set_modes: bool,
}

/// One layer, and what a submission can do where it is missing.
pub struct Layer {
    pub name: &'static str,
    pub state: Result<String, String>,
}

pub fn turn_off() {
    IS_OFF.store(true, Ordering::Relaxed);
}

pub fn is_on() -> bool {
    !IS_OFF.load(Ordering::Relaxed)
}

/// A sentence for each way in which submissions are not contained here.
pub fn gaps() -> Vec<String> {
    if !is_on() {
        return vec!["The sandbox was turned off.".into()];
    }
    layers()
        .into_iter()
        .filter_map(|layer| Some(format!("The sandbox lacks {}: {}", layer.name, layer.state.err()?)))
        .collect()
}

/// A program, and the installation that it belongs to.
pub fn toolchain_of(program: &Path) -> Vec<PathBuf> {
    let names = [Some(program.to_owned()), program.canonicalize().ok()].into_iter().flatten();
    let prefixes =
        names.filter_map(|name| name.parent().filter(|folder| folder.ends_with("bin"))?.parent().map(Path::to_owned));
    let is_home = |prefix: &PathBuf| std::env::home_dir().is_some_and(|home| home == *prefix);
    let parts = prefixes.filter(|prefix| !is_home(prefix)).flat_map(|prefix| {
        // A compiler from conda keeps its C library and its linker in a folder named after its target.
        let targets = ["conda", "pc", "unknown"].map(|vendor| format!("{}-{vendor}-linux-gnu", std::env::consts::ARCH));
        TOOLCHAIN_PARTS
            .iter()
            .map(|part| prefix.join(part))
            .chain(targets.map(|part| prefix.join(part)))
            .collect::<Vec<_>>()
    });
    parts.chain([program.to_owned()]).collect()
}

#[cfg(not(target_os = "linux"))]
pub use elsewhere::{Sandbox, layers};

#[cfg(not(target_os = "linux"))]
mod elsewhere {
    pub struct Sandbox;

    impl Sandbox {
        pub fn prepare(_access: &super::Access) -> crate::error::Result<Sandbox> {
            Ok(Sandbox)
        }

        pub fn enter(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    pub fn layers() -> Vec<super::Layer> {
        vec![super::Layer { name: "Linux", state: Err("a submission can do whatever you can.".into()) }]
    }
}
