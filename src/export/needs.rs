//! The memory and the time that grading one submission may take on a platform.

use serde::Serialize;

use crate::assignment::Task;

/// For ograde itself and a reference, beside the submission.
const OWN_MEMORY_MB: u32 = 256;
/// For building ograde's helpers, as a platform's container starts with none.
const STARTING_SECONDS: u64 = 60;
/// For each package, where the platform keeps none.
const PACKAGE_SECONDS: u64 = 60;
/// An exercise may take this many times the limit on one call. docs/platforms.md has the measurements behind it.
const CALLS_PER_EXERCISE: f64 = 45.0;
/// A script stops ograde this long before the platform would stop the script.
const SPARE_SECONDS: u64 = 15;

#[derive(Clone, Copy, Serialize)]
pub struct Needs {
    pub memory_mb: u32,
    /// What the platform must allow.
    pub seconds: u64,
    /// What ograde gets of that.
    grading_seconds: u64,
}

/// What a platform allows at most.
#[derive(Clone, Copy)]
pub struct Room {
    /// For the submission alone.
    pub memory_mb: u32,
    pub seconds: u64,
}

impl Room {
    pub const ANY: Room = Room { memory_mb: u32::MAX, seconds: u64::MAX };
}

impl Needs {
    pub fn of(tasks: &[Task], room: Room) -> Needs {
        let memory_mb = tasks.iter().map(|task| task.settings.limits.memory_mb.min(room.memory_mb)).max().unwrap_or(0);
        let checks: f64 = tasks.iter().map(|task| task.settings.limits.time().as_secs_f64() * CALLS_PER_EXERCISE).sum();
        let packages = tasks.first().map_or(0, |task| task.settings.packages.values().flatten().count() as u64);
        let seconds = (STARTING_SECONDS + PACKAGE_SECONDS * packages + checks.ceil() as u64).min(room.seconds);
        Needs { memory_mb: memory_mb.saturating_add(OWN_MEMORY_MB), seconds, grading_seconds: seconds - SPARE_SECONDS }
    }
}
