//! Where a run's time goes. With `OGRADE_TRACE=FILE`, each wait on a child is written there as a Chrome trace event.

use std::path::PathBuf;
use std::sync::{LazyLock, Mutex};
use std::time::Instant;

use serde_json::{Value, json};

pub const VARIABLE: &str = "OGRADE_TRACE";

#[derive(Clone, Copy)]
pub enum Phase {
    /// A compiler or another tool.
    Compile,
    /// A host, until it has loaded the submission.
    StartUp,
    /// A call under the meter.
    Counted,
    /// A call at full speed.
    Native,
}

struct Trace {
    file: PathBuf,
    began: Instant,
    events: Mutex<Vec<Value>>,
}

static TRACE: LazyLock<Option<Trace>> = LazyLock::new(|| {
    let file = std::env::var_os(VARIABLE)?.into();
    Some(Trace { file, began: Instant::now(), events: Mutex::default() })
});

pub fn during<T>(phase: Phase, name: &str, work: impl FnOnce() -> T) -> T {
    let Some(trace) = &*TRACE else { return work() };
    let began = trace.began.elapsed().as_micros();
    let result = work();
    let category = ["compile", "start-up", "counted", "native"][phase as usize];
    let thread = format!("{:?}", std::thread::current().id());
    let lasted = trace.began.elapsed().as_micros() - began;
    let event = json!({"name": name, "cat": category, "ph": "X", "ts": began, "dur": lasted, "pid": 0, "tid": thread});
    let _ = trace.events.lock().map(|mut events| events.push(event));
    result
}

pub fn write() -> std::io::Result<()> {
    let Some(Trace { file, events, .. }) = &*TRACE else { return Ok(()) };
    std::fs::write(file, serde_json::to_vec(&events.lock().map(|events| events.clone()).unwrap_or_default())?)
}
