//! Polynomials over GF(2), packed 64 coefficients to a word.

mod carryless;
mod divisor;
mod gcd;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod wide;

use crate::base::budget::{Budget, Halt};
pub(crate) use carryless::schoolbook;
pub(crate) use divisor::Divisor;
use malachite::Natural;

/// The lowest word comes first, and the last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bits(Vec<u64>);

impl From<&Natural> for Bits {
    fn from(n: &Natural) -> Self {
        Self::new(n.to_limbs_asc())
    }
}

impl From<Bits> for Natural {
    fn from(bits: Bits) -> Self {
        Self::from_owned_limbs_asc(bits.0)
    }
}

impl Bits {
    pub(crate) fn new(mut words: Vec<u64>) -> Self {
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        Self(words)
    }

    /// The sum of these powers of x, of which the first is the highest.
    pub(crate) fn from_exponents(exponents: impl IntoIterator<Item = u64>) -> Self {
        let mut exponents = exponents.into_iter().peekable();
        let mut words = vec![0; exponents.peek().map_or(0, |&highest| highest as usize / 64 + 1)];
        // A word is gathered in a register, since a store for each bit would wait for the last.
        let (mut place, mut word) = (0, 0);
        for exponent in exponents {
            if exponent as usize / 64 != place {
                words[place] ^= std::mem::take(&mut word);
                place = exponent as usize / 64;
            }
            word ^= 1 << (exponent % 64);
        }
        words.get_mut(place).into_iter().for_each(|last| *last ^= word);
        Self::new(words)
    }

    /// Descending.
    pub(crate) fn exponents(&self) -> impl Iterator<Item = u64> {
        self.0.iter().enumerate().rev().flat_map(|(at, &word)| {
            let rests =
                std::iter::successors(Some(word), |&rest| Some(rest ^ 1 << rest.checked_ilog2()?));
            rests.map_while(move |rest| Some(64 * at as u64 + u64::from(rest.checked_ilog2()?)))
        })
    }

    pub(crate) fn weight(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// One more than the degree, or 0 for zero.
    pub(crate) fn len(&self) -> usize {
        self.0.last().map_or(0, |last| 64 * self.0.len() - last.leading_zeros() as usize)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn add(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        carryless::add(&mut self.0, &other.0);
        Self::new(self.0)
    }

    /// To square, pass one reference twice.
    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self, Halt> {
        let length = self.0.len() + other.0.len();
        budget.check_room(32.0 * length as f64)?;
        let mut product = vec![0; length];
        if std::ptr::eq(self, other) {
            // A square has the same bits, twice as far apart.
            for (pair, &word) in product.chunks_exact_mut(2).zip(&self.0) {
                pair.copy_from_slice(&[spread(word as u32), spread((word >> 32) as u32)]);
            }
        } else {
            carryless::add_product(&mut product, &self.0, &other.0, budget)?;
        }
        Ok(Self::new(product))
    }

    /// The quotient by x^count.
    fn lowered(&self, count: usize) -> Self {
        Self::slice(&self.0, count, self.len())
    }

    /// The bits of some words from `start` to below `end`, moved down to 0.
    pub(crate) fn slice(words: &[u64], start: usize, end: usize) -> Self {
        Self::new(
            (start..end).step_by(64).map(|at| window(words, at, (end - at).min(64))).collect(),
        )
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }
}

/// From 1 to 64 bits. Those beyond the words are zero.
#[inline]
pub(crate) fn window(words: &[u64], start: usize, width: usize) -> u64 {
    let word = |at: usize| u128::from(words.get(at).copied().unwrap_or(0));
    ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as u64
        & u64::MAX >> (64 - width)
}

/// Adds `more` times x^shift. What falls beyond `sum` must be zero.
#[inline]
pub(crate) fn add_shifted(sum: &mut [u64], more: &[u64], shift: usize) {
    let mut carry = 0;
    for (word, &more) in sum[shift / 64..].iter_mut().zip(more.iter().chain(&[0])) {
        let wide = u128::from(more) << (shift % 64);
        *word ^= wide as u64 | std::mem::replace(&mut carry, (wide >> 64) as u64);
    }
}

/// With a zero after each bit.
fn spread(half: u32) -> u64 {
    // Dividing all ones by 2^k + 1 gives runs of k ones and k zeros.
    [16, 8, 4, 2, 1]
        .into_iter()
        .fold(half.into(), |word: u64, run| (word | word << run) & (u64::MAX / ((1 << run) + 1)))
}
