//! What a child and its descendants are using now.

use std::time::Duration;

#[derive(Debug, Clone, Copy, Default)]
pub struct Usage {
    pub processor: Duration,
    pub memory_bytes: u64,
    pub processes: usize,
    pub threads: usize,
    /// Whether any thread is running, or waiting its turn to.
    pub is_runnable: bool,
}

#[cfg(target_os = "linux")]
pub fn of_tree(root: u32) -> Usage {
    use std::fs;

    // Positions in /proc/PID/stat, counted from the field after the name.
    const TIMES: std::ops::Range<usize> = 11..15;
    const RESIDENT_PAGES: usize = 21;
    let fields = |path: &std::path::Path| {
        let stat = fs::read_to_string(path.join("stat")).unwrap_or_default();
        stat.rsplit(')').next().unwrap_or_default().split_whitespace().map(str::to_owned).collect::<Vec<_>>()
    };

    let mut usage = Usage::default();
    let mut pending = vec![root.to_string()];
    // Past any limit, more would only keep us from acting.
    while let Some(pid) = pending.pop().filter(|_| usage.threads < 1200 && usage.processes < 100) {
        let folder = std::path::Path::new("/proc").join(pid);
        let stat = fields(&folder);
        let number = |at: usize| stat.get(at).and_then(|field| field.parse::<u64>().ok()).unwrap_or(0);
        let ticks: u64 = TIMES.map(number).sum();
        usage.processor += Duration::from_millis(ticks * 1000 / rustix::param::clock_ticks_per_second());
        usage.memory_bytes += number(RESIDENT_PAGES) * rustix::param::page_size() as u64;
        usage.processes += usize::from(stat.first().is_some_and(|state| state != "Z"));
        for thread in fs::read_dir(folder.join("task")).into_iter().flatten().flatten() {
            usage.threads += 1;
            usage.is_runnable |= fields(&thread.path()).first().is_some_and(|state| state == "R" || state == "D");
            let children = fs::read_to_string(thread.path().join("children")).unwrap_or_default();
            pending.extend(children.split_whitespace().map(str::to_owned));
        }
    }
    usage
}

/// With no /proc, a child always looks asleep, so the time limit is one of wall time.
#[cfg(not(target_os = "linux"))]
pub fn of_tree(_root: u32) -> Usage {
    Usage::default()
}
