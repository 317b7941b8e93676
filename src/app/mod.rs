//! What people meet: the command line, the prompt and the web page, and what those share.

#[cfg(feature = "terminal")]
pub(crate) mod cli;
mod editing;
mod matching;
pub(crate) mod page;
#[cfg(feature = "terminal")]
mod repl;
#[cfg(feature = "terminal")]
mod terminal;
