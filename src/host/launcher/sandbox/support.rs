//! What this kernel's Landlock really does. Its version number is no promise: RHEL 9 reports one whose signal scope it
//! refuses, and a container may let a rule be made and not enforce it.

use std::sync::LazyLock;

use landlock::{
    ABI, Access as _, AccessFs, AccessNet, BitFlags, Ruleset, RulesetAttr, RulesetError, RulesetStatus, Scope,
};

/// From the newest that the rules were tried with.
const VERSIONS: [ABI; 6] = [ABI::V6, ABI::V5, ABI::V4, ABI::V3, ABI::V2, ABI::V1];

/// `None` where Landlock keeps no file from a process.
pub static LANDLOCK: LazyLock<Option<Support>> = LazyLock::new(probe);

#[derive(Clone, Copy)]
pub struct Support {
    /// The version whose rights on files it enforces.
    pub files: ABI,
    network: BitFlags<AccessNet>,
    scopes: BitFlags<Scope>,
}

impl Support {
    pub fn has_signal_scope(&self) -> bool {
        self.scopes.contains(Scope::Signal)
    }

    /// A set of rules that allows nothing yet.
    pub fn ruleset(&self) -> Result<Ruleset, RulesetError> {
        let mut rules = Ruleset::default().handle_access(AccessFs::from_all(self.files))?;
        if !self.network.is_empty() {
            rules = rules.handle_access(self.network)?;
        }
        if self.scopes.is_empty() { Ok(rules) } else { rules.scope(self.scopes) }
    }

    /// The rules bind only the thread that takes them on, so one is spent on the trial.
    fn holds(self) -> bool {
        let trial = move || {
            let status = self.ruleset().and_then(Ruleset::create).and_then(|rules| rules.restrict_self());
            status.is_ok_and(|status| status.ruleset == RulesetStatus::FullyEnforced) && std::fs::read_dir("/").is_err()
        };
        std::thread::Builder::new().spawn(trial).is_ok_and(|thread| thread.join().unwrap_or(false))
    }
}

fn probe() -> Option<Support> {
    let everything = |files| Support { files, network: AccessNet::from_all(files), scopes: Scope::from_all(files) };
    let only_files = |files| Support { files, network: BitFlags::EMPTY, scopes: BitFlags::EMPTY };
    let without_signals = Support { scopes: Scope::AbstractUnixSocket.into(), ..everything(VERSIONS[0]) };
    let older = VERSIONS[1..].iter().flat_map(|&files| [everything(files), only_files(files)]);
    [everything(VERSIONS[0]), without_signals].into_iter().chain(older).find(|support| support.holds())
}
