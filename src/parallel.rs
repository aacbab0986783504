//! Work shared among the cores.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

use crate::error::{Context, Error, Result};

/// References recurse on the grader's own threads.
const STACK_BYTES: usize = 16 << 20;

thread_local! {
    /// Set by another thread once this one's work is of no use.
    static CALLED_OFF: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

pub fn cores() -> NonZeroUsize {
    std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)
}

/// Starts the items, and gives their results, in order. Without `jobs`, there is one for each core.
pub fn map<T: Sync, R: Send>(items: &[T], jobs: Option<NonZeroUsize>, work: impl Fn(&T) -> R + Sync) -> Result<Vec<R>> {
    let jobs = jobs.unwrap_or_else(cores).get();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(items.len()).max(1)).stack_size(STACK_BYTES);
    let numbered = || items.iter().enumerate().par_bridge().map(|(number, item)| (number, work(item))).collect();
    let mut results: Vec<(usize, R)> = pool.build().or_grader("cannot start threads")?.install(numbered);
    results.sort_by_key(|(number, _)| *number);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

/// Runs `first`, and then `second` unless `first` has called it off. With a spare core, `second`
/// starts at once in the hope of being wanted, so it must change nothing that outlives it.
pub fn overlap<A, B: Send>(
    has_spare_core: bool,
    first: impl FnOnce(&dyn Fn()) -> Result<A>,
    second: impl FnOnce() -> B + Send,
) -> Result<(A, Option<B>)> {
    let flag = Arc::new(AtomicBool::new(false));
    let (call_off, is_wanted) = (|| flag.store(true, Ordering::Relaxed), || !flag.load(Ordering::Relaxed));
    if !has_spare_core {
        return Ok((first(&call_off)?, is_wanted().then(second)));
    }
    std::thread::scope(|scope| {
        let ahead = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
            CALLED_OFF.set(Some(flag.clone()));
            second()
        });
        let ahead = ahead.or_grader("cannot start a thread")?;
        let own = first(&call_off).inspect_err(|_| call_off());
        let other = ahead.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        Ok((own?, is_wanted().then_some(other)))
    })
}

/// Fails once [`overlap`] has called this thread's work off.
pub fn go_on() -> Result<()> {
    match CALLED_OFF.with_borrow(|flag| flag.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))) {
        true => Err(Error::Grader("the work was called off".into())),
        false => Ok(()),
    }
}

/// For work whose outcome is kept for other threads.
pub fn to_its_end<T>(work: impl FnOnce() -> T) -> T {
    let flag = CALLED_OFF.take();
    let outcome = work();
    CALLED_OFF.set(flag);
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_is_called_off_stops_and_counts_for_nothing() {
        for has_spare_core in [false, true] {
            let endless = || {
                while go_on().is_ok() {}
                assert!(to_its_end(go_on).is_ok() && go_on().is_err());
            };
            let calling_off = |call_off: &dyn Fn()| {
                call_off();
                Ok(1)
            };
            assert_eq!(overlap(has_spare_core, calling_off, endless).unwrap(), (1, None));
            assert!(overlap::<(), _>(has_spare_core, |_| Err(Error::Usage("no".into())), endless).is_err());
            assert_eq!(overlap(has_spare_core, |_| Ok(1), || 2).unwrap(), (1, Some(2)));
        }
    }
}
