//! An equation of degree 2 or more in its subject: by factors, or by the quadratic formula.

use super::{Case, Move, Mover, Moves};
use crate::base::error::Result;
use crate::math::working::{Line, Pen, no_method, spare_letters};
use crate::math::{Formula, Function, Joint, Math, Symbol, TermSign, Univariate};
use itertools::Itertools;

fn is_zero(formula: Formula) -> Case {
    Case::equation(formula, Formula::ZERO)
}

impl Mover<'_> {
    /// The move that leaves 0 on the right, and a first term that is positive on the left.
    pub(super) fn to_one_side(self, case: &Case) -> Result<Option<Move>> {
        let (pen, right) = (self.pen, self.pen.value(&case.sides[1])?);
        let difference = pen.value(&case.sides[0])?.sub(&right, pen.budget)?;
        let is_negative = !difference.is_zero() && difference.split_multiple(pen.budget)?.0 < 0;
        let turned = || pen.spelled(-pen.of(&difference)).map(is_zero);
        Ok(match (right.is_zero(), is_negative) {
            (true, false) => None,
            (true, true) => Some(Move::to([turned()?], "multiply both sides by -1")),
            (false, true) => Some(Move::to([turned()?], "bring every term to one side")),
            (false, false) if case.sides[1].is_sum() => {
                Some(Move::to([is_zero(pen.spelled(&difference)?)], "bring every term to one side"))
            }
            (false, false) => Some(self.without(case, &right)?),
        })
    }

    /// The moves that factor the left side, if it has more than one factor with the unknown.
    pub(super) fn factored(self, f: &Math, has_unknown: impl Fn(&Math) -> bool) -> Moves {
        let factors = self.pen.factors(f)?.factors;
        let count: i64 = factors
            .iter()
            .filter(|own| own.1 > 0 && has_unknown(&own.0.clone().into()))
            .map(|own| own.1)
            .sum();
        let lines = if count > 1 {
            self.pen.factoring(vec![(f.parts()[0].clone().into(), 1)])?
        } else {
            Vec::new()
        };
        Ok(lines.into_iter().map(|(line, reason)| Move::to([is_zero(line)], reason)).collect())
    }

    pub(super) fn of_polynomial(self, case: &Case, ring: Univariate) -> Moves {
        if let Some(moved) = self.to_one_side(case)? {
            return Ok(vec![moved]);
        }
        let (pen, f, unknown) =
            (self.pen, self.pen.value(&case.sides[0])?, Formula::from(ring.variable.clone()));
        let moves = self.factored(&f, |factor| ring.occurs_in(factor))?;
        if !moves.is_empty() {
            return Ok(moves);
        } else if ring.degree(&f) > 2 {
            let aside = (
                case.sides[0].clone(),
                "has no factors, so its roots are located, with proof".into(),
            );
            let last = Move {
                asides: vec![aside],
                ..Move::to([Case { is_final: true, ..case.clone() }], Formula::NOTHING)
            };
            return if ring.variable == self.x { Ok(vec![last]) } else { Err(no_method()) };
        }
        let (asides, discriminant) = pen.quadratic_formula(&f, ring)?;
        if self.is_real && discriminant.is_constant() && discriminant.sign(pen.budget)?.is_lt() {
            let mut never = Move::never(
                pen.spelled(&discriminant)?.compared(crate::math::Comparison::Less, Formula::ZERO),
                case,
            );
            never.asides.splice(..0, asides.into_iter().take(2));
            return Ok(vec![never]);
        }
        let root = |sign: i64| {
            let value = (pen.of(discriminant.root(2, pen.budget)) * sign - ring.coefficient(&f, 1))
                / ring.leading(&f)
                / 2;
            Ok(Case::equation(unknown.clone(), pen.shaped(&value.done()?)?))
        };
        Ok(vec![Move {
            asides,
            ..Move::to([-1, 1].into_iter().map(root).collect::<Result<Vec<_>>>()?, "simplify")
        }])
    }
}

impl Pen<'_> {
    /// The coefficients, the discriminant and the formula, and the value of the discriminant.
    pub(in crate::math::working) fn quadratic_formula(
        self,
        f: &Math,
        ring: Univariate,
    ) -> Result<(Vec<Line>, Math)> {
        let own = [ring.coefficient(f, 2)?, ring.coefficient(f, 1)?, ring.coefficient(f, 0)?];
        let taken = f.free_variables();
        let is_clear = |letters: &&str| {
            letters.chars().all(|c| !taken.contains(&Symbol::named(c.to_string())))
        };
        let choice = ["abc", "ABC", "pqr"].into_iter().find(is_clear).unwrap_or("αβγ");
        let letters = spare_letters(choice, taken).take(3).map(Formula::from).collect_vec();
        let named =
            letters.iter().zip(&own).map(|(letter, value)| letter.clone().equals(value.clone()));
        let discriminant_of = |[a, b, c]: [Formula; 3]| {
            b.raised(Formula::integer(2))
                .then(TermSign::Minus, Formula::Product(vec![Formula::integer(4), a, c]))
        };
        let d = spare_letters("DΔ", taken).next().map_or(Formula::NOTHING, Formula::from);
        let discriminant = (self.of(&own[1]).pow(2) - self.of(&own[0]) * &own[2] * 4).done()?;
        let worked = d.clone().equals(discriminant_of([0, 1, 2].map(|at| letters[at].clone())));
        let worked = worked
            .equals(discriminant_of(own.clone().map(Formula::from)))
            .equals(discriminant.clone());
        let formula = |middle: Formula, radicand: Formula, below: Formula| {
            middle.then(TermSign::Either, radicand.apply(Function::Root(2))).over(below)
        };
        let general =
            formula(letters[1].clone().negated(), d, Formula::integer(2).times(letters[0].clone()));
        let particular = formula(
            own[1].neg(self.budget)?.into(),
            discriminant.clone().into(),
            (self.of(&own[0]) * 2).done()?.into(),
        );
        let lines = vec![
            (Formula::Joined(Joint::Comma, named.collect()), "the coefficients".into()),
            (worked, "the discriminant".into()),
            (
                Formula::from(ring.variable.clone()).equals(general).equals(particular),
                "the quadratic formula".into(),
            ),
        ];
        Ok((lines, discriminant))
    }
}
