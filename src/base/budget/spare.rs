//! Small blocks of memory that a thread has freed, and keeps to use again.
//!
//! Arithmetic on integers of a few words makes and drops them by the million, in bursts too long
//! for the caches of the system's allocator. Each spare block holds the address of the next.

use std::alloc::Layout;
use std::cell::Cell;
use std::ptr::null_mut;

const CLASSES: usize = 32;
/// A thread keeps up to this many bytes of each class.
const KEPT_BYTES: usize = 1 << 16;

struct List {
    first: Cell<*mut u8>,
    bytes: Cell<usize>,
}

thread_local! {
    static LISTS: [List; CLASSES] = const {
        [const { List { first: Cell::new(null_mut()), bytes: Cell::new(0) } }; CLASSES]
    };
}

/// The sizes fill a block of a usual allocator, which has a word of header and steps of 16 bytes.
#[inline]
fn class_at(index: usize) -> Option<Layout> {
    Layout::from_size_align(24 + 16 * index, 8).ok().filter(|_| index < CLASSES)
}

#[inline]
fn index_of(size: usize) -> usize {
    size.saturating_sub(9) / 16
}

/// The layout that a small block really has.
#[inline]
pub(super) fn size_class(layout: Layout) -> Option<Layout> {
    class_at(index_of(layout.size())).filter(|class| layout.align() <= class.align())
}

#[inline]
#[allow(unsafe_code)]
pub(super) fn take(class: Layout) -> Option<*mut u8> {
    LISTS.with(|lists| {
        let list = lists.get(index_of(class.size()))?;
        let block = Some(list.first.get()).filter(|block| !block.is_null())?;
        // SAFETY: `keep` wrote this address, and nobody has had the block since.
        list.first.set(unsafe { block.cast::<*mut u8>().read() });
        list.bytes.set(list.bytes.get() - class.size());
        Some(block)
    })
}

/// Returns whether it has taken the block.
///
/// # Safety
/// The block has this size class, and its owner has given it up.
#[inline]
#[allow(unsafe_code)]
pub(super) unsafe fn keep(block: *mut u8, class: Layout) -> bool {
    LISTS.with(|lists| {
        let list = lists.get(index_of(class.size())).filter(|list| list.bytes.get() < KEPT_BYTES);
        list.inspect(|list| {
            unsafe { block.cast::<*mut u8>().write(list.first.replace(block)) };
            list.bytes.set(list.bytes.get() + class.size());
        })
        .is_some()
    })
}

/// Hands out all the blocks. The lists count as full from then on.
pub(super) fn close() -> impl Iterator<Item = (*mut u8, Layout)> {
    LISTS.with(|lists| lists.iter().for_each(|list| list.bytes.set(usize::MAX)));
    let classes = (0..CLASSES).filter_map(class_at);
    classes.flat_map(|class| std::iter::from_fn(move || Some((take(class)?, class))))
}
