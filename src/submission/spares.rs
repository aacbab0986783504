//! Running hosts of one submission's plain build, which save starting a process. None is ever given to another submission.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::host::Worker;

#[derive(Default)]
pub struct Spares(Mutex<Vec<Spare>>);

enum Spare {
    /// It has loaded the submission, and made no call.
    Unused(Box<dyn Worker>),
    Used(Box<dyn Worker>),
}

impl Spares {
    pub fn add_unused(&self, worker: Box<dyn Worker>) {
        self.list().push(Spare::Unused(worker));
    }

    /// Keeps it if it can load the submission anew, and ends it otherwise.
    pub fn add_used(&self, mut worker: Box<dyn Worker>) {
        if worker.retire() {
            self.list().push(Spare::Used(worker));
        }
    }

    /// A host that behaves as one that has just started with this seed.
    pub fn take(&self, seed: i64) -> Option<Box<dyn Worker>> {
        let spare = self.list().pop()?;
        match spare {
            Spare::Unused(worker) => Some(worker),
            Spare::Used(worker) => worker.reload(seed),
        }
    }

    fn list(&self) -> MutexGuard<'_, Vec<Spare>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
