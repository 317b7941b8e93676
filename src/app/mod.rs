//! The program in a terminal: its command line, its prompt and its streams.

pub(crate) mod cli;
pub(crate) mod repl;
pub(crate) mod terminal;
