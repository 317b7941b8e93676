//! A small extension of a finite field, with each element held as its logarithm.
//!
//! A product is a sum of logarithms. A sum is one look-up of Zech's logarithm Z(n), that of 1 +
//! g^n, since g^a + g^b = g^(a + Z(b - a)). The tables of the last few fields are kept.

use super::dense::{self, Dense};
use super::ring::{Residues, Ring, with_residues};
use super::{Modulus, PolyError, Result};
use crate::base::budget::Budget;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::{Integer, Natural};
use std::sync::{Arc, Mutex, PoisonError};

const MOST_ELEMENTS: u32 = 1 << 20;
/// Only fields of up to so many elements are kept, and only so many of them.
const MOST_KEPT_ELEMENTS: u32 = 1 << 17;
const KEPT_FIELDS: usize = 3;

/// An element is 0, or n + 1 for the power g^n. Indexes are as in an
/// [`Extension`](super::Extension), so the elements of the smaller field keep theirs.
pub(crate) struct Zech {
    base: Modulus,
    /// The number of elements that are not zero.
    period: u32,
    minus_one: u32,
    by_index: Vec<u32>,
    indexes: Vec<u32>,
    /// 1 + g^n, for n over two periods.
    successors: Vec<u32>,
}

impl Zech {
    /// `None` if it would be too large. The degree is at least 2.
    pub(crate) fn of_degree(
        base: &Modulus,
        degree: usize,
        budget: &Budget,
    ) -> Result<Option<Arc<Self>>> {
        static KEPT: Mutex<Vec<Arc<Zech>>> = Mutex::new(Vec::new());
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let size = u32::try_from(&base.size().pow(degree as u64)).unwrap_or(u32::MAX);
        if size > MOST_ELEMENTS || !budget.fits(32.0 * f64::from(size)) {
            return Ok(None);
        } else if let Some(known) =
            kept().iter().find(|own| own.base == *base && own.period + 1 == size)
        {
            return Ok(Some(known.clone()));
        }
        let field =
            Arc::new(with_residues!(base, |ring| Self::new(ring, base, degree, size, budget))?);
        if size <= MOST_KEPT_ELEMENTS {
            let mut kept = kept();
            kept.insert(0, field.clone());
            kept.truncate(KEPT_FIELDS);
        }
        Ok(Some(field))
    }

    fn new<R: Residues>(
        ring: &R,
        base: &Modulus,
        degree: usize,
        size: u32,
        budget: &Budget,
    ) -> Result<Self> {
        let (mut source, period) = (fastrand::Rng::with_seed(0), size - 1);
        let radix = u32::wrapping_from(&ring.size());
        let index = |digit: &R::Element| u32::wrapping_from(&ring.index(digit.clone()));
        // The powers of x modulo an irreducible polynomial, until one is found where they are all.
        let mut indexes = Vec::new();
        while indexes.len() != size as usize {
            let f: Dense<R> =
                (0..degree).map(|_| ring.random(&mut source)).chain([ring.one()]).collect();
            if !dense::is_irreducible(ring, &f, budget)? {
                continue;
            }
            let mut power = vec![R::Element::default(); degree];
            (power[0], indexes) = (ring.one(), vec![0, 1]);
            loop {
                power.rotate_right(1);
                let top = std::mem::take(&mut power[0]);
                if !ring.is_zero(&top) {
                    ring.sub_scaled(&mut power, &f, &top);
                }
                match power.iter().rev().fold(0, |high, digit| high * radix + index(digit)) {
                    1 => break,
                    next => indexes.push(next),
                }
            }
        }
        let mut by_index = vec![0; size as usize];
        indexes.iter().zip(0..).for_each(|(&index, element)| by_index[index as usize] = element);
        let next_digit = |digit: u32| {
            let mut sum = ring.element(&digit.into());
            ring.add_assign(&mut sum, &ring.one());
            index(&sum)
        };
        let next_digits: Vec<u32> = (0..radix).map(next_digit).collect();
        let successor = |&own: &u32| {
            by_index[(own - own % radix + next_digits[(own % radix) as usize]) as usize]
        };
        let successors = indexes[1..].iter().map(successor).collect::<Vec<_>>().repeat(2);
        let minus_one = by_index[index(&ring.neg(&ring.one())) as usize];
        Ok(Self { base: base.clone(), period, minus_one, by_index, indexes, successors })
    }

    /// Of two that are not zero.
    #[inline(always)]
    fn product(&self, a: u32, b: u32) -> u32 {
        let sum = a + b - 2;
        sum.min(sum.wrapping_sub(self.period)) + 1
    }

    /// Where `b` is not zero.
    #[inline(always)]
    fn sum(&self, a: u32, b: u32) -> u32 {
        match self.successors[(a + self.period - b) as usize] {
            _ if a == 0 => b,
            0 => 0,
            factor => self.product(b, factor),
        }
    }

    #[inline(always)]
    fn add_scaled(&self, target: &mut [u32], row: &[u32], factor: u32) {
        for (entry, &a) in target.iter_mut().zip(row).filter(|(_, a)| **a != 0 && factor != 0) {
            *entry = self.sum(*entry, self.product(a, factor));
        }
    }
}

impl Ring for Zech {
    type Element = u32;

    fn embed(&self, n: &Integer) -> u32 {
        self.element(&self.base.reduce(n))
    }

    fn element(&self, index: &Integer) -> u32 {
        self.by_index[usize::wrapping_from(index)]
    }

    fn index(&self, a: u32) -> Integer {
        self.indexes[a as usize].into()
    }

    #[inline]
    fn add_assign(&self, a: &mut u32, b: &u32) {
        if *b != 0 {
            *a = self.sum(*a, *b);
        }
    }

    fn sub_assign(&self, a: &mut u32, b: &u32) {
        self.add_assign(a, &self.neg(b));
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a == 0 || *b == 0 { 0 } else { self.product(*a, *b) }
    }

    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.minus_one)
    }

    fn one(&self) -> u32 {
        1
    }

    fn bytes(&self, _: &u32) -> f64 {
        4.0
    }

    fn divider(&self, divisor: &u32) -> Result<impl Fn(&u32) -> Option<u32>> {
        let inverse = self.inverse(divisor)?;
        Ok(move |a: &u32| Some(self.mul(a, &inverse)))
    }

    fn sub_scaled(&self, target: &mut [u32], row: &[u32], factor: &u32) {
        self.add_scaled(target, row, self.neg(factor));
    }

    fn convolve(&self, a: &[u32], b: &[u32], length: usize, budget: &Budget) -> Result<Vec<u32>> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let mut product = vec![0; length.min(a.len() + b.len() - 1)];
        for (shift, &factor) in short.iter().enumerate().take(length) {
            budget.check_at(shift + 1)?;
            self.add_scaled(&mut product[shift..], long, factor);
        }
        Ok(product)
    }
}

impl Residues for Zech {
    type Sum = u32;

    fn accumulate(&self, sum: &mut u32, a: &u32, b: &u32) {
        self.add_assign(sum, &self.mul(a, b));
    }

    fn drain(&self, sum: &mut u32) -> u32 {
        std::mem::take(sum)
    }

    fn size(&self) -> Natural {
        (self.period + 1).into()
    }

    fn characteristic(&self) -> Natural {
        self.base.characteristic()
    }

    fn inverse(&self, a: &u32) -> Result<u32> {
        match a {
            0 => Err(PolyError::DivisionByZero),
            1 => Ok(1),
            _ => Ok(self.period + 2 - a),
        }
    }

    fn random(&self, source: &mut fastrand::Rng) -> u32 {
        source.u32(..=self.period)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_a_field_whose_sums_are_those_of_the_digits() {
        let mut source = fastrand::Rng::with_seed(1);
        for (prime, degree) in [(2u32, 8), (3, 5), (7, 2), (101, 2)] {
            let base = Modulus::new(prime).unwrap();
            let field = Zech::of_degree(&base, degree, &Budget::default()).unwrap().unwrap();
            let digit = |a: u32, place: u32| field.indexes[a as usize] / prime.pow(place) % prime;
            for _ in 0..2000 {
                let [a, b] = [(); 2].map(|()| field.random(&mut source));
                let mut gap = a;
                field.sub_assign(&mut gap, &b);
                assert!(
                    (0..degree as u32)
                        .all(|at| (digit(gap, at) + digit(b, at)) % prime == digit(a, at))
                );
                assert_eq!(
                    field.inverse(&a).ok().map(|own| field.mul(&own, &a)),
                    (a != 0).then_some(1)
                );
                let [m, n] = [a, b].map(Integer::from);
                assert_eq!(field.mul(&field.embed(&m), &field.embed(&n)), field.embed(&(m * n)));
            }
        }
    }
}
