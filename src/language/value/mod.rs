//! What expressions evaluate to.

mod context;
mod linear;
mod list;
mod operators;
mod reduced;
mod report;
mod running;
mod styled;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::{Modulus, Number};
use crate::math::solve::Solutions;
use crate::math::{Math, Origin, Point, Polynomial, Symbol, TermOrder};
pub(crate) use context::Context;
use itertools::Itertools;
pub(crate) use linear::Linear;
pub(crate) use list::{List, ListBuilder};
use malachite::{Integer, Rational};
use reduced::Reduced;
pub(crate) use report::Report;
pub(crate) use running::Running;
use std::cmp::Ordering;
use std::sync::Arc;
pub(crate) use styled::{Feature, Features, Payment, Radix, Roots, Style, Styled};

/// Values are immutable, and clones share whatever is large.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Math(Math),
    Boolean(bool),
    Text(Arc<str>),
    List(List),
    /// A finite field, which can be a modulus.
    Field(Modulus),
    Styled(Arc<Styled>),
    Report(Arc<Report>),
    /// Only inside `E mod m`. A [`Context`] takes it apart.
    Reduced(Arc<Reduced>),
    /// With its sign. It has no arithmetic.
    Infinite(Ordering),
    /// The result of `print` and `assert`, which is not shown.
    Nothing,
}

impl Value {
    pub(crate) fn number(number: impl Into<Number>) -> Self {
        Self::Math(number.into().into())
    }

    pub(crate) fn styled(self, style: Style) -> Self {
        Self::Styled(Arc::new(Styled { value: self.unstyled().clone(), style }))
    }

    pub(crate) fn solved(solutions: Solutions, budget: &Budget) -> Result<Self> {
        let solutions = Arc::new(solutions);
        let value: Self = match solutions.isolated_numbers() {
            Some(numbers) => {
                List::collect(numbers.into_iter().map(|n| Ok(n.into())), budget)?.into()
            }
            None if solutions.can_be_listed() => List::of_solutions(solutions.clone())?.into(),
            None => Report::Endless.into(),
        };
        Ok(value.styled(Style::Solved(solutions)))
    }

    /// What this computes as.
    pub(crate) fn unstyled(&self) -> &Self {
        match self {
            Self::Styled(styled) => &styled.value,
            Self::Reduced(reduced) => reduced.seen.as_ref().map_or(self, Self::unstyled),
            _ => self,
        }
    }

    /// The kind of value, with its article, for messages.
    pub(crate) fn description(&self) -> &'static str {
        match self.unstyled() {
            Self::Math(math) => math.description(),
            Self::Reduced(_) => "a fraction",
            Self::Boolean(_) => "a boolean",
            Self::Text(_) => "a string",
            Self::List(list) if list.is_matrix() => "a matrix",
            Self::List(_) => "a list",
            Self::Field(_) => "a field",
            Self::Styled(styled) => styled.value.description(),
            Self::Report(report) => report.description(),
            Self::Infinite(_) => "infinity",
            Self::Nothing => "no value",
        }
    }

    pub(crate) fn mismatch(&self, wanted: &str) -> Error {
        let error = Error::wrong_kind(wanted, self.description());
        match self.unstyled() {
            Self::Math(math) if math.as_number().is_some() && math.as_rational().is_none() => {
                error.with_hint("`lift(v)` forgets the modulus")
            }
            Self::Math(math) if math.is_constant() && math.as_rational().is_none() => {
                error.with_hint("`round(a, 6)` is a decimal close to a")
            }
            Self::Field(_) => error.with_hint(
                "after `F = GF(q)`, `F(3)` is an element, and `E mod F` works in the field",
            ),
            Self::List(_) => {
                error.with_hint("`l[1]` is an item, and `[f(a) for a in l]` works on each")
            }
            Self::Boolean(_) => error.with_hint(
                "`==` gives true or false at once; for an equation a = b, keep the polynomial a - \
                 b",
            ),
            Self::Infinite(_) => error.with_hint(
                "it can be the point or the value of a limit, or an end of an integral or a sum",
            ),
            Self::Report(report) => error.with_hint(report.hint()),
            _ => error,
        }
    }

    /// A look at the kind and the variables. Arithmetic takes its operands from a [`Context`].
    pub(crate) fn as_math(&self) -> Option<&Math> {
        match self.unstyled() {
            Self::Math(math) => Some(math),
            _ => None,
        }
    }

    pub(crate) fn to_math(&self) -> Result<&Math> {
        self.as_math().ok_or_else(|| self.mismatch("a number or a polynomial"))
    }

    /// Whether arithmetic can take it.
    pub(crate) fn is_math(&self) -> bool {
        matches!(self.unstyled(), Self::Math(_) | Self::Reduced(_))
    }

    /// The value itself, if arithmetic can take it.
    pub(crate) fn into_operand(self) -> Result<Self> {
        if self.is_math() { Ok(self) } else { Err(self.mismatch("a number or a polynomial")) }
    }

    /// The same, or a list, which may be a vector or a matrix.
    pub(crate) fn into_term(self) -> Result<Self> {
        if self.is_list() { Ok(self) } else { self.into_operand() }
    }

    pub(crate) fn is_list(&self) -> bool {
        self.as_list().is_some()
    }

    pub(crate) fn free_variables(&self) -> &[Symbol] {
        self.as_math().map_or(&[], Math::free_variables)
    }

    /// Its free variables, or those of the items of a stored list.
    pub(crate) fn variables_within(&self) -> Vec<Symbol> {
        match self.as_list() {
            Some(list) => {
                deep(|| list.stored().iter().flat_map(Self::variables_within).unique().collect())
            }
            None => self.free_variables().to_vec(),
        }
    }

    /// A number that is no residue.
    pub(crate) fn to_rational(&self) -> Result<Rational> {
        let number = self.as_math().and_then(Math::as_rational);
        number.map(|n| n.value().into_owned()).ok_or_else(|| self.mismatch("a rational number"))
    }

    pub(crate) fn to_integer(&self) -> Result<Integer> {
        self.as_math().and_then(Math::to_integer).ok_or_else(|| self.mismatch("an integer"))
    }

    pub(crate) fn to_list(&self) -> Result<&List> {
        self.as_list().ok_or_else(|| self.mismatch("a list"))
    }

    pub(crate) fn to_boolean(&self) -> Result<bool> {
        match self {
            Self::Boolean(truth) => Ok(*truth),
            _ => Err(self.mismatch("true or false")),
        }
    }

    pub(crate) fn to_text(&self) -> Result<&Arc<str>> {
        match self.unstyled() {
            Self::Text(text) => Ok(text),
            _ => Err(self.mismatch("a string")),
        }
    }

    /// The order that this is a Gröbner basis for.
    pub(crate) fn term_order(&self) -> Option<TermOrder> {
        match self {
            Self::Styled(styled) if let Style::Basis(order) = styled.style => Some(order),
            _ => None,
        }
    }

    pub(crate) fn origin(&self) -> Origin {
        self.as_math().map_or(Origin::Exact, Math::origin)
    }

    /// How many values lie inside one another.
    pub(crate) fn depth(&self) -> usize {
        match self {
            Self::Styled(styled) if let Style::Latex(original) = &styled.style => {
                1 + original.depth()
            }
            _ => self.as_list().map_or(0, List::depth),
        }
    }

    pub(crate) fn as_list(&self) -> Option<&List> {
        match self.unstyled() {
            Self::List(list) => Some(list),
            _ => None,
        }
    }

    /// The items of a list, or else the value alone.
    pub(crate) fn one_or_more(&self, budget: &Budget) -> Result<Vec<Self>> {
        self.as_list().map_or_else(|| Ok(vec![self.clone()]), |list| list.to_vec(budget))
    }

    /// Whether this holds of it, or of an item of a stored list.
    pub(crate) fn has_math(&self, holds: &impl Fn(&Math) -> bool) -> bool {
        match self.unstyled() {
            Self::Math(math) => holds(math),
            Self::List(list) => deep(|| list.stored().iter().any(|item| item.has_math(holds))),
            _ => false,
        }
    }

    /// With the letter e as Euler's number, in the items of a list too.
    pub(crate) fn with_euler(&self, budget: &Budget) -> Result<Self> {
        match self.unstyled() {
            _ if !self
                .has_math(&|math| math.free_variables().iter().any(|own| own.name() == "e")) =>
            {
                Ok(self.clone())
            }
            Self::List(list) => {
                Ok(deep(|| list.map(budget, &|item| item.with_euler(budget)))?.into())
            }
            _ => Ok(self.to_math()?.with_euler(budget)?.into()),
        }
    }

    /// Whether, if it is a number, it prints in a form that its digits could follow.
    pub(crate) fn hides_its_size(&self) -> bool {
        match self {
            Self::Styled(styled) => matches!(styled.style, Style::Expanded),
            _ => true,
        }
    }

    /// Whether this is the result of `roots` or `solve`.
    pub(crate) fn is_solution_set(&self) -> bool {
        let Self::Styled(styled) = self else { return false };
        matches!(styled.style, Style::Roots(_) | Style::Solved(_))
    }

    /// The memory that dropping this value would free.
    pub(crate) fn unshared_bytes(&self) -> f64 {
        let heap = match self {
            Self::Math(math) => math.unshared_bytes(),
            Self::Text(text) if Arc::strong_count(text) == 1 => text.len() as f64,
            Self::List(list) => list.unshared_bytes(),
            Self::Styled(styled) if Arc::strong_count(styled) == 1 => {
                2.0 * styled.value.unshared_bytes()
            }
            Self::Report(report) if Arc::strong_count(report) == 1 => report.bytes(),
            Self::Reduced(reduced) if Arc::strong_count(reduced) == 1 => {
                2.0 * size_of::<Reduced>() as f64
                    + reduced.seen.as_ref().map_or(0.0, Self::unshared_bytes)
            }
            _ => 0.0,
        };
        heap + size_of::<Self>() as f64
    }
}

impl From<Math> for Value {
    fn from(math: Math) -> Self {
        Self::Math(math)
    }
}

impl<P: Into<Polynomial>> From<P> for Value {
    fn from(polynomial: P) -> Self {
        Self::Math(polynomial.into().into())
    }
}

impl From<List> for Value {
    fn from(list: List) -> Self {
        Self::List(list)
    }
}

impl From<Report> for Value {
    fn from(report: Report) -> Self {
        Self::Report(report.into())
    }
}

impl From<Point> for Value {
    fn from(point: Point) -> Self {
        match point {
            Point::Finite(value) => value.into(),
            Point::Infinite(sign) => Self::Infinite(sign),
        }
    }
}
