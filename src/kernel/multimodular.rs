//! Integers from their residues modulo many primes, by the Chinese remainder theorem.
//!
//! Each prime adds one digit in a mixed radix (Garner, 1959), so the time is quadratic in the
//! number of primes. In return the budget is polled at each, and a caller can stop once the values
//! settle. Malachite's `CrtComb` needs all the primes beforehand.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::embed;
use crate::kernel::poly::ring::{Residues, Ring, WordResidues};
use crate::kernel::poly::size::{bytes_of, log2};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{AddMulAssign, ExtendedGcd, Mod};
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::SignificantBits;

/// Primes of this size still have arithmetic in vectors of floats.
pub(super) const PRIME_BITS: u32 = 48;

/// The fields of the primes below `2^bits`, descending.
pub(super) fn prime_fields(bits: u32) -> impl Iterator<Item = WordResidues> {
    (3..1u64 << bits).rev().filter(u64::is_prime).filter_map(WordResidues::new)
}

/// The integers of least magnitude that have all the residues given so far.
pub(super) struct Remainders {
    pub(super) values: Vec<Integer>,
    pub(super) modulus: Integer,
}

impl Remainders {
    pub(super) fn new(count: usize) -> Self {
        Self { values: vec![Integer::default(); count], modulus: Integer::ONE }
    }

    /// The binary logarithm of the product of the primes.
    pub(super) fn bits(&self) -> f64 {
        log2(self.modulus.unsigned_abs_ref())
    }

    /// Residues that are missing from the end are zero.
    pub(super) fn add(
        &mut self,
        field: &WordResidues,
        residues: &[u64],
        budget: &Budget,
    ) -> Result<()> {
        budget.check_room(self.values.len() as f64 * bytes_of(&self.modulus))?;
        let inverse = field.inverse(&field.embed(&self.modulus))?;
        for (value, residue) in
            self.values.iter_mut().zip(residues.iter().chain(std::iter::repeat(&0)))
        {
            let mut gap = *residue;
            field.sub_assign(&mut gap, &field.embed(value));
            let digit = field.balanced(field.mul(&gap, &inverse));
            value.add_mul_assign(&self.modulus, Integer::from(digit));
        }
        self.modulus *= Integer::from(field.word());
        Ok(())
    }

    /// The moduli have no common factor.
    pub(super) fn merged(mut self, other: Self, budget: &Budget) -> Result<Self> {
        let inverse = (&self.modulus).mod_op(&other.modulus).extended_gcd(&other.modulus).1;
        let modulus = &self.modulus * &other.modulus;
        for (value, residue) in self.values.iter_mut().zip(other.values) {
            budget.check()?;
            let gap = (residue - &*value) % &other.modulus;
            value.add_mul_assign(&self.modulus, balanced(gap * &inverse, &other.modulus));
        }
        Ok(Self { modulus, ..self })
    }
}

/// The residue of least magnitude.
pub(super) fn balanced(n: Integer, modulus: &Integer) -> Integer {
    if n.significant_bits() + 1 < modulus.significant_bits() {
        return n;
    }
    let residue = n.mod_op(modulus);
    if (&residue << 1u32) > *modulus { residue - modulus } else { residue }
}

/// `count` integers below `2^bits`, from their residues. `image` may decline a prime.
pub(super) fn reconstruct(
    count: usize,
    bits: f64,
    budget: &Budget,
    image: impl Fn(&WordResidues) -> Result<Option<Vec<u64>>>,
) -> Result<Vec<Integer>> {
    budget.check_room(count as f64 * bits / 8.0)?;
    let (mut remainders, mut fields) = (Remainders::new(count), prime_fields(PRIME_BITS));
    // One more bit is for the sign, and one is spare.
    while let Some(field) = fields.next().filter(|_| remainders.bits() <= bits + 2.0) {
        budget.report("combining primes", Some(remainders.bits() / (bits + 2.0)));
        if let Some(residues) = image(&field)? {
            remainders.add(&field, &residues, budget)?;
        }
    }
    Ok(remainders.values)
}

/// `count` minors of the Sylvester matrix of f and g. `image` finds them from the images of f and g
/// modulo a prime that keeps both degrees, and may still decline it.
pub(super) fn sylvester_minors(
    [f, g]: [&[Integer]; 2],
    count: usize,
    budget: &Budget,
    image: impl Fn(&WordResidues, Vec<u64>, Vec<u64>) -> Result<Option<Vec<u64>>>,
) -> Result<Vec<Integer>> {
    reconstruct(count, sylvester_bits(f, g), budget, |field| {
        let (a, b) = (embed(field, f), embed(field, g));
        if a.len() == f.len() && b.len() == g.len() { image(field, a, b) } else { Ok(None) }
    })
}

/// The binary logarithm of Hadamard's bound on the minors of the Sylvester matrix: the product of
/// the lengths of its rows. It is raised a little to cover the rounding of floats.
pub(super) fn sylvester_bits(f: &[Integer], g: &[Integer]) -> f64 {
    let norm =
        |p: &[Integer]| log2(p.iter().map(|c| c * c).sum::<Integer>().unsigned_abs_ref()) / 2.0;
    (g.len() as f64 * norm(f) + f.len() as f64 * norm(g)) * (1.0 + 1e-9)
}
