//! Polynomials of degree at most 1, as the rows of a matrix.

use super::{Echelon, ScaledEchelon, echelon, integer_echelon};
use crate::base::budget::Budget;
use crate::kernel::array::Array;
use crate::kernel::poly::ring::{Integers, Ring, with_residues};
use crate::kernel::poly::{Domain, Number, Result, Terms};
use itertools::Itertools;

/// The reduced echelon form of polynomials that have one domain.
pub(crate) fn solve_linear(equations: &[Terms], budget: &Budget) -> Result<Vec<Terms>> {
    let Some(first) = equations.first() else { return Ok(Vec::new()) };
    if let Domain::Residues(modulus) = first.domain() {
        modulus.require_prime(budget)?;
        return with_residues!(modulus, |field| {
            let form = echelon(field, coefficients(field, equations, budget)?, budget)?;
            let number = |entry: &_| Ok(modulus.number(field.index(Clone::clone(entry))));
            polynomials(&form, &modulus.integer(1), number, budget)
        });
    }
    let ScaledEchelon { form, denominator } =
        integer_echelon(&coefficients(&Integers, equations, budget)?, budget)?;
    let denominator = Number::from(denominator);
    polynomials(&form, &Number::ONE, |entry| Number::from(entry.clone()).div(&denominator), budget)
}

/// The constant comes after the variables.
fn coefficients<R: Ring>(
    ring: &R,
    equations: &[Terms],
    budget: &Budget,
) -> Result<Array<R::Element>> {
    let variables = equations[0].variables();
    budget.check_room(
        8.0 * equations.len() as f64 * (variables + 1) as f64 * ring.bytes(&ring.one()),
    )?;
    let mut rows = Array::filled(equations.len(), variables + 1, R::Element::default());
    for (row, f) in equations.iter().enumerate() {
        for term in 0..f.len() {
            let column = f.powers(term).next().map_or(variables, |power| power.0);
            rows[(row, column)] = ring.element(&f.numerator_at(term));
        }
    }
    Ok(rows)
}

fn polynomials<T>(
    form: &Echelon<T>,
    one: &Number,
    number: impl Fn(&T) -> Result<Number>,
    budget: &Budget,
) -> Result<Vec<Terms>> {
    let (free, variables) = (form.free_columns(), form.pivots.len() + form.free.width() - 1);
    let exponents = |at| (0..variables).map(|variable| u64::from(variable == at)).collect_vec();
    let polynomial = |(row, &pivot): (&[T], &usize)| {
        let mut terms = vec![(one.clone(), exponents(pivot))];
        for (entry, &column) in row.iter().zip(&free) {
            let coefficient = number(entry)?;
            terms.extend((!coefficient.is_zero()).then(|| (coefficient, exponents(column))));
        }
        Terms::from_terms(variables, &terms, budget)
    };
    form.free.rows().zip(&form.pivots).map(polynomial).collect()
}
