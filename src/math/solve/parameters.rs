//! Equations with parameters that are not linear. Unknowns that an equation is linear in are put
//! into the others, until one equation in one unknown is left. That is solved a factor at a time.

use super::conditions::Equations;
use super::{Coordinate, Points, Solver};
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::math::number_fields::DEFAULT_DIGITS;
use crate::math::{Function, Math, Polynomial, Symbol, calc};
use itertools::Itertools;

fn out_of_reach(what: &str) -> Error {
    Error::new(format!("with parameters, {what} is out of reach"))
        .with_hint("give the parameters values, or let `groebner` eliminate unknowns")
}

impl Solver<'_> {
    pub(super) fn with_parameters(
        &mut self,
        Equations { mut zero, mut nonzero, .. }: Equations,
    ) -> Result<Points> {
        let (mut left, mut eliminated, budget) = (self.unknowns.to_vec(), Vec::new(), self.budget);
        while left.len() > 1 {
            let mut choice = None;
            for (row, at) in (0..zero.len()).cartesian_product(0..left.len()) {
                if zero[row].degree_in(&left[at]) == 1
                    && zero[row].leading_in(&left[at], budget)?.degree_among(&left) == 0
                {
                    choice = choice.or(Some((row, at)));
                }
            }
            let (row, at) = choice
                .ok_or_else(|| out_of_reach("a system that cannot be solved by substitution"))?;
            let unknown = left.remove(at);
            let value = [(unknown.clone(), self.solved_for(&zero.remove(row), &unknown)?)];
            for f in zero.iter_mut().chain(&mut nonzero) {
                *f = Math::from(f.clone()).substitute(&value, budget)?.parts()[0].clone();
            }
            eliminated.extend(value);
        }
        let [f] = &zero.into_iter().filter(|f| !f.is_zero()).collect_vec()[..] else {
            return Err(out_of_reach(
                "a system that does not come down to one equation in one unknown",
            ));
        };
        let roots = self.roots_in(f, &left[0], &nonzero)?;
        if eliminated.is_empty() {
            return Ok(roots.into_iter().map(|root| vec![root]).collect());
        }
        roots.into_iter().map(|root| self.put_back(root, &left[0], &eliminated)).collect()
    }

    fn roots_in(
        &mut self,
        f: &Polynomial,
        unknown: &Symbol,
        nonzero: &[Polynomial],
    ) -> Result<Vec<Coordinate>> {
        let (mut numeric, mut roots, budget) = (Polynomial::ONE, Vec::new(), self.budget);
        for (factor, _) in
            self.without_zeros_of(f, nonzero)?.factor_over(&[], self.order, budget)?.factors
        {
            if factor.degree_in(unknown) == 0 {
                self.assume_nonzero(&factor)?;
                continue;
            }
            let at_roots: Vec<_> = nonzero
                .iter()
                .map(|divisor| factor.resultant(divisor, unknown, budget))
                .try_collect()?;
            if at_roots.iter().any(Polynomial::is_zero) {
                continue;
            }
            match factor.degree_in(unknown) {
                _ if factor.generators().len() == 1 => numeric = numeric.mul(&factor, budget)?,
                1 => roots.push(Coordinate::Value(self.solved_for(&factor, unknown)?)),
                2 if factor.coefficients().modulus().is_none() => {
                    roots.extend(self.quadratic_formula(&factor, unknown)?)
                }
                degree
                    if degree <= 64
                        && factor.coefficients().modulus().is_none()
                        && factor.powers_of(unknown, budget)?.len() == 2 =>
                {
                    roots.extend(self.roots_of_binomial(&factor, unknown)?)
                }
                degree => return Err(out_of_reach(&format!("this equation of degree {degree}"))),
            }
            at_roots.iter().try_for_each(|value| self.assume_nonzero(value))?;
        }
        Ok(numeric
            .roots(DEFAULT_DIGITS, budget)?
            .into_iter()
            .map(Coordinate::Root)
            .chain(roots)
            .collect())
    }

    /// One root, times each root of unity.
    fn roots_of_binomial(&mut self, f: &Polynomial, unknown: &Symbol) -> Result<Vec<Coordinate>> {
        let (budget, degree, leading) =
            (self.budget, f.degree_in(unknown), f.leading_in(unknown, self.budget)?);
        self.assume_nonzero(&leading)?;
        let root = (-calc(&f.coefficient(unknown, 0, budget)?, budget) / &leading)
            .apply(Function::Root(degree));
        let unity = (calc(unknown, budget).pow(degree) - 1).done()?.parts()[0]
            .roots(DEFAULT_DIGITS, budget)?;
        unity
            .iter()
            .map(|own| (&root * &own.value(budget)?).done().map(Coordinate::Value))
            .collect()
    }

    fn quadratic_formula(&mut self, f: &Polynomial, unknown: &Symbol) -> Result<[Coordinate; 2]> {
        let budget = self.budget;
        let leading =
            Math::from(f.leading_in(unknown, budget)?.leading_coefficient(self.order, budget)?);
        let f = &if leading.as_rational().is_some_and(|number| *number.value() < 0) {
            f.neg(budget)?
        } else {
            f.clone()
        };
        let (a, b) = (f.coefficient(unknown, 2, budget)?, f.coefficient(unknown, 1, budget)?);
        self.assume_nonzero(&a)?;
        // Squares come out from under the root.
        let discriminant = f.discriminant(unknown, budget)?;
        let factored = discriminant.factor_over(&[], self.order, budget)?;
        let number = Math::from(factored.constant)
            .algebraic("this", budget)?
            .largest_power_within(2, budget)?;
        let mut outside = Polynomial::from(Number::from(number));
        for (factor, times) in factored.factors {
            outside = outside.mul(&factor.pow(&(times / 2).into(), budget)?, budget)?;
        }
        let radicand = discriminant.div_exact(&outside.mul(&outside, budget)?, budget)?;
        let root = if radicand.free_variables().is_empty() {
            Math::from(radicand.clone()).root(2, budget)?
        } else {
            Symbol::applied(Function::Root(2), vec![radicand.into()]).into()
        };
        let (reach, middle, below) = (
            root.mul(&outside.into(), budget)?,
            Math::from(b.neg(budget)?),
            a.add(&a, budget)?.into(),
        );
        let coordinate = |above: Math| above.div(&below, budget).map(Coordinate::Value);
        Ok([coordinate(middle.sub(&reach, budget)?)?, coordinate(middle.add(&reach, budget)?)?])
    }

    /// The point at which the last unknown has this value.
    fn put_back(
        &self,
        last: Coordinate,
        unknown: &Symbol,
        eliminated: &[(Symbol, Math)],
    ) -> Result<Vec<Coordinate>> {
        let budget = self.budget;
        let value = last.value(budget)?.unwrap_or_else(|| unknown.clone().into());
        let mut values = vec![(unknown.clone(), value)];
        for (unknown, value) in eliminated.iter().rev() {
            let value = value.substitute(&values, budget)?;
            values.push((unknown.clone(), value));
        }
        values.sort_by_key(|(own, _)| self.unknowns.iter().position(|unknown| unknown == own));
        Ok(values.into_iter().map(|(_, value)| Coordinate::Value(value)).collect())
    }
}
