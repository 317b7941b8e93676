//! An expression as it was typed, for the working to start from. What is no arithmetic, and no
//! function of real numbers, is put in by its value.

use crate::base::error::Result;
use crate::base::stack::deep;
use crate::language::builtins::{CallForm, Method};
use crate::language::eval::{Evaluator, Resolved};
use crate::language::syntax::{
    Argument, Connective, Expr, ExprKind, Name, ProductOperator, Sign, Suffix, operands,
};
use crate::language::value::Value;
use crate::math::working::{Pen, no_method};
use crate::math::{Formula, Function, Joint, Origin, Symbol, TermSign};
use itertools::Itertools;

/// A product without an operator, as `xy` is, has an exponent on its last factor only.
struct Typed {
    leading: Option<Formula>,
    last: Formula,
}

impl From<Formula> for Typed {
    fn from(last: Formula) -> Self {
        Self { leading: None, last }
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn pen(&self, origin: Origin) -> Pen<'a> {
        Pen { order: self.context.order, origin, budget: self.context.budget }
    }

    fn spelled(&self, value: &Value) -> Result<Formula> {
        let math = value
            .as_math()
            .filter(|own| own.coefficients().modulus().is_none())
            .ok_or_else(no_method)?;
        self.pen(math.origin()).shaped(math)
    }

    pub(super) fn typed(&mut self, expr: &Expr) -> Result<Formula> {
        let Typed { leading, last } = deep(|| self.typed_factors(expr))?;
        Ok(match leading {
            Some(leading) => Formula::Product(vec![leading, last]),
            None => last,
        })
    }

    fn all_typed<'e>(&mut self, parts: impl Iterator<Item = &'e Expr>) -> Result<Vec<Formula>> {
        parts.map(|part| self.typed(part)).collect()
    }

    fn typed_factors(&mut self, expr: &Expr) -> Result<Typed> {
        Ok(match &expr.kind {
            ExprKind::Group(inner) => self.typed(inner)?.into(),
            ExprKind::Negate(operand) => self.typed(operand)?.negated().into(),
            ExprKind::Sum(first, rest) if !rest.iter().any(|(_, term)| term.is_percentage()) => {
                let signs = rest.iter().map(|(sign, _)| {
                    if *sign == Sign::Minus { TermSign::Minus } else { TermSign::Plus }
                });
                Formula::Sum(
                    [TermSign::Plus]
                        .into_iter()
                        .chain(signs)
                        .zip(self.all_typed(operands(first, rest))?)
                        .collect(),
                )
                .into()
            }
            ExprKind::Product(first, rest)
                if rest.iter().all(|link| link.0 != ProductOperator::Remainder) =>
            {
                self.typed_product(first, rest)?.into()
            }
            ExprKind::Power(pair) => {
                let Typed { leading, last } = self.typed_factors(&pair[0])?;
                Typed { leading, last: Formula::Power([last, self.typed(&pair[1])?].into()) }
            }
            ExprKind::Suffixed(base, suffixes)
                if let [
                    (suffix @ (Suffix::Superscript(_) | Suffix::Degrees | Suffix::Factorial), _),
                ] = &suffixes[..] =>
            {
                let Typed { leading, last } = self.typed_factors(base)?;
                let last = match suffix {
                    Suffix::Superscript(exponent) => {
                        Formula::Power([last, self.typed(exponent)?].into())
                    }
                    Suffix::Degrees => Formula::Degrees(last.into()),
                    _ => Formula::Call(Function::Factorial, vec![last]),
                };
                Typed { leading, last }
            }
            ExprKind::Compare(first, rest) => {
                let later = self.all_typed(rest.iter().map(|link| &link.1))?;
                Formula::Compare(
                    self.typed(first)?.into(),
                    rest.iter().map(|link| link.0).zip(later).collect(),
                )
                .into()
            }
            ExprKind::Logic(first, rest) => {
                let joint = if rest[0].0 == Connective::And { Joint::And } else { Joint::Or };
                Formula::Joined(joint, self.all_typed(operands(first, rest))?).into()
            }
            ExprKind::Call(name, arguments)
                if let Some(call) = self.typed_call(name, arguments)? =>
            {
                call.into()
            }
            _ => {
                let factors = self.factors(expr)?;
                let last = match (&expr.kind, &factors.leading) {
                    (ExprKind::Call(name, arguments), Some(_))
                        if let [only] = &arguments[..]
                            && !self.scope.calls_last_letter(&name.text) =>
                    {
                        self.typed(&only.value)?
                    }
                    _ => self.spelled(&factors.last)?,
                };
                Typed { leading: factors.leading.map(|own| self.spelled(&own)).transpose()?, last }
            }
        })
    }

    /// A `/` divides what follows the last fraction, so that `2/3*3/4` is two fractions.
    fn typed_product(&mut self, first: &Expr, rest: &[(ProductOperator, Expr)]) -> Result<Formula> {
        let mut factors = vec![self.typed(first)?];
        for (operator, expr) in rest {
            let factor = self.typed(expr)?;
            if *operator == ProductOperator::Divide {
                let start = factors[..factors.len() - 1]
                    .iter()
                    .rposition(|own| matches!(own, Formula::Fraction(_)))
                    .map_or(0, |at| at + 1);
                let above = Formula::Product(factors.split_off(start));
                factors.push(Formula::Fraction([above, factor].into()));
            } else {
                factors.push(factor);
            }
        }
        Ok(Formula::Product(factors))
    }

    fn typed_call(&mut self, name: &Name, arguments: &[Argument]) -> Result<Option<Formula>> {
        let Resolved::Builtin(builtin) = self.scope.resolve(&name.text) else { return Ok(None) };
        if let (Some(Method::HornerTable), [f, points @ ..]) = (builtin.method, arguments)
            && let Some(names) =
                points.iter().map(|own| own.name.as_ref()).collect::<Option<Vec<_>>>()
        {
            let letters = names
                .iter()
                .map(|name| Formula::from(Symbol::named(name.text.clone())))
                .collect_vec();
            let values = self.all_typed(points.iter().map(|own| &own.value))?;
            return Ok(Some(
                self.typed(&f.value)?.replaced_all(&letters.iter().zip(&values).collect_vec()),
            ));
        }
        let function = Function::named(builtin.name())
            .filter(|_| matches!(builtin.form, CallForm::Function | CallForm::Radical(_)));
        let Some(function) = function else { return Ok(None) };
        let mut parts = self.all_typed(arguments.iter().map(|argument| &argument.value))?;
        Ok(Some(if function == Function::Exp {
            Formula::EULER.raised(parts.remove(0))
        } else {
            Formula::Call(function, parts)
        }))
    }

    /// The relations of a problem. A value alone is equal to zero.
    pub(super) fn typed_relations(&mut self, arguments: &[&Expr]) -> Result<Vec<Formula>> {
        let relation = |expr: &&Expr| match &expr.ungrouped().kind {
            ExprKind::List(items) => self.typed_relations(&items.iter().collect_vec()),
            _ => Ok(vec![match self.typed(expr)? {
                relation @ (Formula::Compare(..) | Formula::Joined(..)) => relation,
                value => value.equals(Formula::ZERO),
            }]),
        };
        arguments.iter().map(relation).flatten_ok().collect()
    }
}
