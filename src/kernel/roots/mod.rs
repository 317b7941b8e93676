//! All the roots of a polynomial in one variable, with proven digits.
//!
//! Each irreducible factor is treated alone. Aberth's iteration approximates all of its roots,
//! Newton's method refines each and proves a disc round it, and the precision doubles until the
//! discs are apart and round to the digits that are wanted. A *size* is the binary logarithm of a
//! magnitude.

mod aberth;
mod complex;
mod coordinates;
mod decimal;
mod enclose;
mod newton;
mod residues;
mod secular;
mod values;

use super::factor::{
    factor, linear_factors, linear_factors_in, squarefree_parts, without_monomial,
};
use crate::base::budget::Budget;
use crate::kernel::poly::ring::with_residues;
use crate::kernel::poly::{Domain, Number, PolyError, Result, Terms};
pub(crate) use coordinates::{Axis, Coordinate, axes};
pub(crate) use decimal::{Decimal, decimal_places};
pub(crate) use enclose::Interval;
use enclose::{Enclosure, Isolator};
use itertools::Itertools;
pub(crate) use residues::residue_roots;
use std::sync::Arc;

/// A complex root of a polynomial over Q.
#[derive(Clone, Debug)]
pub(crate) struct IsolatedRoot {
    /// The irreducible factor that it is a root of.
    pub(crate) factor: Arc<Terms>,
    /// Its real and imaginary part, in a rectangle that is far from the factor's other roots. The
    /// imaginary side of a real root is zero.
    pub(crate) sides: [Interval; 2],
    /// Zeros for a rational root.
    pub(crate) rounded: [Decimal; 2],
    pub(crate) multiplicity: u64,
}

/// The roots of a polynomial over Q that is not zero: real ones ascending, then the others by real
/// and then imaginary part.
pub(crate) fn roots(f: &Terms, digits: u64, budget: &Budget) -> Result<Vec<IsolatedRoot>> {
    let factors = match f.domain() {
        Domain::Fractions(_) => factor(f, budget)?.1,
        Domain::Residues(_) => return Err(PolyError::Unsupported("a complex root of residues")),
    };
    let factors =
        factors.into_iter().map(|(factor, times)| (Arc::new(factor), times)).collect_vec();
    roots_of_irreducibles(&factors, digits, budget)
}

/// The same, given different irreducible factors and their multiplicities.
pub(crate) fn roots_of_irreducibles(
    factors: &[(Arc<Terms>, u64)],
    digits: u64,
    budget: &Budget,
) -> Result<Vec<IsolatedRoot>> {
    let mut isolators: Vec<_> =
        factors.iter().map(|(factor, _)| Isolator::new(factor, budget)).try_collect()?;
    let mut least_bits = 0;
    loop {
        let mut found = Vec::new();
        for ((factor, multiplicity), isolator) in factors.iter().zip(&mut isolators) {
            for Enclosure { parts: mut sides, rounded } in isolator.enclose(digits, least_bits)? {
                if factor.degree(0) == 2 && !sides[1].is_zero() {
                    let middle = root_of_linear(&factor.derivative(0, 1, budget)?)?;
                    sides[0] = Interval::point(middle.into_value());
                }
                found.push(IsolatedRoot {
                    factor: factor.clone(),
                    sides,
                    rounded,
                    multiplicity: *multiplicity,
                });
            }
        }
        // Roots of different factors are different, so more precision always tells their order.
        let found = in_order(found, |root| &root.sides);
        let reals =
            found.iter().map(|root| &root.sides).take_while(|[_, imaginary]| imaginary.is_zero());
        if reals.tuple_windows().all(|(a, b)| a[0].high < b[0].low) {
            return Ok(found);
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

/// The roots in the field of the coefficients, ascending, with their multiplicities. `f` is not
/// zero.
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
