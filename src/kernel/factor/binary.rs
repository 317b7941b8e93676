//! Factoring over GF(2) on packed polynomials, where a square costs so little that x^(2^j) is
//! simply reached by squaring j times.
//!
//! Gcds with x^(2^j) - x give each *class*, the product of the factors of degree j. For f of degree
//! n, that takes up to n/2 squarings and as many products modulo f. Random traces then split each
//! class.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::binary::{Bits, Divisor};
use malachite::base::num::factorization::traits::Factor;

/// This many degrees share one gcd.
const BLOCK: usize = 64;

fn x() -> Bits {
    Bits::from_exponents([1])
}

/// `f` is square-free, and not constant.
pub(super) fn factor(f: Bits, budget: &Budget) -> Result<Vec<Bits>> {
    let (mut rest, mut power, mut reached) = (Divisor::for_products(f, budget)?, x(), 0);
    let (mut factors, mut source) = (Vec::new(), fastrand::Rng::with_seed(0));
    while 2 * (reached + 1) <= rest.degree() {
        budget.report("factoring", Some(2.0 * reached as f64 / rest.degree() as f64));
        // The factors whose degree divides j are those of x^(2^j) - x.
        let (mut differences, mut product) = (Vec::new(), Bits::from_exponents([0]));
        for _ in 0..BLOCK.min(rest.degree() / 2 - reached) {
            power = rest.mul(&power, &power, budget)?;
            differences.push(power.clone().add(&x()));
            product = rest.mul(&product, &differences[differences.len() - 1], budget)?;
        }
        let mut found = product.gcd(rest.bits().clone(), budget)?;
        if found.len() > 1 {
            rest = Divisor::for_products(rest.bits().div_rem(&found, budget)?.0, budget)?;
        }
        for difference in differences {
            reached += 1;
            let class = difference.gcd(found.clone(), budget)?;
            if class.len() > 1 {
                found = found.div_rem(&class, budget)?.0;
                split_class(class, reached, &mut factors, &mut source, budget)?;
            }
        }
    }
    factors.extend((rest.degree() > 0).then(|| rest.bits().clone()));
    Ok(factors)
}

/// The trace of a random element is 0 modulo about half of the factors, which all have this degree.
fn split_class(
    class: Bits,
    degree: usize,
    factors: &mut Vec<Bits>,
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<()> {
    let mut pending = vec![class];
    while let Some(product) = pending.pop() {
        if product.len() <= degree + 1 {
            factors.extend((product.len() > 1).then_some(product));
            continue;
        }
        let divisor = Divisor::for_products(product.clone(), budget)?;
        let element = divisor
            .reduce(Bits::new(product.words().iter().map(|_| source.u64(..)).collect()), budget)?;
        let trace = (1..degree).try_fold(element.clone(), |sum, _| {
            divisor.mul(&sum, &sum, budget).map(|square| square.add(&element))
        })?;
        let part = trace.gcd(product.clone(), budget)?;
        pending.extend([product.div_rem(&part, budget)?.0, part]);
    }
    Ok(())
}

/// Rabin's test, for a degree n of at least 2: f divides x^(2^n) - x, and shares nothing with
/// x^(2^(n/r)) - x for any prime r. A few small degrees are tried too, which ends most searches.
pub(super) fn is_irreducible(f: Bits, budget: &Budget) -> Result<bool> {
    let (divisor, mut power) = (Divisor::for_products(f, budget)?, x());
    let degree = divisor.degree();
    let checked: Vec<usize> =
        (degree as u64).factor().into_iter().map(|(prime, _)| degree / prime as usize).collect();
    for step in 1..=degree {
        power = divisor.mul(&power, &power, budget)?;
        let is_checked = checked.contains(&step) || step <= degree.ilog2() as usize;
        if is_checked && power.clone().add(&x()).gcd(divisor.bits().clone(), budget)?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(power == x())
}
