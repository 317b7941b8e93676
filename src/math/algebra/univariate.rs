//! Polynomials in one chosen variable, whose coefficients may be quotients in the others.

use super::{Aligned, Math, Polynomial, Symbol, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::kernel::poly::PolyError;

/// Operations in one variable, on values that do not have it in their denominators.
#[derive(Clone, Copy)]
pub(crate) struct Univariate<'a> {
    pub(crate) variable: &'a Symbol,
    pub(crate) budget: &'a Budget,
}

impl Univariate<'_> {
    /// An error if the variable is in the denominator.
    pub(crate) fn check(self, f: &Math) -> Result<()> {
        f.require_rational_in(self.variable)?;
        match f.parts()[1].degree_in(self.variable) {
            0 => Ok(()),
            _ => Err(Error::new(format!(
                "expected a polynomial in {}, found a quotient",
                self.variable
            ))
            .with_hint("`numer(r)` and `denom(r)` give its parts")),
        }
    }

    pub(crate) fn degree(self, f: &Math) -> u64 {
        f.parts()[0].degree_in(self.variable)
    }

    pub(crate) fn coefficient(self, f: &Math, exponent: u64) -> Result<Math> {
        let [above, below] = f.parts();
        Math::ratio(&above.coefficient(self.variable, exponent, self.budget)?, below, self.budget)
    }

    pub(crate) fn leading(self, f: &Math) -> Result<Math> {
        self.coefficient(f, self.degree(f))
    }

    /// `variable^exponent`.
    pub(crate) fn power(self, exponent: u64) -> Result<Math> {
        Math::from(self.variable.clone()).pow(&exponent.into(), self.budget)
    }

    /// With the divisor's leading coefficient as a factor for each step, the division stays among
    /// polynomials, where division by leading terms does it.
    pub(crate) fn div_rem(self, f: &Math, g: &Math) -> Result<[Math; 2]> {
        let (budget, [a, b], [c, d]) = (self.budget, f.parts(), g.parts());
        let steps = (self.degree(f) + 1).saturating_sub(self.degree(g));
        let scale = match c.leading_in(self.variable, budget)? {
            leading if leading.is_scalar() => Polynomial::ONE,
            leading => leading.pow(&steps.into(), budget)?,
        };
        let [quotient, remainder] =
            Aligned::led_by(self.variable, [&a.mul(&scale, budget)?, c], budget)?
                .div_rem(budget)?;
        let below = b.mul(&scale, budget)?;
        Ok([
            Math::ratio(&quotient.mul(d, budget)?, &below, budget)?,
            Math::ratio(&remainder, &below, budget)?,
        ])
    }

    /// The remainder of [`div_rem`](Self::div_rem), which is quick even for a huge degree.
    pub(crate) fn rem(self, f: &Math, g: &Math) -> Result<Math> {
        let ([a, b], c) = (f.parts(), g.parts()[0]);
        if self.degree(g) > 0 && c.leading_in(self.variable, self.budget)?.is_scalar() {
            let order = VariableOrder::new(vec![self.variable.clone()]);
            return Math::ratio(&a.rem(c, &order, self.budget)?, b, self.budget);
        }
        self.div_rem(f, g).map(|[_, remainder]| remainder)
    }

    /// The s of least degree with `s·f = target` modulo g. f and g must be coprime.
    pub(in crate::math) fn solve_modulo(self, f: &Math, target: &Math, g: &Math) -> Result<Math> {
        let (budget, f) = (self.budget, self.rem(f, g)?);
        let is_alone = |p: &Math| p.generators().iter().all(|own| own == self.variable);
        let (shared, cofactor) = if self.degree(&f) > 0 && is_alone(&f) && is_alone(g) {
            let [shared, cofactor, _] = f.parts()[0].bezout(g.parts()[0], budget)?;
            (shared.into(), cofactor.into())
        } else {
            let (mut this, mut next) = ((g.clone(), Math::ZERO), (f, Math::ONE));
            while self.degree(&next.0) > 0 {
                let [quotient, remainder] = self.div_rem(&this.0, &next.0)?;
                let cofactor = this.1.sub(&quotient.mul(&next.1, budget)?, budget)?;
                this = std::mem::replace(&mut next, (remainder, cofactor));
            }
            next
        };
        if self.degree(&shared) > 0 || shared.is_zero() {
            return Err(PolyError::DivisionByZero.into());
        }
        self.rem(&self.rem(target, g)?.mul(&cofactor, budget)?.div(&shared, budget)?, g)
    }
}

impl Math {
    /// An error if the variable lies inside a function.
    pub(crate) fn require_rational_in(&self, variable: &Symbol) -> Result<()> {
        match self
            .generators()
            .iter()
            .find(|own| *own != variable && own.free_variables().contains(variable))
        {
            Some(symbol) => Err(Error::new(format!(
                "expected a polynomial or a quotient in {variable}, found {}",
                abridged(symbol)
            ))),
            None => Ok(()),
        }
    }

    /// An error if it holds the value of a function.
    pub(crate) fn require_algebraic(&self) -> Result<()> {
        match self.functions().next() {
            Some((symbol, _)) => Err(Error::new(format!(
                "expected a polynomial with algebraic coefficients, found {}",
                abridged(symbol)
            ))),
            None => Ok(()),
        }
    }
}
