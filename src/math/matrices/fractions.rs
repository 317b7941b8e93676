//! A matrix of rationals, as integers over a denominator for each row.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::array::Array;
use crate::kernel::linear::product;
use crate::kernel::poly::Number;
use crate::kernel::poly::size::{bytes_of, integer_bytes, max_bits};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivExact, DivExactAssign, Gcd, Lcm};
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};
use std::borrow::Cow;

/// A row's denominator may have this many bits more than the minors will have.
const SPARE_BITS: u64 = 4096;

/// An entry is cancelled when it is read.
#[derive(Clone, Debug)]
pub(super) struct Fractions {
    pub(super) numerators: Array<Integer>,
    /// Positive.
    pub(super) denominators: Vec<Integer>,
}

fn lcm(a: &Integer, b: &Integer) -> Integer {
    if a == b { a.clone() } else { a.unsigned_abs_ref().lcm(b.unsigned_abs_ref()).into() }
}

impl Fractions {
    pub(super) fn whole(numerators: Array<Integer>) -> Self {
        Self::over(numerators, &Integer::ONE)
    }

    pub(super) fn over(numerators: Array<Integer>, denominator: &Integer) -> Self {
        Self { denominators: vec![denominator.clone(); numerators.height()], numerators }
    }

    /// `None` if the rows are so long that their denominators would swell them.
    pub(super) fn of(numbers: &Array<&Number>, budget: &Budget) -> Result<Option<Self>> {
        budget.check_room(numbers.entries().len() as f64 * integer_bytes(0.0))?;
        let mut all = Self::whole(numbers.map(|number| number.numerator()));
        for (at, row) in numbers.rows().enumerate() {
            let (mut common, mut longest) = (Natural::ONE, 0);
            for number in row.iter().filter(|number| !number.is_integer()) {
                budget.check()?;
                longest = longest.max(number.denominator().significant_bits());
                common = common.lcm(number.denominator());
                if common.significant_bits() > SPARE_BITS + 2 * longest * numbers.height() as u64 {
                    return Ok(None);
                }
            }
            if common != 1u32 {
                budget.check_room(
                    row.len() as f64 * integer_bytes(common.significant_bits() as f64),
                )?;
                for (numerator, number) in all.numerators.row_mut(at).iter_mut().zip(row) {
                    *numerator *= Integer::from((&common).div_exact(number.denominator()));
                }
                all.denominators[at] = common.into();
            }
        }
        Ok(Some(all))
    }

    pub(super) fn entry(&self, row: usize, column: usize) -> Rational {
        match (&self.numerators[(row, column)], &self.denominators[row]) {
            (numerator, denominator) if *denominator == 1 => numerator.into(),
            (numerator, denominator) => Rational::from_integers_ref(numerator, denominator),
        }
    }

    pub(super) fn shared_denominator(&self) -> Option<Integer> {
        self.denominators
            .iter()
            .all_equal()
            .then(|| self.denominators.first().cloned().unwrap_or(Integer::ONE))
    }

    pub(super) fn as_integers(&self) -> Option<&Array<Integer>> {
        self.denominators.iter().all(|own| *own == 1).then_some(&self.numerators)
    }

    /// The numerators over multiples of the denominators.
    fn raised_to(
        &self,
        denominators: &[Integer],
        budget: &Budget,
    ) -> Result<Cow<'_, Array<Integer>>> {
        let mut numerators = Cow::Borrowed(&self.numerators);
        for (at, (new, old)) in denominators.iter().zip(&self.denominators).enumerate() {
            if new != old {
                let factor = new.div_exact(old);
                budget.check_room(numerators.width() as f64 * bytes_of(&factor))?;
                numerators.to_mut().row_mut(at).iter_mut().for_each(|n| *n *= &factor);
            }
        }
        Ok(numerators)
    }

    /// The numerators over one denominator.
    pub(super) fn over_one(&self, budget: &Budget) -> Result<(Cow<'_, Array<Integer>>, Integer)> {
        let join = |all: Integer, own| budget.check().map(|()| lcm(&all, own));
        let common = self.denominators.iter().try_fold(Integer::ONE, join)?;
        budget.check_room(self.denominators.len() as f64 * bytes_of(&common))?;
        Ok((self.raised_to(&vec![common.clone(); self.denominators.len()], budget)?, common))
    }

    /// The numerators of two that have as many rows, over the same denominators.
    pub(super) fn aligned<'a>(
        &'a self,
        other: &'a Self,
        budget: &Budget,
    ) -> Result<([Cow<'a, Array<Integer>>; 2], Vec<Integer>)> {
        let common =
            self.denominators.iter().zip(&other.denominators).map(|(a, b)| lcm(a, b)).collect_vec();
        Ok(([self.raised_to(&common, budget)?, other.raised_to(&common, budget)?], common))
    }

    pub(super) fn beside(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let ([a, b], denominators) = self.aligned(other, budget)?;
        Ok(Self { numerators: a.beside(&b), denominators })
    }

    pub(super) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let ([a, b], denominators) = self.aligned(other, budget)?;
        let mut numerators = a.into_owned();
        numerators.entries_mut().iter_mut().zip(b.entries()).for_each(|(a, b)| *a += b);
        Self { numerators, denominators }.cancelled(budget)
    }

    pub(super) fn scaled(&self, factor: &Number, budget: &Budget) -> Result<Self> {
        let (above, below) = (factor.numerator(), Integer::from(factor.denominator()));
        budget.check_room(self.numerators.entries().len() as f64 * bytes_of(&above))?;
        let numerators =
            self.numerators.try_map(|n| crate::kernel::big::mul_signed(n, &above, budget))?;
        let scaled = Self {
            numerators,
            denominators: self.denominators.iter().map(|own| own * &below).collect(),
        };
        scaled.cancelled(budget)
    }

    pub(super) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let (right, common) = other.over_one(budget)?;
        let numerators = product([&self.numerators, &right], budget)?;
        let denominators = self.denominators.iter().map(|own| own * &common).collect();
        Self { numerators, denominators }.cancelled(budget)
    }

    pub(super) fn bits(&self) -> u64 {
        max_bits(self.numerators.entries()).max(max_bits(&self.denominators))
    }

    /// With the least denominator for each row.
    pub(super) fn cancelled(mut self, budget: &Budget) -> Result<Self> {
        for (at, denominator) in self.denominators.iter_mut().enumerate() {
            let (row, mut common) =
                (self.numerators.row_mut(at), denominator.unsigned_abs_ref().clone());
            for numerator in row.iter() {
                if common == 1u32 {
                    break;
                }
                budget.check()?;
                common = common.gcd(numerator.unsigned_abs_ref());
            }
            if common != 1u32 {
                let common = Integer::from(common);
                row.iter_mut().chain([denominator]).for_each(|n| n.div_exact_assign(&common));
            }
        }
        Ok(self)
    }
}
