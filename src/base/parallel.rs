//! Work on several threads. Results never depend on how many there are.

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// How many threads were asked for. Zero is one for each core.
static WANTED: AtomicUsize = AtomicUsize::new(0);

/// It has no effect once any work has run in parallel.
pub(crate) fn set_threads(count: usize) {
    WANTED.store(count, Ordering::Relaxed);
}

/// `None` if work is to stay on its own thread, as it does when no others can be had. The pool is
/// not rayon's global one, which panics for good after a failed start.
fn pool() -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    let start = || match WANTED.load(Ordering::Relaxed) {
        1 => None,
        count => ThreadPoolBuilder::new().num_threads(count).build().ok(),
    };
    POOL.get_or_init(start).as_ref()
}

/// Runs two jobs, on two threads if they are `large` enough to pay for that.
pub(crate) fn both<A: Send, B: Send>(
    large: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    match large.then(pool).flatten() {
        Some(pool) => pool.join(a, b),
        None => (a(), b()),
    }
}

/// Runs a job that forks many times on a thread of the pool, where a fork need not wake another.
pub(crate) fn together<T: Send>(large: bool, job: impl FnOnce() -> T + Send) -> T {
    match large.then(pool).flatten() {
        Some(pool) => pool.install(job),
        None => job(),
    }
}

/// The result of each job in order, or an error of one of them.
pub(crate) fn try_map<T: Sync, U: Send, E: Send>(
    large: bool,
    jobs: &[T],
    work: impl Fn(&T) -> Result<U, E> + Sync + Send,
) -> Result<Vec<U>, E> {
    match (large && jobs.len() > 1).then(pool).flatten() {
        Some(pool) => pool.install(|| jobs.par_iter().with_max_len(1).map(work).collect()),
        None => jobs.iter().map(work).collect(),
    }
}

/// What the earliest job that finds anything finds.
pub(crate) fn find_first<U: Send>(
    mut jobs: Range<usize>,
    work: impl Fn(usize) -> Option<U> + Sync + Send,
) -> Option<U> {
    match pool() {
        Some(pool) => pool.install(|| jobs.into_par_iter().with_max_len(1).find_map_first(work)),
        None => jobs.find_map(work),
    }
}

pub(crate) fn sort_descending<T: Ord + Send>(items: &mut [T]) {
    match pool() {
        Some(pool) => pool.install(|| items.par_sort_unstable_by(|a, b| b.cmp(a))),
        None => items.sort_unstable_by(|a, b| b.cmp(a)),
    }
}
