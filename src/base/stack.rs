//! Recursion that cannot overflow the stack.

use crate::base::error::{Error, Result};
use std::cell::Cell;

const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 4 << 20;
/// About half of what Chromium has room for.
const MOST_LEVELS: usize = 640;

thread_local! {
    static GROWN: Cell<usize> = const { Cell::new(0) };
    static LEVELS: Cell<usize> = const { Cell::new(0) };
}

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

#[cfg(target_family = "wasm")]
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    LEVELS.set(LEVELS.get() + 1);
    let outcome = level();
    LEVELS.set(LEVELS.get() - 1);
    outcome
}

/// A browser's stack cannot grow, nor be measured, so there its levels are counted.
pub(crate) fn check_levels() -> Result<()> {
    if cfg!(target_family = "wasm") && LEVELS.get() > MOST_LEVELS {
        return Err(Error::limit("this nests or recurses deeper than a browser allows"));
    }
    Ok(())
}

/// The bytes that this thread's stack has grown by, which the heap does not count.
pub(crate) fn grown() -> usize {
    GROWN.get()
}
