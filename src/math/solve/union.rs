//! The points at which one of several cases holds, and conditions on residues.

use super::conditions::Equations;
use super::{Coordinate, Points, Solver};
use crate::base::error::{Error, Result};
use crate::base::sort::try_sort;
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::{Modulus, Number};
use crate::math::{Math, Polynomial, Root};
use itertools::Itertools;
use std::cmp::Ordering;

/// The most residues that are tried one by one.
const MOST_RESIDUES: u64 = 1 << 20;

impl Solver<'_> {
    /// Each point once, and in the order of roots if they are numbers.
    pub(super) fn union(&self, points: Points) -> Result<Points> {
        let mut different: Vec<(Vec<Math>, Vec<Coordinate>)> = Vec::new();
        for point in points {
            let values: Vec<_> = point.iter().map(|own| own.value(self.budget)).try_collect()?;
            let Some(values) = values.into_iter().collect::<Option<Vec<_>>>() else {
                return Err(Error::new(
                    "there are infinitely many solutions, in more than one case",
                )
                .with_hint("solve each side of the `or` by itself"));
            };
            let mut is_new = true;
            for (known, _) in &different {
                let mut equal = known.iter().zip(&values).map(|(a, b)| a.equals(b, self.budget));
                is_new &= !equal.try_fold(true, |all, own| own.map(|own| all && own))?;
            }
            different.extend(is_new.then_some((values, point)));
        }
        if different.iter().flat_map(|(values, _)| values).all(Math::is_scalar) {
            different = try_sort(different, &|a, b| self.order_of_points(&a.0, &b.0))?;
        }
        Ok(different.into_iter().map(|(_, point)| point).collect())
    }

    /// Real points come first, and coordinates go by their real and then their imaginary parts.
    fn order_of_points(&self, a: &[Math], b: &[Math]) -> Result<Ordering> {
        let budget = self.budget;
        let parts = |value: &Math| match value.as_number() {
            Some(number) => Ok([Number::from(number.value().into_owned()).into(), Math::ZERO]),
            None => Ok::<_, Error>([value.part(0, budget)?, value.part(1, budget)?]),
        };
        let [a, b] = [a, b].map(|point| point.iter().map(parts).collect::<Result<Vec<_>>>());
        let (a, b) = (a?, b?);
        let is_complex = |parts: &[Math; 2]| !parts[1].is_zero();
        let mut order = a.iter().any(is_complex).cmp(&b.iter().any(is_complex));
        for (a, b) in a.iter().zip(&b) {
            order = order.then(is_complex(a).cmp(&is_complex(b)));
            for (a, b) in a.iter().zip(b) {
                order = if order.is_eq() { a.compare(b, budget)? } else { order };
            }
        }
        Ok(order)
    }

    /// In one unknown, by trying the roots of one equation, or else every residue. That needs no
    /// field.
    pub(super) fn among_residues(&self, case: &Equations, modulus: &Modulus) -> Result<Points> {
        let candidates: Vec<Number> = match case.zero.iter().find(|f| !f.is_zero()) {
            Some(f) => f.rational_roots(self.budget)?,
            None if modulus.size() > MOST_RESIDUES => {
                return Err(Error::limit("the solutions pass the limit of about a million"));
            }
            None => (0..MOST_RESIDUES)
                .take_while(|&n| modulus.size() > n)
                .map(|n| modulus.number(n.into()))
                .collect(),
        };
        let mut points = Vec::new();
        for (step, candidate) in candidates.into_iter().enumerate() {
            self.budget.check_at(step)?;
            let all_are = |polynomials: &[Polynomial], zero: bool| {
                let mut values = polynomials.iter().map(|f| f.value_at(&candidate, self.budget));
                values
                    .try_fold(true, |all, value| value.map(|value| all && value.is_zero() == zero))
            };
            if all_are(&case.zero, true)? && all_are(&case.nonzero, false)? {
                points.push(vec![Coordinate::Root(Root::residue((candidate, 1)))]);
            }
        }
        Ok(points)
    }
}
