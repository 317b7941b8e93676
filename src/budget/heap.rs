//! Counts the memory that the whole process holds.
//!
//! Estimates alone see one operation at a time, and miss definitions, abandoned work and copies.
//! So the program counts its allocations, and a [`Budget`](super::Budget) asks how much room is
//! left. A program that uses the library with its own allocator has only the estimates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64};

/// A thread reports what it has allocated in batches of this size, which keeps atomics out of
/// the common path.
const BATCH: i64 = 1 << 16;
/// What the program may hold beside the limit, for its own buffers and tables.
const OVERHEAD: u64 = 16 << 20;

static IN_USE: AtomicI64 = AtomicI64::new(0);
static LIMIT: AtomicU64 = AtomicU64::new(u64::MAX);
static BARRIER: AtomicI64 = AtomicI64::new(i64::MAX);
static BARRED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static UNREPORTED: Cell<i64> = const { Cell::new(0) };
    static EXEMPT: Cell<bool> = const { Cell::new(false) };
}

/// The system's allocator, counted. It is public only so that the binary can install it.
pub struct CountedHeap;

// SAFETY: each method hands its arguments to `System` unchanged and returns its result. Counting
// neither allocates nor unwinds. Without it, peaks of three times the limit were measured.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for CountedHeap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(footprint(layout.size()));
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(footprint(layout.size()));
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(footprint(size) - footprint(layout.size()));
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-footprint(layout.size()));
        unsafe { System.dealloc(block, layout) }
    }
}

/// What a block takes in a usual allocator: a word of header, in steps of 16 bytes, and 32 at least.
fn footprint(size: usize) -> i64 {
    ((size.min(1 << 56) + 23) & !15).max(32) as i64
}

#[inline]
fn count(change: i64) {
    let unreported = UNREPORTED.get() + change;
    UNREPORTED.set(unreported);
    if unreported.abs() >= BATCH {
        report();
    }
}

/// Adds this thread's batch to the total. A thread that is about to end must call it.
#[cold]
pub(crate) fn report() {
    let change = UNREPORTED.replace(0);
    let total = IN_USE.fetch_add(change, Relaxed) + change;
    if change > 0 && total > BARRIER.load(Relaxed) && !EXEMPT.get() {
        // An allocator can neither fail softly nor unwind, so the thread waits for the end.
        BARRED.store(true, Relaxed);
        loop {
            std::thread::sleep(std::time::Duration::from_secs(1));
        }
    }
}

pub(crate) fn set_limit(bytes: u64) {
    LIMIT.store(bytes, Relaxed);
}

pub(super) fn limit() -> u64 {
    LIMIT.load(Relaxed)
}

/// What counts against the limit now.
pub(super) fn in_use() -> u64 {
    (IN_USE.load(Relaxed).max(0) as u64).saturating_sub(OVERHEAD)
}

/// While this lives, any other thread that allocates well past the limit stops for good, and the
/// thread that made it must end the process. It is the last defence, where an estimate was wrong.
pub(crate) struct Barrier(());

impl Barrier {
    pub(crate) fn raise() -> Self {
        EXEMPT.set(true);
        let bytes = limit().saturating_add(limit() / 5).saturating_add(2 * OVERHEAD);
        BARRIER.store(bytes.try_into().unwrap_or(i64::MAX), Relaxed);
        Self(())
    }

    pub(crate) fn was_reached(&self) -> bool {
        BARRED.load(Relaxed)
    }
}

impl Drop for Barrier {
    fn drop(&mut self) {
        BARRIER.store(i64::MAX, Relaxed);
    }
}
