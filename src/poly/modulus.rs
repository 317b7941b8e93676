use super::primality::{is_prime, power_modulo};
use super::ring::WordResidues;
use super::{Number, PolyError, Result};
use crate::budget::Budget;
use malachite::base::num::arithmetic::traits::{CoprimeWith, Mod, ModInverse, UnsignedAbs};
use malachite::{Integer, Natural, Rational};
use std::sync::{Arc, OnceLock};

/// An integer of at least 2 that arithmetic is done modulo. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Modulus(Arc<Facts>);

#[derive(Debug)]
struct Facts {
    value: Integer,
    word: Option<WordResidues>,
    prime: OnceLock<bool>,
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        self.0.value == other.0.value
    }
}

impl Eq for Modulus {}

impl Modulus {
    pub(crate) fn new(value: impl Into<Integer>) -> Result<Self> {
        let value = value.into();
        if value < 2 {
            return Err(PolyError::ModulusTooSmall);
        }
        let word = u64::try_from(&value).ok().and_then(WordResidues::new);
        Ok(Self(Arc::new(Facts { value, word, prime: OnceLock::new() })))
    }

    /// The modulus of a result whose operands have these.
    pub(crate) fn common<'a>(
        moduli: impl IntoIterator<Item = Option<&'a Self>>,
    ) -> Result<Option<&'a Self>> {
        let mut moduli = moduli.into_iter().flatten();
        let Some(first) = moduli.next() else { return Ok(None) };
        match moduli.find(|&other| other != first) {
            Some(other) => {
                Err(PolyError::DifferentModuli(first.value().clone(), other.value().clone()))
            }
            None => Ok(Some(first)),
        }
    }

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

    pub(crate) fn is_reduced(&self, n: &Integer) -> bool {
        match self.word() {
            Some(word) => u64::try_from(n).is_ok_and(|n| n < word.word()),
            None => *n >= 0 && *n < self.0.value,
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
        if &residue << 1u32 > self.0.value { residue - &self.0.value } else { residue }
    }

    pub(crate) fn reduce_rational(&self, value: &Rational) -> Result<Integer> {
        let numerator = Integer::from_sign_and_abs_ref(*value >= 0, value.numerator_ref());
        if *value.denominator_ref() == 1u32 {
            return Ok(self.reduce(&numerator));
        }
        Ok(self.reduce(&(numerator * self.inverse(&value.denominator_ref().into())?)))
    }

    pub(crate) fn inverse(&self, n: &Integer) -> Result<Integer> {
        let residue = self.reduce(n).unsigned_abs();
        let inverse = (residue != 0u32).then(|| residue.mod_inverse(self.value())).flatten();
        inverse
            .map(Integer::from)
            .ok_or_else(|| PolyError::NotInvertible(n.unsigned_abs(), self.value().clone()))
    }

    pub(crate) fn power(
        &self,
        n: &Integer,
        exponent: &Natural,
        budget: &Budget,
    ) -> Result<Integer> {
        let base = self.reduce(n).unsigned_abs();
        Ok(power_modulo(&base, exponent, self.value(), budget)?.into())
    }

    /// The sum of n ones.
    pub(crate) fn integer(&self, n: impl Into<Integer>) -> Number {
        Number::integer_in(n.into(), Some(self))
    }

    pub(crate) fn is_unit(&self, n: &Integer) -> bool {
        n.unsigned_abs_ref().coprime_with(self.value())
    }
}
