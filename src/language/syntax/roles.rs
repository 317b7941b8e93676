//! What the parser must know of a name.

use super::unicode::plain_name;
use super::{Kind, Token, equations};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// One that the user has defined.
    Function,
    Builtin,
    /// A built-in that takes no arguments.
    Constant,
    Value,
    Variable,
    Unknown,
}

pub(crate) type Roles<'a> = &'a dyn Fn(&str) -> Role;

/// The parameters of a definition, and loop variables.
pub(super) fn local_names(tokens: &[Token], text: &str) -> FxHashSet<String> {
    let parameters = equations::head_of_definition(tokens).unwrap_or_default();
    let looped = tokens.windows(2).filter(|pair| pair[0].kind == Kind::For).map(|pair| &pair[1]);
    parameters.iter().chain(looped).map(|token| plain_name(token.span.of(text))).collect()
}
