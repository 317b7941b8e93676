//! Loops in the widest vector instructions that the processor has, chosen at run time.

use fearless_simd::{Level, dispatch};

/// Evaluates an expression with the widest vector instructions, or those of a level, for the
/// compiler to use on its loops. What it uses is moved in, so that stores cannot seem to change it.
macro_rules! vectorised {
    (at $level:expr, $work:expr) => {
        $crate::base::vectors::with_vectors($level, #[inline(always)] move || $work)
    };
    ($work:expr) => {
        $crate::base::vectors::vectorised!(at fearless_simd::Level::new(), $work)
    };
}
pub(crate) use vectorised;

#[inline]
pub(crate) fn with_vectors<T>(level: Level, work: impl FnOnce() -> T) -> T {
    dispatch!(level, _simd => work())
}
