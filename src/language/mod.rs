//! The language: from text to a tree, to a value, and back to text.

pub(crate) mod builtins;
pub(crate) mod calculator;
pub(crate) mod eval;
pub(crate) mod foreign;
pub(crate) mod library;
pub(crate) mod notes;
pub(crate) mod render;
pub(crate) mod syntax;
pub(crate) mod value;
