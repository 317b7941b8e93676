//! An expression as it is to be shown. Unlike a [`Math`], it is not simplified, so it can hold
//! `(x + 1)(x + 2)` or `2/4`. It says nothing of brackets or spelling, which are the printer's.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::Number;
use crate::math::{
    Comparison, Factorisation, Function, Math, Symbol, Univariate, VariableOrder, calc,
};
use itertools::Itertools;
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub(crate) enum Formula {
    /// It prints as a result does.
    Value(Math),
    /// With one term, it is a sign before that.
    Sum(Vec<(TermSign, Formula)>),
    Product(Vec<Formula>),
    Fraction(Box<[Formula; 2]>),
    Power(Box<[Formula; 2]>),
    /// That of `if` has both sides of its test, and a logarithm with base 10 has no base.
    Call(Function, Vec<Formula>),
    Degrees(Box<Formula>),
    Compare(Box<Formula>, Vec<(Comparison, Formula)>),
    Joined(Joint, Vec<Formula>),
    Words(Cow<'static, str>),
    /// A sign alone, as in a table of signs.
    Sign(TermSign),
    /// An operation that is still to be done, with its operand, any variable, and any points.
    Pending(Operation, Vec<Formula>),
    List(Vec<Formula>),
    Infinity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Derivative,
    Integral,
    /// With its side.
    Limit(Option<std::cmp::Ordering>),
    Determinant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TermSign {
    Plus,
    Minus,
    Either,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    /// Words and formulas that make a phrase.
    Phrase,
    Comma,
    Or,
    And,
}

impl<M: Into<Math>> From<M> for Formula {
    fn from(value: M) -> Self {
        Self::Value(value.into())
    }
}

impl From<&'static str> for Formula {
    fn from(words: &'static str) -> Self {
        Self::words(words)
    }
}

impl Formula {
    pub(crate) const ZERO: Self = Self::Value(Math::ZERO);
    pub(crate) const EULER: Self = Self::Call(Function::Exp, Vec::new());
    pub(crate) const NOTHING: Self = Self::Joined(Joint::Phrase, Vec::new());

    pub(crate) fn integer(n: i64) -> Self {
        Number::word(n).into()
    }

    pub(crate) fn words(words: impl Into<Cow<'static, str>>) -> Self {
        Self::Words(words.into())
    }

    /// Some words, and then what they speak of.
    pub(crate) fn phrase(words: &'static str, subject: impl Into<Self>) -> Self {
        Self::Joined(Joint::Phrase, vec![Self::words(words), subject.into()])
    }

    /// Words, with a formula for each `{}` in them.
    pub(crate) fn sentence<const N: usize>(words: &'static str, subjects: [Self; N]) -> Self {
        Self::Joined(
            Joint::Phrase,
            words.split("{}").map(Self::words).interleave(subjects).collect(),
        )
    }

    /// `f dx`.
    pub(crate) fn differential(factor: Self, variable: &Symbol) -> Self {
        let letter = variable.clone().into();
        if factor.is_one() {
            Self::sentence("d{}", [letter])
        } else {
            Self::sentence("{} d{}", [Self::Product(vec![factor]), letter])
        }
    }

    pub(crate) fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::Sum(terms.into_iter().map(|term| (TermSign::Plus, term)).collect())
    }

    /// Without the factors that are 1.
    pub(crate) fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let mut factors: Vec<_> = factors.into_iter().filter(|factor| !factor.is_one()).collect();
        match factors.len() {
            0 | 1 => factors.pop().unwrap_or(Math::ONE.into()),
            _ => Self::Product(factors),
        }
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Self::Value(value) if value.as_number().is_some_and(Number::is_one))
    }

    pub(crate) fn is_number(&self) -> bool {
        match self {
            Self::Value(value) => value.is_scalar(),
            Self::Fraction(parts) => parts.iter().all(Self::is_number),
            _ => false,
        }
    }

    /// About how many characters it takes, with every function's name counted alike.
    pub(crate) fn size(&self) -> usize {
        let bracketed =
            |part: &Self| part.size() + if matches!(part, Self::Sum(_)) { 2 } else { 0 };
        deep(|| match self {
            Self::Value(value) => match value.as_number() {
                Some(number) => (number.bits() as usize).div_ceil(4).max(1),
                None if value.is_scalar() => 7 * value.parts()[0].terms().len(),
                None => 4 * value.term_count() - 3,
            },
            Self::Sum(terms) => {
                terms.iter().map(|(_, term)| term.size() + 2).sum::<usize>()
                    - if terms[0].0 == TermSign::Plus { 2 } else { 1 }
            }
            Self::Product(parts) | Self::Joined(_, parts) => {
                parts.iter().map(|part| bracketed(part) + 1).sum::<usize>().saturating_sub(1)
            }
            Self::Power(pair) if matches!(pair[0], Self::Power(_)) => {
                pair[0].size() + pair[1].size() + 4
            }
            Self::Fraction(parts) | Self::Power(parts) => {
                bracketed(&parts[0])
                    + bracketed(&parts[1])
                    + if matches!(parts[1], Self::Product(_)) { 3 } else { 1 }
            }
            Self::Call(_, arguments) | Self::Pending(_, arguments) | Self::List(arguments) => {
                1 + arguments.iter().map(|argument| argument.size() + 4).sum::<usize>()
            }
            Self::Degrees(angle) => angle.size() + 1,
            Self::Compare(first, links) => {
                first.size() + links.iter().map(|(_, side)| side.size() + 3).sum::<usize>()
            }
            Self::Words(words) => words.len(),
            Self::Sign(_) | Self::Infinity => 1,
        })
    }

    pub(crate) fn negated(self) -> Self {
        Self::Sum(vec![(TermSign::Minus, self)])
    }

    pub(crate) fn then(self, sign: TermSign, term: impl Into<Self>) -> Self {
        Self::Sum(vec![(TermSign::Plus, self), (sign, term.into())])
    }

    /// Itself, if the divisor is 1.
    pub(crate) fn over(self, divisor: impl Into<Self>) -> Self {
        match divisor.into() {
            one if one.is_one() => self,
            divisor => Self::Fraction([self, divisor].into()),
        }
    }

    /// Itself, if the exponent is 1.
    pub(crate) fn raised(self, exponent: impl Into<Self>) -> Self {
        match exponent.into() {
            one if one.is_one() => self,
            exponent => Self::Power([self, exponent].into()),
        }
    }

    /// A comparison, or one more link of a chain.
    pub(crate) fn compared(self, comparison: Comparison, right: impl Into<Self>) -> Self {
        let (first, mut links) = match self {
            Self::Compare(first, links) => (first, links),
            left => (left.into(), Vec::new()),
        };
        links.push((comparison, right.into()));
        Self::Compare(first, links)
    }

    pub(crate) fn equals(self, right: impl Into<Self>) -> Self {
        self.compared(Comparison::Equation, right)
    }

    /// A polynomial by the powers of the distance from a centre.
    pub(crate) fn of_powers(
        polynomial: &Math,
        ring: Univariate,
        centre: &Math,
        is_ascending: bool,
    ) -> Result<Self> {
        let (moved, base, mut terms) = (
            ring.put(polynomial, ring.x() + centre)?,
            Self::from((ring.x() - centre).done()?),
            Vec::new(),
        );
        for (exponent, above) in moved.parts()[0].powers_of(ring.variable, ring.budget)? {
            let coefficient =
                Math::ratio(&above, moved.parts()[1], ring.budget)?.also_from(polynomial.origin());
            let is_negative = coefficient.parts()[0].terms().len() == 1
                && coefficient.split_multiple(ring.budget)?.0 < 0;
            let size =
                Self::from(if is_negative { coefficient.neg(ring.budget)? } else { coefficient });
            let factors = [size]
                .into_iter()
                .filter(|own| !own.is_one() || exponent == 0)
                .chain((exponent > 0).then(|| base.clone().raised(Number::from(exponent))));
            terms.push((
                if is_negative { TermSign::Minus } else { TermSign::Plus },
                Self::Product(factors.collect()),
            ));
        }
        if is_ascending {
            terms.reverse();
        }
        Ok(if terms.is_empty() { Self::ZERO } else { Self::Sum(terms) })
    }

    /// That a value compares so with zero, with its number on the right.
    pub(crate) fn of_condition(
        value: &Math,
        comparison: Comparison,
        budget: &Budget,
    ) -> Result<Self> {
        let (numbers, rest): (Vec<_>, Vec<_>) =
            value.summands(budget)?.into_iter().partition(Math::is_constant);
        let (multiple, left) = Math::sum(&rest, budget)?.split_multiple(budget)?;
        let right = (-calc(Math::sum(&numbers, budget), budget) / &multiple).done()?;
        Ok(Self::from(left)
            .compared(if multiple < 0 { comparison.reversed() } else { comparison }, right))
    }

    /// A polynomial of degree 2 in each variable that it has a square of, as a sum of squares and
    /// what is left.
    pub(crate) fn of_squares(
        polynomial: &Math,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let (mut rest, mut terms) = (polynomial.clone(), Vec::new());
        let signed = |value: Math| {
            let is_negative =
                value.parts()[0].terms().len() == 1 && value.split_multiple(budget)?.0 < 0;
            Ok::<_, Error>(if is_negative {
                (TermSign::Minus, Self::from(value.neg(budget)?))
            } else {
                (TermSign::Plus, value.into())
            })
        };
        for variable in &order.sorted(polynomial.free_variables()) {
            let ring = Univariate { variable, budget };
            if !ring.is_polynomial(&rest)
                || ring.degree(&rest) != 2
                || !terms.is_empty() && !ring.leading(&rest)?.is_constant()
            {
                continue;
            }
            let (leading, base) = (
                ring.leading(&rest)?,
                (ring.of(ring.coefficient(&rest, 1)) / ring.leading(&rest) / 2 + variable)
                    .done()?,
            );
            rest = (ring.of(&rest) - ring.of(&base).pow(2) * &leading).done()?;
            let (sign, size) = signed(leading)?;
            let shift = signed(base.sub(&variable.clone().into(), budget)?)?;
            let base = if base.as_variable().is_some() {
                base.into()
            } else if base.parts()[0].term_count() == 2 {
                Self::Sum(vec![(TermSign::Plus, variable.clone().into()), shift])
            } else {
                base.into()
            };
            terms.push((sign, Self::product([size, base.raised(Self::integer(2))])));
            if rest.parts()[1].term_count() > 1 || !rest.parts()[1].is_scalar() {
                break;
            }
        }
        if terms.is_empty() {
            return Err(Error::new(
                "this has degree 2 in no variable, so it has no square to complete",
            ));
        }
        for term in if rest.is_zero() { Vec::new() } else { rest.summands(budget)? } {
            terms.push(signed(term)?);
        }
        Ok(Self::Sum(terms))
    }

    pub(crate) fn of_factors(Factorisation { constant, factors }: &Factorisation) -> Self {
        let side = |sign: i64| {
            let own = factors.iter().filter(move |(_, times)| times.signum() == sign);
            own.map(|(factor, times)| Self::from(factor.clone()).raised(Self::integer(times.abs())))
        };
        let above = match constant.to_integer().is_some_and(|n| n == -1) {
            true => Self::product(side(1)).negated(),
            false => Self::product(std::iter::once(constant.clone().into()).chain(side(1))),
        };
        above.over(Self::product(side(-1)))
    }
}
