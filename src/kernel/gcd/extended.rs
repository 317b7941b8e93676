//! Bézout's identity in one variable.
//!
//! Over a finite field this is the extended Euclidean algorithm. Over Q the fractions in that would
//! swell, so one cofactor is put together from its images modulo primes, as many as Hadamard's
//! bound asks for, and a division gives the other.

use super::{exact_quotient, gcd};
use crate::base::budget::Budget;
use crate::kernel::multimodular::sylvester_minors;
use crate::kernel::poly::dense::scale;
use crate::kernel::poly::ring::{Integers, with_residues};
use crate::kernel::poly::{Domain, Number, Result, Terms, dense};

/// The monic gcd `d`, and `s` and `t` of least degree with `s·f + t·g = d`.
pub(crate) fn extended_gcd(f: &Terms, g: &Terms, budget: &Budget) -> Result<[Terms; 3]> {
    let (f, g) = f.unify(g)?;
    f.domain().require_field(budget)?;
    match f.domain() {
        Domain::Fractions(_) => over_rationals(&f, &g, budget),
        Domain::Residues(modulus) => with_residues!(modulus, |field| {
            let parts = dense::extended_gcd(
                field,
                f.to_dense(field, budget)?,
                g.to_dense(field, budget)?,
                budget,
            )?;
            Ok(parts.map(|part| Terms::from_elements(field, part, f.domain().clone())))
        }),
    }
}

fn over_rationals(f: &Terms, g: &Terms, budget: &Budget) -> Result<[Terms; 3]> {
    let (divisor, zero) = (gcd(f, g, budget)?.monic(budget)?, Terms::constant(1, &Number::ZERO));
    if divisor.is_zero() {
        return Ok([divisor, zero.clone(), zero]);
    }
    let (f, g) = (exact_quotient(f, &divisor, budget)?, exact_quotient(g, &divisor, budget)?);
    let reciprocal =
        |constant: &Terms| constant.leading_coefficient().inverse().map(|n| Terms::constant(1, &n));
    if g.is_constant() && !g.is_zero() {
        return Ok([divisor, zero, reciprocal(&g)?]);
    } else if f.is_constant() {
        return Ok([divisor, reciprocal(&f)?, zero]);
    }
    let s = inverse_modulo(&f, &g, budget)?;
    let t = exact_quotient(
        &Terms::constant(1, &Number::ONE).sub(&s.mul(&f, budget)?, budget)?,
        &g,
        budget,
    )?;
    Ok([divisor, s, t])
}

/// For coprime polynomials over Q. Times the resultant, the inverse has integer coefficients that
/// are minors of the Sylvester matrix, so primes can find it without fractions.
fn inverse_modulo(f: &Terms, g: &Terms, budget: &Budget) -> Result<Terms> {
    let (a, b) = (f.to_dense(&Integers, budget)?, g.to_dense(&Integers, budget)?);
    let mut values = sylvester_minors([&a, &b], b.len(), budget, |field, a, b| {
        let resultant = dense::resultant(field, a.clone(), b.clone(), budget)?;
        let [_, inverse, _] = dense::extended_gcd(field, a, b, budget)?;
        Ok((resultant != 0).then(|| [vec![resultant], scale(field, &inverse, &resultant)].concat()))
    })?;
    let factor = Number::from(f.domain().denominator()).div(&values.remove(0).into())?;
    Terms::from_dense(values, Domain::INTEGERS).scale(&factor, budget)
}
