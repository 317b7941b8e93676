//! The series that a course knows: geometric, exponential and logarithmic ones, and those of zeta.
//!
//! A polynomial factor comes from applying `y·d/dy` to the function. A simple pole comes from
//! `Σ z^k/(k + a) = ∫ t^(a - 1)/(1 - z t) dt`, from 0 to 1.

use crate::base::error::Result;
use crate::math::Function::*;
use crate::math::calculus::Assumed;
use crate::math::functions::Facts;
use crate::math::{Calc, Math, PartialFraction, Point, Symbol, Univariate};
use malachite::base::num::arithmetic::traits::Lcm;
use malachite::{Natural, Rational};

const MOST_SHIFT: i64 = 200;
const MOST_ZETA: u64 = 100;

fn word(value: &Math) -> Option<i64> {
    value.to_integer().and_then(|n| i64::try_from(&n).ok()).filter(|n| n.abs() <= MOST_SHIFT)
}

impl<'a> Univariate<'a> {
    /// For a term with one product of functions.
    pub(super) fn known_series(self, term: &Math, first: &Math) -> Result<Option<Math>> {
        let moving = self.moving(term);
        let factorial = moving.iter().find_map(|symbol| {
            Some((symbol, symbol.as_applied().filter(|own| own.function == Factorial)?))
        });
        let (mut powers, mut ratio) = (self.of(1), self.of(1));
        for symbol in moving
            .iter()
            .filter(|own| own.as_applied().is_some() && Some(*own) != factorial.map(|own| own.0))
        {
            let [above, below] = term.parts().map(|part| part.degree_in(symbol) as i64);
            let own = self.of(symbol).pow(above - below).done()?;
            let Some(step) = self.ratio_of(&own)?.filter(|step| !self.occurs_in(step)) else {
                return Ok(None);
            };
            (powers, ratio) = (powers * own, ratio * step);
        }
        let (rest, z) = (
            (self.of(term) / &powers * factorial.map_or(Math::ONE, |own| own.0.clone().into()))
                .done()?,
            ratio.done()?,
        );
        if !self.is_rational(&rest) {
            return Ok(None);
        }
        // From here the index starts at 0.
        let (rest, scale) = (self.put(&rest, self.x() + first)?, self.put(&powers.done()?, first)?);
        let sum = match factorial {
            Some((_, own)) => {
                self.over_factorial(&rest, &z, &self.put(&own.arguments[0], self.x() + first)?)?
            }
            None => self.of_quotient_series(&rest, &z)?,
        };
        sum.map(|sum| sum.mul(&scale, self.budget)).transpose()
    }

    /// `P(y·d/dy)` of a function of y.
    fn operated(self, polynomial: &Math, mut function: Math, y: &Symbol) -> Result<Math> {
        let mut sum = self.of(0);
        for power in 0..=self.degree(polynomial) {
            sum = sum + self.of(&function) * self.coefficient(polynomial, power);
            function = (self.of(function.derivative(y, 1, self.budget)) * y).done()?;
        }
        sum.done()
    }

    /// `Σ R(k)·z^k/n!`, where n is k or 2k plus a number.
    fn over_factorial(self, rest: &Math, z: &Math, n: &Math) -> Result<Option<Math>> {
        let Some((step @ (1 | 2), mut start)) =
            self.line(n)?.and_then(|[a, b]| word(&a).zip(word(&b)))
        else {
            return Ok(None);
        };
        let mut rest = rest.clone();
        for _ in 0..8 {
            if !self.is_polynomial(&rest) {
                start += 1;
                rest = ((self.x() * step + start) * rest).done()?;
            }
        }
        if !self.is_polynomial(&rest) || start < 0 {
            return Ok(None);
        }
        let sign: i64 = if step == 2 && z.split_multiple(self.budget)?.0 < 0 { -1 } else { 1 };
        let (symbol, function) = (
            Symbol::temporary("y"),
            [[Exp, Exp], [Cosh, Sinh], [Cos, Sin]][(step - 1 + i64::from(sign < 0)) as usize]
                [start as usize % 2],
        );
        let (y, mut whole) = (self.of(&symbol), self.of(&symbol).apply(function));
        for power in (start % step..start).step_by(step as usize) {
            whole = whole
                - y.pow(power) * sign.pow((power / step) as u32) / self.of(power).apply(Factorial);
        }
        let series = (whole * sign.pow((start / step) as u32) / y.pow(start)).done()?;
        let sum = self.operated(&self.put(&rest, self.x() / step)?, series, &symbol)?;
        // The sum is even in a square root, so its sign does not matter.
        let size = (self.of(z) * sign).done()?;
        let point = if step == 2 {
            size.root(2, self.budget)?
                .under(&Facts::NONE.with_positive(size.free_variables()), self.budget)?
        } else {
            size
        };
        sum.substitute(&[(symbol, point)], self.budget).map(Some)
    }

    /// `Σ R(k)·z^k`.
    fn of_quotient_series(self, rest: &Math, z: &Math) -> Result<Option<Math>> {
        let (split, y) = (rest.apart(self.variable, self.budget)?, Symbol::temporary("y"));
        let (mut sum, mut poles) = (self.of(0), Vec::new());
        if !split.whole.is_zero() {
            let Some(value) = self
                .operated(&split.whole, (-self.of(&y) + 1).pow(-1).done()?, &y)?
                .real_value(&[(y, z.clone())], self.budget)?
            else {
                return Ok(None);
            };
            sum = sum + value;
        }
        for PartialFraction { numerator, factor, exponent } in &split.fractions {
            let Some([slope, intercept]) = self.line(&factor.clone().into())? else {
                return Ok(None);
            };
            let Some(mut a) = intercept
                .div(&slope, self.budget)?
                .to_rational()
                .filter(|a| *a.numerator_ref() <= 400u32 && *a.denominator_ref() <= 12u32)
            else {
                return Ok(None);
            };
            // The terms by which it differs from the sum whose a is above 0 and at most 1.
            let (mut weight, power) =
                (self.of(numerator) / self.of(slope).pow(*exponent), |a: &Rational| {
                    self.of(a).pow(-(*exponent as i64))
                });
            while a > 1 {
                a -= Rational::from(1);
                weight = weight / z;
                sum = sum - &weight * power(&a);
            }
            while a <= 0 {
                sum = sum + &weight * power(&a);
                (weight, a) = (weight * z, a + Rational::from(1));
            }
            match self.zeta(*exponent, &a, z)? {
                _ if *exponent == 1 => poles.push((weight, a)),
                Some(value) => sum = sum + weight * value,
                None => return Ok(None),
            }
        }
        let index =
            poles.iter().fold(Natural::from(1u32), |all, own| all.lcm(own.1.denominator_ref()));
        let (t, index) = (self.x(), Rational::from(index));
        let above = poles.iter().fold(self.of(0), |above, (weight, a)| {
            above + weight * t.raised(a * &index - Rational::from(1)) * &index
        });
        let integrand = (above / (-t.raised(&index) * z + 1)).done()?;
        if !integrand.is_zero() {
            sum = sum
                + self
                    .definite(
                        &integrand,
                        &[Math::ZERO, Math::ONE].map(Point::Finite),
                        &mut Assumed::default(),
                    )?
                    .0;
        }
        sum.done().map(Some)
    }

    /// `Σ z^k/(k + a)^s`, where that is a multiple of an even value of zeta.
    fn zeta(self, s: u64, a: &Rational, z: &Math) -> Result<Option<Calc<'a>>> {
        let multiple = match (word(z), *a == 1, *a == Rational::from_signeds(1, 2)) {
            _ if s % 2 == 1 || s > MOST_ZETA => return Ok(None),
            (Some(1), true, _) => self.of(1),
            (Some(-1), true, _) => -self.of(2).pow(1 - s as i64) + 1,
            (Some(1), _, true) => self.of(2).pow(s) - 1,
            _ => return Ok(None),
        };
        // Euler's recurrence, for zeta(2n)/π^(2n).
        let mut values = vec![Rational::from_signeds(1, 6)];
        for n in 2..=s as usize / 2 {
            values.push(
                (1..n).map(|j| &values[j - 1] * &values[n - j - 1]).sum::<Rational>()
                    * Rational::from_unsigneds(2, 2 * n + 1),
            );
        }
        Ok(values.pop().map(|value| multiple * value * self.of(Math::pi()).pow(s)))
    }
}
