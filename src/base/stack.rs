//! Recursion that cannot overflow the stack.

/// Runs one level of a recursion, on more stack if little is left.
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, level)
}
