//! What everything else stands on: limits, threads, errors, files and text.

pub(crate) mod budget;
pub(crate) mod error;
pub(crate) mod files;
pub(crate) mod parallel;
pub(crate) mod sort;
pub(crate) mod source;
pub(crate) mod stack;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod text;
pub(crate) mod vectors;
