//! Values that print in a form of their own, but compute as usual.

use super::Value;
use crate::change::Problem;
use crate::math::Factorisation;
use malachite::{Natural, Rational};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct Styled {
    /// Never styled itself.
    pub(crate) value: Value,
    pub(crate) style: Style,
}

#[derive(Clone, Debug)]
pub(crate) enum Style {
    /// `S(7, X(C(5)))`.
    Horner,
    /// `7 + x*(x*5)`.
    Nested,
    Factored(Factorisation),
    Hexadecimal,
    /// A string without its quotes.
    Verbatim,
    /// The same, for the LaTeX of this value.
    Latex(Value),
    /// A solution of `change`, whose value is the list of its items.
    Payment(Payment),
    /// All the solutions of a problem, one to a line, and the decimal places of its amounts.
    Solutions(Arc<Problem>, Option<u64>),
}

#[derive(Clone, Debug)]
pub(crate) struct Payment {
    pub(crate) sum: Rational,
    pub(crate) target: Rational,
    /// The decimal places to print every amount with.
    pub(crate) places: Option<u64>,
    /// How many choices of positions give these items, where that is to be shown.
    pub(crate) ways: Natural,
}
