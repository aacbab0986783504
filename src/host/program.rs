//! A built submission, and how it is started under each meter.

use std::path::{Path, PathBuf};

use super::head_start::HeadStart;
use super::launcher::Launch;
use super::meter::Counter;
use super::probe::Marks;
use crate::model::types::Type;

/// A built submission, ready to start.
#[derive(Debug, Clone)]
pub struct Program {
    pub launch: Launch,
    /// What to start instead when work is measured.
    pub metered: Option<Launch>,
    pub protocol: Protocol,
    /// Whether it is its own host under the instruction counter, though it has none otherwise.
    pub serves_when_counted: bool,
    /// The file that reported addresses lie in.
    pub executable: Option<PathBuf>,
    /// The library functions that a host reports by number.
    pub watched: Vec<String>,
    /// Whether the host has work of its own to leave out of a call's count.
    pub may_pause: bool,
    /// The text of the request to load the submission, if its hosts wait for one.
    pub load_request: Option<String>,
    /// Whether a running host takes that request again.
    pub can_reload: bool,
    /// Only a metered host is started ahead.
    pub head_start: HeadStart,
    /// Whether all of its heap comes from the C library.
    pub uses_malloc: bool,
    /// Those of a probed build.
    pub marks: Marks,
    /// The probed build, where it comes with the plain one.
    pub probed: Option<Box<Program>>,
}

#[derive(Debug, Clone)]
pub enum Protocol {
    Wire,
    /// None: the program is started anew for each call.
    Runs,
    /// The public line protocol, with the kind of the answer.
    Lines(Type),
}

/// A meter as it is applied to a process.
#[derive(Debug, Clone)]
pub enum Metering {
    None,
    Instructions {
        counter: Counter,
        budget: u64,
        sample_every: Option<u64>,
    },
    Operations {
        budget: u64,
    },
    Time,
    /// The grader counts, and the host does nothing special.
    Callbacks {
        budget: u64,
    },
    /// A probed build, which stops a call after this many steps.
    Probe {
        budget: u64,
    },
    /// Peak bytes, with a library that watches the heap where the host needs one.
    Space {
        preload: Option<PathBuf>,
    },
}

impl Program {
    pub fn new(launch: Launch) -> Program {
        Program {
            launch,
            metered: None,
            protocol: Protocol::Wire,
            serves_when_counted: false,
            executable: None,
            watched: Vec::new(),
            may_pause: false,
            load_request: None,
            can_reload: false,
            head_start: HeadStart::default(),
            uses_malloc: false,
            marks: Marks::default(),
            probed: None,
        }
    }

    /// Each start may read the build's folder, and finds the support files in its own.
    pub fn with_files(self, build: &Path, support: &[PathBuf]) -> Program {
        let grant = |launch: Launch| launch.reading([build]).beside(support);
        let probed = self.probed.map(|probed| Box::new(probed.with_files(build, support)));
        Program { launch: grant(self.launch), metered: self.metered.map(grant), probed, ..self }
    }

    pub fn with_marks(self, marks: Marks) -> Program {
        Program { marks, ..self }
    }

    /// Itself as that host, where it is one.
    pub fn as_host(&self, metering: &Metering) -> Option<Program> {
        let is_host = self.serves_when_counted && matches!(metering, Metering::Instructions { .. });
        let metered = self.metered.clone().map(|launch| launch.env("OGRADE_SERVE", "1"));
        is_host.then(|| Program { metered, protocol: Protocol::Wire, serves_when_counted: false, ..self.clone() })
    }

    /// The same host, which starts by serving this entry.
    pub fn at_entry(&self, entry: usize) -> Program {
        let at = |launch: Launch| launch.env("OGRADE_ENTRY", entry.to_string());
        Program { launch: at(self.launch.clone()), metered: self.metered.clone().map(at), ..self.clone() }
    }

    pub(super) fn launch_with(&self, metering: &Metering) -> Launch {
        let metered = self.metered.as_ref().unwrap_or(&self.launch);
        match (metering, &self.protocol) {
            (Metering::None | Metering::Callbacks { .. } | Metering::Probe { .. }, _) => self.launch.clone(),
            (Metering::Instructions { counter, budget, .. }, Protocol::Runs) => counter.around_run(metered, *budget),
            (Metering::Space { preload: Some(library) }, _) => metered.clone().env("LD_PRELOAD", library),
            (Metering::Instructions { counter, sample_every, .. }, Protocol::Wire) => {
                counter.around_host(metered, self.may_pause, *sample_every)
            }
            (Metering::Instructions { counter, budget, .. }, _) => counter.around_program(metered, *budget),
            _ => metered.clone(),
        }
    }
}
