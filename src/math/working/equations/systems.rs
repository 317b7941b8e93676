//! Systems: by substitution, by adding equations, or by row reduction.

use super::witnesses::Witness;
use super::{Case, Mover, joined};
use crate::base::error::Result;
use crate::math::solve::Solutions;
use crate::math::working::{Page, no_method};
use crate::math::{Formula, Joint, Math, Symbol, Univariate};
use itertools::Itertools;

/// The unknown that is all of one side, and is not in the other.
fn stands_alone<'u>(case: &Case, unknowns: &'u [Symbol]) -> Option<(&'u Symbol, Formula)> {
    (0..2).find_map(|at| {
        let unknown = unknowns.iter().find(|&own| case.sides[at].as_letter() == Some(own))?;
        (!case.sides[1 - at].has(unknown)).then(|| (unknown, case.sides[1 - at].clone()))
    })
}

impl Page<'_> {
    pub(super) fn system(
        &mut self,
        mut equations: Vec<Case>,
        mover: Mover,
        solutions: &Solutions,
        witnesses: &[Witness],
    ) -> Result<()> {
        let (pen, unknowns) = (self.pen, &solutions.problem.unknowns[..]);
        let difference =
            |case: &Case| pen.value(&case.sides[0])?.sub(&pen.value(&case.sides[1])?, pen.budget);
        self.step(joined(Joint::Comma, &equations), Formula::NOTHING);
        let values: Vec<_> = equations.iter().map(difference).try_collect()?;
        let is_linear = |f: &Math| {
            !f.has_functions()
                && f.as_polynomial().is_some_and(|own| own.degree_among(unknowns) <= 1)
        };
        let is_plain = equations.len() == 2 && unknowns.len() == 2
            || equations.iter().any(|own| stands_alone(own, unknowns).is_some());
        if values.iter().all(is_linear) && !(is_plain && equations.len() == unknowns.len()) {
            return self.row_reduction(
                &values.iter().map(|f| f.parts()[0].clone()).collect_vec(),
                unknowns,
                None,
            );
        }
        // Each unknown that has been taken out, and the equation that gives it.
        let (mut left, mut given) = (unknowns.to_vec(), Vec::<(Symbol, Case)>::new());
        while equations.len() > 1 {
            let (unknown, source) =
                match equations.iter().position(|own| stands_alone(own, &left).is_some()) {
                    None if let Some(done) = self.by_adding(&mut equations, &left)? => done,
                    at => self.by_substituting(&mut equations, at, &left, mover, witnesses)?,
                };
            mover.test(Joint::And, &equations, witnesses)?;
            left.retain(|own| *own != unknown);
            given.push((unknown, source));
        }
        let [last] = &left[..] else { return Err(no_method()) };
        let found =
            self.solve_cases(Joint::Or, equations, Mover { x: last, ..mover }, witnesses)?;
        for case in found.iter().filter(|case| case.sides[0].as_letter() == Some(last)) {
            self.put_back(vec![case.clone()], &given, mover)?;
        }
        Ok(())
    }

    fn by_substituting(
        &mut self,
        equations: &mut Vec<Case>,
        at: Option<usize>,
        unknowns: &[Symbol],
        mover: Mover,
        witnesses: &[Witness],
    ) -> Result<(Symbol, Case)> {
        let pen = self.pen;
        let source = match at {
            Some(at) => equations.remove(at),
            None => {
                let mut choices = Vec::new();
                for ((at, case), variable) in
                    equations.iter().enumerate().cartesian_product(unknowns)
                {
                    let f =
                        pen.value(&case.sides[0])?.sub(&pen.value(&case.sides[1])?, pen.budget)?;
                    let line = Univariate { variable, budget: pen.budget }
                        .line(&f)?
                        .filter(|line| !line[0].is_zero());
                    choices.extend(line.map(|[slope, _]| {
                        (
                            !slope.is_constant(),
                            slope.as_number().map(|own| own.bits()),
                            f.term_count(),
                            at,
                            variable,
                        )
                    }));
                }
                let (.., at, x) = choices.into_iter().min().ok_or_else(no_method)?;
                let case = equations.remove(at);
                let solved =
                    self.solve_cases(Joint::Or, vec![case], Mover { x, ..mover }, witnesses)?;
                <[Case; 1]>::try_from(solved).map_err(|_| no_method()).map(|[only]| only)?
            }
        };
        let (unknown, meaning) = stands_alone(&source, unknowns).ok_or_else(no_method)?;
        *equations =
            equations.iter().map(|own| own.replaced(&unknown.clone().into(), &meaning)).collect();
        let source = Case::equation(unknown.clone().into(), meaning);
        self.step(
            joined(Joint::Comma, equations),
            Formula::phrase("substitute ", source.formula()),
        );
        Ok((unknown.clone(), source))
    }

    /// For two equations in which one unknown has the same terms, but for a factor.
    fn by_adding(
        &mut self,
        equations: &mut Vec<Case>,
        unknowns: &[Symbol],
    ) -> Result<Option<(Symbol, Case)>> {
        let (pen, mut choices) = (self.pen, Vec::new());
        let [first, second] = &equations[..] else { return Ok(None) };
        for variable in unknowns {
            let part = |case: &Case| {
                let f = pen.value(&case.sides[0])?.sub(&pen.value(&case.sides[1])?, pen.budget)?;
                Math::sum(
                    &f.summands(pen.budget)?
                        .into_iter()
                        .filter(|own| own.depends_on(variable))
                        .collect_vec(),
                    pen.budget,
                )
            };
            let (a, b) = (part(first)?, part(second)?);
            if !a.is_zero()
                && !b.is_zero()
                && let Some(ratio) = b.div(&a, pen.budget)?.to_rational()
            {
                let (is_positive, (p, q)) = (ratio > 0, ratio.into_numerator_and_denominator());
                choices.push((&p * &q, [p, q], is_positive, variable));
            }
        }
        let Some((_, multiples, is_positive, unknown)) = choices.into_iter().min() else {
            return Ok(None);
        };
        let multiples = multiples.map(malachite::Rational::from);
        let scaled = |(case, times): (&Case, &malachite::Rational)| {
            case.try_map(|side| pen.spelled(pen.of(pen.value(side)) * times))
        };
        let both: Vec<_> = equations.iter().zip(&multiples).map(scaled).try_collect()?;
        let reason = match multiples.each_ref().map(|own| pen.number(own)) {
            [p, q] if p.is_one() && q.is_one() => "simplify".into(),
            [p, q] if p.is_one() => Formula::phrase("multiply the second by ", q),
            [p, q] if q.is_one() => Formula::phrase("multiply the first by ", p),
            both => Formula::sentence("multiply the first by {}, and the second by {}", both),
        };
        self.step(joined(Joint::Comma, &both), reason);
        let side = |at: usize| {
            pen.spelled(
                pen.of(pen.value(&both[0].sides[at]))
                    + pen.of(pen.value(&both[1].sides[at])) * if is_positive { -1 } else { 1 },
            )
        };
        let (sum, source) = (Case::equation(side(0)?, side(1)?), first.clone());
        let words = if is_positive {
            "subtract the second from the first, to remove {}"
        } else {
            "add them, to remove {}"
        };
        self.step(sum.formula(), Formula::sentence(words, [unknown.clone().into()]));
        *equations = vec![sum];
        Ok(Some((unknown.clone(), source)))
    }

    /// Finds the unknowns that were taken out, the last first, for some values of the others.
    fn put_back(&mut self, known: Vec<Case>, given: &[(Symbol, Case)], mover: Mover) -> Result<()> {
        let Some(((x, source), earlier)) = given.split_last() else { return Ok(()) };
        let used = known
            .iter()
            .filter(|own| {
                own.sides[0].as_letter().is_some_and(|letter| source.formula().has(letter))
            })
            .cloned()
            .collect_vec();
        let put = used
            .iter()
            .fold(source.clone(), |case, own| case.replaced(&own.sides[0], &own.sides[1]));
        let (mover, reason) =
            (Mover { x, ..mover }, Formula::phrase("put in ", joined(Joint::Comma, &used)));
        let found = if put.sides[0].as_letter() == Some(x) {
            let value = self.pen.shaped(&self.pen.value(&put.sides[1])?)?;
            if !used.is_empty() {
                self.step(
                    if value.is_like(&put.sides[1]) {
                        put.formula()
                    } else {
                        put.formula().equals(value.clone())
                    },
                    reason,
                );
            }
            vec![Case::equation(put.sides[0].clone(), value)]
        } else {
            self.step(put.formula(), reason);
            self.solve_cases(Joint::Or, vec![put], mover, &[])?
        };
        found
            .into_iter()
            .try_for_each(|own| self.put_back([known.clone(), vec![own]].concat(), earlier, mover))
    }
}
