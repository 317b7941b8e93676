//! Factoring over a number field, by Trager's method (1976).
//!
//! The norm of f is the product of its conjugates, and has rational coefficients. Once the variable
//! is shifted so that no two conjugates share a factor, each irreducible factor of the norm over Q
//! holds exactly one of f, which a gcd brings out.
//!
//! The field that is asked for may be smaller than the tower: that of sqrt(6) is built from sqrt(2)
//! and sqrt(3). The shift then stays in the smaller field, and the norm comes out as a power.

use super::Field;
use super::join::too_large;
use crate::base::error::Result;
use crate::base::parallel::try_map;
use crate::kernel;
use crate::kernel::poly::{Number, Terms};
use itertools::Itertools;

/// Beyond this degree, factoring a norm can take hours.
const MOST_NORM_DEGREE: f64 = 1200.0;

/// Above this degree of the norm, its factors' gcds are taken in parallel.
const PARALLEL_NORM_DEGREE: f64 = 64.0;

/// A field inside the tower's.
pub(super) struct Subfield {
    /// Numbers that generate it, in the generators alone.
    numbers: Vec<Terms>,
    degree: usize,
}

impl Field<'_> {
    /// Monic irreducible factors and their multiplicities, over the field of f's coefficients and
    /// of some more constants. `f` is not zero.
    pub(crate) fn factor(self, f: &Terms, constants: &[Terms]) -> Result<Vec<(Terms, u64)>> {
        let coefficients = self.terms(f).map(|(_, coefficient)| Ok(coefficient));
        let numbers = constants.iter().map(|constant| self.narrow(constant)).chain(coefficients);
        let subfield = self.subfield(numbers.try_collect()?)?;
        let subfield = (subfield.degree as f64 != self.degree()).then_some(&subfield);
        let (mut rest, mut factors) = (self.monic(f)?, Vec::new());
        while !self.is_constant(&rest) {
            let main = rest.occurring()[0];
            let (content, mut part) = self.primitive(&rest, main)?;
            let repeated = self.gcd(&part, &part.derivative(main, 1, self.budget)?)?;
            for factor in self.factor_squarefree(&self.quotient(&part, &repeated)?, subfield)? {
                let mut times = u64::from(repeated.is_constant());
                while !repeated.is_constant()
                    && let Some(quotient) = self.div_exact(&part, &factor)?
                {
                    (part, times) = (quotient, times + 1);
                }
                factors.push((factor, times));
            }
            rest = content;
        }
        Ok(factors)
    }

    /// The span of all products of some numbers, kept in echelon form to count its dimension.
    fn subfield(self, given: Vec<Terms>) -> Result<Subfield> {
        let mut basis = vec![Terms::constant(self.steps.len(), &Number::ONE)];
        let mut numbers = Vec::new();
        for number in given {
            let Some(outside) = self.remainder_by_basis(&basis, number.clone())? else { continue };
            basis.push(outside);
            numbers.push(number);
            let mut next = 0;
            while next < basis.len() && (basis.len() as f64) < self.degree() {
                for number in &numbers {
                    basis.extend(self.remainder_by_basis(&basis, self.mul(&basis[next], number)?)?);
                }
                next += 1;
                if basis.len() as f64 > MOST_NORM_DEGREE {
                    return Err(too_large("a norm of a degree", MOST_NORM_DEGREE));
                }
            }
        }
        Ok(Subfield { numbers, degree: basis.len() })
    }

    /// What is left of a number after cancelling leading terms against a basis, unless it is zero.
    fn remainder_by_basis(self, basis: &[Terms], mut number: Terms) -> Result<Option<Terms>> {
        while !number.is_zero() {
            let Some(pivot) = basis.iter().find(|row| row.exponents(0).eq(number.exponents(0)))
            else {
                return Ok(Some(number.monic(self.budget)?));
            };
            number = number
                .sub(&pivot.scale(&number.leading_coefficient(), self.budget)?, self.budget)?;
        }
        Ok(None)
    }

    /// `f` is monic, and each of its factors is single and has its first variable. Without a
    /// subfield, it is factored over the whole.
    pub(super) fn factor_squarefree(
        self,
        f: &Terms,
        subfield: Option<&Subfield>,
    ) -> Result<Vec<Terms>> {
        let (occurring, visible) = (f.occurring(), self.visible(f));
        let (main, budget) = (occurring[0], self.budget);
        let is_univariate = occurring.get(1).is_none_or(|&next| next >= visible);
        if f.degree(main) == 1 {
            return Ok(vec![f.clone()]);
        } else if is_univariate {
            let alone = f.rearranged(
                self.steps.len() + 1,
                |old| (old + 1).saturating_sub(visible),
                budget,
            )?;
            budget.check_room(f.degree(main) as f64 * size_of::<Terms>() as f64)?;
            if self.is_plainly_irreducible(&alone)? {
                return Ok(vec![f.clone()]);
            }
        }
        let generator = |at| Terms::monomial(self.steps.len(), &Number::ONE, &[(at, 1)]);
        let whole = Subfield {
            numbers: (0..self.steps.len()).map(generator).collect(),
            degree: self.degree() as usize,
        };
        self.by_norm(f, main, subfield.unwrap_or(&whole))
    }

    fn by_norm(self, f: &Terms, main: usize, subfield: &Subfield) -> Result<Vec<Terms>> {
        let (wanted, budget) = (subfield.degree as f64 * f.degree(main) as f64, self.budget);
        if wanted > MOST_NORM_DEGREE {
            return Err(too_large("a norm of a degree", MOST_NORM_DEGREE));
        }
        let x = Terms::monomial(f.variables(), &Number::ONE, &[(main, 1)]);
        let mut source = fastrand::Rng::with_seed(0);
        // Multiples that are alike seldom keep the conjugates apart.
        for reach in subfield.numbers.len().max(1) as i64.. {
            let mut shift = f.zero();
            for number in &subfield.numbers {
                let multiple = number.scale(&Number::word(source.i64(1..=reach)), budget)?;
                shift = shift.add(&self.widen(&multiple, f.variables())?, budget)?;
            }
            let shifted = self.compose(f, main, &x.sub(&shift, budget)?)?;
            let norm = self.norm(&shifted)?;
            let repeated = kernel::gcd(&norm, &norm.derivative(main, 1, budget)?, budget)?;
            if ((norm.degree(main) - repeated.degree(main)) as f64) < wanted {
                continue;
            }
            let parts = kernel::factor(&norm.div_rem(&repeated, budget)?.0, budget)?.1;
            if parts.len() == 1 {
                return Ok(vec![f.clone()]);
            }
            let back = x.add(&shift, budget)?;
            let factor =
                |(part, _): &(Terms, u64)| self.compose(&self.gcd(&shifted, part)?, main, &back);
            return try_map(wanted > PARALLEL_NORM_DEGREE, &parts, factor);
        }
        unreachable!("all but finitely many shifts keep the conjugates apart")
    }
}
