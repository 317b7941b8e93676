//! Arithmetic, expanding, simplifying, and completing the square.

use super::rules::Goal;
use super::{Line, Page, Pen, no_method};
use crate::base::error::Result;
use crate::math::Function::{Cos, Cot, Csc, Ln, Log, Sec, Sin, Tan};
use crate::math::functions::Facts;
use crate::math::{Formula, Function, Math, Symbol, Univariate};

fn has(formula: &Formula, is_wanted: impl Fn(Function) -> bool) -> bool {
    formula.any(&|part| matches!(part, Formula::Call(function, _) if is_wanted(*function)))
}

impl Pen<'_> {
    /// With each function rewritten in its place, if that changes any.
    fn with_calls(
        self,
        formula: &Formula,
        change: &impl Fn(&Math) -> Result<Math>,
    ) -> Result<Formula> {
        match formula {
            Formula::Call(_, arguments) if !arguments.is_empty() => {
                let value = self.value(formula)?;
                let changed = change(&value)?;
                if changed.is_written_like(&value) {
                    Ok(formula.clone())
                } else {
                    self.spelled(changed)
                }
            }
            _ => Ok(formula.clone().try_map(|part| self.with_calls(&part, change))?.flattened()),
        }
    }

    /// The identities that could come next, each with what it makes of a formula.
    pub(super) fn identities(self, formula: &Formula) -> Result<Vec<Line>> {
        let (budget, value, mut found) = (self.budget, self.value(formula)?, Vec::new());
        if has(formula, |own| own.is_circular() || own.is_hyperbolic()) {
            for (function, other, reason) in
                [(Sec, Tan, "use sec² = 1 + tan²"), (Csc, Cot, "use csc² = 1 + cot²")]
            {
                let squared =
                    |angle: &Formula, own| angle.clone().apply(own).raised(Formula::integer(2));
                let call =
                    formula.find(&|part| matches!(part, Formula::Call(own, _) if *own == function));
                let replaced = |angle: &Formula| {
                    formula
                        .clone()
                        .replaced(
                            &squared(angle, function),
                            &Formula::sum([Formula::integer(1), squared(angle, other)]),
                        )
                        .flattened()
                };
                found.extend(call.map(|call| (replaced(call.parts()[0]), reason)));
            }
            for squared in [Sin, Cos] {
                let without = value.without_squares_of(squared, budget)?;
                found.extend(
                    (!without.is_written_like(&value))
                        .then(|| self.spelled(without))
                        .transpose()?
                        .map(|own| (own, "use sin² + cos² = 1")),
                );
            }
            found.push((
                self.with_calls(formula, &|own| own.in_sines_and_cosines(budget))?,
                "write it in sines and cosines",
            ));
            // Each function is taken apart beside all the others, so that they come to one angle.
            let marker = Symbol::temporary("m");
            let others = Math::sum(
                &value.functions().map(|own| own.0.clone().into()).collect::<Vec<_>>(),
                budget,
            )?;
            let apart = |own: &Math| {
                (self.of(&marker) * &others + own)
                    .done()?
                    .with_angles_apart(budget)?
                    .substitute(&[(marker.clone(), Math::ZERO)], budget)
            };
            found.push((
                self.with_calls(formula, &apart)?,
                "use the formulas for sums and multiples of angles",
            ));
        }
        if has(formula, |own| matches!(own, Ln | Log)) {
            let facts = Facts::NONE.where_defined(&value);
            found.push((
                self.with_calls(formula, &|own| own.with_products_apart(&facts, budget))?,
                "use the laws of logarithms",
            ));
        }
        Ok(found
            .into_iter()
            .filter(|own| !own.0.is_like(formula))
            .map(|(line, reason)| (line, Formula::words(reason)))
            .collect())
    }

    /// The lines from a formula to one that is written as its result is, by the rules of algebra
    /// and at most so many identities.
    fn way(self, formula: &Formula, result: &Math, identities: usize) -> Result<Option<Vec<Line>>> {
        let goal = if result.has_functions() && result.as_polynomial().is_none() {
            Goal::Terms
        } else {
            Goal::OneFraction
        };
        let lines = self.simplification(goal, formula)?;
        let last = lines.last().map_or(formula, |line| &line.0);
        if self.value(last)?.is_written_like(result) {
            return Ok(Some(lines));
        }
        for line in if identities > 0 { self.identities(last)? } else { Vec::new() } {
            let is_there = self.value(&line.0)?.is_written_like(result)
                && line.0.size() <= self.shaped(result)?.size();
            if let Some(rest) =
                if is_there { Some(Vec::new()) } else { self.way(&line.0, result, identities - 1)? }
            {
                return Ok(Some([lines, vec![line], rest].concat()));
            }
        }
        Ok(None)
    }
}

impl Page<'_> {
    pub(super) fn expression(&mut self, typed: &Formula, result: &Math) -> Result<()> {
        let pen = self.pen;
        self.start(typed.clone());
        let found = (0..=3)
            .find_map(|identities| pen.way(typed, result, identities).transpose())
            .transpose()?;
        let lines = match found {
            Some(lines) => lines,
            None => {
                let mut lines = pen.simplification(Goal::OneFraction, typed)?;
                let last = lines.last().map_or(typed, |line| &line.0);
                let reason = match () {
                    _ if has(last, |own| matches!(own, Ln | Log)) => "use the laws of logarithms",
                    _ if has(last, |own| own.is_circular() || own.is_hyperbolic()) => {
                        "use the identities of the angle functions"
                    }
                    _ => "use the laws of powers and roots",
                };
                lines.push((pen.shaped(result)?, Formula::words(reason)));
                lines
            }
        };
        self.all_equal(lines, result)?;
        let spelled = pen.spelled(result)?;
        if !result.has_functions() && result.as_polynomial().is_none() {
            self.equal(result.clone().into(), "multiply out, to give the result");
        } else if self.blocks.len() == 1 && !typed.is_like(&spelled) {
            self.equal(pen.shaped(result)?, "simplify");
        }
        Ok(())
    }

    pub(super) fn square(&mut self, typed: &Formula, variable: &Symbol) -> Result<()> {
        let (pen, value) = (self.pen, self.pen.value(typed)?);
        let ring = Univariate { variable, budget: pen.budget };
        if !ring.is_polynomial(&value)
            || ring.degree(&value) != 2
            || ring.coefficient(&value, 1)?.is_zero()
        {
            return Err(no_method());
        }
        let (a, c) = (ring.leading(&value)?, ring.coefficient(&value, 0)?);
        let half = (pen.of(ring.coefficient(&value, 1)) / &a / 2).done()?;
        let monic = pen.listed([ring.x().pow(2).done(), (ring.x() * &half * 2).done()])?;
        let whole = |inside: Formula, constant: &Math| -> Result<Formula> {
            let rest = (!constant.is_zero()).then(|| pen.spelled(constant)).transpose()?;
            Ok(Formula::spliced(
                [pen.beside(&a, [vec![inside], Vec::new()])?].into_iter().chain(rest),
            ))
        };
        let two = || Formula::integer(2);
        let (piece, square) = (
            pen.spelled(&half)?.into_signed().1.raised(two()),
            pen.listed([ring.x().done(), Ok(half.clone())])?.raised(two()),
        );
        self.start(typed.clone());
        let mut lines = pen.simplification(Goal::Terms, typed)?;
        if !a.is_written_like(&Math::ONE) {
            lines.push((whole(monic.clone(), &c)?, Formula::phrase("take out ", pen.spelled(&a)?)));
        }
        let added = Formula::spliced([monic, piece.clone(), piece.negated()]);
        lines.push((
            whole(added, &c)?,
            Formula::phrase(
                "add and subtract the square of half the coefficient of ",
                variable.clone(),
            ),
        ));
        let taken = pen.spelled(-pen.of(&half).pow(2))?;
        lines.push((
            whole(Formula::spliced([square.clone(), taken]), &c)?,
            Formula::words("the first three terms are a square"),
        ));
        lines.push((
            whole(square, &(pen.of(&c) - pen.of(&half).pow(2) * &a).done()?)?,
            Formula::words("collect the rest"),
        ));
        self.all_equal(lines, &value)
    }
}
