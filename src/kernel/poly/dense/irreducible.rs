//! Ben-Or's test of irreducibility (1981), over a field of q elements.
//!
//! f has a factor whose degree divides j exactly if it shares one with x^(q^j) - x. Each j up to
//! half the degree costs a q-th power modulo f and a gcd. Most polynomials have a small factor, so
//! the test ends early when it is used in a search.

use super::{Reducer, gcd, sub, variable};
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Residues;

/// For a polynomial over a field that is not constant.
pub(crate) fn is_irreducible<R: Residues>(
    field: &R,
    f: &[R::Element],
    budget: &Budget,
) -> Result<bool> {
    let (reducer, size, x) = (Reducer::new(field, f, budget)?, field.size(), variable(field));
    let mut power = x.clone();
    for _ in 0..reducer.degree() / 2 {
        power = reducer.pow(&power, &size, budget)?;
        if gcd(field, f.to_vec(), sub(field, power.clone(), &x), budget)?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}
