//! Every monomial of a computation, stored once and known by its number.
//!
//! The hash of a monomial is a linear form in its exponents, so that of a product is a sum. With
//! few variables it is an odd multiple of the exponents packed in a word, and so while those fit,
//! equal hashes prove equal monomials.

use super::Order;
use crate::base::budget::Budget;
use crate::kernel::poly::{PolyError, Result};
use std::cmp::Ordering;

pub(super) type Id = u32;
const EMPTY: Id = Id::MAX;
/// Two degrees can be added without overflow.
const MOST_DEGREE: u64 = i32::MAX as u64;
const LEAST_PACKED_BITS: usize = 4;
/// 2^64 over the golden ratio, whose multiples spread evenly.
const SCRAMBLER: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) struct Monomials {
    pub(super) order: Order,
    weights: Vec<u64>,
    /// Hashes tell apart the monomials below this degree. It is zero once the table has any other.
    exact_below: u64,
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    /// An open hash table.
    slots: Vec<(u64, Id)>,
}

#[derive(Clone, Copy)]
struct Summary {
    hash: u64,
    /// Bits for exponents that pass thresholds. A divisor has none that its multiple lacks.
    mask: u64,
    degree: u32,
}

impl Monomials {
    pub(super) const ONE: Id = 0;

    pub(super) fn new(variables: usize, order: Order) -> Self {
        let mut source = fastrand::Rng::with_seed(0);
        let mut slots = vec![(0, EMPTY); 1 << 8];
        slots[0].1 = Self::ONE;
        let bits = Some((64 / variables.max(1)).min(32)).filter(|&bits| bits >= LEAST_PACKED_BITS);
        let weight = |at| bits.map_or_else(|| source.u64(..), |bits| SCRAMBLER << (at * bits));
        Self {
            order,
            weights: (0..variables).map(weight).collect(),
            exact_below: bits.map_or(0, |bits| 1 << bits),
            exponents: vec![0; variables],
            summaries: vec![Summary { hash: 0, mask: 0, degree: 0 }],
            slots,
        }
    }

    pub(super) fn variables(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn len(&self) -> usize {
        self.summaries.len()
    }

    pub(super) fn exponents(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.variables()..][..self.variables()]
    }

    pub(super) fn degree(&self, id: Id) -> u32 {
        self.summaries[id as usize].degree
    }

    pub(super) fn compare(&self, a: Id, b: Id) -> Ordering {
        let (own, other) = (self.exponents(a), self.exponents(b));
        if self.order.graded < self.variables() {
            return self.order.compare(own, other);
        }
        self.degree(a).cmp(&self.degree(b)).then_with(|| other.iter().rev().cmp(own.iter().rev()))
    }

    #[inline]
    pub(super) fn divides(&self, divisor: Id, multiple: Id) -> bool {
        self.summaries[divisor as usize].mask & !self.summaries[multiple as usize].mask == 0
            && self.exponents(divisor).iter().zip(self.exponents(multiple)).all(|(a, b)| a <= b)
    }

    pub(super) fn intern(
        &mut self,
        exponents: impl IntoIterator<Item = u64>,
        budget: &Budget,
    ) -> Result<Id> {
        let start = self.exponents.len();
        self.exponents
            .extend(exponents.into_iter().map(|exponent| exponent.min(MOST_DEGREE + 1) as u32));
        let form = self.exponents[start..].iter().zip(&self.weights);
        let hash = form.fold(0, |sum: u64, (&exponent, weight)| {
            sum.wrapping_add(weight.wrapping_mul(exponent.into()))
        });
        match self.find(hash, |id| *self.exponents(id) == self.exponents[start..]) {
            Ok(id) => {
                self.exponents.truncate(start);
                Ok(id)
            }
            Err(slot) => self.keep_last(hash, slot, budget),
        }
    }

    pub(super) fn variable(&mut self, index: usize, budget: &Budget) -> Result<Id> {
        self.intern((0..self.variables()).map(|at| u64::from(at == index)), budget)
    }

    #[inline]
    pub(super) fn product(&mut self, a: Id, b: Id, budget: &Budget) -> Result<Id> {
        let hash = self.summaries[a as usize].hash.wrapping_add(self.summaries[b as usize].hash);
        let sums = || self.exponents(a).iter().zip(self.exponents(b)).map(|(a, b)| a + b);
        let is_exact = u64::from(self.degree(a) + self.degree(b)) < self.exact_below;
        let is_product = |id| {
            is_exact
                || self
                    .exponents(id)
                    .iter()
                    .zip(sums())
                    .fold(0, |differences, (a, b)| differences | (a ^ b))
                    == 0
        };
        self.find(hash, is_product).or_else(|_| self.combine(a, b, |a, b| a + b, budget))
    }

    /// For a `divisor` that divides.
    pub(super) fn quotient(&mut self, multiple: Id, divisor: Id, budget: &Budget) -> Result<Id> {
        self.combine(multiple, divisor, |a, b| a - b, budget)
    }

    pub(super) fn lcm(&mut self, a: Id, b: Id, budget: &Budget) -> Result<Id> {
        self.combine(a, b, u32::max, budget)
    }

    fn combine(
        &mut self,
        a: Id,
        b: Id,
        each: impl Fn(u32, u32) -> u32,
        budget: &Budget,
    ) -> Result<Id> {
        let pairs = self.exponents(a).iter().zip(self.exponents(b));
        let exponents: Vec<u64> = pairs.map(|(&a, &b)| each(a, b).into()).collect();
        self.intern(exponents, budget)
    }

    /// The monomial, or the slot where it belongs.
    #[inline]
    fn find(&self, hash: u64, is_wanted: impl Fn(Id) -> bool) -> Result<Id, usize> {
        let mut slot = (hash >> (64 - self.slots.len().ilog2())) as usize;
        loop {
            match self.slots[slot] {
                (_, EMPTY) => return Err(slot),
                (own, id) if own == hash && is_wanted(id) => return Ok(id),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Gives a number to the exponents that were stored last.
    fn keep_last(&mut self, hash: u64, slot: usize, budget: &Budget) -> Result<Id> {
        let id = self.len() as Id;
        let (mut degree, mut mask, each) = (0, 0, (64 / self.variables()).clamp(1, 16));
        for (variable, &exponent) in self.exponents(id).iter().enumerate() {
            degree += u64::from(exponent);
            mask |=
                ((1u64 << (exponent as usize).min(each)) - 1).rotate_left((variable * each) as u32);
        }
        if degree > MOST_DEGREE || id == EMPTY {
            return Err(PolyError::BasisLimit);
        }
        self.summaries.push(Summary { hash, mask, degree: degree as u32 });
        self.slots[slot] = (hash, id);
        if degree >= self.exact_below {
            self.exact_below = 0;
        }
        if 2 * self.len() >= self.slots.len() {
            budget.check_room(self.slots.len() as f64 * (72.0 + 4.0 * self.variables() as f64))?;
            self.slots = vec![(0, EMPTY); 2 * self.slots.len()];
            for id in 0..self.len() {
                if let Err(slot) = self.find(self.summaries[id].hash, |_| false) {
                    self.slots[slot] = (self.summaries[id].hash, id as Id);
                }
            }
        }
        Ok(id)
    }
}
