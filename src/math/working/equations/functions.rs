//! An equation with the unknown in several functions, which are brought to one.

use super::undo::base_of;
use super::{Case, Move, Mover, Moves};
use crate::base::error::Result;
use crate::math::Function::{Atan, Cos, Ln, Log, Sin, Tan};
use crate::math::working::no_method;
use crate::math::{Formula, Math, Symbol, TermSign};
use itertools::Itertools;
use malachite::Rational;

/// The powers of one function that another is compared with.
const POWERS: [i64; 6] = [1, 2, -1, 3, -2, 4];

impl Mover<'_> {
    pub(super) fn of_several(self, case: &Case, kernels: &[Formula]) -> Moves {
        let is_exponential =
            |own: &Formula| matches!(own, Formula::Power(pair) if !pair[0].has(self.x));
        if !case.is_equation() {
            return Err(no_method());
        } else if kernels.iter().all(is_exponential)
            && case.sides.iter().all(|side| !side.is_sum() && !side.is_zero())
        {
            return self.of_exponentials(case);
        }
        let methods = [
            Self::by_logarithms,
            Self::in_one_function,
            Self::by_factors,
            Self::as_one_wave,
            Self::by_identity,
        ];
        methods
            .iter()
            .map(|method| method(self, case, kernels))
            .find(|found| !found.as_ref().is_ok_and(Vec::is_empty))
            .unwrap_or_else(|| Err(no_method()))
    }

    /// Each side is one term.
    pub(super) fn of_exponentials(self, case: &Case) -> Moves {
        let pen = self.pen;
        let power = |side: &Formula| match side {
            Formula::Power(pair) if side.has(self.x) => *pair.clone(),
            _ => [side.clone(), Formula::integer(1)],
        };
        let [left, right] = [power(&case.sides[0]), power(&case.sides[1])];
        if !left[0].has(self.x)
            && !right[0].has(self.x)
            && let Some((base, times)) = self.common_base([&left[0], &right[0]])?
        {
            let exponent = |own: &[Formula; 2], times: Rational| {
                pen.gathered([pen.number(&times), own[1].clone()])
            };
            let [first, second] = times;
            let exponents = Case::equation(exponent(&left, first)?, exponent(&right, second)?);
            let powers =
                exponents.try_map(|own| Ok(Formula::Power([base.clone(), own.clone()].into())))?;
            let rewritten =
                Move::to([powers], Formula::phrase("write both sides as powers of ", base));
            return Ok(vec![
                rewritten,
                Move::to([exponents], "the bases are the same, so the exponents are equal"),
            ]);
        }
        let taken = case.try_map(|side| Ok(side.clone().apply(Ln)))?;
        let logarithm = |factor: &Formula| match power(factor) {
            [base, exponent] if base.is_like(&Formula::EULER) => exponent,
            [base, exponent] => Formula::product([exponent, base.apply(Ln)]),
        };
        let opened =
            case.try_map(|side| Ok(Formula::spliced(side.factors().iter().map(logarithm))))?;
        Ok(vec![
            Move::to([taken], "take logarithms of both sides"),
            Move::to([opened], "the logarithm of a power is the exponent times that of the base"),
        ])
    }

    /// A number that both are rational powers of, and their exponents.
    fn common_base(self, numbers: [&Formula; 2]) -> Result<Option<(Formula, [Rational; 2])>> {
        let pen = self.pen;
        let mut base = numbers[0].clone();
        if let Some(number) = base.as_rational().filter(|own| *own > 0 && *own != 1) {
            let number = if number < 1 { Rational::from(1) / number } else { number };
            let primes = pen.of(&number).done()?.factor(&[], pen.order, pen.budget)?.factors;
            let shared = primes.iter().fold(0, |all: u64, own| {
                malachite::base::num::arithmetic::traits::Gcd::gcd(all, own.1.unsigned_abs())
            });
            base = pen.spelled(pen.of(&number).done()?.root(shared, pen.budget))?;
        }
        let exponent = |number: &Formula| {
            let value = pen.value(number)?;
            let is_positive =
                value.is_constant() && value.sign(pen.budget)?.is_gt() && base.is_constant();
            let logarithm = is_positive
                .then(|| pen.simplified(&Log.of(&[value, pen.value(&base)?], pen.budget)?))
                .transpose()?;
            Ok::<_, crate::base::error::Error>(logarithm.and_then(|own| own.to_rational()))
        };
        Ok(exponent(numbers[0])?.zip(exponent(numbers[1])?).map(|both| (base.clone(), both.into())))
    }

    /// Where every term with the unknown is a multiple of a logarithm, to one base.
    fn by_logarithms(self, case: &Case, kernels: &[Formula]) -> Moves {
        let (pen, Some(base)) = (self.pen, base_of(&kernels[0])) else { return Ok(Vec::new()) };
        let multiple = |term: &Formula| {
            let (last, others) = term.factors().split_last()?;
            Some((Formula::product(others.to_vec()).as_rational()?, last.clone()))
                .filter(|own| base_of(&own.1).is_some_and(|own| own.is_like(&base)))
        };
        let terms = case.sides.iter().map(Formula::terms).collect_vec();
        if terms.iter().flatten().any(|(_, term)| term.has(self.x) && multiple(term).is_none()) {
            return Ok(Vec::new());
        }
        let are_all = |side: &Formula| side.terms().iter().all(|own| multiple(own.1).is_some());
        if !(are_all(&case.sides[0]) && (are_all(&case.sides[1]) || !case.sides[1].has(self.x))) {
            let mut sides = [Vec::new(), Vec::new()];
            for (at, (sign, term)) in (0..2)
                .flat_map(|at| terms[at].iter().map(move |own| (at, *own)))
                .filter(|own| !own.1.1.is_zero())
            {
                let wanted = usize::from(multiple(term).is_none());
                sides[wanted].push((
                    if wanted == at { sign } else { sign.times(TermSign::Minus) },
                    term.clone(),
                ));
            }
            let [left, right] = sides.map(Formula::of_terms);
            return Ok(vec![Move::to(
                [Case::equation(left, right)],
                "bring the logarithms to one side",
            )]);
        }
        let argument = |side: &Formula| {
            let mut parts = [Vec::new(), Vec::new()];
            for (sign, (times, logarithm)) in
                side.terms().into_iter().filter_map(|(sign, term)| Some((sign, multiple(term)?)))
            {
                parts[usize::from(sign == TermSign::Minus)]
                    .push(logarithm.parts()[0].clone().raised(pen.number(&times)));
            }
            let [above, below] = parts.map(Formula::product);
            above.over(below)
        };
        let logarithm = |inside: Formula| {
            let mut whole = kernels[0].clone();
            *whole.parts_mut()[0] = inside;
            whole
        };
        let combined = case.try_map(|side| {
            Ok(if are_all(side) { logarithm(argument(side)) } else { side.clone() })
        })?;
        let last = match are_all(&case.sides[1]) {
            true => Move::to(
                [case.try_map(|side| Ok(argument(side)))?],
                "equal logarithms are those of equal numbers",
            ),
            false => Move::to(
                [Case::equation(
                    argument(&case.sides[0]),
                    base.clone().raised(case.sides[1].clone()),
                )],
                "write it as a power",
            ),
        };
        Ok(vec![Move::to([combined], "combine the logarithms"), last])
    }

    /// Where each function is a multiple of a power of one of them.
    fn in_one_function(self, case: &Case, kernels: &[Formula]) -> Moves {
        let pen = self.pen;
        let by = |kernel: &Formula, chosen: &Formula| -> Result<Option<Formula>> {
            for power in POWERS {
                let ratio = pen.simplified(
                    &(pen.of(pen.value(kernel)) / pen.of(pen.value(chosen)).pow(power)).done()?,
                )?;
                if !ratio.depends_on(self.x) {
                    let mut sides = [Vec::new(), Vec::new()];
                    sides[usize::from(power < 0)]
                        .push(chosen.clone().raised(Formula::integer(power.abs())));
                    return pen.beside(&ratio, sides).map(Some);
                }
            }
            Ok(None)
        };
        for chosen in kernels
            .iter()
            .filter(|own| matches!(own, Formula::Power(_)))
            .sorted_by_key(|own| own.size())
        {
            if let Some(forms) =
                kernels.iter().map(|own| by(own, chosen)).collect::<Result<Option<Vec<_>>>>()?
            {
                let each = |formula: &Formula| {
                    formula.clone().replaced_all(&kernels.iter().zip(&forms).collect_vec())
                };
                return Ok(vec![Move::to(
                    [case.try_map(|side| Ok(each(side)))?],
                    Formula::phrase("write it in terms of ", chosen.clone()),
                )]);
            }
        }
        Ok(Vec::new())
    }

    fn difference(self, case: &Case) -> Result<Math> {
        self.pen.value(&case.sides[0])?.sub(&self.pen.value(&case.sides[1])?, self.pen.budget)
    }

    fn by_factors(self, case: &Case, _: &[Formula]) -> Moves {
        let f = self.difference(case)?;
        let factors = |f: &Math| self.factored(f, |factor| factor.depends_on(self.x));
        if f.is_zero() || f.as_polynomial().is_none() {
            return Ok(Vec::new());
        } else if !factors(&f)?.is_empty() {
            return self.to_one_side(case)?.map_or_else(|| factors(&f), |moved| Ok(vec![moved]));
        }
        Ok(Vec::new())
    }

    /// For `a·sin(u) + b·cos(u) = c`.
    fn as_one_wave(self, case: &Case, kernels: &[Formula]) -> Moves {
        let (pen, is) = (self.pen, |wanted| {
            kernels
                .iter()
                .find(|own| matches!(own, Formula::Call(function, _) if *function == wanted))
        });
        let (Some(sine), Some(cosine), 2) = (is(Sin), is(Cos), kernels.len()) else {
            return Ok(Vec::new());
        };
        let (angle, [s, c]) = (sine.parts()[0], ["s", "c"].map(Symbol::temporary));
        let f = self.difference(
            &case.replaced(sine, &s.clone().into()).replaced(cosine, &c.clone().into()),
        )?;
        let is_linear =
            f.as_polynomial().is_some_and(|own| own.degree_among(&[s.clone(), c.clone()]) == 1);
        let [a, b] = [&s, &c].map(|own| f.derivative(own, 1, pen.budget));
        let (a, b, rest) = (a?, b?, f.substitute(&[(s, Math::ZERO), (c, Math::ZERO)], pen.budget)?);
        if !is_linear || a.is_zero() || !angle.is_like(cosine.parts()[0]) {
            return Ok(Vec::new());
        } else if rest.is_zero() {
            let divided = case
                .replaced(sine, &angle.clone().apply(Tan))
                .replaced(cosine, &Formula::integer(1));
            return Ok(vec![Move::to(
                [divided],
                Formula::sentence("divide by {}, which is not zero here", [cosine.clone()]),
            )]);
        }
        let ratio = pen.of(b) / &a;
        let shifted = Formula::spliced([angle.clone(), pen.spelled(ratio.apply(Atan))?]).apply(Sin);
        let wave =
            pen.beside(&((ratio.pow(2) + 1).sqrt() * a).done()?, [vec![shifted], Vec::new()])?;
        Ok(vec![Move::to(
            [Case::equation(wave, pen.spelled(-pen.of(rest))?)],
            "write the sine and the cosine as one wave",
        )])
    }

    /// One that leaves a single function, or factors.
    fn by_identity(self, case: &Case, _: &[Formula]) -> Moves {
        let pen = self.pen;
        let whole = pen.spelled(self.difference(case))?;
        let is_better = |line: &Formula| {
            let value = pen.value(line)?;
            let above = Math::from(value.parts()[0].clone());
            let moving = above
                .generators()
                .iter()
                .filter(|own| own.free_variables().contains(self.x))
                .count();
            Ok::<_, crate::base::error::Error>(
                moving <= 1
                    || !self.factored(&above, |factor| factor.depends_on(self.x))?.is_empty(),
            )
        };
        let mut ways = pen.identities(&whole)?.into_iter().map(|line| vec![line]).collect_vec();
        for first in ways.clone() {
            ways.extend(
                pen.identities(&first[0].0)?
                    .into_iter()
                    .map(|second| vec![first[0].clone(), second]),
            );
        }
        for way in ways {
            let last = way[way.len() - 1].0.clone();
            if is_better(&last)? {
                let is_zero = |line| [Case::equation(line, Formula::ZERO)];
                let moved = Move::to(is_zero(whole), "bring every term to one side");
                let value = pen.value(&last)?;
                let joined = value
                    .as_polynomial()
                    .is_none()
                    .then(|| pen.spelled(value.parts()[0]))
                    .transpose()?;
                let joined =
                    joined.map(|above| Move::to(is_zero(above), "multiply by the denominator"));
                return Ok([moved]
                    .into_iter()
                    .chain(way.into_iter().map(|(line, reason)| Move::to(is_zero(line), reason)))
                    .chain(joined)
                    .collect());
            }
        }
        Ok(Vec::new())
    }
}
