//! A host that was started while its submission was still being built.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::launcher::{Launch, Process};
use crate::error::Result;

#[derive(Clone, Default)]
pub struct HeadStart(Arc<Mutex<Option<(Launch, Process)>>>);

impl HeadStart {
    /// [`HeadStart::take`] waits for this.
    pub fn begin(&self, start: impl FnOnce() -> Result<Option<(Launch, Process)>>) {
        let mut waiting = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        // Whatever went wrong is met again, and reported, when the host is needed.
        *waiting = start().ok().flatten();
    }

    /// The process, if it was started in exactly this way.
    pub fn take(&self, launch: &Launch) -> Option<Process> {
        let mut waiting = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        waiting.take_if(|(started, _)| started == launch).map(|(_, process)| process)
    }
}

impl fmt::Debug for HeadStart {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("HeadStart")
    }
}
