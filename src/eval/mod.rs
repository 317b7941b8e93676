//! Syntax trees to values: names, operators, built-ins, commands and scripts.

mod builtins;
mod calculator;
mod calls;
mod change;
mod commands;
mod evaluator;
mod fold;
mod function;
mod host;
mod lists;
mod logic;
mod modular;
mod names;
mod operators;
mod parameters;
mod remainder;
mod session;
mod show;
mod steps;
mod suffixes;
#[cfg(test)]
mod tests;

pub(crate) use builtins::{builtin, builtin_names};
pub use calculator::Calculator;
pub(crate) use calculator::Flow;
pub(crate) use change::Request;
pub(crate) use commands::{Completes, commands, help_topics};
pub(crate) use host::Host;
