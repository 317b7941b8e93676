//! Powers with any exponent, logarithms, and the hyperbolic functions.
//!
//! A power of e or of a positive number is split by the terms of its exponent, so that each
//! generator has one term with a positive multiple. A power of a variable is kept whole, since at a
//! negative base its parts need not be defined.

use super::Function::{self, *};
use super::signs::Facts;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::{Number, PolyError};
use crate::math::number_fields::Algebraic;
use crate::math::{Comparison, Math, calc};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs as _, Floor as _};

/// A logarithm is recognised as a fraction whose denominator is at most this.
const MOST_DENOMINATOR: u32 = 60;

impl Math {
    pub(super) fn exp(&self, budget: &Budget) -> Result<Self> {
        if self.is_real(budget)? {
            return exponential(None, self, budget);
        }
        let (size, angle) =
            (calc(self.part(0, budget), budget), calc(self.part(1, budget), budget));
        (size.apply(Exp)
            * (angle.apply(Cos) + angle.apply(Sin) * Self::from(Algebraic::imaginary_unit())))
        .done()
    }

    /// To any power.
    pub(crate) fn raised(&self, exponent: &Self, budget: &Budget) -> Result<Self> {
        let power = calc(exponent, budget);
        if let Some(rational) = exponent.as_rational() {
            return match self.as_applied().filter(|own| {
                own.exponent().is_some() && !own.is_sign_pattern() && !rational.is_integer()
            }) {
                Some(own) => exponential(
                    own.arguments.first().filter(|_| own.function == Power),
                    &(power * own.exponent().unwrap_or(self)).done()?,
                    budget,
                ),
                None => self.pow_rational(rational, budget),
            };
        } else if self.coefficients().modulus().or(exponent.coefficients().modulus()).is_some() {
            return Err(Error::new("a power with a residue needs an integer for its exponent"));
        } else if !self.is_real(budget)? {
            return Err(Error::new("a number that is not real has only rational powers"));
        } else if let Some((scalar, powers)) =
            self.as_product(budget)?.filter(|_| self.has_functions())
            && powers.iter().all(|(symbol, _)| {
                symbol
                    .as_applied()
                    .is_some_and(|own| own.exponent().is_some() && !own.is_sign_pattern())
            })
        {
            let inner =
                powers.iter().filter_map(|(symbol, times)| Some((symbol.as_applied()?, times)));
            let factors = inner.map(|(own, times)| {
                let base =
                    if own.function == Power { own.arguments[0].clone() } else { Self::euler() };
                let exponent = (&power * own.exponent().unwrap_or(self) * *times).done()?;
                if own.function == Power {
                    base.raised(&exponent, budget)
                } else {
                    exponent.exp(budget)
                }
            });
            return (calc(Self::product(factors, budget), budget)
                * scalar.raised(exponent, budget))
            .done();
        } else if !exponent.is_real(budget)? {
            return (power * self.ln(budget)).apply(Exp).done();
        } else if !self.is_constant() {
            return Power.held([self.clone(), exponent.clone()]);
        }
        match (self.sign(budget)?, self.to_rational()) {
            (_, Some(one)) if one == 1 => Ok(Self::ONE),
            (sign, _) if sign.is_gt() => exponential(Some(self), exponent, budget),
            (sign, _) if sign.is_eq() => match exponent.truth(Comparison::Greater, budget)? {
                Some(true) => Ok(Self::ZERO),
                Some(false) if exponent.is_constant() => Err(PolyError::DivisionByZero.into()),
                _ => Err(Error::new(
                    "a power of 0 is 0, 1 or undefined, as the sign of its exponent decides",
                )),
            },
            _ if exponent.is_constant() => {
                Err(Error::new("a negative number has only rational powers"))
            }
            _ => {
                // Integers come out of the exponent, since that keeps it a fraction with the same
                // denominator.
                let (whole, rest): (Vec<_>, Vec<_>) = exponent
                    .summands(budget)?
                    .into_iter()
                    .partition(|term| term.to_integer().is_some());
                let (multiple, direction) = Self::sum(&rest, budget)?.split_multiple(budget)?;
                let pattern = Power.held([
                    Number::word(-1).into(),
                    (calc(direction, budget) * multiple.abs()).done()?,
                ]);
                (calc(-1, budget).raised(Self::sum(&whole, budget))
                    * pattern
                    * (-calc(self, budget)).raised(exponent))
                .done()
            }
        }
    }

    fn require_positive(&self, function: Function, budget: &Budget) -> Result<()> {
        match self.truth(Comparison::Greater, budget)? {
            Some(false) => Err(Error::new(format!(
                "`{}` is defined only for positive numbers",
                function.name()
            ))),
            _ => Ok(()),
        }
    }

    pub(super) fn ln(&self, budget: &Budget) -> Result<Self> {
        self.require_positive(Ln, budget)?;
        match self.as_exponentials(budget)? {
            Some(powers) => powers
                .iter()
                .fold(calc(0, budget), |sum, (base, exponent)| {
                    sum + calc(exponent, budget)
                        * base.as_ref().map_or(Ok(Self::ONE), |base| base.ln(budget))
                })
                .done(),
            None => Ln.held([self.clone()]),
        }
    }

    /// The bases and the exponents, if it is a product of exponentials alone. `None` stands for e.
    fn as_exponentials(&self, budget: &Budget) -> Result<Option<Vec<(Option<Self>, Self)>>> {
        let Some((_, powers)) = self
            .as_product(budget)?
            .filter(|(scalar, _)| scalar.to_integer().is_some_and(|n| n == 1))
        else {
            return Ok(None);
        };
        let mut all = Vec::new();
        for (symbol, times) in &powers {
            let Some(own) = symbol.as_applied().filter(|own| !own.is_sign_pattern()) else {
                return Ok(None);
            };
            let Some(exponent) = own.exponent() else { return Ok(None) };
            all.push((
                (own.function == Power).then(|| own.arguments[0].clone()),
                (calc(exponent, budget) * *times).done()?,
            ));
        }
        Ok(Some(all))
    }

    pub(super) fn log(&self, base: &Self, budget: &Budget) -> Result<Self> {
        self.require_positive(Log, budget)?;
        if base.truth(Comparison::Greater, budget)? == Some(false)
            || base.is_constant() && base.equals(&Self::ONE, budget)?
        {
            return Err(Error::new("the base of a logarithm must be positive, and not 1"));
        } else if base.as_exponentials(budget)?.is_some() {
            return (calc(self.ln(budget), budget) / base.ln(budget)).done();
        } else if self.is_written_like(base) && base.is_constant() {
            return Ok(Self::ONE);
        } else if self.is_constant()
            && base.is_constant()
            && let Some(exponent) = self.rational_log(base, budget)?
        {
            return Ok(Number::from(exponent).into());
        }
        match self.as_exponentials(budget)? {
            Some(powers) if powers.iter().all(|(own, _)| own.is_some()) => powers
                .iter()
                .fold(calc(0, budget), |sum, (own, exponent)| {
                    sum + calc(exponent, budget) * own.as_ref().unwrap_or(self).log(base, budget)
                })
                .done(),
            _ => Log.held([self.clone(), base.clone()]),
        }
    }

    /// The fraction is guessed from digits, and checked exactly.
    fn rational_log(&self, base: &Self, budget: &Budget) -> Result<Option<Rational>> {
        let Some(guess) = Log.held([self.clone(), base.clone()])?.estimate(budget)? else {
            return Ok(None);
        };
        let near = |below: u32| {
            let above = (&guess * Rational::from(below) + Rational::from_signeds(1, 2)).floor();
            let fraction = Rational::from_integers(above, below.into());
            ((&fraction - &guess).abs() << 50u32 < 1).then_some(fraction)
        };
        let Some(exponent) = (1..=MOST_DENOMINATOR).find_map(near) else { return Ok(None) };
        let above =
            malachite::Integer::from_sign_and_abs_ref(exponent >= 0, exponent.numerator_ref());
        let difference =
            calc(self, budget).pow(exponent.denominator_ref()) - calc(base, budget).pow(above);
        Ok(difference.done()?.is_zero().then_some(exponent))
    }
}

/// The base is a positive number, or e if there is none.
fn exponential(base: Option<&Math>, exponent: &Math, budget: &Budget) -> Result<Math> {
    let power = |term: Math| {
        let (multiple, direction) = term.split_multiple(budget)?;
        let undone = direction.as_applied().filter(|own| match (own.function, base) {
            (Ln, None) => true,
            (Log, Some(base)) => own.arguments[1].is_written_like(base),
            _ => false,
        });
        if let Some(logarithm) = undone {
            return calc(&logarithm.arguments[0], budget).raised(multiple).done();
        } else if let Some(base) = base.filter(|_| term.as_rational().is_some()) {
            return base.raised(&term, budget);
        }
        let sign = if multiple < 0 { -1 } else { 1 };
        let size = (calc(term, budget) * sign).done()?;
        let generator = match base {
            Some(base) => Power.held([base.clone(), size]),
            None => Exp.held([size]),
        };
        calc(generator, budget).pow(sign).done()
    };
    Math::product(exponent.summands(budget)?.into_iter().map(power), budget)
}

impl Function {
    pub(super) fn hyperbolic(self, value: &Math, budget: &Budget) -> Result<Math> {
        let [sines, cosines] = self.as_sine_and_cosine().unwrap_or_default();
        if value.is_zero() && sines < 0 {
            return Err(Error::new(format!("`{}` is not defined at 0", self.name())));
        }
        let (multiple, direction) =
            if value.is_zero() { (1.into(), Math::ZERO) } else { value.split_multiple(budget)? };
        if multiple < 0 {
            return (calc(value.neg(budget), budget).apply(self) * if sines == 0 { 1 } else { -1 })
                .done();
        }
        let inner = direction
            .as_applied()
            .map(|own| (own.function, calc(own.arguments.first().unwrap_or(value), budget)));
        let [s, c] = match inner {
            Some((Asinh, u)) if multiple == 1 => [u.clone(), (u.pow(2) + 1).sqrt()],
            Some((Acosh, u)) if multiple == 1 => [(u.pow(2) - 1).sqrt(), u],
            Some((Atanh, u)) if multiple == 1 => {
                [&u / (-u.pow(2) + 1).sqrt(), (-u.pow(2) + 1).sqrt().pow(-1)]
            }
            _ if value.is_zero() || matches!(inner, Some((Ln, _))) => {
                let power = calc(value, budget).apply(Exp);
                [(&power - power.pow(-1)) / 2, (&power + power.pow(-1)) / 2]
            }
            _ => return self.held([value.clone()]),
        };
        (s.pow(sines) * c.pow(cosines)).done()
    }

    /// One of the inverse hyperbolic functions.
    pub(super) fn area(self, value: &Math, budget: &Budget) -> Result<Math> {
        let x = calc(value, budget);
        let (margin, holds, domain, undone) = match self {
            Acosh => (&x - 1, Comparison::GreaterOrEqual, "from 1 up", Cosh),
            Atanh => (-x.pow(2) + 1, Comparison::Greater, "strictly between -1 and 1", Tanh),
            _ => (calc(1, budget), Comparison::Greater, "", Sinh),
        };
        let margin = margin.done()?;
        if margin.truth(holds, budget)? == Some(false) {
            return Err(Error::new(format!(
                "`{}` is defined only for numbers {domain}",
                self.name()
            )));
        } else if value.is_zero() || margin.is_zero() {
            return Ok(Math::ZERO);
        } else if let Some(own) = value.as_applied().filter(|own| own.function == undone) {
            return if self == Acosh {
                own.arguments[0].abs_of_formula(&Facts::NONE, budget)
            } else {
                Ok(own.arguments[0].clone())
            };
        } else if self != Acosh && value.split_multiple(budget)?.0 < 0 {
            return (-(-x).apply(self)).done();
        }
        self.held([value.clone()])
    }
}
