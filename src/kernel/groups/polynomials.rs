//! The order of x modulo a polynomial over a finite field.

use super::{Result, least_exponent, product};
use crate::base::budget::Budget;
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::{Domain, Modulus, Number, Terms};
use crate::kernel::{Effort, Factors, factor, factor_natural, is_irreducible};
use malachite::base::num::arithmetic::traits::{Lcm, Pow};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

/// Of the number of units modulo an irreducible polynomial of this degree.
fn unit_factors(field: &Modulus, degree: u64, effort: Effort, budget: &Budget) -> Result<Factors> {
    budget.check_room(64.0 * degree as f64 * field.size().limb_count() as f64)?;
    Ok(factor_natural(&(field.size().pow(degree) - Natural::ONE), effort, budget)?)
}

/// Modulo an irreducible polynomial other than x.
fn order_of_x(f: &Terms, units: &Factors, budget: &Budget) -> Result<Factors> {
    let x = Terms::monomial(1, &Number::ONE, &[(0, 1)]);
    least_exponent(units, |exponent| Ok(x.pow_mod(exponent, f, budget)? == f.one()))
}

/// The least n for which f, without any factors x, divides x^n - 1. It is not zero.
pub(crate) fn period(f: &Terms, field: &Modulus, budget: &Budget) -> Result<Natural> {
    let (mut period, mut spread) = (Natural::ONE, Natural::ONE);
    for (factor, times) in factor(f, budget)?.1.into_iter().filter(|(factor, _)| factor.len() > 1) {
        let units = unit_factors(field, factor.degree(0), Effort::Unlimited, budget)?;
        period = period.lcm(product(&order_of_x(&factor, &units, budget)?));
        while spread < times {
            spread *= field.value();
        }
    }
    Ok(period * spread)
}

/// Whether x generates all the residues of f but zero.
pub(crate) fn is_primitive(f: &Terms, field: &Modulus, budget: &Budget) -> Result<bool> {
    if f.len() < 2 || !is_irreducible(f, budget)? {
        return Ok(false);
    }
    let units = unit_factors(field, f.degree(0), Effort::Unlimited, budget)?;
    Ok(order_of_x(f, &units, budget)? == units)
}

/// The monic primitive polynomial with the least value at the prime, for a degree of at least 2.
pub(crate) fn default_polynomial(prime: &Modulus, degree: u64, budget: &Budget) -> Result<Terms> {
    let units = unit_factors(prime, degree, Effort::Modest, budget)?;
    let leading = Terms::monomial(1, &prime.integer(1), &[(0, degree)]);
    // With only a constant below the leading term, x^degree is in the prime field.
    let mut tail = prime.value().clone();
    loop {
        budget.check()?;
        tail += Natural::ONE;
        let digits: Vec<Integer> = prime.digits(&tail);
        let f = leading
            .add(&Terms::from_dense(digits.clone(), Domain::Residues(prime.clone())), budget)?;
        if digits[0] != 0 && is_irreducible(&f, budget)? && order_of_x(&f, &units, budget)? == units
        {
            return Ok(f);
        }
    }
}
