//! Text to tokens to syntax trees. `grammar/horner.ebnf` describes what is accepted.

mod ast;
mod bars;
mod brackets;
mod combinators;
mod derivatives;
mod equations;
mod explain;
mod functions;
mod integrals;
mod inverses;
mod latex;
mod lexer;
mod lists;
mod literal;
mod notation;
mod parser;
mod revision;
mod roles;
mod script;
#[cfg(test)]
mod tests;
mod token;
pub(crate) mod unicode;
mod words;

pub(crate) use ast::*;
pub(crate) use latex::GREEK;
pub(crate) use lexer::{is_keyword, is_name, lex};
pub(crate) use literal::Literal;
pub(crate) use roles::{Role, Roles};
pub(crate) use script::Script;
pub(crate) use token::{Kind, Token};
pub(crate) use words::*;
