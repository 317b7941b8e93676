//! Division term by term in any number of variables (Johnson, 1974).
//!
//! A heap merges the products of the quotient's terms so far with the divisor's, so the highest
//! term that is left is found without writing out any partial remainder. For q terms in the
//! quotient and d in the divisor, it costs q·d·log q.

use super::merge::{Key, Products, with_key};
use super::{Domain, Layout, Terms};
use crate::base::budget::{Budget, Pace};
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::size::{bytes_of, log2, product_work};
use crate::kernel::poly::{MAX_EXPONENT, PolyError, Result};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivRem, Gcd};
use malachite::base::num::basic::traits::One;

/// What becomes of a remainder.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leftover {
    Kept,
    /// The division may stop as soon as it is sure to leave one.
    Refused,
}

/// `g` is primitive, or modulo m monic. `None` is a refused remainder.
pub(super) fn long_division(
    f: &Terms,
    g: &Terms,
    leftover: Leftover,
    budget: &Budget,
) -> Result<Option<(Terms, Terms)>> {
    let mut layout = f.layout.wider(g.layout);
    loop {
        let outcome =
            with_key!(layout.words(), |key| divide_in(layout, key, f, g, leftover, budget));
        match outcome {
            // In an exact division no exponent exceeds the dividend's.
            Err(PolyError::ExponentLimit) if leftover == Leftover::Refused => return Ok(None),
            // Otherwise those of the later variables can grow, and need wider fields.
            Err(PolyError::ExponentLimit) if layout.capacity() < MAX_EXPONENT => {
                layout = Layout::new(f.variables(), layout.capacity().saturating_mul(16));
            }
            outcome => return outcome,
        }
    }
}

fn divide_in<K: Key>(
    layout: Layout,
    mut key: K,
    f: &Terms,
    g: &Terms,
    leftover: Leftover,
    budget: &Budget,
) -> Result<Option<(Terms, Terms)>> {
    let (words, mut pace) = (layout.words(), Pace::new(budget));
    let (dividend, divisor) = (f.keys_in(layout), g.keys_in(layout));
    let (leading_key, leading) = (&divisor[..words], &*g.numerator_at(0));
    let ceilings = match leftover {
        Leftover::Kept => vec![layout.capacity().min(MAX_EXPONENT); f.variables()],
        Leftover::Refused => f.degrees(),
    };
    let divisor_degrees = g.degrees();
    let negated: Vec<Integer> = g.numerators().skip(1).map(|n| g.domain.neg(&n)).collect();
    let mut dividend = dividend.chunks_exact(words).zip(f.numerators()).peekable();
    let mut products = Products::new(&divisor[words..], key.clone());
    let (mut quotient_keys, mut quotient) = (Vec::new(), Vec::<Integer>::new());
    let (mut remainder_keys, mut remainder) = (Vec::new(), Vec::<Integer>::new());
    // The denominator that the divisor's leading coefficient has forced on the results so far.
    let mut scale = Integer::ONE;
    let mut bytes = 0.0;
    loop {
        let candidates = dividend.peek().map(|term| term.0).max(products.highest().map(K::as_ref));
        let Some(highest) = candidates else { break };
        key.as_mut().copy_from_slice(highest);
        let own = dividend.next_if(|term| term.0 == key.as_ref());
        let mut sum = own.map_or_else(Integer::default, |term| &*term.1 * &scale);
        while let Some((row, column)) = products.pop(&key, &quotient_keys) {
            pace.spend(product_work(&quotient[row], &negated[column]))?;
            f.domain.add_product(&mut sum, &quotient[row], &negated[column]);
        }
        if let Some(modulus) = f.modulus() {
            sum = modulus.drain(&mut sum);
        }
        budget.check_size(bytes)?;
        if sum == 0u32 {
            continue;
        }
        bytes += bytes_of(&sum) + 8.0 * words as f64;
        if layout.powers(leading_key).any(|(v, exponent)| layout.get(key.as_ref(), v) < exponent) {
            if leftover == Leftover::Refused {
                return Ok(None);
            }
            remainder_keys.extend_from_slice(key.as_ref());
            remainder.push(sum);
            continue;
        }
        let (mut digit, excess) = (&sum).div_rem(leading);
        if excess != 0u32 {
            if leftover == Leftover::Refused {
                return Ok(None);
            }
            let shared = Integer::from(excess.unsigned_abs_ref().gcd(leading.unsigned_abs_ref()));
            let missing = leading.div_exact(&shared);
            bytes +=
                (quotient.len() + remainder.len()) as f64 * log2(missing.unsigned_abs_ref()) / 8.0;
            quotient.iter_mut().chain(&mut remainder).for_each(|n| *n *= &missing);
            scale *= missing;
            digit = sum.div_exact(shared);
        }
        key.as_mut().iter_mut().zip(leading_key).for_each(|(word, leading)| *word -= leading);
        if layout
            .powers(key.as_ref())
            .any(|(v, exponent)| exponent + divisor_degrees[v] > ceilings[v])
        {
            return Err(PolyError::ExponentLimit);
        }
        quotient_keys.extend_from_slice(key.as_ref());
        products.start_row(&quotient_keys, quotient.len());
        quotient.push(digit);
    }
    let domain = f.domain.times(&Domain::Fractions(scale.unsigned_abs_ref().clone()));
    let quotient = Terms::from_sorted(layout, quotient_keys, quotient, domain.clone());
    Ok(Some((quotient, Terms::from_sorted(layout, remainder_keys, remainder, domain))))
}
