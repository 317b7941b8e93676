//! Arithmetic in a small field by tables of logarithms.
//!
//! Every element but zero is a power of a primitive element g, so a product is a sum of logarithms.
//! A sum uses Zech's logarithm Z(n), that of 1 + g^n, since g^a + g^b = g^(a + Z(b - a)). Each
//! operation is a few look-ups.

use super::Galois;
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;

/// Every index fits a `u16`.
const MOST_ELEMENTS: u32 = 1 << 16;

#[derive(Debug)]
pub(super) struct Tables {
    /// The number of elements that are not zero.
    period: usize,
    /// By index. Zero has twice the period, which leads to the zeros at the end of `powers`.
    logarithms: Vec<u32>,
    /// Two periods, and then zeros for whatever is multiplied by zero.
    powers: Vec<u16>,
    /// Zech's logarithms, those of 1 plus each power. In characteristic 2 there is no need of them.
    zech: Vec<u32>,
}

impl Tables {
    pub(super) fn of(field: &Galois) -> Option<Self> {
        let size = u32::try_from(&field.size).ok().filter(|&size| size <= MOST_ELEMENTS)? as usize;
        let (period, prime) = (size - 1, usize::try_from(field.prime.value()).ok()?);
        let cycle = |base: Integer| {
            let powers = std::iter::successors(Some(Integer::from(1)), |power| {
                Some(field.mul(power, &base)).filter(|next| *next != 1)
            });
            powers.map(|power| u16::wrapping_from(&power)).collect::<Vec<_>>()
        };
        let mut powers =
            (prime..size).map(|base| cycle(base.into())).find(|powers| powers.len() == period)?;
        let mut logarithms = vec![2 * period as u32; size];
        powers
            .iter()
            .zip(0..)
            .for_each(|(&power, logarithm)| logarithms[usize::from(power)] = logarithm);
        let of_one_more = |&power: &u16| {
            logarithms[usize::from(power) / prime * prime + (usize::from(power) + 1) % prime]
        };
        let zech = powers.iter().filter(|_| prime > 2).map(of_one_more).collect();
        powers.extend_from_within(..);
        powers.resize(4 * period + 1, 0);
        Some(Self { period, logarithms, powers, zech })
    }

    #[inline]
    fn logarithm(&self, a: &Integer) -> usize {
        self.logarithms[usize::wrapping_from(a.unsigned_abs_ref())] as usize
    }

    #[inline]
    fn sum(&self, a: u16, b: u16) -> u16 {
        if self.zech.is_empty() || a == 0 || b == 0 {
            return a ^ b;
        }
        let [a, b] = [a, b].map(|term| self.logarithms[usize::from(term)] as usize);
        self.powers[a.min(b) + self.zech[a.abs_diff(b)] as usize]
    }

    pub(super) fn add(&self, a: &Integer, b: &Integer) -> Integer {
        self.sum(u16::wrapping_from(a), u16::wrapping_from(b)).into()
    }

    /// In odd characteristic.
    pub(super) fn neg(&self, a: &Integer) -> Integer {
        self.powers[self.logarithm(a) + self.period / 2].into()
    }

    #[inline]
    pub(super) fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.powers[self.logarithm(a) + self.logarithm(b)].into()
    }

    /// Of an element that is not zero.
    pub(super) fn inverse(&self, a: &Integer) -> Integer {
        self.powers[self.period - self.logarithm(a)].into()
    }

    pub(super) fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        let products =
            a.iter().zip(b).map(|(a, b)| self.powers[self.logarithm(a) + self.logarithm(b)]);
        products.fold(0, |all, next| self.sum(all, next)).into()
    }

    /// Up to this length of the shorter factor, [`convolve`](Self::convolve) beats packing.
    pub(super) fn schoolbook_length(&self) -> usize {
        if self.zech.is_empty() { 12 } else { 48 }
    }

    pub(super) fn convolve(&self, a: &[Integer], b: &[Integer], length: usize) -> Vec<Integer> {
        let (mut product, logarithms) =
            (vec![0; length], Vec::from_iter(b.iter().map(|c| self.logarithm(c))));
        for (shift, factor) in a.iter().enumerate().take(length) {
            let powers = &self.powers[self.logarithm(factor)..];
            product[shift..]
                .iter_mut()
                .zip(&logarithms)
                .for_each(|(sum, &other)| *sum = self.sum(*sum, powers[other]));
        }
        product.into_iter().map(Integer::from).collect()
    }
}
