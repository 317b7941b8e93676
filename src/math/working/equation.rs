//! One equation: by balancing its sides, by factors, or by the discriminant.

use itertools::Itertools;

use super::Page;
use super::spare_letters;
use crate::base::error::Result;
use crate::math::Formula;
use crate::math::Function;
use crate::math::Joint;
use crate::math::Symbol;
use crate::math::TermSign;
use crate::math::solve::Atom;
use crate::math::{Comparison, Math, Polynomial};

impl Page<'_> {
    pub(super) fn equation(&mut self, atom: &Atom) -> Result<()> {
        let (ring, budget) = (self.ring(), self.budget);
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
            Math::from(sides[0].parts()[1].lcm(sides[1].parts()[1], self.order, budget)?);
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
        *sides = [sides[0].sub(&term, self.budget)?, sides[1].sub(&term, self.budget)?];
        let leading = term.parts()[0].leading_coefficient(self.order, self.budget)?;
        let reason = match leading.as_number().is_some_and(|number| *number.value() < 0) {
            true => Formula::phrase("add ", term.neg(self.budget)?),
            false => Formula::phrase("subtract ", term),
        };
        self.balance(sides, reason);
        Ok(())
    }

    /// The left side has degree 1, and the right one is free of the unknown.
    fn isolate(&mut self, mut sides: [Math; 2]) -> Result<()> {
        let (ring, budget) = (self.ring(), self.budget);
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
        let factored = f.factor(&[], self.order, self.budget)?;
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
        for factor in &factors {
            let own = if is_irreducible { f.clone() } else { factor.clone().into() };
            let reason = match factor.degree_in(self.variable) {
                1 => continue,
                _ if factor.coefficients().modulus().is_some() => {
                    "is irreducible, and so has no root in the field"
                }
                2 => {
                    self.by_discriminant(&own)?;
                    continue;
                }
                _ => "is irreducible, so its roots are located, with proof",
            };
            self.step(own, Formula::words(reason));
        }
        Ok(factors)
    }

    fn by_discriminant(&mut self, f: &Math) -> Result<()> {
        let (ring, budget) = (self.ring(), self.budget);
        let own = [ring.coefficient(f, 2)?, ring.coefficient(f, 1)?, ring.coefficient(f, 0)?];
        let taken = f.free_variables();
        let is_clear = |letters: &&str| {
            letters.chars().all(|c| !taken.contains(&Symbol::named(c.to_string())))
        };
        let choice = ["abc", "ABC", "pqr"].into_iter().find(is_clear).unwrap_or("αβγ");
        let letters = spare_letters(choice, taken).take(3).map(Formula::from).collect_vec();
        let named =
            letters.iter().zip(&own).map(|(letter, value)| letter.clone().equals(value.clone()));
        self.step(
            Formula::Joined(Joint::Comma, named.collect()),
            Formula::phrase("the coefficients of ", f.clone()),
        );

        let discriminant_of = |[a, b, c]: [Formula; 3]| {
            b.raised(Formula::integer(2))
                .then(TermSign::Minus, Formula::Product(vec![Formula::integer(4), a, c]))
        };
        let d = spare_letters("DΔ", taken).next().map_or(Formula::NOTHING, Formula::from);
        let discriminant = f.parts()[0].discriminant(self.variable, budget)?;
        let general = d.clone().equals(discriminant_of([0, 1, 2].map(|at| letters[at].clone())));
        self.step(
            general
                .equals(discriminant_of(own.clone().map(Formula::from)))
                .equals(discriminant.clone()),
            Formula::words("the discriminant"),
        );

        let formula = |middle: Formula, radicand, below: Formula| {
            middle
                .then(TermSign::Either, Formula::Call(Function::Root(2), vec![radicand]))
                .over(below)
        };
        let twice = Formula::Product(vec![Formula::integer(2), letters[0].clone()]);
        let general = formula(letters[1].clone().negated(), d, twice);
        let own = formula(
            own[1].neg(budget)?.into(),
            discriminant.into(),
            own[0].add(&own[0], budget)?.into(),
        );
        self.step(
            Formula::from(self.variable.clone()).equals(general).equals(own),
            Formula::words("the quadratic formula"),
        );
        Ok(())
    }
}

fn is_zero(value: impl Into<Formula>) -> Formula {
    value.into().equals(Formula::ZERO)
}
