//! Division with remainder: chooses between packed bits, dense vectors, blocks and a heap.

use super::block_division::BlockDivision;
use super::long_division::{Leftover, long_division};
use super::{Domain, Terms};
use crate::base::budget::Budget;
use crate::kernel::poly::ring::{Integers, with_residues};
use crate::kernel::poly::size::{integer_bytes, log2};
use crate::kernel::poly::{Modulus, PolyError, Result, dense};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;

/// A polynomial counts as dense for division if at least one exponent in this many occurs.
const DENSE_SPACING: u64 = 16;

impl Terms {
    /// `q` and `r` with `self = q·divisor + r`, where the leading term of `divisor` divides no
    /// term of `r`.
    pub(crate) fn div_rem(&self, divisor: &Self, budget: &Budget) -> Result<(Self, Self)> {
        self.divide(divisor, Leftover::Kept, budget)?.ok_or(PolyError::InexactDivision)
    }

    /// The quotient, if the division leaves no remainder.
    pub(crate) fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        let is_field = |modulus: &Modulus| modulus.is_known_prime(budget);
        // With zero divisors, a quotient can have higher degrees than its dividend.
        let bounded = self.modulus().or(divisor.modulus()).map_or(Ok(true), is_field)?;
        let leftover = if bounded { Leftover::Refused } else { Leftover::Kept };
        // A huge quotient is not worth starting if powering shows a remainder.
        if self.variables() == 1
            && self.powering_variable(divisor).is_some()
            && self.rem(divisor, budget).is_ok_and(|remainder| !remainder.is_zero())
        {
            return Ok(None);
        }
        let division = self.divide(divisor, leftover, budget)?;
        Ok(division.filter(|(_, remainder)| remainder.is_zero()).map(|(quotient, _)| quotient))
    }

    fn divide(
        &self,
        divisor: &Self,
        leftover: Leftover,
        budget: &Budget,
    ) -> Result<Option<(Self, Self)>> {
        let (f, g) = self.unify(divisor)?;
        if g.is_zero() {
            return Err(PolyError::DivisionByZero);
        }
        if f.variables() > 1
            && let [variable] = f.occurring()[..]
            && g.occurring() == [variable]
        {
            let narrow = |p: &Self| p.rearranged(1, |_| 0, budget);
            let widen = |p: Self| p.rearranged(f.variables(), |_| variable, budget);
            let division = narrow(&f)?.divide(&narrow(&g)?, leftover, budget)?;
            return division.map(|(q, r)| Ok((widen(q)?, widen(r)?))).transpose();
        }
        // By Gauss's lemma, an exact quotient by a primitive divisor has integer coefficients.
        let (content, g) = g.primitive(budget)?;
        let division = if g.is_constant() {
            Some((f.clone().into_owned(), f.zero()))
        } else if f.packs_well() && g.degree(0) <= f.degree(0) {
            let (quotient, remainder) = f.to_bits(budget)?.div_rem(&g.to_bits(budget)?, budget)?;
            Some((
                Self::from_bits(&quotient, &f.domain, budget)?,
                Self::from_bits(&remainder, &f.domain, budget)?,
            ))
        } else if f.divides_densely_by(&g) {
            divide_dense(&f, &g, leftover, budget)?
        } else if leftover == Leftover::Refused
            && let Some(blocks) = BlockDivision::new(&f, &g)
        {
            blocks.quotient(budget)?.map(|quotient| (quotient, f.zero()))
        } else {
            long_division(&f, &g, leftover, budget)?
        };
        let Some((quotient, remainder)) = division else { return Ok(None) };

        if *content.value() == 1 {
            return Ok(Some((quotient, remainder)));
        }
        Ok(Some((quotient.scale(&content.inverse()?, budget)?, remainder)))
    }

    /// Whether both are in one variable, and the quotient will be dense.
    pub(super) fn divides_densely_by(&self, divisor: &Self) -> bool {
        let dense = |p: &Self| p.degree(0) / DENSE_SPACING < p.len() as u64;
        self.variables() == 1
            && dense(divisor)
            && (dense(self)
                || (divisor.len() as u64 > DENSE_SPACING && divisor.exponent_step() == 1))
    }
}

/// `g` is primitive, or modulo m monic.
fn divide_dense(
    f: &Terms,
    g: &Terms,
    leftover: Leftover,
    budget: &Budget,
) -> Result<Option<(Terms, Terms)>> {
    if let Some(modulus) = f.modulus() {
        return with_residues!(modulus, |ring| {
            let (top, bottom) = (f.to_dense(ring, budget)?, g.to_dense(ring, budget)?);
            let (q, r) = dense::divide_residues(ring, &top, &bottom, budget)?;
            let terms = |elements| Terms::from_elements(ring, elements, f.domain.clone());
            Ok(Some((terms(q), terms(r))))
        });
    }
    let (mut top, bottom) = (f.to_dense(&Integers, budget)?, g.to_dense(&Integers, budget)?);
    let mut domain = f.domain.clone();
    let mut division = dense::divide(&Integers, &top, &bottom, budget)?;
    if division.is_none() && leftover == Leftover::Kept {
        // Pseudo-division: with a factor of the leading coefficient for each step, all are exact.
        let (leading, steps) =
            (bottom[bottom.len() - 1].unsigned_abs_ref(), top.len() + 1 - bottom.len());
        budget.check_room(2.0 * top.len() as f64 * integer_bytes(steps as f64 * log2(leading)))?;
        let scale = leading.pow(steps as u64);
        let factor = Integer::from(&scale);
        top.iter_mut().for_each(|numerator| *numerator *= &factor);
        domain = domain.times(&Domain::Fractions(scale));
        division = dense::divide(&Integers, &top, &bottom, budget)?;
    }
    Ok(division.map(|(q, r)| (Terms::from_dense(q, domain.clone()), Terms::from_dense(r, domain))))
}
