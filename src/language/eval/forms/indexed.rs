//! `sum(E, k = a..b)` and `product(E, k = a..b)`.

use super::local::{IndexState, Local};
use crate::base::error::{At, Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::Number;
use crate::language::builtins::CallForm;
use crate::language::eval::Evaluator;
use crate::language::eval::invocation::running;
use crate::language::syntax::{Argument, Expr, ExprKind, Name};
use crate::language::value::{List, Value};
use crate::math::{Math, Symbol, Univariate};
use std::cmp::Ordering;

/// From this many terms on, a polynomial of up to this degree is summed by its formula. Nothing but
/// the time depends on them.
const MANY_TERMS: u32 = 1000;
const LOW_DEGREE: u64 = 64;

impl Evaluator<'_> {
    /// The first index is the outermost.
    pub(in crate::language::eval) fn indexed(
        &mut self,
        form: CallForm,
        term: &Expr,
        indices: &[Argument],
    ) -> Result<Value> {
        let [Argument { name, value: source }, inner @ ..] = indices else {
            return self.term(term);
        };
        let Some(index) = name else {
            return Err(Error::new("expected an index and its values")
                .with_hint("write `k = 1..10`")
                .at(source.span));
        };
        let values = match &source.ungrouped().kind {
            ExprKind::Range(ends) => {
                let [first, last] = [self.ordinary(&ends[0])?, self.ordinary(&ends[1])?];
                if let Value::Infinite(Ordering::Greater) = last {
                    return self.infinite_sum(
                        form,
                        term,
                        index,
                        inner,
                        first.to_math().at(ends[0].span)?,
                    );
                } else if !(first.free_variables().is_empty() && last.free_variables().is_empty()) {
                    return self.symbolic_sum(form, term, index, inner, [&first, &last]);
                }
                List::range(
                    first.to_integer().at(ends[0].span)?,
                    &last.to_integer().at(ends[1].span)?,
                )?
            }
            _ => self.value(source)?.to_list().at(source.span)?.clone(),
        };
        if let (Some((first, last)), CallForm::Sum, []) = (values.as_range(), form, inner)
            && &last - &first >= MANY_TERMS
            && self.degree_as_written(term, &index.text)?.is_some_and(|degree| degree <= LOW_DEGREE)
        {
            let ends = [first, last].map(|end| Math::from(Number::from(end)));
            let (general, local) = self.general_term(term, index, inner, &ends)?;
            let [above, below] = general.parts().map(|part| part.degree_in(&local.variable));
            if above <= LOW_DEGREE
                && below == 0
                && general.require_rational_in(&local.variable).is_ok()
                && general.coefficients().modulus().is_none()
            {
                let sum =
                    general.sum_over(&local.variable, &ends[0], &ends[1], self.context.budget)?;
                return self.restore_name(sum.into(), local);
            }
        }
        let (total, local) = self.with_local(index, term, |this, local| {
            this.term_by_term(form, term, local, &values, inner)
        })?;
        self.restore_name(total, local)
    }

    fn term_by_term(
        &mut self,
        form: CallForm,
        term: &Expr,
        index: &Local,
        values: &List,
        inner: &[Argument],
    ) -> Result<Value> {
        let (mut total, compiled) =
            (running(form), self.compile(term).filter(|_| inner.is_empty()));
        for value in values.iter(self.context.budget) {
            self.scope.locals[index.slot].1 = value?;
            let mut operand = match self.run_compiled(compiled.as_ref())? {
                Some(operand @ Value::Math(_)) => operand,
                _ => {
                    self.set_index(IndexState::At(self.scope.locals[index.slot].1.clone()));
                    deep(|| self.indexed(form, term, inner))?
                }
            };
            let value = &self.scope.locals[index.slot].1;
            if operand.free_variables().contains(&index.variable)
                && !value.free_variables().contains(&index.variable)
            {
                operand = self
                    .context
                    .substitute(operand, vec![(index.variable.clone(), value.clone())])?;
            }
            total.push(operand, &self.context)?;
        }
        total.finish(&self.context)
    }

    fn symbolic_sum(
        &mut self,
        form: CallForm,
        term: &Expr,
        index: &Name,
        inner: &[Argument],
        ends: [&Value; 2],
    ) -> Result<Value> {
        self.require_formula(form, term, index, inner)?;
        let ends = [ends[0].to_math()?.clone(), ends[1].to_math()?.clone()];
        if self.is_empty_range(&ends)? {
            return Ok(Value::number(0));
        }
        let (general, local) = self.general_term(term, index, inner, &ends)?;
        let sum = Univariate { variable: &local.variable, budget: self.context.budget }
            .sum_between(&general, &ends[0], &ends[1])?;
        let divisors = sum.parts()[1]
            .rough_factors(self.context.order, self.context.budget)?
            .factors
            .into_iter()
            .map(|own| Math::from(own.0));
        let is_new = |own: &Math| {
            !own.is_constant()
                && own
                    .free_variables()
                    .iter()
                    .all(|variable| general.depends_on(variable) && !ends[1].depends_on(variable))
                && general.parts()[1]
                    .try_div(own.parts()[0], self.context.budget)
                    .is_ok_and(|own| own.is_none())
                && !own.has_functions()
        };
        if let Some(divisor) = divisors.into_iter().find(is_new) {
            self.effects.note(&format!("note: this holds if {divisor} != 0"));
        }
        self.restore_name(sum.into(), local)
    }

    fn infinite_sum(
        &mut self,
        form: CallForm,
        term: &Expr,
        index: &Name,
        inner: &[Argument],
        first: &Math,
    ) -> Result<Value> {
        self.require_formula(form, term, index, inner)?;
        let ends = [first.clone(), first.add(&Symbol::temporary("n").into(), self.context.budget)?];
        if first.is_constant() && first.to_integer().is_none() {
            return Err(Error::new("the ends of a sum must be integers"));
        }
        let (general, local) = self.general_term(term, index, inner, &ends)?;
        let general = if local.variable.name() == "e" {
            general
        } else {
            self.with_euler(general.into())?.to_math()?.clone()
        };
        if general.coefficients().modulus().is_some() || !general.is_real(self.context.budget)? {
            return Err(Error::new("an infinite sum needs real terms"));
        }
        let (sum, is_proven) =
            Univariate { variable: &local.variable, budget: self.context.budget }
                .sum_from(&general, first)?;
        if !is_proven {
            self.effects.note("note: this holds where the series converges");
        }
        self.restore_name(sum.into(), local)
    }

    fn require_formula(
        &self,
        form: CallForm,
        term: &Expr,
        index: &Name,
        inner: &[Argument],
    ) -> Result<()> {
        if form == CallForm::Product {
            return Err(Error::new(
                "the ends of a product must be integers, and cannot be infinite or hold a variable",
            ));
        }
        for part in inner.iter().map(|argument| &argument.value).chain([term]) {
            if self.degree_as_written(part, &index.text)?.is_none() {
                return Err(Error::new(format!(
                    "a sum with a variable or an infinite end needs a formula in {}, with no \
                     remainder, list or `if`",
                    index.text
                ))
                .at(part.span));
            }
        }
        Ok(())
    }

    /// The term with its index as a variable. A formula has fractions, so no `mod` reaches it.
    fn general_term(
        &mut self,
        term: &Expr,
        index: &Name,
        inner: &[Argument],
        ends: &[Math; 2],
    ) -> Result<(Math, Local)> {
        self.within(self.context.outside(), |this| {
            this.with_local(index, term, |this, _| {
                this.set_index(IndexState::Between(ends.clone()));
                let general = deep(|| this.indexed(CallForm::Sum, term, inner))?;
                this.context.bring_in(&general)
            })
        })
    }
}
