//! Factoring into irreducibles.
//!
//! Monomials, contents and repeated factors are taken out first. What is left goes to the method
//! for its coefficients and its number of variables.

mod binary;
mod bivariate;
mod composer;
mod finite_field;
mod hensel;
mod inflation;
mod knapsack;
mod multivariate;
mod on_a_line;
mod rational;
mod squarefree;

use super::gcd::{content_in, exact_quotient, has_lone_term};
use crate::base::budget::Budget;
use crate::kernel::poly::ring::with_residues;
use crate::kernel::poly::{Domain, Number, PolyError, Result, Terms};
pub(super) use finite_field::linear_factors_in;
pub(crate) use finite_field::{a_simple_root, degrees_of_divisors};
use itertools::{EitherOrBoth, Itertools};
use malachite::base::num::arithmetic::traits::Sign;
use malachite::base::num::conversion::traits::SaturatingFrom;
pub(super) use rational::linear_factors;
use squarefree::separable_parts;
pub(super) use squarefree::squarefree_parts;
use std::cmp::Ordering;

/// Factors and their multiplicities.
pub(crate) type Irreducibles = Vec<(Terms, u64)>;

/// The constant, and factors that are primitive or modulo p monic, by ascending degree and then
/// ascending coefficients from the leading one.
pub(crate) fn factor(f: &Terms, budget: &Budget) -> Result<(Number, Irreducibles)> {
    f.domain().require_field(budget)?;
    let (constant, primitive) = f.primitive(budget)?;
    let (rest, mut factors) = without_monomial(&primitive)?;
    let mut pending = vec![(rest, 1)];
    while let Some((part, times)) = pending.pop() {
        let (found, rest) = split(&part, budget)?;
        factors.extend(found.into_iter().map(|(factor, own)| (factor, own * times)));
        pending.extend(
            rest.into_iter()
                .filter(|(rest, _)| !rest.is_constant())
                .map(|(rest, own)| (rest, own * times)),
        );
    }
    factors.sort_by(|a, b| compare(&a.0, &b.0));
    Ok((constant, factors))
}

/// Over the field of the coefficients.
pub(crate) fn is_irreducible(f: &Terms, budget: &Budget) -> Result<bool> {
    if f.is_binary() && f.degree(0) > 1 {
        return binary::is_irreducible(f.to_bits(budget)?, budget);
    }
    Ok(matches!(factor(f, budget)?.1[..], [(_, 1)]))
}

/// Takes out the variables that divide every term.
pub(super) fn without_monomial(f: &Terms) -> Result<(Terms, Irreducibles)> {
    let (lowest, one) = (f.lowest_exponents(), f.domain().integer(1));
    let dividing = lowest.iter().enumerate().filter(|&(_, &exponent)| exponent > 0);
    let factors = dividing.map(|(variable, &exponent)| {
        (Terms::monomial(f.variables(), &one, &[(variable, 1)]), exponent)
    });
    Ok((f.deflated(&lowest, &vec![1; lowest.len()])?.into_owned(), factors.collect()))
}

/// Some factors, and powers that make up the rest of `f`, which no variable divides.
fn split(f: &Terms, budget: &Budget) -> Result<(Irreducibles, Vec<(Terms, u64)>)> {
    let (mut occurring, degrees) = (f.occurring(), f.degrees());
    let is_multivariate = occurring.len() > 1;
    if let Some(field) = f.domain().modulus().filter(|_| is_multivariate) {
        let prime = u64::saturating_from(field.value());
        occurring.retain(|&variable| {
            f.exponents_of(variable).any(|exponent| !exponent.is_multiple_of(prime))
        });
        if occurring.is_empty() {
            return Ok((Vec::new(), vec![(f.inseparable_root(field, budget)?, prime)]));
        }
    }
    // A content splits off for the price of a gcd, and leaves less to interpolate.
    for &variable in
        occurring.iter().filter(|&&variable| is_multivariate && !has_lone_term(f, variable))
    {
        let content = content_in(f, variable, budget)?;
        if !content.is_constant() {
            return Ok((Vec::new(), vec![(exact_quotient(f, &content, budget)?, 1), (content, 1)]));
        }
    }
    // A short leading coefficient and a low degree make the interpolation small.
    let difficulty = |&&variable: &&usize| {
        (
            degrees[variable] > 1,
            f.exponents_of(variable).filter(|&exponent| exponent == degrees[variable]).count(),
            degrees[variable],
        )
    };
    let Some(&main) = occurring.iter().min_by_key(difficulty) else {
        return Ok(Default::default());
    };
    let mut variables = f.occurring();
    variables.sort_by_key(|&variable| variable != main);
    let place = |old| variables.iter().position(|&variable| variable == old).unwrap_or(0);
    let (alone, mut factors) = (f.rearranged(variables.len(), place, budget)?, Vec::new());
    let restore = |p: &Terms| p.rearranged(f.variables(), |new| variables[new], budget);
    let (parts, rest) = separable_parts(&alone, budget)?;
    for (part, multiplicity) in parts {
        for irreducible in split_squarefree(part, budget)? {
            factors.push((restore(&irreducible)?.primitive(budget)?.1, multiplicity));
        }
    }
    Ok((factors, vec![(restore(&rest)?, 1)]))
}

/// `f` is coprime to its derivative by the first variable.
fn split_squarefree(f: Terms, budget: &Budget) -> Result<Vec<Terms>> {
    match f.domain() {
        _ if f.degree(0) == 1 => Ok(vec![f]),
        _ if f.variables() > 1 && is_homogeneous(&f) => split_homogeneous(&f, budget),
        Domain::Fractions(_) if f.variables() > 1 => multivariate::factor(&f, budget),
        Domain::Fractions(_) => rational::factor(&f, budget),
        Domain::Residues(field) if f.variables() > 1 => {
            multivariate::factor_in_field(&f, field, budget)
        }
        Domain::Residues(_) if f.is_binary() => binary::factor(f.to_bits(budget)?, budget)?
            .iter()
            .map(|factor| Terms::from_bits(factor, f.domain(), budget))
            .collect(),
        Domain::Residues(modulus) => with_residues!(modulus, |field| {
            let factors = finite_field::factor(field, &f.to_dense(field, budget)?, budget)?;
            Ok(factors
                .into_iter()
                .map(|factor| Terms::from_elements(field, factor, f.domain().clone()))
                .collect())
        }),
    }
}

fn is_homogeneous(f: &Terms) -> bool {
    (0..f.len()).map(|term| f.exponents(term).map(u128::from).sum::<u128>()).all_equal()
}

/// The factors are homogeneous too, so the last variable can be set to 1 and put back afterwards.
fn split_homogeneous(f: &Terms, budget: &Budget) -> Result<Vec<Terms>> {
    let last = f.variables() - 1;
    let fewer = f.specialise(&[(last, Number::ONE)], budget)?.rearranged(
        last,
        |variable| variable,
        budget,
    )?;
    let restore = |(factor, _): (Terms, u64)| {
        let degree = u64::try_from(factor.total_degree()).map_err(|_| PolyError::ExponentLimit)?;
        let padded = |term| {
            factor
                .exponents(term)
                .chain([degree - factor.exponents(term).sum::<u64>()])
                .collect_vec()
        };
        Terms::from_terms(
            f.variables(),
            &(0..factor.len()).map(|term| (factor.coefficient(term), padded(term))).collect_vec(),
            budget,
        )
    };
    factor(&fewer, budget)?.1.into_iter().map(restore).collect()
}

fn compare(f: &Terms, g: &Terms) -> Ordering {
    let leading = |p: &Terms| {
        (
            p.total_degree(),
            p.numerator_at(0).into_owned(),
            std::cmp::Reverse(p.exponents(0).collect_vec()),
        )
    };
    // A term that one of them lacks has the coefficient zero there.
    let mut aligned = (0..f.len())
        .merge_join_by(0..g.len(), |&a, &b| g.exponents(b).cmp(f.exponents(a)))
        .map(|pair| match pair {
            EitherOrBoth::Both(a, b) => f.numerator_at(a).cmp(&g.numerator_at(b)),
            EitherOrBoth::Left(a) => f.numerator_at(a).sign(),
            EitherOrBoth::Right(b) => g.numerator_at(b).sign().reverse(),
        });
    leading(f)
        .cmp(&leading(g))
        .then_with(|| aligned.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
}
