//! Greatest common divisors over a number field.
//!
//! An image modulo a prime shows most pairs to be coprime. In one variable more primes
//! find the gcd itself. The rest go through Euclid's algorithm in their first variable, with each
//! remainder freed of its content in the others.

use super::Field;
use super::modular::MOST_MODULAR_DEGREE;
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel;
use crate::kernel::poly::{Number, PolyError, Terms};

/// Below this degree, the remainders have no time to swell.
const MODULAR_FROM: u64 = 4;

impl Field<'_> {
    /// The monic gcd.
    pub(crate) fn gcd(self, f: &Terms, g: &Terms) -> Result<Terms> {
        if f.is_zero() || g.is_zero() {
            return self.monic(if f.is_zero() { g } else { f });
        } else if self.is_constant(f) || self.is_constant(g) {
            return Ok(f.one());
        }
        let (f, g) = (self.monic(f)?, self.monic(g)?);
        let (in_f, in_g) = (f.occurring(), g.occurring());
        if in_f.iter().chain(&in_g).all(|&variable| variable < self.visible(&f)) {
            return Ok(kernel::gcd(&f, &g, self.budget)?.monic(self.budget)?);
        } else if self.are_plainly_coprime(&f, &g)? {
            return Ok(f.one());
        }
        let main = in_f[0].min(in_g[0]);
        if in_f
            .iter()
            .chain(&in_g)
            .all(|&variable| variable == main || variable >= self.visible(&f))
            && f.degree(main).min(g.degree(main)) >= MODULAR_FROM
            && self.degree() <= MOST_MODULAR_DEGREE
        {
            return self.modular_gcd(&f, &g, main);
        }
        let ((f_content, mut f), (g_content, mut g)) =
            (self.primitive(&f, main)?, self.primitive(&g, main)?);
        while !g.is_zero() {
            let remainder = self.pseudo_remainder(f, &g, main)?;
            f = std::mem::replace(&mut g, self.primitive(&remainder, main)?.1);
        }
        self.mul(&f, &deep(|| self.gcd(&f_content, &g_content))?)
    }

    /// The gcd of the coefficients of the powers of one variable, and the monic rest.
    pub(super) fn primitive(self, f: &Terms, variable: usize) -> Result<(Terms, Terms)> {
        let mut coefficients = f.coefficients_in(variable, self.budget)?;
        coefficients.sort_by_key(|(_, coefficient)| coefficient.len());
        let content = coefficients
            .iter()
            .try_fold(f.zero(), |all, (_, next)| deep(|| self.gcd(&all, next)))?;
        let rest = if content.is_constant() { f.clone() } else { self.quotient(f, &content)? };
        Ok((content, self.monic(&rest)?))
    }

    /// For a division that is known to be exact.
    pub(super) fn quotient(self, f: &Terms, g: &Terms) -> Result<Terms> {
        Ok(self.div_exact(f, g)?.ok_or(PolyError::InexactDivision)?)
    }

    /// The remainder in one variable, of a multiple of f by what does not hold that variable.
    fn pseudo_remainder(self, mut f: Terms, g: &Terms, variable: usize) -> Result<Terms> {
        let degree = g.degree(variable);
        let leading = g.coefficient_in(variable, degree);
        while let Some(shift) = f.degree(variable).checked_sub(degree).filter(|_| !f.is_zero()) {
            let monomial = Terms::monomial(f.variables(), &Number::ONE, &[(variable, shift)]);
            let top = f.coefficient_in(variable, degree + shift).mul(&monomial, self.budget)?;
            f = self.mul(&f, &leading)?.sub(&self.mul(&top, g)?, self.budget)?;
        }
        Ok(f)
    }

    /// The monic least common multiple.
    pub(crate) fn lcm(self, f: &Terms, g: &Terms) -> Result<Terms> {
        match self.gcd(f, g)? {
            zero if zero.is_zero() => Ok(zero),
            shared => self.monic(&self.mul(&self.quotient(f, &shared)?, g)?),
        }
    }

    /// In one variable, the monic gcd d, and s and t of least degree with `s·f + t·g = d`.
    pub(crate) fn bezout(self, f: &Terms, g: &Terms) -> Result<[Terms; 3]> {
        let (shared, s) = self.cofactor(f, g)?;
        let t = if g.is_zero() {
            g.clone()
        } else {
            self.quotient(&shared.sub(&self.mul(&s, f)?, self.budget)?, g)?
        };
        Ok([shared, s, t])
    }
}
