//! Values that print in a form of their own, but compute as usual.

use super::Value;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::Decimal;
use crate::math::solve::Solutions;
use crate::math::solve::study::Study;
use crate::math::{Factorisation, Math, PartialFractions, Polynomial, Root, Symbol, TermOrder};
use crate::money::change::Problem;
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
    /// With the numbers whose field it is over.
    Factored(Factorisation, Vec<Polynomial>),
    PartialFractions(PartialFractions),
    /// By the powers of one variable.
    Collected(Symbol),
    /// With its squares completed, in this variable first.
    Squares(Option<Symbol>),
    /// A line for each asymptote or extremum.
    Features(Arc<Features>),
    /// By the powers of the distance from a centre.
    Powers {
        variable: Symbol,
        centre: Math,
        is_ascending: bool,
    },
    /// A line for each, with its digits and its multiplicity.
    Roots(Arc<Roots>),
    /// A line for each solution.
    Solved(Arc<Solutions>),
    /// A Gröbner basis, which `rem` must divide by in the same order.
    Basis(TermOrder),
    /// With products of sums multiplied out, for a value that has functions.
    Expanded,
    /// Integers as literals in another base, and elements of a field as their digits.
    Literal(Radix),
    /// These digits of the real and the imaginary part.
    Rounded {
        parts: Box<[Decimal; 2]>,
        has_exponent: bool,
    },
    /// A string without its quotes.
    Verbatim,
    /// The same, for the LaTeX of this value.
    Latex(Value),
    /// A solution of `change`, whose value is the list of its items.
    Payment(Payment),
    /// All the solutions of a problem, one to a line, and the decimal places of its amounts.
    Payments(Arc<Problem>, Option<u64>),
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

#[derive(Debug)]
pub(crate) struct Roots {
    /// In at most one variable.
    pub(crate) of: Math,
    pub(crate) digits: u64,
    pub(crate) roots: Vec<Root>,
}

impl Roots {
    pub(super) fn value(&self, root: &Root, budget: &Budget) -> Result<Value> {
        Ok(Math::new(root.value(budget)?, self.of.origin()).into())
    }

    pub(super) fn bytes(&self) -> f64 {
        self.roots.len() as f64 * (size_of::<Root>() as f64 + self.digits as f64)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Radix {
    Binary,
    Octal,
    Hexadecimal,
}

#[derive(Debug)]
pub(crate) struct Features {
    pub(crate) builtin: &'static str,
    pub(crate) study: Study,
    pub(crate) all: Vec<Feature>,
}

#[derive(Debug)]
pub(crate) struct Feature {
    /// The words that it starts with.
    pub(crate) kind: Option<&'static str>,
    pub(crate) coordinates: Vec<(Symbol, Math)>,
    /// What the first coordinate repeats after.
    pub(crate) period: Option<Math>,
}
