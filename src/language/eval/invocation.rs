//! Calls of built-ins: how each argument is evaluated, and which calls read their own syntax.

use super::evaluator::Evaluator;
use crate::base::error::{At, Error, Result};
use crate::language::builtins::{Arguments, Builtin, CallForm, Site, Slot, Unknowns};
use crate::language::syntax::{Argument, Expr, ExprKind, is_usual_variable, takes_one_term};
use crate::language::value::{Running, Value};
use crate::math::Symbol;
use itertools::Itertools;

impl Evaluator<'_> {
    pub(super) fn call_builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Argument],
    ) -> Result<Value> {
        let has_name = arguments.iter().skip(1).any(|argument| argument.name.is_some());
        match (builtin.form, arguments) {
            (CallForm::Sum | CallForm::Product, [term, indices @ ..]) if has_name => {
                refuse_name(term)?;
                return self.indexed(builtin.form, &term.value, indices);
            }
            (CallForm::Definite(points), _) => {
                return self.by_value(|this| this.definite(builtin, points, arguments));
            }
            _ => check_call(builtin, arguments)?,
        }
        let evaluated = match (builtin.form, arguments) {
            (CallForm::Solve, _) => {
                return self.solve(&arguments.iter().map(|argument| &argument.value).collect_vec());
            }
            (CallForm::Sum | CallForm::Product, [list])
                if let ExprKind::Comprehension(item, clauses) = &list.value.kind
                    && self.context.modulus().is_none() =>
            {
                return self.fold_items(running(builtin.form), item, clauses);
            }
            (CallForm::Calculus, _) => return self.calculus(builtin, arguments),
            (CallForm::Remainder, [f, g]) => return self.rem(builtin, &f.value, &g.value),
            (CallForm::Study, _) => self.study(arguments)?,
            (CallForm::Function, _) if self.as_written.is_some() => {
                self.arguments(builtin, arguments)?
            }
            (CallForm::Sum | CallForm::Product | CallForm::Radical(_), _) => {
                self.arguments(builtin, arguments)?
            }
            _ => {
                let outer = self.in_function;
                self.in_function |= takes_one_term(builtin.name());
                let evaluated = self.by_value(|this| this.arguments(builtin, arguments));
                self.in_function = outer;
                evaluated?
            }
        };
        if let CallForm::Radical(index) = builtin.form
            && let Some(radical) = self.radical(&evaluated.values[0], index)?
        {
            return Ok(radical);
        }
        self.invoke(builtin, evaluated)
    }

    /// `rem(f, g)`, where g may be a list.
    fn rem(&mut self, builtin: &'static Builtin, f: &Expr, g: &Expr) -> Result<Value> {
        let ((mut base, exponent), divisor) = (self.dividend(f)?, self.value(g)?);
        if divisor.as_list().is_none() {
            return self.remainder_of(base, exponent, divisor.into_operand().at(g.span)?);
        } else if let Some(exponent) = exponent {
            base = self.context.power(base, exponent.into())?;
        }
        self.invoke(
            builtin,
            Arguments {
                values: vec![base, divisor],
                spans: vec![f.span, g.span],
                ..Arguments::default()
            },
        )
    }

    /// Evaluates each argument as its slot asks.
    pub(super) fn arguments(
        &mut self,
        builtin: &Builtin,
        arguments: &[Argument],
    ) -> Result<Arguments> {
        let Some(Argument { value: first, .. }) = arguments.first() else {
            return Ok(Arguments::default());
        };
        let mut all =
            Arguments { implied: self.scope.sole_parameter(first), ..Arguments::default() };
        for (index, argument) in arguments.iter().enumerate() {
            let expr = &argument.value;
            if builtin.form == CallForm::Assuming && index > 0 {
                all.facts = self.assume(expr, all.facts)?;
                continue;
            }
            let name = if builtin.form == CallForm::Options {
                argument.name.as_ref().map(|name| Symbol::named(&*name.text))
            } else {
                argument.name.iter().try_for_each(|name| self.scope.refuse_bound(name, first))?;
                let occurring = all
                    .values
                    .first()
                    .filter(|_| argument.name.is_some())
                    .map(Value::variables_within);
                self.named_variable(argument, &occurring.unwrap_or_default())?
            };
            all.names.push(name);
            all.spans.push(expr.span);
            all.values.push(match builtin.slot(index) {
                Slot::Sides if let Some([left, right]) = expr.as_equation() => {
                    all.is_equation = true;
                    let sides = [
                        self.operand(left)?,
                        self.operand(right).and_then(|right| self.context.negate(right))?,
                    ];
                    self.with_euler_met(self.context.sum(&sides)?)?
                }
                Slot::Value | Slot::Number | Slot::Sides => self.value(expr)?,
                Slot::Count => self.ordinary(expr)?,
                Slot::Point => self.point(expr)?,
                Slot::Variable => self.variable_argument(expr, first, &all.values)?,
            });
        }
        Ok(all)
    }

    /// The name of a variable that occurs means that variable, even if it has since been bound.
    pub(super) fn variable_argument(
        &mut self,
        expr: &Expr,
        first: &Expr,
        earlier: &[Value],
    ) -> Result<Value> {
        if let Some(name) = expr.as_name() {
            let mut occurring = earlier.iter().flat_map(Value::free_variables);
            if let Some(variable) = occurring.find(|variable| variable.name() == &*name.text) {
                return Ok(variable.clone().into());
            } else if is_usual_variable(&name.text) {
                self.scope.refuse_bound(name, first)?;
            }
        }
        self.ordinary(expr)
    }

    pub(super) fn invoke(
        &mut self,
        builtin: &'static Builtin,
        mut arguments: Arguments,
    ) -> Result<Value> {
        if builtin.unknowns != Unknowns::Allowed || matches!(builtin.form, CallForm::Radical(_)) {
            for (at, value) in arguments.values.iter_mut().enumerate() {
                if builtin.slot(at) != Slot::Variable {
                    *value = self.at_indices(value.clone())?;
                }
            }
        }
        let needs_numbers = builtin.needs_numbers || builtin.form == CallForm::Function;
        let values = arguments
            .values
            .iter()
            .enumerate()
            .filter(|(at, _)| builtin.slot(*at) != Slot::Variable);
        let (places, mut values): (Vec<_>, Vec<_>) = values
            .filter(|(_, value)| {
                needs_numbers || value.as_math().is_some_and(|math| !math.is_scalar())
            })
            .map(|(at, value)| (at, value.clone()))
            .unzip();
        self.meet(&mut values, needs_numbers)?;
        places.into_iter().zip(values).for_each(|(at, value)| arguments.values[at] = value);
        self.note_call(builtin.name(), builtin.unknowns, &arguments.values);
        let site = Site {
            source: self.scope.source,
            preferences: self.preferences,
            effects: self.effects,
        };
        builtin.call(arguments, &self.context, site)
    }
}

fn check_call(builtin: &Builtin, arguments: &[Argument]) -> Result<()> {
    builtin.check_count(arguments.len())?;
    let unnamed = arguments.iter().enumerate().filter(|&(at, _)| !builtin.takes_name_at(at));
    unnamed.map(|(_, argument)| argument).try_for_each(refuse_name)
}

pub(super) fn refuse_name(argument: &Argument) -> Result<()> {
    match &argument.name {
        Some(name) => Err(Error::new("an argument cannot be named here")
            .with_hint("`==` compares, and `eval(p, x = 1)` substitutes")
            .at(name.span)),
        None => Ok(()),
    }
}

pub(super) fn running(form: CallForm) -> Running {
    if form == CallForm::Sum { Running::sum() } else { Running::product() }
}
