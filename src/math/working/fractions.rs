//! Partial fractions, by comparing coefficients.

use super::{Page, Working, check_size, spare_letters};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::math::{
    Factorisation, Formula, Joint, Math, PartialFractions, Polynomial, VariableOrder,
};
use itertools::Itertools;

impl Working {
    /// `parts` are those of `r`.
    pub(crate) fn of_partial_fractions(
        r: &Math,
        parts: &PartialFractions,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        check_size([r.clone()], 0)?;
        let mut page = Page::new(&parts.variable, super::Pen { order, origin: r.origin(), budget });
        let rest = r.sub(&parts.whole, budget)?;
        match (parts.whole.is_zero(), rest.is_zero()) {
            (_, true) => page.step(r.clone(), Formula::words("is a polynomial already")),
            (false, false) => {
                let sum = Formula::from(r.clone())
                    .equals(Formula::sum([parts.whole.clone().into(), rest.clone().into()]));
                page.step(sum, Formula::words("divide"));
                page.compare_coefficients(&rest, parts)?;
            }
            (true, false) => page.compare_coefficients(&rest, parts)?,
        }
        Ok(page.finish(r.coefficients().modulus().cloned(), r.origin()))
    }
}

impl Page<'_> {
    fn compare_coefficients(&mut self, r: &Math, parts: &PartialFractions) -> Result<()> {
        let (ring, budget) = (self.ring(), self.pen.budget);
        let powers = parts
            .fractions
            .iter()
            .coalesce(|a, b| if a.factor.is_written_like(&b.factor) { Ok(b) } else { Err((a, b)) });
        let factors =
            powers.map(|highest| (highest.factor.clone(), highest.exponent as i64)).collect_vec();
        let product = |factors: Vec<(Polynomial, i64)>| -> Result<_> {
            let value = factors.iter().try_fold(Math::ONE, |all, (factor, times)| {
                all.mul(&factor.pow(&(*times).into(), budget)?.into(), budget)
            })?;
            Ok((Formula::of_factors(&Factorisation { constant: Polynomial::ONE, factors }), value))
        };
        let (denominator, below) = product(factors.clone())?;
        let above = r.mul(&below, budget)?;
        let mut letters = spare_letters("ABCDEFGHJKLMNPQRSTUVW", r.free_variables());
        let (mut form, mut cleared, mut values, mut total) =
            (Vec::new(), Vec::new(), Vec::new(), Math::ZERO);
        for (at, (factor, highest)) in factors.iter().enumerate() {
            for exponent in 1..=*highest {
                let found = parts.fractions.iter().find(|own| {
                    own.factor.is_written_like(factor) && own.exponent as i64 == exponent
                });
                let mut numerator = Math::ZERO;
                for (power, letter) in (0..factor.degree_in(self.variable)).rev().zip(&mut letters)
                {
                    numerator = numerator
                        .add(&ring.power(power)?.mul(&letter.clone().into(), budget)?, budget)?;
                    let value = found.map_or(Ok(Math::ZERO), |found| {
                        ring.coefficient(&found.numerator, power)
                    })?;
                    values.push(Formula::from(letter).equals(value));
                }
                let mut others = factors.clone();
                others[at].1 -= exponent;
                others.retain(|power| power.1 > 0);
                let ((own, _), (rest, cofactor)) =
                    (product(vec![(factor.clone(), exponent)])?, product(others)?);
                form.push(Formula::from(numerator.clone()).over(own));
                cleared.push(Formula::product([numerator.clone().into(), rest]));
                total = total.add(&numerator.mul(&cofactor, budget)?, budget)?;
            }
        }
        self.step(
            Formula::from(below.clone()).equals(denominator),
            Formula::words("factor the denominator"),
        );
        self.step(
            Formula::from(r.clone()).equals(Formula::sum(form)),
            Formula::words("a fraction for each power of each factor"),
        );
        self.step(
            Formula::from(above.clone()).equals(Formula::sum(cleared)),
            Formula::words("multiply by the denominator"),
        );
        for power in (0..ring.degree(&below)).rev() {
            let reason = match power {
                0 => Formula::words("the constant terms"),
                _ => Formula::phrase("the coefficients of ", ring.power(power)?),
            };
            let left = Formula::from(ring.coefficient(&total, power)?);
            self.step(left.equals(ring.coefficient(&above, power)?), reason);
        }
        self.step(Formula::Joined(Joint::Comma, values), Formula::words("solve"));
        Ok(())
    }
}
