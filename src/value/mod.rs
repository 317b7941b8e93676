//! What expressions evaluate to.

mod list;
mod plot;
mod report;
mod steps;
mod styled;

pub(crate) use list::{List, ListBuilder};
pub(crate) use plot::{Axis, Plot};
pub(crate) use report::{Report, Roots};
pub(crate) use steps::{Division, Steps, Working};
pub(crate) use styled::{Payment, Style, Styled};

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::poly::{Modulus, Number, Polynomial};
use crate::stack::deep;
use std::sync::Arc;

/// Values are immutable, and clones share whatever is large.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Math(Math),
    Boolean(bool),
    Text(Arc<str>),
    List(List),
    Styled(Arc<Styled>),
    Report(Arc<Report>),
    /// The result of `print` and `assert`, which is not shown.
    Nothing,
}

/// A number or a polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Math {
    pub(crate) polynomial: Polynomial,
    pub(crate) origin: Origin,
}

/// Where a number came from, as far as that affects what happens to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Exact,
    /// From a literal with a decimal point, so it prints in decimals where they terminate.
    Decimal,
    /// A count made inside `E mod m`, which that leaves an ordinary integer.
    Count,
}

impl Origin {
    /// The origin of what is computed from this alone.
    pub(crate) fn derived(self) -> Self {
        self.and(Self::Exact)
    }

    /// The origin of what is computed from both.
    pub(crate) fn and(self, other: Self) -> Self {
        if self == Self::Decimal || other == Self::Decimal { Self::Decimal } else { Self::Exact }
    }
}

impl Value {
    pub(crate) fn math(polynomial: impl Into<Polynomial>, origin: Origin) -> Self {
        Self::Math(Math { polynomial: polynomial.into(), origin })
    }

    pub(crate) fn number(number: impl Into<Number>) -> Self {
        Self::math(number.into(), Origin::Exact)
    }

    pub(crate) fn styled(self, style: Style) -> Self {
        Self::Styled(Arc::new(Styled { value: self.unstyled().clone(), style }))
    }

    /// What this computes as.
    pub(crate) fn unstyled(&self) -> &Self {
        match self {
            Self::Styled(styled) => &styled.value,
            _ => self,
        }
    }

    /// The kind of value, with its article, for messages.
    pub(crate) fn description(&self) -> &'static str {
        match self {
            Self::Math(Math { polynomial: Polynomial::Constant(n), .. })
                if n.modulus().is_some() =>
            {
                "a residue"
            }
            Self::Math(Math { polynomial: Polynomial::Constant(n), .. })
                if *n.denominator() == 1u32 =>
            {
                "an integer"
            }
            Self::Math(Math { polynomial: Polynomial::Constant(_), .. }) => "a fraction",
            Self::Math(_) => "a polynomial",
            Self::Boolean(_) => "a boolean",
            Self::Text(_) => "a string",
            Self::List(_) => "a list",
            Self::Styled(styled) => styled.value.description(),
            Self::Report(report) => report.description(),
            Self::Nothing => "no value",
        }
    }

    pub(crate) fn mismatch(&self, wanted: &str) -> Error {
        let error = Error::new(format!("expected {wanted}, found {}", self.description()));
        match self.unstyled() {
            Self::Math(math)
                if math.polynomial.modulus().is_some() && math.polynomial.as_number().is_some() =>
            {
                error.with_hint("`lift(v)` makes a residue an ordinary integer")
            }
            Self::List(_) => {
                error.with_hint("`l[1]` is an item, and `[f(a) for a in l]` works on each")
            }
            Self::Boolean(_) => {
                error.with_hint("for an equation a == b, write the polynomial a - b")
            }
            Self::Report(report) => error.with_hint(report.hint()),
            _ => error,
        }
    }

    pub(crate) fn into_math(self) -> Result<Math> {
        match self {
            Self::Math(math) => Ok(math),
            Self::Styled(styled) => styled.value.clone().into_math(),
            other => Err(other.mismatch("a number or a polynomial")),
        }
    }

    pub(crate) fn as_polynomial(&self) -> Option<&Polynomial> {
        match self.unstyled() {
            Self::Math(math) => Some(&math.polynomial),
            _ => None,
        }
    }

    /// A number that is no residue.
    pub(crate) fn to_rational(&self) -> Result<std::borrow::Cow<'_, malachite::Rational>> {
        let number = self.as_polynomial().and_then(Polynomial::as_number);
        number
            .filter(|n| n.modulus().is_none())
            .map(Number::value)
            .ok_or_else(|| self.mismatch("a plain number"))
    }

    pub(crate) fn to_integer(&self) -> Result<malachite::Integer> {
        self.as_polynomial()
            .and_then(Polynomial::to_integer)
            .ok_or_else(|| self.mismatch("an integer"))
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

    pub(crate) fn origin(&self) -> Origin {
        match self.unstyled() {
            Self::Math(math) => math.origin,
            _ => Origin::Exact,
        }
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

    /// The memory that dropping this value would free.
    pub(crate) fn unshared_bytes(&self) -> f64 {
        let heap = match self {
            Self::Math(math) => math.polynomial.unshared_bytes(),
            Self::Text(text) if Arc::strong_count(text) == 1 => text.len() as f64,
            Self::List(list) => list.unshared_bytes(),
            Self::Styled(styled) if Arc::strong_count(styled) == 1 => {
                2.0 * styled.value.unshared_bytes()
            }
            Self::Report(report) if Arc::strong_count(report) == 1 => report.bytes(),
            _ => 0.0,
        };
        heap + size_of::<Self>() as f64
    }

    /// Equality, modulo `modulus` if there is one. Values of different kinds are unequal.
    pub(crate) fn equals(
        &self,
        other: &Self,
        modulus: Option<&Modulus>,
        budget: &Budget,
    ) -> Result<bool> {
        match (self.unstyled(), other.unstyled()) {
            (Self::Math(a), Self::Math(b))
                if a.origin == Origin::Count || b.origin == Origin::Count =>
            {
                Ok(a.polynomial.equals(&b.polynomial, budget)?)
            }
            (Self::Math(a), Self::Math(b)) => {
                Ok(a.polynomial.reduced(modulus, budget)?.equals(&b.polynomial, budget)?)
            }
            (Self::Boolean(a), Self::Boolean(b)) => Ok(a == b),
            (Self::Text(a), Self::Text(b)) => Ok(a == b),
            (Self::List(a), Self::List(b)) => deep(|| a.equals(b, modulus, budget)),
            (odd @ (Self::Report(_) | Self::Nothing), _)
            | (_, odd @ (Self::Report(_) | Self::Nothing)) => {
                Err(odd.mismatch("a value that can be compared"))
            }
            _ => Ok(false),
        }
    }

    /// Applies `change` to every number and polynomial inside. Those that it returns `None` for
    /// stay as they are, and keep their style.
    pub(crate) fn map_math(
        &self,
        budget: &Budget,
        change: &impl Fn(&Math) -> Result<Option<Math>>,
    ) -> Result<Self> {
        Ok(match self.unstyled() {
            Self::Math(math) => change(math)?.map_or_else(|| self.clone(), Self::Math),
            Self::List(list) => Self::List(deep(|| list.map_math(budget, change))?),
            _ => self.clone(),
        })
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
