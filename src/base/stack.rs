//! Recursion that cannot overflow the stack.

use std::cell::Cell;

const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 4 << 20;

thread_local! { static GROWN: Cell<usize> = const { Cell::new(0) }; }

/// Runs one level of a recursion, on more stack if little is left.
#[cfg(not(target_family = "wasm"))]
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_some_and(|left| left >= RED_ZONE) {
        return level();
    }
    GROWN.set(GROWN.get() + SEGMENT);
    let outcome = stacker::grow(SEGMENT, level);
    GROWN.set(GROWN.get() - SEGMENT);
    outcome
}

/// There the limit on nesting is what keeps the stack short.
#[cfg(target_family = "wasm")]
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    level()
}

/// The bytes that this thread's stack has grown by, which the heap does not count.
pub(crate) fn grown() -> usize {
    GROWN.get()
}
