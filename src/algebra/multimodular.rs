//! Integers from their residues modulo many primes.

use crate::budget::Budget;
use crate::poly::Result;
use crate::poly::ring::{Residues, Ring, WordResidues};
use crate::poly::size::{bytes_of, log2};
use malachite::base::num::arithmetic::traits::{AddMulAssign, DivMod, Mod};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Rational};

/// The fields of the primes below `2^bits`, descending.
pub(crate) fn prime_fields(bits: u32) -> impl Iterator<Item = WordResidues> {
    (3..1u64 << bits).rev().filter(u64::is_prime).filter_map(WordResidues::new)
}

/// The integers of least magnitude that have all the residues given so far.
pub(crate) struct Remainders {
    pub(super) values: Vec<Integer>,
    modulus: Integer,
}

impl Remainders {
    pub(crate) fn new(count: usize) -> Self {
        Self { values: vec![Integer::default(); count], modulus: Integer::ONE }
    }

    /// The binary logarithm of the product of the primes.
    pub(super) fn bits(&self) -> f64 {
        log2(self.modulus.unsigned_abs_ref())
    }

    /// Residues that are missing from the end are zero.
    pub(crate) fn add(
        &mut self,
        field: &WordResidues,
        residues: &[u64],
        budget: &Budget,
    ) -> Result<()> {
        budget.check_room(self.values.len() as f64 * bytes_of(&self.modulus))?;
        let (prime, inverse) = (field.word(), field.inverse(&field.embed(&self.modulus))?);
        for (value, residue) in
            self.values.iter_mut().zip(residues.iter().chain(std::iter::repeat(&0)))
        {
            let mut gap = *residue;
            field.sub_assign(&mut gap, &field.embed(value));
            let digit = field.mul(&gap, &inverse);
            let balanced = digit as i64 - if digit > prime / 2 { prime as i64 } else { 0 };
            value.add_mul_assign(&self.modulus, Integer::from(balanced));
        }
        self.modulus *= Integer::from(prime);
        Ok(())
    }

    /// Fractions with these residues, if there are any so small that it can hardly be by chance.
    pub(crate) fn fractions(&self, budget: &Budget) -> Result<Option<Vec<Rational>>> {
        // Most share a denominator, which then need not be found again.
        let (mut shared, mut fractions) = (Integer::ONE, Vec::with_capacity(self.values.len()));
        for value in &self.values {
            let residue = (value * &shared).mod_op(&self.modulus);
            let Some([above, below]) = small_fraction(residue, &self.modulus, budget)? else {
                return Ok(None);
            };
            shared *= below;
            if shared.significant_bits() >= self.modulus.significant_bits() {
                return Ok(None);
            }
            fractions.push(Rational::from_integers(above, shared.clone()));
        }
        Ok(Some(fractions))
    }
}

/// A numerator and a denominator whose product is far below the modulus. Euclid's algorithm has a
/// large quotient just there (Monagan, "Maximal quotient rational reconstruction", 2004).
fn small_fraction(
    residue: Integer,
    modulus: &Integer,
    budget: &Budget,
) -> Result<Option<[Integer; 2]>> {
    const SPARE_BITS: u64 = 24;
    let (mut this, mut next) = ([modulus.clone(), Integer::ZERO], [residue, Integer::ONE]);
    while next[0].significant_bits() + next[1].significant_bits() + SPARE_BITS
        > modulus.significant_bits()
    {
        budget.check()?;
        if next[0] == 0 {
            return Ok(None);
        }
        let (quotient, remainder) = (&this[0]).div_mod(&next[0]);
        let cofactor = &this[1] - quotient * &next[1];
        this = std::mem::replace(&mut next, [remainder, cofactor]);
    }
    Ok((next[0] != 0 || next[1] == 1).then_some(next))
}

/// `count` integers below `2^bits`, from their residues. `image` may decline a prime.
pub(super) fn reconstruct(
    count: usize,
    bits: f64,
    budget: &Budget,
    image: impl Fn(&WordResidues) -> Result<Option<Vec<u64>>>,
) -> Result<Vec<Integer>> {
    budget.check_room(count as f64 * bits / 8.0)?;
    let (mut remainders, mut fields) = (Remainders::new(count), prime_fields(62));
    while let Some(field) = fields.next().filter(|_| remainders.bits() <= bits + 2.0) {
        budget.report("combining primes", Some(remainders.bits() / (bits + 2.0)));
        if let Some(residues) = image(&field)? {
            remainders.add(&field, &residues, budget)?;
        }
    }
    Ok(remainders.values)
}

/// The binary logarithm of Hadamard's bound on the minors of the Sylvester matrix.
pub(super) fn sylvester_bits(f: &[Integer], g: &[Integer]) -> f64 {
    let norm =
        |p: &[Integer]| log2(p.iter().map(|c| c * c).sum::<Integer>().unsigned_abs_ref()) / 2.0;
    (g.len() as f64 * norm(f) + f.len() as f64 * norm(g)) * (1.0 + 1e-9)
}
