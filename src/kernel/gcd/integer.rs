//! The gcd over Z in one variable, from its images modulo primes (Brown, 1971).
//!
//! An *image* is the gcd modulo one prime. A prime is *unlucky* if that has too high a degree,
//! which only finitely many are. Images of the lowest degree seen are combined by the Chinese
//! remainder theorem until the coefficients stop growing, and the result is proven by dividing both
//! inputs. So the number of primes follows the size of the gcd, and one usually shows a pair to be
//! coprime.

use crate::base::budget::Budget;
use crate::kernel::multimodular::{PRIME_BITS, Remainders, prime_fields};
use crate::kernel::poly::dense::{embed, scale};
use crate::kernel::poly::ring::{Integers, Ring};
use crate::kernel::poly::size::max_bits;
use crate::kernel::poly::{Domain, Number, Result, Terms, dense};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;

/// A candidate is tried once its coefficients are this many bits short of the modulus.
const SETTLED_BITS: u64 = 6;
/// The first prime is smaller, since it often suffices and its transforms are cheaper.
const FIRST_PRIME_BITS: u32 = 42;

/// Both are primitive.
pub(super) fn gcd(f: &[Integer], g: &[Integer], budget: &Budget) -> Result<Terms> {
    let leading = |p: &[Integer]| p[p.len() - 1].unsigned_abs_ref().clone();
    // The gcd's own leading coefficient divides this, so images scaled to it fit together.
    let common_leading = Integer::from(leading(f).gcd(leading(g)));
    let mut images = Remainders::new(f.len().min(g.len()));
    for field in prime_fields(FIRST_PRIME_BITS).take(1).chain(prime_fields(PRIME_BITS)) {
        let factor = field.embed(&common_leading);
        if factor == 0 {
            continue;
        }
        // An image's degree is never too low, and too high only for an unlucky prime.
        let image = dense::gcd(&field, embed(&field, f), embed(&field, g), budget)?;
        if image.len() == 1 {
            break;
        } else if image.len() > images.values.len() {
            continue;
        } else if image.len() < images.values.len() {
            images = Remainders::new(image.len());
        }
        images.add(&field, &scale(&field, &image, &factor), budget)?;
        if (max_bits(&images.values) + SETTLED_BITS) as f64 <= images.bits() {
            let candidate =
                Terms::from_dense(images.values.clone(), Domain::INTEGERS).primitive(budget)?.1;
            let divisor = candidate.to_dense(&Integers, budget)?;
            if divisor.len() == image.len()
                && divides(&divisor, f, budget)?
                && divides(&divisor, g, budget)?
            {
                return Ok(candidate);
            }
        }
    }
    Ok(Terms::constant(1, &Number::ONE))
}

fn divides(divisor: &[Integer], f: &[Integer], budget: &Budget) -> Result<bool> {
    // A wrong divisor can make the quotient swell, so a cheap test comes first.
    let field = prime_fields(20).find(|field| field.embed(&divisor[divisor.len() - 1]) != 0);
    if let Some(field) = field
        && !dense::divide_residues(&field, &embed(&field, f), &embed(&field, divisor), budget)?
            .1
            .is_empty()
    {
        return Ok(false);
    }
    Ok(dense::divide(&Integers, f, divisor, budget)?
        .is_some_and(|(_, remainder)| remainder.is_empty()))
}
