//! Division by a list of polynomials, as in the textbooks.

use super::Order;
use crate::base::budget::Budget;
use crate::kernel::poly::{Number, Result, Terms, monomial_quotient};
use itertools::Itertools;

/// The exponents and the coefficient of each term, descending.
pub(super) fn descending(f: &Terms, order: Order) -> impl Iterator<Item = (Vec<u64>, Number)> {
    let terms = (0..f.len()).map(|term| (f.exponents(term).collect_vec(), term));
    terms
        .sorted_by(|a, b| order.compare(&b.0, &a.0))
        .map(|(exponents, term)| (exponents, f.coefficient(term)))
}

/// The highest term that any leading term divides is cancelled by the first that does, until there
/// is none. Divisors that are zero are passed over.
pub(crate) fn remainder(
    f: &Terms,
    divisors: &[Terms],
    order: Order,
    budget: &Budget,
) -> Result<Terms> {
    let leading =
        divisors.iter().filter_map(|g| Some((descending(g, order).next()?, g))).collect_vec();
    let mut rest = f.clone();
    loop {
        budget.check_room(4.0 * rest.bytes())?;
        let step = descending(&rest, order).find_map(|(exponents, coefficient)| {
            leading.iter().find_map(|((least, unit), g)| {
                Some((monomial_quotient(&exponents, least)?, coefficient.div(unit), g))
            })
        });
        let Some((powers, coefficient, g)) = step else { return Ok(rest) };
        rest = rest
            .sub(&Terms::monomial(f.variables(), &coefficient?, &powers).mul(g, budget)?, budget)?;
    }
}
