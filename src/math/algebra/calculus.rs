//! Derivatives, integrals and sums.
//!
//! A quotient is integrated by Hermite's reduction (1872), in Mack's form (1975), which needs no
//! factoring. Each round lowers by one the multiplicity of every repeated factor of the
//! denominator, for a gcd and an inverse modulo a polynomial. What is left has only simple poles,
//! so unless it is zero the integral needs logarithms.

use super::{Coefficients, Math, Point, Polynomial, Symbol, Univariate, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

impl Polynomial {
    fn derivative(&self, variable: &Symbol, order: u64, budget: &Budget) -> Result<Self> {
        self.map_in(variable, budget, |terms, at| terms.derivative(at, order, budget))
    }

    /// The gcd with the derivative, which has each factor that holds the variable once less often.
    pub(crate) fn repeated_part(&self, variable: &Symbol, budget: &Budget) -> Result<Self> {
        self.gcd(&self.derivative(variable, 1, budget)?, &VariableOrder::ALPHABETICAL, budget)
    }
}

impl Math {
    /// In one generator, with the others held still.
    pub(in crate::math) fn partial_derivative(
        &self,
        variable: &Symbol,
        order: u64,
        budget: &Budget,
    ) -> Result<Self> {
        self.partial_derivative_freely(variable, order, budget)?.tidied(budget)
    }

    pub(in crate::math) fn partial_derivative_freely(
        &self,
        variable: &Symbol,
        order: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let mut value = self.clone();
        for done in 0..order {
            budget.check()?;
            let [above, below] = value.parts();
            if below.degree_in(variable) == 0 {
                value = Self::ratio_freely(
                    &above.derivative(variable, order - done, budget)?,
                    below,
                    budget,
                )?;
                break;
            }
            if self.coefficients().modulus().is_none() {
                // A coefficient will be as long as the factorial of the order.
                budget.check_room(order as f64 * (order as f64 / 3.0).log2() / 8.0)?;
            }
            // (a/b)' = (a'·b - a·b')/b², with the gcd of b and b' taken out first.
            let shared = below.repeated_part(variable, budget)?;
            let (rest, slope) = (
                below.div_exact(&shared, budget)?,
                below.derivative(variable, 1, budget)?.div_exact(&shared, budget)?,
            );
            let top = above
                .derivative(variable, 1, budget)?
                .mul(&rest, budget)?
                .sub(&above.mul(&slope, budget)?, budget)?;
            value = Self::ratio_freely(&top, &below.mul(&rest, budget)?, budget)?;
        }
        Ok(value.also_from(self.origin))
    }

    /// With no constant added. An error if it is no quotient.
    pub(crate) fn integral(&self, variable: &Symbol, budget: &Budget) -> Result<Self> {
        self.rational_integral(variable, budget)?.ok_or_else(|| {
            Error::new(
                "this integral needs a logarithm or an arctangent, which only real numbers have",
            )
            .with_hint("`apart(r)` shows the fractions that it comes from")
        })
    }

    /// `None` if it is no quotient.
    pub(crate) fn rational_integral(
        &self,
        variable: &Symbol,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        self.require_rational_in(variable)?;
        let (ring, [above, below]) = (Univariate { variable, budget }, self.parts());
        let of_polynomial = |f: &Self| {
            let [above, below] = f.parts();
            Self::ratio(
                &above.map_in(variable, budget, |terms, at| terms.integral(at, budget))?,
                below,
                budget,
            )
        };
        if below.degree_in(variable) == 0 {
            return Ok(Some(of_polynomial(self)?.also_from(self.origin)));
        }
        let [whole, mut rest] = ring.div_rem(&above.clone().into(), &below.clone().into())?;
        let (mut integral, mut repeated) =
            (of_polynomial(&whole)?, below.repeated_part(variable, budget)?);
        let single = Self::ratio(below, &repeated, budget)?;
        while repeated.degree_in(variable) > 0 {
            let fewer = repeated.repeated_part(variable, budget)?;
            if fewer.degree_in(variable) == repeated.degree_in(variable)
                && let Some(modulus) = self.coefficients().modulus()
            {
                // The characteristic p divides the order of a pole. But a p-th power is like a
                // constant.
                let power = Self::from(below.pow(&modulus.value().into(), budget)?);
                return of_polynomial(&self.mul(&power, budget)?)?.div(&power, budget).map(Some);
            }
            let (step, slope) = (
                Self::ratio(&repeated, &fewer, budget)?,
                repeated.derivative(variable, 1, budget)?,
            );
            let weight =
                single.mul(&Self::ratio(&slope.neg(budget)?, &repeated, budget)?, budget)?;
            let part = ring.solve_modulo(&weight, &rest, &step)?;
            let cancelled = part
                .mul(&weight, budget)?
                .add(&part.derivative(variable, 1, budget)?.mul(&single, budget)?, budget)?;
            rest = rest.sub(&cancelled, budget)?.div(&step, budget)?;
            integral = integral.add(&part.div(&repeated.into(), budget)?, budget)?;
            repeated = fewer;
        }
        Ok(rest.is_zero().then(|| integral.also_from(self.origin)))
    }

    /// The definite integral, and whether it is proven that no pole lies between the ends.
    pub(crate) fn integral_between(
        &self,
        variable: &Symbol,
        ends: &[Point; 2],
        budget: &Budget,
    ) -> Result<(Self, bool)> {
        let is_proven = self.refuse_poles(variable, ends, budget)?;
        let antiderivative = self.integral(variable, budget)?;
        let at = |end: &Point| match antiderivative.limit(variable, end, budget)? {
            Ok(value) => Ok(value),
            Err(_) if matches!(end, Point::Finite(_)) => {
                Err(Error::new("this integral diverges: it has a pole at an end"))
            }
            Err(_) => Err(Error::new("this integral diverges: it is infinite")),
        };
        Ok((at(&ends[1])?.sub(&at(&ends[0])?, budget)?, is_proven))
    }

    /// An error if a pole lies between the ends. Returns false if parameters leave that open.
    fn refuse_poles(&self, variable: &Symbol, ends: &[Point; 2], budget: &Budget) -> Result<bool> {
        let below = self.parts()[1];
        if below.degree_in(variable) == 0
            || matches!(self.coefficients(), Coefficients::Residues(_))
        {
            return Ok(true);
        }
        for end in ends.iter().filter_map(Point::finite) {
            if !end.is_plain_number() {
                return Ok(false);
            } else if !end.is_real(budget)? {
                return Err(Error::new("the ends of the integral of a quotient must be real"));
            }
        }
        // Factors with other variables have poles that move, but the rest can still be checked.
        let factors = below.factor_over(&[], &VariableOrder::ALPHABETICAL, budget)?.factors;
        let (fixed, moving): (Vec<_>, Vec<_>) = factors
            .iter()
            .map(|entry| &entry.0)
            .filter(|f| f.degree_in(variable) > 0)
            .partition(|f| f.generators().len() == 1);
        for factor in fixed {
            for pole in factor.real_roots(budget)? {
                let sides = [ends[0].compare(&pole, budget)?, ends[1].compare(&pole, budget)?];
                if sides[0] != sides[1] || sides[0].is_eq() {
                    let place = pole.digits(4, budget)?[0].short_text();
                    return Err(Error::new(format!(
                        "this integral diverges: it has a pole at {variable} = {place}"
                    )));
                }
            }
        }
        Ok(moving.is_empty())
    }

    /// The sum of a polynomial in `index`, as that runs from `first` to `last`.
    pub(crate) fn sum_over(
        &self,
        index: &Symbol,
        first: &Self,
        last: &Self,
        budget: &Budget,
    ) -> Result<Self> {
        self.require_rational_in(index)?;
        let ring = Univariate { variable: index, budget };
        ring.check(self).map_err(|_| {
            Error::new(format!(
                "a sum with an end that is no integer needs a polynomial in {index}"
            ))
        })?;
        let at = |f: &Self, point: Self| f.substitute(&[(index.clone(), point)], budget);
        if self.coefficients().modulus().is_none() {
            let [above, below] = self.parts();
            let partial =
                above.map_in(index, budget, |terms, at| terms.antidifference(at, budget))?;
            let partial = Self::ratio(&partial, below, budget)?;
            let total = at(&partial.add(self, budget)?, last.clone())?;
            return Ok(total.sub(&at(&partial, first.clone())?, budget)?.also_from(self.origin));
        }
        let next = Self::from(index.clone()).add(&Self::ONE, budget)?;
        // Residues have no factorials to divide by. `partial(k + 1) - partial(k)` is to be the
        // summand, and for the integral of the leading term it is that term and lower ones.
        let (mut rest, mut partial) = (self.clone(), Self::ZERO);
        while !rest.is_zero() {
            let term = ring
                .leading(&rest)?
                .mul(&ring.power(ring.degree(&rest))?, budget)?
                .integral(index, budget)?;
            rest = rest.sub(&at(&term, next.clone())?.sub(&term, budget)?, budget)?;
            partial = partial.add(&term, budget)?;
        }
        let total = at(&partial, last.add(&Self::ONE, budget)?)?
            .sub(&at(&partial, first.clone())?, budget)?;
        Ok(total.also_from(self.origin))
    }
}
