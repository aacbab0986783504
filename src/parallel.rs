//! Work shared among the cores.

use std::num::NonZeroUsize;

use rayon::prelude::*;

use crate::error::{Context, Result};

/// References recurse on the grader's own threads.
const STACK_BYTES: usize = 16 << 20;

/// Gives results in the items' order. Without `jobs`, there is one for each core.
pub fn map<T: Sync, R: Send>(items: &[T], jobs: Option<NonZeroUsize>, work: impl Fn(&T) -> R + Sync) -> Result<Vec<R>> {
    let jobs = jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(items.len()).max(1)).stack_size(STACK_BYTES);
    // One item at a time, so that a slow one never holds others back.
    Ok(pool
        .build()
        .or_grader("cannot start threads")?
        .install(|| items.par_iter().with_max_len(1).map(&work).collect()))
}
