//! The constructs that read their own syntax, and not only the values of their parts.

mod calculus;
mod change;
mod compose;
mod definite;
mod formula;
mod indexed;
mod local;
mod ranges;
mod solve;
mod steps;
mod study;
mod tasks;
mod typed;

pub(super) use local::Index;
