//! Inverses, division and norms in a number field.
//!
//! Each goes down the tower a step at a time. A quadratic step needs only a product with the other
//! conjugate. A higher one takes Euclid's algorithm against the step's relation for an inverse, and
//! a resultant with it for a norm.

use super::Field;
use crate::base::error::Result;
use crate::kernel;
use crate::kernel::poly::powering::try_power;
use crate::kernel::poly::{Number, PolyError, Terms, monomial_quotient};
use itertools::Itertools;
use malachite::Natural;

impl Field<'_> {
    /// Of a constant, among any number of variables.
    pub(crate) fn inverse(self, a: &Terms) -> Result<Terms> {
        let (Some((top, below)), false) = (self.split(), a.is_constant()) else {
            return Ok(Terms::constant(a.variables(), &a.leading_coefficient().inverse()?));
        };
        let at = self.visible(a);
        if a.degree(at) == 0 {
            below.inverse(a)
        } else if top.degree() == 2 {
            let conjugate = self.other_conjugate(a)?;
            self.mul(&conjugate, &below.inverse(&self.mul(a, &conjugate)?)?)
        } else if a.occurring() == [at] && self.relation(a.variables())?.occurring() == [at] {
            let [a_alone, relation] =
                [a, &self.relation(a.variables())?].map(|f| f.rearranged(1, |_| 0, self.budget));
            let [_, inverse, _] = kernel::extended_gcd(&a_alone?, &relation?, self.budget)?;
            Ok(inverse.rearranged(a.variables(), |_| at, self.budget)?)
        } else {
            Ok(below.cofactor(a, &self.relation(a.variables())?)?.1)
        }
    }

    /// With the highest generator, whose step is quadratic, replaced by the other root.
    fn other_conjugate(self, f: &Terms) -> Result<Terms> {
        let at = self.visible(f);
        let generator = Terms::monomial(f.variables(), &Number::ONE, &[(at, 1)]);
        let other =
            self.relation(f.variables())?.coefficient_in(at, 1).add(&generator, self.budget)?.neg();
        Ok(self
            .mul(&f.coefficient_in(at, 1), &other)?
            .add(&f.coefficient_in(at, 0), self.budget)?)
    }

    /// Zero stays zero.
    pub(crate) fn monic(self, f: &Terms) -> Result<Terms> {
        if f.is_zero() { Ok(f.clone()) } else { self.mul(f, &self.inverse(&self.leading(f)?)?) }
    }

    /// `q` and `r` with `f = q·g + r`, where the leading term of g divides no term of r.
    pub(crate) fn div_rem(self, f: &Terms, g: &Terms) -> Result<(Terms, Terms)> {
        if g.is_zero() {
            return Err(PolyError::DivisionByZero.into());
        }
        let (visible, unit) = (self.visible(f), self.inverse(&self.leading(g)?)?);
        let (monic, leading) = (self.mul(g, &unit)?, g.exponents(0).take(visible).collect_vec());
        if monic.occurring().iter().all(|&variable| variable < visible) {
            let (quotient, remainder) = f.div_rem(&monic, self.budget)?;
            return Ok((self.mul(&quotient, &unit)?, remainder));
        }
        let lowered = |(exponents, coefficient): (Vec<u64>, Terms)| {
            Some((monomial_quotient(&exponents, &leading)?, coefficient))
        };
        let (mut rest, mut digits) = (f.clone(), vec![f.zero()]);
        loop {
            let Some((powers, coefficient)) = rest.runs(visible).find_map(lowered) else { break };
            let monomial = Terms::monomial(f.variables(), &Number::ONE, &powers);
            let digit = self.widen(&coefficient, f.variables())?.mul(&monomial, self.budget)?;
            rest = rest.sub(&self.mul(&digit, &monic)?, self.budget)?;
            digits.push(digit);
        }
        let quotient = Terms::sum(f.variables(), &digits.iter().collect_vec(), self.budget)?;
        Ok((self.mul(&quotient, &unit)?, rest))
    }

    pub(crate) fn div_exact(self, f: &Terms, g: &Terms) -> Result<Option<Terms>> {
        let fits = f
            .degrees()
            .iter()
            .zip(g.degrees())
            .take(self.visible(f))
            .all(|(own, less)| *own >= less);
        if !fits && !f.is_zero() {
            return Ok(None);
        }
        let (quotient, remainder) = self.div_rem(f, g)?;
        Ok(remainder.is_zero().then_some(quotient))
    }

    /// The remainder of [`div_rem`](Self::div_rem). Powering leaps over the gaps of a sparse f.
    pub(crate) fn rem(self, f: &Terms, g: &Terms) -> Result<Terms> {
        let Some(variable) = f.powering_variable(g).filter(|&variable| variable < self.visible(f))
        else {
            return Ok(self.div_rem(f, g)?.1);
        };
        let x = Terms::monomial(f.variables(), &Number::ONE, &[(variable, 1)]);
        let mut sum = f.zero();
        for (exponent, coefficient) in f.coefficients_in(variable, self.budget)? {
            sum = sum.add(
                &self.mul(&coefficient, &self.pow_mod(&x, &exponent.into(), g)?)?,
                self.budget,
            )?;
        }
        Ok(self.div_rem(&sum, g)?.1)
    }

    pub(crate) fn pow_mod(self, f: &Terms, exponent: &Natural, g: &Terms) -> Result<Terms> {
        let rem = |f: &Terms| self.div_rem(f, g).map(|(_, remainder)| remainder);
        let power = try_power(&rem(f)?, exponent, |a, b| rem(&self.mul(a, b)?))?;
        power.map_or_else(|| rem(&f.one()), Ok)
    }

    /// In one variable, the monic gcd d, and s of least degree with `s·f = d` modulo g.
    pub(super) fn cofactor(self, f: &Terms, g: &Terms) -> Result<(Terms, Terms)> {
        let (mut this, mut next) = ((f.clone(), f.one()), (g.clone(), f.zero()));
        // Monic remainders stay as small as subresultants do.
        let monic = |(remainder, s): (Terms, Terms)| -> Result<_> {
            let unit = if remainder.is_zero() {
                f.zero()
            } else {
                self.inverse(&self.leading(&remainder)?)?
            };
            Ok((self.mul(&remainder, &unit)?, self.mul(&s, &unit)?))
        };
        while !next.0.is_zero() {
            next = monic(next)?;
            let (quotient, remainder) = self.div_rem(&this.0, &next.0)?;
            let s = this.1.sub(&self.mul(&quotient, &next.1)?, self.budget)?;
            this = std::mem::replace(&mut next, (remainder, s));
        }
        monic(this)
    }

    /// A polynomial over Q that is a multiple of f: the product of its conjugates, over the steps
    /// that it has or comes to have. It keeps the generators' places, where none occurs.
    pub(crate) fn norm(self, f: &Terms) -> Result<Terms> {
        let Some((top, below)) = self.split() else { return Ok(f.clone()) };
        let at = self.visible(f);
        let norm = match top.degree() {
            _ if f.degree(at) == 0 => f.clone(),
            2 => self.mul(f, &self.other_conjugate(f)?)?,
            _ => below.reduce(kernel::resultant(
                &self.relation(f.variables())?,
                f,
                at,
                self.budget,
            )?)?,
        };
        crate::base::stack::deep(|| below.norm(&norm))
    }
}
