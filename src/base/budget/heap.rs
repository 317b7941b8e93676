//! Counts the memory that the whole process holds.
//!
//! Estimates alone see one operation at a time, and miss definitions, abandoned work and copies.
//! So the program counts its allocations, and a [`Budget`](super::Budget) asks how much room is
//! left. A program that uses the library with its own allocator has only the estimates.

use super::pages::in_huge_pages;
use super::spare;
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

// SAFETY: a block comes from `System` with the layout that `spare::size_class` gives, or else with
// the caller's own, and goes back with the same. A spare block is in one list of one thread, and
// nobody else has it. Nothing here allocates or unwinds. Without the counting, peaks of three times
// the limit were measured; without the spare blocks, factoring took a quarter longer.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for CountedHeap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let class = spare::size_class(layout);
        class.and_then(spare::take).unwrap_or_else(|| {
            count(footprint(layout.size()));
            in_huge_pages(unsafe { System.alloc(class.unwrap_or(layout)) }, layout.size())
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let class = spare::size_class(layout);
        if let Some(block) = class.and_then(spare::take) {
            unsafe { block.write_bytes(0, layout.size()) };
            return block;
        }
        count(footprint(layout.size()));
        in_huge_pages(unsafe { System.alloc_zeroed(class.unwrap_or(layout)) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (spare::size_class(layout), spare::size_class(wanted)) {
            (None, None) => {
                count(footprint(size) - footprint(layout.size()));
                unsafe { System.realloc(block, layout, size) }
            }
            (old, new) if old == new => block,
            _ => unsafe {
                let moved = self.alloc(wanted);
                if !moved.is_null() {
                    block.copy_to_nonoverlapping(moved, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let class = spare::size_class(layout);
        if !class.is_some_and(|class| unsafe { spare::keep(block, class) }) {
            count(-footprint(layout.size()));
            unsafe { System.dealloc(block, class.unwrap_or(layout)) }
        }
    }
}

/// What a block takes in a usual allocator: a word of header, in steps of 16 bytes, 32 at least.
fn footprint(size: usize) -> i64 {
    (((size as u64).min(1 << 56) + 23) & !15).max(32) as i64
}

#[inline]
fn count(change: i64) {
    let unreported = UNREPORTED.get() + change;
    UNREPORTED.set(unreported);
    if unreported.abs() >= BATCH {
        report();
    }
}

/// Gives back what this thread holds. A thread that is about to end must call it.
#[allow(unsafe_code)]
pub(crate) fn leave() {
    for (block, class) in spare::close() {
        count(-footprint(class.size()));
        // SAFETY: the block was spare, and so came from `System` with this layout.
        unsafe { System.dealloc(block, class) }
    }
    report();
}

/// Adds this thread's batch to the total.
#[cold]
fn report() {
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
