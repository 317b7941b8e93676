//! Ranges with a variable in an end. The formula for a sum counts a range that runs backwards
//! negatively, where the sum itself is empty, so such a range must be ruled out or noted.

use super::local::{Index, IndexState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::language::eval::Evaluator;
use crate::math::{Math, Symbol, Univariate, VariableOrder};

impl Evaluator<'_> {
    /// An error if an end is no integer, or if the range is empty for only some of the outer
    /// indices.
    pub(super) fn is_empty_range(&mut self, ends: &[Math; 2]) -> Result<bool> {
        let budget = self.context.budget;
        for end in ends {
            if !is_always_integer(end, budget)? {
                return Err(Error::new(format!(
                    "the ends of a sum must be integers, and {end} need not be one"
                )));
            }
        }
        let length = ends[1].sub(&ends[0], budget)?.add(&Math::ONE, budget)?;
        if let Some(length) = length.to_integer() {
            return Ok(length <= 0);
        }
        let unproven = || {
            Error::new(
                "an inner range of this sum may run backwards, so the sum has no one formula",
            )
            .with_hint("narrow the outer range, or give the ends values")
        };
        let (least, is_inner) = self.least_over_indices(length)?.ok_or_else(unproven)?;
        if least.is_scalar() && least.sign(budget)?.is_lt() {
            return Err(unproven());
        } else if !is_never_negative_from(&least, &Math::ONE, budget)? {
            let which = if is_inner { "an inner range" } else { "the range" };
            self.effects.note(&format!(
                "note: this holds if {least} >= 0; otherwise {which} runs backwards"
            ));
        }
        Ok(false)
    }

    /// The least that a value is as the outer indices run, if it is monotone in each, and whether
    /// it depends on one.
    fn least_over_indices(&self, mut value: Math) -> Result<Option<(Math, bool)>> {
        let (budget, mut depends) = (self.context.budget, false);
        for Index { variable, state } in self.indices.iter().rev() {
            let IndexState::Between([first, last]) = state else { continue };
            if !value.depends_on(variable) {
                continue;
            }
            let at = |point: Math| value.substitute(&[(variable.clone(), point)], budget);
            let index = Math::from(variable.clone());
            let (rising, falling) =
                (at(first.add(&index, budget)?)?, at(last.sub(&index, budget)?)?);
            value = match (grows(&rising, variable, budget)?, grows(&falling, variable, budget)?) {
                (true, _) => at(first.clone())?,
                (_, true) => at(last.clone())?,
                _ => return Ok(None),
            };
            depends = true;
        }
        Ok(Some((value, depends)))
    }
}

/// Whether a polynomial plainly does not fall as a variable rises from 0, with the others positive.
fn grows(f: &Math, variable: &Symbol, budget: &Budget) -> Result<bool> {
    let change = f.sub(&Univariate { variable, budget }.coefficient(f, 0)?, budget)?;
    is_never_negative_from(&change, &Math::ZERO, budget)
}

/// Whether the coefficients show that a polynomial is not negative while no variable is below
/// `low`.
fn is_never_negative_from(f: &Math, low: &Math, budget: &Budget) -> Result<bool> {
    let shift =
        |variable: &Symbol| Ok((variable.clone(), low.add(&variable.clone().into(), budget)?));
    let shifts: Vec<_> = f.free_variables().iter().map(shift).collect::<Result<_>>()?;
    let mut holds = true;
    f.substitute(&shifts, budget)?.parts()[0].each_term(
        &VariableOrder::ALPHABETICAL,
        budget,
        |(c, _)| {
            holds &= Math::from(c).sign(budget)?.is_ge();
            Ok(())
        },
    )?;
    Ok(holds)
}

/// A polynomial of degree n is an integer at all integers if it is one at 0, …, n.
fn is_always_integer(f: &Math, budget: &Budget) -> Result<bool> {
    let Some(polynomial) = f.as_polynomial() else { return Ok(false) };
    let variable = match f.free_variables() {
        _ if f.generators() != f.free_variables() => return Ok(false),
        [variable, ..] if !polynomial.has_integer_coefficients() => variable,
        _ => return Ok(polynomial.has_integer_coefficients()),
    };
    for point in 0..=polynomial.degree_in(variable) {
        budget.check()?;
        let value = f.substitute(&[(variable.clone(), Number::from(point).into())], budget)?;
        if !crate::base::stack::deep(|| is_always_integer(&value, budget))? {
            return Ok(false);
        }
    }
    Ok(true)
}
