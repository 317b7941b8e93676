//! Polynomial equations without parameters.

use super::conditions::Equations;
use super::{Coordinate, Points, Radical, Solver};
use crate::base::error::{Error, Result};
use crate::kernel::groebner::Zeros;
use crate::math::number_fields::DEFAULT_DIGITS;
use crate::math::{self, Polynomial, Root, Symbol};
use itertools::Itertools;

impl Solver<'_> {
    pub(super) fn in_one_unknown(&mut self, equations: &Equations) -> Result<Points> {
        let (order, budget) = (self.order, self.budget);
        let shared = equations.zero[1..]
            .iter()
            .try_fold(equations.zero[0].clone(), |all, f| all.gcd(f, order, budget))?;
        if shared.is_zero() {
            equations.nonzero.iter().try_for_each(|divisor| self.assume_nonzero(divisor))?;
            return Ok(vec![vec![Coordinate::Free]]);
        }
        let roots =
            self.without_zeros_of(&shared, &equations.nonzero)?.roots(DEFAULT_DIGITS, budget)?;
        Ok(roots.into_iter().map(|root| vec![Coordinate::Root(root)]).collect())
    }

    /// f without the factors that it shares with some others, and that hold an unknown.
    pub(super) fn without_zeros_of(
        &self,
        f: &Polynomial,
        others: &[Polynomial],
    ) -> Result<Polynomial> {
        let mut rest = f.clone();
        for other in others {
            let mut shared = rest.gcd(other, self.order, self.budget)?;
            while shared.degree_among(self.unknowns) > 0 {
                rest = rest.div_exact(&shared, self.budget)?;
                shared = rest.gcd(&shared, self.order, self.budget)?;
            }
        }
        Ok(rest)
    }

    pub(super) fn nonlinear(&self, equations: Equations) -> Result<Points> {
        let zeros = self.zeros(equations, Vec::new())?.map_err(|dimension| {
            Error::new(format!(
                "there are infinitely many solutions: they form a set of dimension {dimension}"
            ))
            .with_hint(
                "name fewer unknowns, as in `solve(a x^2 = b, x)`; `groebner` describes the whole \
                 set",
            )
        })?;
        Ok(self.points(zeros))
    }

    /// Each radical is one more unknown, and the solutions at its other roots are dropped.
    pub(super) fn with_radicals(
        &self,
        mut equations: Equations,
        radicals: &[&Radical],
    ) -> Result<Points> {
        for radical in radicals {
            equations.zero.push(radical.relation(self.budget)?);
        }
        let more = radicals.iter().map(|radical| radical.variable.clone()).collect();
        let mut zeros = self.zeros(equations, more)?.map_err(|_| {
            Error::new(
                "this is out of reach: without its roots and absolute values, the system has \
                 infinitely many solutions",
            )
        })?;
        zeros.retain(|zero| {
            let mut own = zero[self.unknowns.len()..].iter().zip(radicals);
            zero.iter().all(|root| root.is_real)
                && own.all(|(root, radical)| !(radical.is_never_negative() && root.is_negative()))
        });
        Ok(self.points(zeros))
    }

    /// In the unknowns and some more, or else their dimension.
    fn zeros(
        &self,
        Equations { mut zero, nonzero, .. }: Equations,
        more: Vec<Symbol>,
    ) -> Result<Result<Vec<Vec<Root>>, usize>> {
        let (mut unknowns, budget) = ([self.unknowns, &more].concat(), self.budget);
        // What is not zero has a reciprocal, which is an unknown of its own.
        for divisor in nonzero {
            let reciprocal = Symbol::temporary("r");
            unknowns.push(reciprocal.clone());
            zero.push(divisor.mul(&reciprocal.into(), budget)?.sub(&Polynomial::ONE, budget)?);
        }
        match math::zeros(&zero, &unknowns, budget)? {
            Zeros::None => Ok(Ok(Vec::new())),
            Zeros::Finite(zeros) => Ok(Ok(zeros)),
            Zeros::Infinite(dimension) if zero[0].coefficients().modulus().is_some() => {
                Err(Error::limit(format!(
                    "the solutions form a set of dimension {dimension}, whose points in this \
                     field pass the limit of about a million"
                )))
            }
            Zeros::Infinite(dimension) => Ok(Err(dimension)),
        }
    }

    fn points(&self, zeros: Vec<Vec<Root>>) -> Points {
        zeros
            .into_iter()
            .map(|zero| {
                zero.into_iter().take(self.unknowns.len()).map(Coordinate::Root).collect_vec()
            })
            .collect()
    }
}
