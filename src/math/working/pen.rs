//! Between formulas and values. In working, a formula is *spelled out*: its leaves are letters and
//! numbers that are not negative, so that rules can see every operation.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::decimal_places;
use crate::kernel::poly::Number;
use crate::math::calc::Operand;
use crate::math::formula::Operation;
use crate::math::functions::{Facts, Shaper};
use crate::math::{
    Calc, Factorisation, Formula, Function, Math, Origin, TermSign, VariableOrder, calc,
};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;

/// What ends a working that no method of ours can finish, or that would have a false line.
pub(crate) fn no_method() -> Error {
    Error::new("no school method applies here")
}

#[derive(Clone, Copy)]
pub(crate) struct Pen<'a> {
    pub(crate) order: &'a VariableOrder,
    pub(crate) origin: Origin,
    pub(crate) budget: &'a Budget,
}

impl<'a> Pen<'a> {
    pub(super) fn of(self, value: impl Operand) -> Calc<'a> {
        calc(value, self.budget)
    }

    /// By the same operations that the evaluator has.
    pub(crate) fn value(self, formula: &Formula) -> Result<Math> {
        let budget = self.budget;
        budget.check()?;
        let all = |parts: &[Formula]| {
            parts.iter().map(|part| self.value(part)).collect::<Result<Vec<_>>>()
        };
        deep(|| match formula {
            Formula::Value(value) => Ok(value.clone()),
            Formula::Sum(terms) => {
                let signed = |(sign, term): &(TermSign, Formula)| match sign {
                    TermSign::Plus => self.value(term),
                    TermSign::Minus => self.value(term)?.neg(budget),
                    TermSign::Either => Err(no_method()),
                };
                Math::sum(&terms.iter().map(signed).collect::<Result<Vec<_>>>()?, budget)
            }
            Formula::Product(factors) => {
                Math::product(factors.iter().map(|own| self.value(own)), budget)
            }
            Formula::Fraction(parts) => self.value(&parts[0])?.div(&self.value(&parts[1])?, budget),
            Formula::Power(pair) => {
                let (base, exponent) = (self.value(&pair[0])?, self.value(&pair[1])?);
                match exponent.as_rational() {
                    Some(whole) if whole.is_integer() => base.pow(&whole.numerator(), budget),
                    Some(fraction) if base.is_scalar() => base.pow_rational(fraction, budget),
                    _ => Function::Power.of(&[base, exponent], budget),
                }
            }
            Formula::Call(Function::Exp, none) if none.is_empty() => Ok(Math::euler()),
            Formula::Call(Function::Pi, _) => Ok(Math::pi()),
            Formula::Call(Function::Root(index), parts) => {
                self.value(&parts[0])?.root(*index, budget)
            }
            Formula::Call(Function::Abs, parts) => self.of(self.value(&parts[0])).abs().done(),
            Formula::Call(Function::Log, parts) if parts.len() == 1 => {
                Function::Log.of(&[self.value(&parts[0])?, Number::word(10).into()], budget)
            }
            Formula::Call(function, parts)
                if !matches!(function, Function::If(_)) && !function.is_opaque() =>
            {
                function.of(&all(parts)?, budget)
            }
            Formula::Degrees(angle) => Ok((self.of(self.value(angle)) * Math::pi() / 180)
                .done()?
                .with_origin(Origin::Degrees)),
            Formula::Pending(Operation::Derivative, parts) => {
                let variable = parts[1].as_letter().ok_or_else(no_method)?;
                self.value(&parts[0])?.derivative(variable, 1, budget)
            }
            _ => Err(no_method()),
        })
    }

    /// By proof.
    pub(crate) fn are_equal(self, a: &Math, b: &Math) -> Result<bool> {
        let difference = a.sub(b, self.budget)?;
        Ok(difference.is_zero()
            || difference.has_functions() && difference.vanishes(self.budget)? == Some(true))
    }

    pub(super) fn simplified(self, value: &Math) -> Result<Math> {
        if value.has_functions() {
            value.simplified(&Facts::NONE, self.budget)
        } else {
            Ok(value.clone())
        }
    }

    fn shaper(self) -> Shaper<'a> {
        Shaper::new(self.order, self.origin, self.budget)
    }

    /// As a sum of terms.
    pub(crate) fn spelled(self, value: impl Operand) -> Result<Formula> {
        let value = value.into_math()?;
        match value.as_rational() {
            Some(number) => Ok(self.number(&number.value())),
            // With more than two terms the highest power comes first, whatever its sign.
            None if value.term_count() > 2
                && value.as_polynomial().is_some()
                && !value.has_functions()
                && !value.is_irrational() =>
            {
                let term = |own: &Math| {
                    self.with_plain_leaves(self.shaper().expanded(own)?).map(Formula::flattened)
                };
                value
                    .summands(self.budget)?
                    .iter()
                    .map(term)
                    .process_results(|terms| Formula::spliced(terms))
            }
            None => Ok(self.with_plain_leaves(self.shaper().expanded(&value)?)?.flattened()),
        }
    }

    /// As a result is printed.
    pub(crate) fn shaped(self, value: &Math) -> Result<Formula> {
        match value.has_functions() {
            true => Ok(self.with_plain_leaves(self.shaper().shape(value)?)?.flattened()),
            false => self.spelled(value),
        }
    }

    fn with_plain_leaves(self, formula: Formula) -> Result<Formula> {
        match &formula {
            Formula::Value(value) if let Some(number) = value.as_rational() => {
                Ok(self.number(&number.value()))
            }
            Formula::Value(value) if value.is_scalar() && value.parts()[0].terms().len() > 1 => {
                let terms = self.shaper().expanded(value)?;
                if matches!(&terms, Formula::Sum(all) if all.len() > 1) {
                    self.with_plain_leaves(terms)
                } else {
                    Ok(formula)
                }
            }
            _ => formula.try_map(|part| deep(|| self.with_plain_leaves(part))),
        }
    }

    pub(super) fn number(self, number: &Rational) -> Formula {
        let size = number.abs();
        let plain = if self.origin == Origin::Decimal && decimal_places(&size).is_some() {
            Math::new(Number::from(size), Origin::Decimal).into()
        } else {
            let (above, below) = size.into_numerator_and_denominator();
            Formula::from(Number::from(above)).over(Number::from(below))
        };
        if *number < 0 { plain.negated() } else { plain }
    }

    pub(super) fn factors(self, value: &Math) -> Result<Factorisation> {
        value.rough_factors(self.order, self.budget)
    }

    /// As a product of factors that do not factor, over another.
    pub(super) fn factored(self, value: &Math) -> Result<Formula> {
        if value.is_scalar() {
            return self.spelled(value);
        }
        let Factorisation { constant, factors } = self.factors(value)?;
        let (mut plain, mut brackets) = (self.of(&constant), [Vec::new(), Vec::new()]);
        for (factor, times) in factors {
            match factor.term_count() {
                1 => plain = plain * self.of(&factor).pow(times),
                _ => brackets[usize::from(times < 0)]
                    .push(self.spelled(&factor)?.raised(Formula::integer(times.abs()))),
            }
        }
        self.beside(&plain.done()?, brackets)
    }

    /// One term, times some brackets and over others.
    pub(super) fn beside(self, term: &Math, [above, below]: [Vec<Formula>; 2]) -> Result<Formula> {
        let (sign, size) = self.spelled(term)?.into_signed();
        let [top, bottom] = size.into_fraction();
        let whole = Formula::product([top].into_iter().chain(above))
            .over(Formula::product([bottom].into_iter().chain(below)));
        Ok(whole.signed(sign).flattened())
    }

    /// The product, with all that is no bracket multiplied out in front.
    pub(super) fn gathered(self, factors: impl IntoIterator<Item = Formula>) -> Result<Formula> {
        let (mut plain, mut brackets) = (self.of(1), Vec::new());
        for factor in factors {
            let (sign, size) = factor.into_signed();
            plain = if sign == TermSign::Minus { -plain } else { plain };
            for own in size.factors() {
                match own.has_bracket() {
                    true => brackets.push(own.clone()),
                    false => plain = plain * self.value(own),
                }
            }
        }
        let plain = plain.done()?;
        if plain.is_zero() {
            Ok(Formula::ZERO)
        } else {
            self.beside(&plain, [brackets, Vec::new()])
        }
    }

    /// The values of the terms of a sum, with their signs.
    pub(super) fn terms(self, formula: &Formula) -> Result<Vec<Math>> {
        formula
            .terms()
            .into_iter()
            .map(|(sign, term)| self.value(&term.clone().signed(sign)))
            .try_collect()
    }

    /// Terms side by side, with nothing collected.
    pub(super) fn listed(self, terms: impl IntoIterator<Item = Result<Math>>) -> Result<Formula> {
        Ok(Formula::spliced(
            terms.into_iter().map(|term| self.spelled(term)).collect::<Result<Vec<_>>>()?,
        ))
    }
}
