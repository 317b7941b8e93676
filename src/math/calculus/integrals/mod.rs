//! Antiderivatives, by the methods of a first course and then by Risch and Norman's.
//!
//! The search keeps a record of what each method did, which the working is made from. Its result is
//! differentiated, and is tried at sample points for being real, before it is given out.

mod finish;
mod norman;
mod parts;
mod radicals;
mod rational;
mod search;
mod substitution;
mod table;
mod trigonometric;

use crate::base::error::Error;
use crate::math::{Math, Symbol};

/// An integral, and how it was found.
#[derive(Clone)]
pub(crate) struct Antiderivative {
    pub(crate) integrand: Math,
    pub(crate) variable: Symbol,
    pub(crate) value: Math,
    pub(crate) method: Method,
    /// The integrals that it was brought to, each with its multiple.
    pub(crate) parts: Vec<(Math, Antiderivative)>,
}

#[derive(Clone)]
pub(crate) enum Method {
    /// A rule of this name gives it at once.
    Rule(&'static str),
    /// It is the sum of its parts.
    Terms,
    /// The same, after the integrand is written in another way, for this reason.
    Rewritten(&'static str),
    /// Its one part is in a new variable, which stands for this.
    Substitution(Math),
    /// `u·v` and its parts.
    Parts { u: Math, v: Math },
    /// This, and its parts.
    Reduction(Math),
    /// By no method that is taught.
    Search,
}

pub(crate) fn found_no(what: &str) -> Error {
    Error::new(format!("found no {what}"))
}
