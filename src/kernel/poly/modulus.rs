//! A modulus or a finite field, as a value that polynomials share.

use super::powering::try_power;
use super::primality::{is_prime, power_modulo};
use super::ring::{Residues, Ring, WordResidues};
use super::size::{integer_bytes, log2};
use super::{Galois, Number, PolyError, Result};
use crate::base::budget::Budget;
use malachite::base::num::arithmetic::traits::{
    BalancedMod, CoprimeWith, Mod, ModInverse, UnsignedAbs,
};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural, Rational};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// What arithmetic is done modulo: an integer of at least 2, or a finite field. Cheap to clone.
///
/// Its own methods take plain integers, which a field reduces modulo its characteristic. Arithmetic
/// on elements is that of its [`Ring`](super::ring::Ring).
#[derive(Clone, Debug)]
pub(crate) struct Modulus(Arc<Facts>);

#[derive(Debug)]
struct Facts {
    value: Integer,
    word: Option<WordResidues>,
    prime: OnceLock<bool>,
    galois: Option<Galois>,
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.0.value == other.0.value && self.0.galois == other.0.galois
    }
}

impl Eq for Modulus {}

/// For messages.
impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.galois() {
            Some(field) => field.fmt(f),
            None => self.value().fmt(f),
        }
    }
}

impl Modulus {
    pub(crate) fn new(value: impl Into<Integer>) -> Result<Self> {
        let value = value.into();
        if value < 2 {
            return Err(PolyError::ModulusTooSmall);
        }
        let word = u64::try_from(&value).ok().and_then(WordResidues::new);
        Ok(Self(Arc::new(Facts { value, word, prime: OnceLock::new(), galois: None })))
    }

    pub(crate) fn of_field(field: Galois) -> Self {
        Self(Arc::new(Facts {
            value: field.prime.value().into(),
            word: None,
            prime: true.into(),
            galois: Some(field),
        }))
    }

    #[inline]
    pub(crate) fn galois(&self) -> Option<&Galois> {
        self.0.galois.as_ref()
    }

    /// Whether this is the integer 2.
    pub(crate) fn is_two(&self) -> bool {
        self.word().is_some_and(|word| word.word() == 2)
    }

    /// The modulus of a result whose operands have these. A field holds the integers modulo its
    /// prime.
    pub(crate) fn common<'a>(
        moduli: impl IntoIterator<Item = Option<&'a Self>>,
    ) -> Result<Option<&'a Self>> {
        let mut moduli = moduli.into_iter().flatten();
        let Some(first) = moduli.next() else { return Ok(None) };
        let join = |all: &'a Self, next: &'a Self| match (all.galois(), next.galois()) {
            _ if all == next => Ok(all),
            (None, None) => {
                Err(PolyError::DifferentModuli(all.value().clone(), next.value().clone()))
            }
            (Some(_), None) if all.value() == next.value() => Ok(all),
            (None, Some(_)) if all.value() == next.value() => Ok(next),
            _ => Err(PolyError::DifferentFields(all.to_string(), next.to_string())),
        };
        moduli.try_fold(first, join).map(Some)
    }

    /// The integer, or the characteristic of the field.
    pub(crate) fn value(&self) -> &Natural {
        self.0.value.unsigned_abs_ref()
    }

    /// Arithmetic in machine words, if the modulus is small enough.
    pub(crate) fn word(&self) -> Option<&WordResidues> {
        self.0.word.as_ref()
    }

    pub(crate) fn is_prime(&self, budget: &Budget) -> Result<bool> {
        if let Some(&known) = self.0.prime.get() {
            return Ok(known);
        }
        let prime = is_prime(self.value(), budget)?;
        Ok(*self.0.prime.get_or_init(|| prime))
    }

    /// For a shortcut that needs a prime: false also where the test could cost more than it saves.
    pub(crate) fn is_known_prime(&self, budget: &Budget) -> Result<bool> {
        const QUICKLY_TESTED_WORDS: u64 = 16;
        let affordable =
            self.0.prime.get().is_some() || self.value().limb_count() <= QUICKLY_TESTED_WORDS;
        Ok(affordable && self.is_prime(budget)?)
    }

    pub(crate) fn require_prime(&self, budget: &Budget) -> Result<()> {
        self.is_prime(budget)?
            .then_some(())
            .ok_or_else(|| PolyError::NotPrime(self.value().clone()))
    }

    /// Whether it is an element as it stands. Nothing else is ever stored for a field.
    pub(crate) fn is_reduced(&self, n: &Integer) -> bool {
        match self.word() {
            Some(word) => u64::try_from(n).is_ok_and(|n| n < word.word()),
            None => self.galois().is_some() || *n >= 0 && *n < self.0.value,
        }
    }

    /// The residue from 0 to m - 1.
    pub(crate) fn reduce(&self, n: &Integer) -> Integer {
        match self.word() {
            Some(word) => word.reduce_integer(n).into(),
            None => n.mod_op(&self.0.value),
        }
    }

    /// The residue of least magnitude, given one from 0 to m - 1.
    pub(crate) fn balance(&self, residue: Integer) -> Integer {
        residue.balanced_mod(&self.0.value)
    }

    pub(crate) fn reduce_rational(&self, value: &Rational) -> Result<Integer> {
        let numerator = Integer::from_sign_and_abs_ref(*value >= 0, value.numerator_ref());
        if *value.denominator_ref() == 1u32 {
            return Ok(self.reduce(&numerator));
        }
        Ok(self.reduce(&(numerator * self.invert_integer(&value.denominator_ref().into())?)))
    }

    pub(crate) fn invert_integer(&self, n: &Integer) -> Result<Integer> {
        let residue = self.reduce(n).unsigned_abs();
        let inverse = (residue != 0u32).then(|| residue.mod_inverse(self.value())).flatten();
        inverse
            .map(Integer::from)
            .ok_or_else(|| PolyError::NotInvertible(n.unsigned_abs(), self.value().clone()))
    }

    /// A power of a residue, or of the element of a field that has the index `n`.
    pub(crate) fn power(
        &self,
        n: &Integer,
        exponent: &Natural,
        budget: &Budget,
    ) -> Result<Integer> {
        if let Some(field) = self.galois() {
            let exponent =
                if *n == 0 { exponent } else { &(exponent % (&field.size - Natural::ONE)) };
            let power = try_power(n, exponent, |a, b| budget.check().map(|()| field.mul(a, b)))?;
            return Ok(power.unwrap_or(Integer::ONE));
        }
        let base = self.reduce(n).unsigned_abs();
        Ok(power_modulo(&base, exponent, self.value(), budget)?.into())
    }

    /// The image of the integer n: in a field, n modulo the characteristic.
    pub(crate) fn integer(&self, n: impl Into<Integer>) -> Number {
        Number::integer_in(n.into(), Some(self))
    }

    /// The element with this index.
    pub(crate) fn number(&self, index: Integer) -> Number {
        Number::element(if self.is_reduced(&index) { index } else { self.reduce(&index) }, self)
    }

    pub(crate) fn is_unit(&self, n: &Integer) -> bool {
        n.unsigned_abs_ref().coprime_with(self.value())
    }

    /// The residue of a sum of plain numbers, for one inversion. `None` if a denominator has no
    /// inverse, or the modulus is no word.
    pub(crate) fn sum_of<'a>(&self, numbers: impl Iterator<Item = &'a Number>) -> Option<Number> {
        let (ring, mut above, mut below) = (self.word()?, 0, 1);
        for number in numbers {
            let [top, bottom] =
                [number.numerator(), number.denominator().into()].map(|n| ring.embed(&n));
            above = ring.mul(&above, &bottom);
            ring.add_assign(&mut above, &ring.mul(&top, &below));
            below = ring.mul(&below, &bottom);
        }
        Some(self.number(ring.mul(&above, &ring.inverse(&below).ok()?).into()))
    }

    /// The memory that a residue takes in a polynomial.
    pub(crate) fn bytes_each(&self) -> f64 {
        let bits = log2(&self.size());
        if bits < 63.0 { 8.0 } else { integer_bytes(bits) }
    }
}
