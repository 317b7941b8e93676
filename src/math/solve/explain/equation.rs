//! One equation: by balancing its sides, by factors, or by the discriminant.

use super::{
    COMMA, EQUALS, MINUS, Page, Piece, TIMES, ZERO, bracketed, fraction, joined, math, plain,
};
use crate::base::error::Result;
use crate::math::solve::Atom;
use crate::math::{Comparison, Math, Polynomial};
use Piece::{Operand, Sign, Words};

impl Page<'_> {
    pub(super) fn equation(&mut self, atom: &Atom) -> Result<()> {
        let (ring, budget) = (self.ring(), self.budget);
        let divisors = &atom.domain.nonzero;
        if !divisors.is_empty() {
            let conditions = divisors.iter().map(|divisor| {
                vec![math(divisor.clone()), Piece::Compare(Comparison::NotEqual), ZERO]
            });
            self.step(joined(conditions, COMMA), [Words("no denominator may be zero")]);
        }
        let mut sides = atom.sides.clone();
        self.balance(&sides, Vec::new());
        let common =
            Math::from(sides[0].parts()[1].lcm(sides[1].parts()[1], self.order, budget)?);
        if !common.is_scalar() {
            sides = [sides[0].mul(&common, budget)?, sides[1].mul(&common, budget)?];
            self.balance(&sides, vec![Words("multiply by "), math(common)]);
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
                        [math(factor), EQUALS, ZERO],
                        [Words("is dropped, since it makes a denominator zero")],
                    );
                    break;
                }
            }
        }
        Ok(())
    }

    fn balance(&mut self, [left, right]: &[Math; 2], reason: Vec<Piece>) {
        self.step([math(left.clone()), EQUALS, math(right.clone())], reason);
    }

    fn subtract(&mut self, sides: &mut [Math; 2], term: Math) -> Result<()> {
        if term.is_zero() {
            return Ok(());
        }
        *sides = [sides[0].sub(&term, self.budget)?, sides[1].sub(&term, self.budget)?];
        let leading = term.parts()[0].leading_coefficient(self.order, self.budget)?;
        let reason = match leading.as_number().is_some_and(|number| *number.value() < 0) {
            true => [Words("add "), math(term.neg(self.budget)?)],
            false => [Words("subtract "), math(term)],
        };
        self.balance(sides, reason.into());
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
                vec![Words("divide by "), math(leading)],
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
            self.step([Piece::Factored(factored, f.clone()), EQUALS, ZERO], [Words("factor")]);
            let cases = factors.iter().map(|factor| vec![math(factor.clone()), EQUALS, ZERO]);
            self.step(
                joined(cases, Words(" or ")),
                [Words("a product is zero only if a factor is")],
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
            self.step([math(own)], [Words(reason)]);
        }
        Ok(factors)
    }

    fn by_discriminant(&mut self, f: &Math) -> Result<()> {
        let (ring, budget) = (self.ring(), self.budget);
        let (a, b, c) = (ring.coefficient(f, 2)?, ring.coefficient(f, 1)?, ring.coefficient(f, 0)?);
        let discriminant = Math::from(f.parts()[0].discriminant(self.variable, budget)?);
        let named = [("a", &a), ("b", &b), ("c", &c)]
            .map(|(name, value)| vec![plain(name), EQUALS, math(value.clone())]);
        self.step(joined(named, COMMA), [Words("the coefficients of "), math(f.clone())]);
        let square = Sign(["^2", "²", "^{2}"]);
        let general =
            [plain("D"), EQUALS, Sign(["b^2 - 4*a*c", "b² - 4ac", "b^{2} - 4ac"]), EQUALS];
        let own = [
            Operand(b.clone()),
            square,
            MINUS,
            plain("4"),
            TIMES,
            Operand(a.clone()),
            TIMES,
            Operand(c),
            EQUALS,
            math(discriminant.clone()),
        ];
        self.step([&general[..], &own].concat(), [Words("the discriminant")]);
        let formula = |middle: Piece, radicand: Piece, below| {
            let (open, close) =
                (Sign([" ± sqrt(", " ± √(", r" \pm \sqrt{"]), Sign([")", ")", "}"]));
            fraction(bracketed(vec![middle, open, radicand, close]), below)
        };
        let general = formula(plain("-b"), plain("D"), vec![Sign(["(2*a)", "(2a)", "2a"])]);
        let twice = a.add(&a, budget)?;
        let below =
            if twice.is_scalar() { vec![Operand(twice)] } else { bracketed(vec![math(twice)]) };
        let own = formula(math(b.neg(budget)?), math(discriminant), below);
        self.step(
            joined([vec![math(self.variable.clone())], general, own], EQUALS),
            [Words("the quadratic formula")],
        );
        Ok(())
    }
}
