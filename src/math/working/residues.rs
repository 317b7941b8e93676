//! One equation modulo m: by balancing its sides, or by factors.

use super::Page;
use crate::base::error::Result;
use crate::math::solve::Atom;
use crate::math::{Comparison, Formula, Joint, Math, Polynomial};

impl Page<'_> {
    pub(super) fn congruence(&mut self, atom: &Atom) -> Result<()> {
        let (ring, budget) = (self.ring(), self.pen.budget);
        let divisors = &atom.domain.nonzero;
        if !divisors.is_empty() {
            let conditions = divisors.iter().map(|divisor| {
                Formula::from(divisor.clone()).compared(Comparison::NotEqual, Formula::ZERO)
            });
            self.step(
                Formula::Joined(Joint::Comma, conditions.collect()),
                Formula::words("no denominator may be zero"),
            );
        }
        let mut sides = atom.sides.clone();
        self.balance(&sides, Formula::NOTHING);
        let common =
            Math::from(sides[0].parts()[1].lcm(sides[1].parts()[1], self.pen.order, budget)?);
        if !common.is_scalar() {
            sides = [sides[0].mul(&common, budget)?, sides[1].mul(&common, budget)?];
            self.balance(&sides, Formula::phrase("multiply by ", common));
        }
        let difference = sides[0].sub(&sides[1], budget)?;
        let moved = match ring.degree(&difference) {
            0 | 1 => sides[1].sub(&ring.coefficient(&sides[1], 0)?, budget)?,
            _ => sides[1].clone(),
        };
        self.subtract(&mut sides, moved)?;
        let mut factors = vec![difference.parts()[0].clone()];
        match ring.degree(&difference) {
            0 => return Ok(()),
            1 => self.isolate(sides)?,
            _ => factors = self.by_factors(&difference)?,
        }
        for factor in factors {
            for divisor in divisors {
                if divisor.try_div(&factor, budget)?.is_some() {
                    self.step(
                        is_zero(factor),
                        Formula::words("is dropped, since it makes a denominator zero"),
                    );
                    break;
                }
            }
        }
        Ok(())
    }

    fn balance(&mut self, [left, right]: &[Math; 2], reason: Formula) {
        self.step(Formula::from(left.clone()).equals(right.clone()), reason);
    }

    fn subtract(&mut self, sides: &mut [Math; 2], term: Math) -> Result<()> {
        if term.is_zero() {
            return Ok(());
        }
        *sides = [sides[0].sub(&term, self.pen.budget)?, sides[1].sub(&term, self.pen.budget)?];
        let leading = term.parts()[0].leading_coefficient(self.pen.order, self.pen.budget)?;
        let reason = match leading.as_number().is_some_and(|number| *number.value() < 0) {
            true => Formula::phrase("add ", term.neg(self.pen.budget)?),
            false => Formula::phrase("subtract ", term),
        };
        self.balance(sides, reason);
        Ok(())
    }

    /// The left side has degree 1, and the right one is free of the unknown.
    fn isolate(&mut self, mut sides: [Math; 2]) -> Result<()> {
        let (ring, budget) = (self.ring(), self.pen.budget);
        let constant = ring.coefficient(&sides[0], 0)?;
        self.subtract(&mut sides, constant)?;
        let leading = ring.leading(&sides[0])?;
        if !leading.equals(&Math::ONE, budget)? && leading.coefficients().is_field(budget)? {
            self.balance(
                &[sides[0].div(&leading, budget)?, sides[1].div(&leading, budget)?],
                Formula::phrase("divide by ", leading),
            );
        }
        Ok(())
    }

    /// Returns the factors that hold the unknown.
    fn by_factors(&mut self, f: &Math) -> Result<Vec<Polynomial>> {
        let factored = f.factor(&[], self.pen.order, self.pen.budget)?;
        let factors = factored.factors.iter().map(|entry| entry.0.clone());
        let factors: Vec<_> =
            factors.filter(|factor| factor.degree_in(self.variable) > 0).collect();
        let is_irreducible = matches!(factored.factors[..], [(_, 1)]);
        if !is_irreducible {
            self.step(is_zero(Formula::of_factors(&factored)), Formula::words("factor"));
            let cases = factors.iter().map(|factor| is_zero(factor.clone()));
            self.step(
                Formula::Joined(Joint::Or, cases.collect()),
                Formula::words("a product is zero only if a factor is"),
            );
        }
        for factor in factors.iter().filter(|factor| factor.degree_in(self.variable) > 1) {
            let own = if is_irreducible { f.clone() } else { factor.clone().into() };
            self.step(own, "is irreducible, and so has no root in the field");
        }
        Ok(factors)
    }
}

fn is_zero(value: impl Into<Formula>) -> Formula {
    value.into().equals(Formula::ZERO)
}
