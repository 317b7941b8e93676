//! The integer types that a search can run on. The narrowest that holds every sum is used.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Gcd, Mod};
use malachite::base::num::conversion::traits::{SaturatingFrom, WrappingFrom};
use malachite::base::num::logic::traits::SignificantBits;
use std::fmt::Debug;
use std::hash::Hash;

/// An integer whose `Default` is zero.
pub(super) trait Weight:
    Clone + Debug + Default + Hash + Ord + Send + Sync + From<i64>
{
    fn from_integer(n: &Integer) -> Self;
    fn to_integer(&self) -> Integer;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, count: u64) -> Self;
    /// How often a positive `part` goes into this, saturated at both ends.
    fn quotient(&self, part: &Self) -> u64;
    /// The remainder from 0 up, by a positive divisor.
    fn modulo(&self, divisor: &Self) -> Self;
    fn gcd(&self, other: &Self) -> Self;
    /// The low 64 bits of `self >> shift`.
    fn word(&self, shift: u32) -> u64;
    fn bits(&self) -> u32;

    fn is_negative(&self) -> bool {
        *self < Self::default()
    }

    fn negated(&self) -> Self {
        Self::default().minus(self)
    }

    fn magnitude(&self) -> Self {
        if self.is_negative() { self.negated() } else { self.clone() }
    }

    /// Saturated at both ends.
    fn to_index(&self) -> usize {
        usize::saturating_from(self.quotient(&1.into()))
    }
}

macro_rules! primitive_weight {
    ($type:ty) => {
        impl Weight for $type {
            fn from_integer(n: &Integer) -> Self {
                Self::saturating_from(n)
            }

            fn to_integer(&self) -> Integer {
                Integer::from(*self)
            }

            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            fn minus(&self, other: &Self) -> Self {
                self - other
            }

            fn times(&self, count: u64) -> Self {
                self * count as Self
            }

            fn quotient(&self, part: &Self) -> u64 {
                u64::saturating_from(self / part)
            }

            fn modulo(&self, divisor: &Self) -> Self {
                self.rem_euclid(*divisor)
            }

            fn gcd(&self, other: &Self) -> Self {
                self.unsigned_abs().gcd(other.unsigned_abs()) as Self
            }

            fn word(&self, shift: u32) -> u64 {
                (self >> shift) as u64
            }

            fn bits(&self) -> u32 {
                self.significant_bits() as u32
            }
        }
    };
}

primitive_weight!(i64);
primitive_weight!(i128);

impl Weight for Integer {
    fn from_integer(n: &Integer) -> Self {
        n.clone()
    }

    fn to_integer(&self) -> Integer {
        self.clone()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, count: u64) -> Self {
        self * Self::from(count)
    }

    fn quotient(&self, part: &Self) -> u64 {
        u64::saturating_from(&(self / part))
    }

    fn modulo(&self, divisor: &Self) -> Self {
        self.mod_op(divisor)
    }

    fn gcd(&self, other: &Self) -> Self {
        self.unsigned_abs_ref().gcd(other.unsigned_abs_ref()).into()
    }

    fn word(&self, shift: u32) -> u64 {
        if shift == 0 { u64::wrapping_from(self) } else { u64::wrapping_from(&(self >> shift)) }
    }

    fn bits(&self) -> u32 {
        self.significant_bits() as u32
    }
}
