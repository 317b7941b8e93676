//! Greatest common divisors: strips what is plain to see, then picks a method.

mod extended;
mod integer;
mod multivariate;

use crate::base::budget::Budget;
use crate::base::stack::deep;
use crate::kernel::poly::ring::{Integers, with_residues};
use crate::kernel::poly::{Domain, PolyError, Result, Terms, dense};
pub(crate) use extended::extended_gcd;
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::Gcd;

/// Above this ratio of degree to terms, remainders are taken sparsely first.
const SPARSE_RATIO: u64 = 1 << 12;

/// For integer coefficients it includes the content and has a positive leading coefficient.
/// Otherwise it is monic.
pub(crate) fn gcd(f: &Terms, g: &Terms, budget: &Budget) -> Result<Terms> {
    let (f, g) = f.unify(g)?;
    f.domain().require_field(budget)?;
    let ((f_content, f_primitive), (g_content, g_primitive)) =
        (f.primitive(budget)?, g.primitive(budget)?);
    let divisor = primitive_gcd(&f_primitive, &g_primitive, budget)?;
    match f_content.to_integer().zip(g_content.to_integer()) {
        Some((a, b)) => {
            divisor.scale(&a.unsigned_abs_ref().gcd(b.unsigned_abs_ref()).into(), budget)
        }
        None => divisor.monic(budget),
    }
}

/// Normalised like [`gcd`].
pub(crate) fn lcm(f: &Terms, g: &Terms, budget: &Budget) -> Result<Terms> {
    let divisor = gcd(f, g, budget)?;
    if divisor.is_zero() {
        return Ok(divisor);
    }
    let multiple = exact_quotient(f, &divisor, budget)?.mul(g, budget)?;
    if [f, g].iter().any(|p| *p.domain() != Domain::INTEGERS) {
        return multiple.monic(budget);
    }
    Ok(if *multiple.leading_coefficient().value() < 0 { multiple.neg() } else { multiple })
}

pub(super) fn exact_quotient(f: &Terms, divisor: &Terms, budget: &Budget) -> Result<Terms> {
    f.div_exact(divisor, budget)?.ok_or(PolyError::InexactDivision)
}

/// The gcd over Q or a prime field, as [`Terms::primitive`] normalises it.
pub(super) fn primitive_gcd(f: &Terms, g: &Terms, budget: &Budget) -> Result<Terms> {
    let (f, g) = (f.primitive(budget)?.1, g.primitive(budget)?.1);
    if f.is_zero() || f == g {
        return Ok(g);
    } else if g.is_zero() {
        return Ok(f);
    }
    let (f_lowest, g_lowest) = (f.lowest_exponents(), g.lowest_exponents());
    let shared = f_lowest.iter().zip(&g_lowest).map(|(a, b)| *a.min(b)).enumerate().collect_vec();
    let monomial = Terms::monomial(f.variables(), &f.domain().integer(1), &shared);
    if f.len() == 1 || g.len() == 1 {
        return Ok(monomial);
    }
    // Polynomials in x^k have a gcd in x^k.
    let step = |v: usize| f.step_of(v, f_lowest[v]).gcd(g.step_of(v, g_lowest[v]));
    let steps = (0..f.variables()).map(step).collect_vec();
    let (f, g) = (f.deflated(&f_lowest, &steps)?, g.deflated(&g_lowest, &steps)?);
    let divisor = deep(|| dispatch(&f, &g, budget))?;
    divisor.map_exponents(|v, e| u128::from(e) * u128::from(steps[v]))?.mul(&monomial, budget)
}

/// The gcd of `start` and all of `others`, which is often settled by the shortest few.
pub(super) fn common_factor(
    start: Terms,
    mut others: Vec<Terms>,
    budget: &Budget,
) -> Result<Terms> {
    others.sort_by_key(Terms::len);
    let mut divisor = start.primitive(budget)?.1;
    for other in &others {
        if divisor.is_constant() && !divisor.is_zero() {
            break;
        }
        // Once the gcd is found, dividing the rest by it is far cheaper than more gcds.
        if divisor.is_zero() || other.div_exact(&divisor, budget)?.is_none() {
            divisor = primitive_gcd(&divisor, other, budget)?;
        }
    }
    Ok(divisor)
}

pub(super) fn coefficients(f: &Terms, variable: usize, budget: &Budget) -> Result<Vec<Terms>> {
    Ok(f.coefficients_in(variable, budget)?
        .into_iter()
        .map(|(_, coefficient)| coefficient)
        .collect())
}

/// The gcd of the coefficients of the powers of one variable.
pub(super) fn content_in(f: &Terms, variable: usize, budget: &Budget) -> Result<Terms> {
    common_factor(f.zero(), coefficients(f, variable, budget)?, budget)
}

/// Whether the content in a variable is plainly a monomial, since some power has one term.
pub(super) fn has_lone_term(f: &Terms, variable: usize) -> bool {
    f.exponents_of(variable).sorted_unstable().dedup_with_count().any(|(count, _)| count == 1)
}

/// Neither operand is constant, and both are primitive.
fn dispatch(f: &Terms, g: &Terms, budget: &Budget) -> Result<Terms> {
    let (in_f, in_g) = (f.occurring(), g.occurring());
    for (p, own, other, theirs) in [(f, &in_f, g, &in_g), (g, &in_g, f, &in_f)] {
        if let Some(&unshared) = own.iter().find(|variable| !theirs.contains(variable)) {
            return common_factor(other.clone(), coefficients(p, unshared, budget)?, budget);
        }
    }
    if in_f.len() < f.variables() {
        let compact = |p: &Terms| {
            p.rearranged(in_f.len(), |old| in_f.partition_point(|&kept| kept < old), budget)
        };
        return dispatch(&compact(f)?, &compact(g)?, budget)?.rearranged(
            f.variables(),
            |new| in_f[new],
            budget,
        );
    } else if f.variables() > 1 {
        return multivariate::gcd(f, g, budget);
    }
    let (high, low) = if f.degree(0) >= g.degree(0) { (f, g) } else { (g, f) };
    if high.degree(0) / SPARSE_RATIO > (f.len() + g.len()) as u64 {
        return primitive_gcd(low, &high.rem(low, budget)?, budget);
    }
    match f.domain() {
        _ if f.is_binary() => Terms::from_bits(
            &f.to_bits(budget)?.gcd(g.to_bits(budget)?, budget)?,
            f.domain(),
            budget,
        ),
        Domain::Residues(modulus) => with_residues!(modulus, |field| {
            let divisor =
                dense::gcd(field, f.to_dense(field, budget)?, g.to_dense(field, budget)?, budget)?;
            Ok(Terms::from_elements(field, divisor, f.domain().clone()))
        }),
        Domain::Fractions(_) => {
            integer::gcd(&f.to_dense(&Integers, budget)?, &g.to_dense(&Integers, budget)?, budget)
        }
    }
}
