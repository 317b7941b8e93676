//! Evaluation at numbers.

use super::sum::collect;
use super::{Domain, Terms};
use crate::base::budget::Budget;
use crate::kernel::big::{self, WORKSPACE};
use crate::kernel::poly::ring::Ring;
use crate::kernel::poly::size::{bytes_of, integer_bytes};
use crate::kernel::poly::{Modulus, Number, Result};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;

impl Terms {
    /// The value of a polynomial in one variable.
    pub(crate) fn evaluate(&self, point: &Number, budget: &Budget) -> Result<Number> {
        let (f, point) = (self.reduced(point.modulus())?, point.reduced(self.modulus())?);
        let Some(&lowest) = f.keys.last() else { return Ok(f.leading_coefficient()) };
        let (top, bottom) = (point.numerator(), Integer::from(point.denominator()));
        let value = if let Some(modulus) = f.modulus() {
            let mut value = f.numerator_at(0).into_owned();
            for (gap, numerator) in
                f.keys.windows(2).map(|e| e[0] - e[1]).zip(f.numerators().skip(1))
            {
                budget.check()?;
                let power =
                    if gap == 1 { &top } else { &modulus.power(&top, &gap.into(), budget)? };
                value = modulus.mul(&value, power);
                modulus.add_assign(&mut value, &numerator);
            }
            f.domain.number(value)
        } else {
            let span = f.keys[0] - lowest;
            budget.check_room(WORKSPACE * integer_bytes(span as f64 * point.growth()))?;
            let mut powers = [top, bottom].map(Powers::new);
            let numerator = f.evaluate_range(0..f.len(), &mut powers, budget)?;
            f.domain.times(&Domain::Fractions(point.denominator().pow(span))).number(numerator)
        };
        if lowest == 0 || value.is_zero() {
            return Ok(value);
        }
        value.mul(&point.pow(&lowest.into(), budget)?)
    }

    /// The sum of `c · top^(e - lowest) · bottom^(highest - e)` over some terms. Halving keeps
    /// the operands of each product alike in size.
    fn evaluate_range(
        &self,
        terms: Range<usize>,
        powers: &mut [Powers; 2],
        budget: &Budget,
    ) -> Result<Integer> {
        if terms.len() == 1 {
            return Ok(self.numerator_at(terms.start).into_owned());
        }
        budget.check_at(terms.start)?;
        let middle = terms.end - terms.len().next_power_of_two() / 2;
        let upper = self.evaluate_range(terms.start..middle, powers, budget)?;
        let lower = self.evaluate_range(middle..terms.end, powers, budget)?;
        let [top, bottom] = powers;
        Ok(top.times(upper, self.keys[middle - 1] - self.keys[terms.end - 1], budget)?
            + bottom.times(lower, self.keys[terms.start] - self.keys[middle], budget)?)
    }

    /// Gives numbers to some of the variables, which keep their positions but no longer occur.
    pub(crate) fn specialise(&self, points: &[(usize, Number)], budget: &Budget) -> Result<Self> {
        let moduli = points.iter().map(|point| point.1.modulus());
        let f = self.reduced(Modulus::common(moduli)?)?;
        let degrees = f.degrees();
        let mut values = vec![None; f.variables()];
        let (mut denominator, mut growth) = (Natural::ONE, 0.0);
        for (variable, point) in points {
            let point = point.reduced(f.modulus())?;
            growth += degrees[*variable] as f64 * point.growth();
            budget.check_room(WORKSPACE * integer_bytes(growth))?;
            denominator *= point.denominator().pow(degrees[*variable]);
            values[*variable] = Some(point);
        }
        let common = Number::from(&denominator);
        let mut powers = FxHashMap::default();
        let (mut keys, mut numerators, mut bytes) = (Vec::new(), Vec::<Integer>::new(), 0.0);
        let mut key = vec![0; f.layout.words()];
        for term in 0..f.len() {
            budget.check_at(term)?;
            key.copy_from_slice(f.key(term));
            let mut factor = common.clone();
            for (variable, exponent) in f.powers(term) {
                let Some(point) = &values[variable] else { continue };
                let power = match powers.entry((variable, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(unknown) => {
                        let power = point.pow(&exponent.into(), budget)?;
                        bytes += power.bits() as f64 / 8.0;
                        unknown.insert(power)
                    }
                };
                factor = factor.mul(power)?;
                f.layout.set(&mut key, variable, 0);
            }
            let numerator = f.domain.mul(&factor.numerator(), &f.numerator_at(term));
            // Neighbours merge at once, so that a full evaluation takes no memory.
            match numerators.last_mut().filter(|_| keys.ends_with(&key)) {
                Some(previous) => f.domain.add_assign(previous, &numerator),
                None => {
                    bytes += bytes_of(&numerator);
                    budget.check_size(bytes)?;
                    keys.extend_from_slice(&key);
                    numerators.push(numerator);
                }
            }
        }
        Ok(collect(f.layout, keys, numerators, f.domain.times(&Domain::Fractions(denominator))))
    }
}

/// The powers of an integer. Those with exponents 2^k, which a dense polynomial needs over and
/// over, are kept.
struct Powers(Vec<Integer>);

impl Powers {
    fn new(base: Integer) -> Self {
        Self(vec![base])
    }

    fn times(&mut self, n: Integer, exponent: u64, budget: &Budget) -> Result<Integer> {
        if self.0[0] == 1 {
            return Ok(n);
        } else if !exponent.is_power_of_two() {
            let power = Number::from(&self.0[0]).pow(&exponent.into(), budget)?;
            return Ok(big::mul_signed(&n, &power.numerator(), budget)?);
        }
        let level = exponent.ilog2() as usize;
        for known in self.0.len() - 1..level {
            self.0.push(big::mul_signed(&self.0[known], &self.0[known], budget)?);
        }
        Ok(big::mul_signed(&n, &self.0[level], budget)?)
    }
}
