//! The polynomial F with F(0) = 0 and F(k + 1) - F(k) = f(k), by one product.
//!
//! The difference is e^D - 1 for the derivative D, so F is D/(e^D - 1) applied to the integral of
//! f. That series has Bernoulli's numbers for coefficients, and on the terms k^j/j! each D is a
//! shift.

use super::Terms;
use crate::base::budget::Budget;
use crate::kernel::poly::size::integer_bytes;
use crate::kernel::poly::{Number, Result};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivExact, Lcm};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural, Rational};

/// B(0) to B(last), from the tangent numbers (Brent and Harvey, "Fast computation of Bernoulli,
/// tangent and secant numbers", 2011).
fn bernoulli_numbers(last: usize, budget: &Budget) -> Result<Vec<Rational>> {
    let mut tangents = vec![Natural::ONE; last / 2];
    (1..tangents.len()).for_each(|k| tangents[k] = &tangents[k - 1] * Natural::from(k));
    for k in 1..tangents.len() {
        budget.check()?;
        for j in k..tangents.len() {
            let earlier = &tangents[j - 1] * Natural::from(j - k);
            tangents[j] *= Natural::from(j - k + 2);
            tangents[j] += earlier;
        }
    }
    let number = |n: usize| match n {
        0 => Rational::ONE,
        1 => Rational::from_signeds(-1, 2),
        _ if n % 2 == 1 => Rational::default(),
        _ => {
            let (above, below) =
                (&tangents[n / 2 - 1] * Natural::from(n), (Natural::ONE << n) - Natural::ONE);
            Rational::from_sign_and_naturals(n % 4 == 2, above, below) >> n
        }
    };
    Ok((0..=last).map(number).collect())
}

impl Terms {
    /// Over Q.
    pub(crate) fn antidifference(&self, variable: usize, budget: &Budget) -> Result<Self> {
        let degree = self.degree(variable);
        budget.check_room(
            degree as f64 * integer_bytes(8.0 * degree as f64 * (degree as f64).log2()),
        )?;
        let (last, mut factorials) = (degree as usize, vec![Integer::ONE]);
        (1..=last + 1).for_each(|n| factorials.push(&factorials[n - 1] * Integer::from(n)));
        let numbers = bernoulli_numbers(last, budget)?;
        let shared = numbers.iter().fold(Natural::ONE, |all, own| all.lcm(own.denominator_ref()));
        let term = |(power, number): (usize, Rational)| {
            let whole = Integer::try_from(number * Rational::from(&shared)).unwrap_or_default();
            let mut exponents = vec![0; self.variables()];
            exponents[variable] = power as u64;
            (Number::from(whole * (&factorials[last]).div_exact(&factorials[power])), exponents)
        };
        let series = numbers.into_iter().enumerate().map(term).collect_vec();
        let series = Self::from_terms(self.variables(), &series, budget)?;
        // With the powers reversed, a shift down is a product.
        let reversed = self.reweighted(variable, budget, |power, c| {
            Some((last - power, c * &factorials[power]))
        })?;
        // Nearly all of the factorials cancel, and exact division finds that faster than a gcd
        // would.
        let divisors =
            (1..=last + 1).fold(Natural::ONE, |all, power| all.lcm(Natural::from(power)));
        let sum = reversed.mul(&series, budget)?.reweighted(variable, budget, |drop, c| {
            let power = last.checked_sub(drop)? + 1;
            let whole = c.div_exact(&factorials[last]).div_exact(&factorials[power - 1]);
            Some((power, whole * Integer::from((&divisors).div_exact(Natural::from(power)))))
        })?;
        let below = shared * divisors * self.domain().denominator();
        sum.scale(&Rational::from_naturals(Natural::ONE, below).into(), budget)
    }

    /// The numerators over Z, each with a new power of one variable and a new value, or left out.
    fn reweighted(
        &self,
        variable: usize,
        budget: &Budget,
        change: impl Fn(usize, &Integer) -> Option<(usize, Integer)>,
    ) -> Result<Self> {
        let mut terms = Vec::new();
        for term in 0..self.len() {
            budget.check()?;
            let mut exponents = self.exponents(term).collect_vec();
            if let Some((power, c)) = change(exponents[variable] as usize, &self.numerator_at(term))
            {
                exponents[variable] = power as u64;
                terms.push((Number::from(c), exponents));
            }
        }
        Self::from_terms(self.variables(), &terms, budget)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::poly::testing::{integer_terms, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn the_difference_of_the_sum_is_the_term(f in integer_terms(2, 8, 25, 40)) {
            let budget = &Budget::default();
            let f = f.scale(&Rational::from_signeds(1, 6).into(), budget).unwrap();
            let sum = f.antidifference(1, budget).unwrap();
            let next = Terms::monomial(2, &Number::ONE, &[(1, 1)]).add(&f.one(), budget).unwrap();
            prop_assert_eq!(sum.compose(1, &next, budget).unwrap().sub(&sum, budget).unwrap(), f);
            prop_assert!(sum.coefficient_in(1, 0).is_zero());
        }
    }
}
