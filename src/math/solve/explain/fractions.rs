//! Partial fractions, by comparing coefficients.

use super::{
    COMMA, EQUALS, Explanation, PLUS, Page, Phrase, Piece, TIMES, bracketed, check_size, fraction,
    joined, math,
};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::math::{Factorisation, Math, PartialFractions, Polynomial, Symbol, VariableOrder};
use itertools::Itertools;

impl Explanation {
    /// `parts` are those of `r`.
    pub(crate) fn of_partial_fractions(
        r: &Math,
        parts: &PartialFractions,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        check_size([r.clone()], 0)?;
        let mut page = Page { blocks: Vec::new(), variable: &parts.variable, order, budget };
        let rest = r.sub(&parts.whole, budget)?;
        match (parts.whole.is_zero(), rest.is_zero()) {
            (_, true) => page.step([math(r.clone())], [Piece::Words("is a polynomial already")]),
            (false, false) => {
                let sum = [
                    math(r.clone()),
                    EQUALS,
                    math(parts.whole.clone()),
                    PLUS,
                    Piece::Operand(rest.clone()),
                ];
                page.step(sum, [Piece::Words("divide")]);
                page.compare_coefficients(&rest, parts)?;
            }
            (true, false) => page.compare_coefficients(&rest, parts)?,
        }
        Ok(page.finish(r.coefficients().modulus().cloned(), r.origin()))
    }
}

impl Page<'_> {
    fn compare_coefficients(&mut self, r: &Math, parts: &PartialFractions) -> Result<()> {
        let (ring, budget) = (self.ring(), self.budget);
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
            Ok((
                Piece::Factored(
                    Factorisation { constant: Polynomial::ONE, factors },
                    value.clone(),
                ),
                value,
            ))
        };
        let (denominator, below) = product(factors.clone())?;
        let above = r.mul(&below, budget)?;
        let names = (0..).flat_map(|round| {
            ('A'..='Z').map(
                move |letter| if round == 0 { letter.into() } else { format!("{letter}{round}") },
            )
        });
        let mut letters =
            names.map(Symbol::named).filter(|letter| !r.free_variables().contains(letter));
        let (mut form, mut cleared, mut values, mut total) =
            (Vec::new(), Vec::new(), Vec::<Phrase>::new(), Math::ZERO);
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
                    values.push(vec![math(letter), EQUALS, math(value)]);
                }
                let mut others = factors.clone();
                others[at].1 -= exponent;
                others.retain(|power| power.1 > 0);
                let ((own, _), (rest, cofactor)) =
                    (product(vec![(factor.clone(), exponent)])?, product(others)?);
                let below = if exponent == 1 && factor.term_count() > 1 {
                    bracketed(vec![own])
                } else {
                    vec![own]
                };
                form.push(fraction(
                    if numerator.term_count() > 1 {
                        bracketed(vec![math(numerator.clone())])
                    } else {
                        vec![math(numerator.clone())]
                    },
                    below,
                ));
                let rest = match &rest {
                    Piece::Factored(one, _) if matches!(one.factors[..], [] | [(_, 1)]) => {
                        Piece::Operand(cofactor.clone())
                    }
                    _ => rest,
                };
                cleared.push(vec![Piece::Operand(numerator.clone()), TIMES, rest]);
                total = total.add(&numerator.mul(&cofactor, budget)?, budget)?;
            }
        }
        self.step(
            [math(below.clone()), EQUALS, denominator],
            [Piece::Words("factor the denominator")],
        );
        self.step(
            [vec![math(r.clone()), EQUALS], joined(form, PLUS)].concat(),
            [Piece::Words("a fraction for each power of each factor")],
        );
        self.step(
            [vec![math(above.clone()), EQUALS], joined(cleared, PLUS)].concat(),
            [Piece::Words("multiply by the denominator")],
        );
        for power in (0..ring.degree(&below)).rev() {
            let equation = [
                math(ring.coefficient(&total, power)?),
                EQUALS,
                math(ring.coefficient(&above, power)?),
            ];
            self.step(
                equation,
                if power == 0 {
                    vec![Piece::Words("the constant terms")]
                } else {
                    vec![Piece::Words("the coefficients of "), math(ring.power(power)?)]
                },
            );
        }
        self.step(joined(values, COMMA), [Piece::Words("solve")]);
        Ok(())
    }
}
