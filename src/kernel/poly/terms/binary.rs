//! Between polynomials modulo 2 in one variable and their packed form.

use super::{Domain, Layout, Numerators, Terms};
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::binary::Bits;

/// Packing pays up to this degree, or this many times the number of terms.
const PACKED_DEGREE: u64 = 1 << 16;
const PACKED_SPACING: u64 = 1 << 10;

impl Terms {
    pub(crate) fn is_binary(&self) -> bool {
        self.variables() == 1 && self.modulus().is_some_and(|modulus| modulus.is_two())
    }

    /// Whether it is binary, and packed would not be mostly zeros.
    pub(crate) fn packs_well(&self) -> bool {
        self.is_binary() && self.degree(0) <= PACKED_DEGREE.max(PACKED_SPACING * self.len() as u64)
    }

    pub(crate) fn to_bits(&self, budget: &Budget) -> Result<Bits> {
        budget.check_room(self.degree(0) as f64)?;
        Ok(Bits::from_exponents(self.keys.iter().copied()))
    }

    /// The domain is that modulo 2.
    pub(crate) fn from_bits(bits: &Bits, domain: &Domain, budget: &Budget) -> Result<Self> {
        let count = bits.weight();
        budget.check_room(16.0 * count as f64)?;
        let (mut keys, mut end) = (vec![0; count], count);
        for (start, &word) in (0..).step_by(64).zip(bits.words()) {
            let (own, mut rest) = (end - word.count_ones() as usize..end, word);
            end = own.start;
            for key in keys[own].iter_mut().rev() {
                (*key, rest) = (start + u64::from(rest.trailing_zeros()), rest & (rest - 1));
            }
        }
        Ok(Self {
            layout: Layout::new(1, 0),
            keys,
            numerators: Numerators::Words(vec![1; count]),
            domain: domain.clone(),
        })
    }
}
