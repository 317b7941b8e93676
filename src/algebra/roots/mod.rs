//! All the roots of a polynomial in one variable, with proven digits.

mod aberth;
mod complex;
mod decimal;
mod enclose;
mod surd;

pub(crate) use decimal::Decimal;
pub(crate) use surd::Surd;

use super::factor::{
    factor, linear_factors, linear_factors_in, squarefree_parts, without_monomial,
};
use crate::budget::Budget;
use crate::poly::ring::with_residues;
use crate::poly::{Domain, Number, Result, Terms};
use enclose::{Enclosure, Interval, Isolator};
use itertools::{Itertools, izip};

#[derive(Clone, Debug)]
pub(crate) struct Root {
    /// Known for rational and quadratic roots, and residues.
    pub(crate) exact: Option<Surd>,
    /// The real and the imaginary part, unless both are rational.
    pub(crate) rounded: Option<[Decimal; 2]>,
    pub(crate) multiplicity: u64,
}

/// The roots of a polynomial that is not zero: real ones ascending, then the others by real and
/// then imaginary part. Modulo a prime they are the residues.
pub(crate) fn roots(f: &Terms, digits: u64, budget: &Budget) -> Result<Vec<Root>> {
    match f.domain() {
        Domain::Fractions(_) => complex_roots(f, digits, budget),
        Domain::Residues(_) => {
            let exact = |(root, multiplicity): (Number, u64)| Root {
                exact: Some(root.into_value().into()),
                rounded: None,
                multiplicity,
            };
            Ok(rational_roots(f, budget)?.into_iter().map(exact).collect())
        }
    }
}

fn complex_roots(f: &Terms, digits: u64, budget: &Budget) -> Result<Vec<Root>> {
    let factors = factor(f, budget)?.1;
    let mut isolators: Vec<_> =
        factors.iter().map(|(factor, _)| Isolator::new(factor, budget)).try_collect()?;
    let surds: Vec<_> =
        factors.iter().map(|(factor, _)| Surd::roots_of(factor, budget)).try_collect()?;
    let mut least_bits = 0;
    loop {
        let mut found = Vec::new();
        for ((_, multiplicity), isolator, surds) in izip!(&factors, &mut isolators, &surds) {
            let mut exact = surds.iter().cloned();
            for Enclosure { mut parts, rounded } in
                in_order(isolator.enclose(digits, least_bits)?, |enclosure| &enclosure.parts)
            {
                let exact = exact.next();
                if let Some(surd) = exact.as_ref().filter(|surd| surd.radicand < 0) {
                    parts[0] = Interval::point(surd.rational.clone());
                }
                let rounded = exact.as_ref().is_none_or(Surd::is_irrational).then_some(rounded);
                found.push((parts, Root { exact, rounded, multiplicity: *multiplicity }));
            }
        }
        // Roots of different factors are different, so more precision always tells their order.
        let found = in_order(found, |(parts, _)| parts);
        let reals =
            found.iter().map(|(parts, _)| parts).take_while(|[_, imaginary]| imaginary.is_zero());
        if reals.tuple_windows().all(|(a, b)| a[0].high < b[0].low) {
            return Ok(found.into_iter().map(|(_, root)| root).collect());
        }
        least_bits = 2 * isolators.iter().map(Isolator::bits).max().unwrap_or(0);
    }
}

/// Real parts that cannot be told apart count as equal.
fn in_order<T>(mut roots: Vec<T>, parts: impl Fn(&T) -> &[Interval; 2]) -> Vec<T> {
    let key = |root: &T| (!parts(root)[1].is_zero(), parts(root)[0].low.clone());
    roots.sort_by_cached_key(key);
    for level in
        roots.chunk_by_mut(|a, b| !parts(a)[1].is_zero() && parts(a)[0].high >= parts(b)[0].low)
    {
        level.sort_by(|a, b| parts(a)[1].low.cmp(&parts(b)[1].low));
    }
    roots
}

/// The roots in the field of the coefficients, ascending, with their multiplicities. `f` is not zero.
pub(crate) fn rational_roots(f: &Terms, budget: &Budget) -> Result<Vec<(Number, u64)>> {
    f.domain().require_field(budget)?;
    let (rest, mut factors) = without_monomial(&f.primitive(budget)?.1)?;
    for (part, multiplicity) in squarefree_parts(&rest, budget)? {
        let linear = match f.domain() {
            Domain::Fractions(_) => linear_factors(&part, budget)?,
            Domain::Residues(modulus) => with_residues!(modulus, |field| {
                let factors = linear_factors_in(field, &part.to_dense(field, budget)?, budget)?;
                factors
                    .into_iter()
                    .map(|factor| Terms::from_elements(field, factor, f.domain().clone()))
                    .collect()
            }),
        };
        factors.extend(linear.into_iter().map(|factor| (factor, multiplicity)));
    }
    let mut roots: Vec<_> = factors
        .iter()
        .map(|(factor, times)| root_of_linear(factor).map(|root| (root, *times)))
        .try_collect()?;
    roots.sort_by(|a, b| a.0.value().cmp(&b.0.value()));
    Ok(roots)
}

fn root_of_linear(f: &Terms) -> Result<Number> {
    f.coefficient_in(0, 0).leading_coefficient().neg().div(&f.leading_coefficient())
}
