//! Separates the factors of a polynomial by their multiplicities.

use super::Irreducibles;
use crate::algebra::gcd::{exact_quotient, primitive_gcd};
use crate::budget::Budget;
use crate::poly::{Domain, Result, Terms};
use malachite::base::num::conversion::traits::SaturatingFrom;

/// Coprime square-free parts and their multiplicities. `f` is primitive, and all its factors have
/// the first variable. Modulo p it has no other.
pub(in crate::algebra) fn squarefree_parts(f: &Terms, budget: &Budget) -> Result<Irreducibles> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let mut parts = yun(f, budget)?;
    let prime = match f.domain() {
        Domain::Residues(modulus) if *modulus.value() <= f.degree(0) => {
            u64::saturating_from(modulus.value())
        }
        Domain::Fractions(_) | Domain::Residues(_) => return Ok(parts),
    };
    // Yun's method sees multiplicities modulo p. What it leaves is a p-th power, whose root may
    // share factors with the parts found.
    let mut rest = f.clone();
    for (part, multiplicity) in &parts {
        rest = exact_quotient(&rest, &part.pow(*multiplicity, budget)?, budget)?;
    }
    let mut merged = Vec::new();
    for (mut deep, times) in
        squarefree_parts(&rest.map_exponents(|_, e| (e / prime).into())?, budget)?
    {
        for (part, multiplicity) in &mut parts {
            let shared = primitive_gcd(part, &deep, budget)?;
            (*part, deep) =
                (exact_quotient(part, &shared, budget)?, exact_quotient(&deep, &shared, budget)?);
            merged.push((shared, *multiplicity + prime * times));
        }
        merged.push((deep, prime * times));
    }
    Ok(parts.into_iter().chain(merged).filter(|(part, _)| !part.is_constant()).collect())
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
