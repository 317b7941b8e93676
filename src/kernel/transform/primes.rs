//! The primes that transforms work modulo, and their roots of unity. All are found when first used.

use super::floats::{MODULUS_LIMIT, Modulo};
use malachite::base::num::arithmetic::traits::{ModInverse, ModMul, ModPow};
use malachite::base::num::factorization::traits::IsPrime;
use std::array::from_fn;
use std::sync::{Mutex, OnceLock, PoisonError};

pub(super) const MAX_PRIMES: usize = 40;
/// The binary logarithm of each prime is above this. They lie just below [`MODULUS_LIMIT`], which
/// is 2^48.85, and a test checks the smallest.
pub(super) const PRIME_BITS: f64 = 48.8;
/// Each prime is one more than a multiple of this, which is the length of the longest transform.
pub(super) const MAX_LENGTH: u64 = 1 << 32;
/// The twiddles of so many leaves are kept. Those of the others are products.
pub(super) const TABLED_LEAVES: usize = 64;

/// The tables of so many moduli are made, and then kept for good.
const MOST_OWN_PRIMES: usize = 8;

/// The primes that one transform works modulo.
#[derive(Clone, Copy)]
pub(super) enum Primes {
    First(usize),
    /// The modulus of the result, which has roots of unity enough.
    Own(&'static Prime),
}

impl Primes {
    pub(super) fn count(self) -> usize {
        match self {
            Self::First(count) => count,
            Self::Own(_) => 1,
        }
    }

    pub(super) fn at(self, index: usize) -> &'static Prime {
        match self {
            Self::First(_) => Prime::at(index),
            Self::Own(prime) => prime,
        }
    }

    /// The modulus itself, if it is a prime that allows a transform of this size.
    pub(super) fn own(modulus: u64, size: usize) -> Option<Self> {
        static KNOWN: Mutex<Vec<&'static Prime>> = Mutex::new(Vec::new());
        if modulus >= MODULUS_LIMIT || !(modulus - 1).is_multiple_of(size as u64) {
            return None;
        }
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if known.iter().all(|prime| prime.value != modulus)
            && known.len() < MOST_OWN_PRIMES
            && modulus.is_prime()
        {
            known.push(Box::leak(Box::new(Prime::new(modulus, &[]))));
        }
        known.iter().find(|prime| prime.value == modulus).copied().map(Self::Own)
    }
}

pub(super) struct Prime {
    pub(super) value: u64,
    pub(super) modulo: Modulo,
    pub(super) roots: Roots,
    pub(super) inverse_roots: Roots,
    /// The inverse of each earlier prime.
    pub(super) inverses: Vec<f64>,
}

impl Prime {
    /// The primes are numbered from the largest down.
    pub(super) fn at(index: usize) -> &'static Self {
        static PRIMES: [OnceLock<Box<Prime>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        PRIMES[index].get_or_init(|| Box::new(Self::after((0..index).map(Self::at).collect())))
    }

    fn after(earlier: Vec<&Self>) -> Self {
        let limit = earlier.last().map_or(MODULUS_LIMIT, |prime| prime.value);
        let mut candidates = (1..limit / MAX_LENGTH).rev().map(|n| n * MAX_LENGTH + 1);
        let value = candidates.find(u64::is_prime).expect("one candidate in 17 is prime");
        Self::new(value, &earlier)
    }

    fn new(value: u64, earlier: &[&Self]) -> Self {
        let order_bits = (value - 1).trailing_zeros().min(MAX_LENGTH.ilog2());
        let modulo = Modulo::new(value).expect("it is below the limit");
        let non_square = (2..value).find(|n: &u64| n.mod_pow(value / 2, value) != 1).unwrap_or(0);
        let root = non_square.mod_pow(value >> order_bits, value);
        let invert = |n: u64| (n % value).mod_inverse(value).expect("the modulus is prime");
        Self {
            value,
            modulo,
            roots: Roots::new(root, order_bits, value, modulo),
            inverse_roots: Roots::new(invert(root), order_bits, value, modulo),
            inverses: earlier
                .iter()
                .map(|prime| modulo.reduce(invert(prime.value) as f64))
                .collect(),
        }
    }

    /// The inverse of a power of two n. It divides p - 1, so the inverse is -(p - 1)/n.
    pub(super) fn inverse_of_length(&self, length: usize) -> f64 {
        -((self.value / length as u64) as f64)
    }
}

/// The twiddles w(k): the powers of a root of unity, in the order of their exponents' reversed
/// bits. So w(2k)² = w(k) = -w(2k + 1)², and w(j + k) = w(j)·w(k) if j and k share no bit.
pub(super) struct Roots {
    modulo: Modulo,
    /// The twiddle of each value of each byte of k.
    bytes: [[f64; 256]; 4],
    /// For a leaf, row 0 is its own [`tree`](Self::tree). The other rows have those of its eight
    /// parts side by side.
    pub(super) leaves: Vec<[[f64; 8]; 8]>,
}

impl Roots {
    /// `root` has the order 2^order_bits, and only twiddles up to half of that have a meaning.
    fn new(root: u64, order_bits: u32, prime: u64, modulo: Modulo) -> Self {
        let mut of_bit = [root; 32];
        for bit in (0..order_bits as usize - 2).rev() {
            of_bit[bit] = of_bit[bit + 1].mod_mul(of_bit[bit + 1], prime);
        }
        let mut bytes = [[1.0; 256]; 4];
        for (table, of_bit) in bytes.iter_mut().zip(of_bit.chunks(8)) {
            for k in 1..256usize {
                let lowest = modulo.reduce(of_bit[k.trailing_zeros() as usize] as f64);
                table[k] = modulo.mul(table[k & (k - 1)], lowest);
            }
        }
        let mut roots = Self { modulo, bytes, leaves: Vec::new() };
        let leaf = |k: usize| {
            let parts: [[f64; 8]; 8] = from_fn(|part| roots.tree(8 * k + part));
            from_fn(|row| if row == 0 { roots.tree(k) } else { parts.map(|tree| tree[row]) })
        };
        roots.leaves = (0..TABLED_LEAVES).map(leaf).collect();
        roots
    }

    #[inline(always)]
    pub(super) fn at(&self, k: usize) -> f64 {
        let (mut root, mut byte) = (self.bytes[0][k & 255], 1);
        while byte < 4 && k >> (8 * byte) > 0 {
            root = self.modulo.mul(root, self.bytes[byte][k >> (8 * byte) & 255]);
            byte += 1;
        }
        root
    }

    /// The twiddles of block k at place 1, of its halves at 2 and 3, of its quarters from 4 on.
    #[inline(always)]
    pub(super) fn tree<const N: usize>(&self, k: usize) -> [f64; N] {
        let mut tree = [0.0; N];
        for (place, twiddle) in tree.iter_mut().enumerate().skip(1) {
            let level = place.ilog2();
            *twiddle = self.at((k << level) + place - (1 << level));
        }
        tree
    }
}
