//! Separates the factors of a polynomial by their multiplicities.
//!
//! A factor that occurs k times in f occurs k - 1 times in f', so gcds with derivatives give each
//! *part*, the product of the factors of one multiplicity. Yun's method (1976) costs about two gcds
//! of the size of f. Modulo p it misses p-th powers, whose derivative is zero, so their root is
//! taken and treated alike. Several variables modulo p take Musser's method (1971).

use super::Irreducibles;
use crate::base::budget::Budget;
use crate::kernel::gcd::{exact_quotient, primitive_gcd};
use crate::kernel::poly::{Result, Terms};
use malachite::base::num::conversion::traits::SaturatingFrom;

/// Coprime square-free parts and their multiplicities. `f` is primitive, and all its factors have
/// the first variable. Modulo p it has no other.
pub(in crate::kernel) fn squarefree_parts(f: &Terms, budget: &Budget) -> Result<Irreducibles> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let mut parts = yun(f, budget)?;
    let Some(field) = f.domain().modulus().filter(|modulus| *modulus.value() <= f.degree(0)) else {
        return Ok(parts);
    };
    let prime = u64::saturating_from(field.value());
    // Yun's method sees multiplicities modulo p. What it leaves is a p-th power, whose root may
    // share factors with the parts found.
    let mut rest = f.clone();
    for (part, multiplicity) in &parts {
        rest = exact_quotient(&rest, &part.pow(*multiplicity, budget)?, budget)?;
    }
    let mut merged = Vec::new();
    for (mut inner, times) in squarefree_parts(&rest.inseparable_root(field, budget)?, budget)? {
        for (part, multiplicity) in &mut parts {
            let shared = primitive_gcd(part, &inner, budget)?;
            (*part, inner) =
                (exact_quotient(part, &shared, budget)?, exact_quotient(&inner, &shared, budget)?);
            merged.push((shared, *multiplicity + prime * times));
        }
        merged.push((inner, prime * times));
    }
    Ok(parts.into_iter().chain(merged).filter(|(part, _)| !part.is_constant()).collect())
}

/// The same in several variables too, and what is left. Modulo p that is the factors whose
/// derivative by the first variable is zero, or whose multiplicity p divides.
pub(super) fn separable_parts(f: &Terms, budget: &Budget) -> Result<(Irreducibles, Terms)> {
    if f.variables() == 1 || f.domain().modulus().is_none() {
        return Ok((squarefree_parts(f, budget)?, f.one()));
    }
    // Musser's method: each round takes every factor out once more.
    let mut rest = primitive_gcd(f, &f.derivative(0, 1, budget)?, budget)?;
    let (mut distinct, mut parts) = (exact_quotient(f, &rest, budget)?, Vec::new());
    for multiplicity in 1.. {
        if distinct.is_constant() {
            break;
        }
        let again = primitive_gcd(&distinct, &rest, budget)?;
        parts.extend(
            Some((exact_quotient(&distinct, &again, budget)?, multiplicity))
                .filter(|(part, _)| !part.is_constant()),
        );
        (rest, distinct) = (exact_quotient(&rest, &again, budget)?, again);
    }
    Ok((parts, rest))
}

fn yun(f: &Terms, budget: &Budget) -> Result<Irreducibles> {
    let derivative = f.derivative(0, 1, budget)?;
    let repeated = primitive_gcd(f, &derivative, budget)?;
    let (mut distinct, mut slope) =
        (exact_quotient(f, &repeated, budget)?, exact_quotient(&derivative, &repeated, budget)?);
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while !distinct.is_constant() {
        multiplicity += 1;
        slope = slope.sub(&distinct.derivative(0, 1, budget)?, budget)?;
        let part = primitive_gcd(&distinct, &slope, budget)?;
        (distinct, slope) =
            (exact_quotient(&distinct, &part, budget)?, exact_quotient(&slope, &part, budget)?);
        parts.extend((!part.is_constant()).then_some((part, multiplicity)));
    }
    Ok(parts)
}
