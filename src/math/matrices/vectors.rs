//! Lengths and angles. A complex entry is conjugated where a length is taken.

use super::formulas::{assume_not_zero, cleaned};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::calculus::Assumed;
use crate::math::statistics::dot;
use crate::math::{Math, calc};
use itertools::Itertools;

pub(crate) fn cross(a: &[Math], b: &[Math], budget: &Budget) -> Result<Vec<Math>> {
    if a.len() != 3 || b.len() != 3 {
        let (first, second) = (a.len(), b.len());
        return Err(Error::new(format!(
            "a cross product needs vectors of 3 entries, and these have {first} and {second}"
        )));
    }
    let entry =
        |(i, j): (usize, usize)| (calc(&a[i], budget) * &b[j] - calc(&a[j], budget) * &b[i]).done();
    [(1, 2), (2, 0), (0, 1)].into_iter().map(entry).collect()
}

fn inner(a: &[Math], b: &[Math], budget: &Budget) -> Result<Math> {
    let conjugate = |entry: &Math| match entry.coefficients().modulus() {
        Some(_) => Ok(entry.clone()),
        None => entry.conjugate(budget),
    };
    cleaned(dot(a, &b.iter().map(conjugate).collect::<Result<Vec<_>>>()?, budget)?, budget)
}

pub(crate) fn norm(vector: &[Math], budget: &Budget) -> Result<Math> {
    let square = inner(vector, vector, budget)?;
    if square.coefficients().modulus().is_some() {
        return Err(Error::new("a vector of residues has no length")
            .with_hint("`dot(v, v)` is the sum of its squares"));
    }
    calc(square, budget).sqrt().done()
}

/// Each vector less its shadows on those before it. One that comes to zero is left out.
pub(crate) fn orthogonalised(
    vectors: impl Iterator<Item = Vec<Math>>,
    assumed: &mut Assumed,
    budget: &Budget,
) -> Result<Vec<Vec<Math>>> {
    let mut basis = Vec::<(Vec<Math>, Math)>::new();
    for given in vectors {
        let mut vector = given.clone();
        for (earlier, square) in &basis {
            if square.is_zero() {
                return Err(Error::new(
                    "one of these vectors is orthogonal to itself, so it casts no shadow",
                ));
            }
            assume_not_zero(square, assumed, budget)?;
            let share = inner(&given, earlier, budget)?.div(square, budget)?;
            let less = |(own, other): (&Math, _)| {
                (calc(own, budget) - calc(&share, budget) * other).done()
            };
            vector = vector.iter().zip(earlier).map(less).try_collect()?;
        }
        let vector: Vec<_> =
            vector.into_iter().map(|entry| cleaned(entry, budget)).try_collect()?;
        if !vector.iter().all(Math::is_zero) {
            let square = inner(&vector, &vector, budget)?;
            basis.push((vector, square));
        }
    }
    Ok(basis.into_iter().map(|(vector, _)| vector).collect())
}
