//! Syntax trees to values.
//!
//! The [`Evaluator`] walks a tree. What it calls stands below it: names in [`Scope`], arithmetic in
//! a [`Context`](crate::language::value::Context), and the built-ins. The few constructs that read
//! their own syntax are in `forms`.

mod ambiguity;
mod as_written;
mod calls;
mod compiled;
mod comprehension;
mod conditions;
mod define;
mod definitions;
mod euler;
mod evaluator;
mod forms;
mod invocation;
mod operators;
mod recursion;
mod scope;
mod session;
mod suggest;
mod uses;

pub(crate) use definitions::{Definition, Function, Meaning};
pub(crate) use evaluator::Evaluator;
pub(crate) use scope::{Resolved, Scope};
pub(crate) use session::{ANS, Session, check_bindable};
pub(crate) use suggest::nearest;
