//! Whether a term is a formula in its index as it is written.
//!
//! `k % 2` and `gcd(k, 6)` have a value where k is a variable, but not one that gives their values
//! at integers. So a sum may work with a general term only if k goes through arithmetic and
//! real functions alone.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::language::builtins::{CallForm, Unknowns};
use crate::language::eval::{Evaluator, Function, Resolved, Scope};
use crate::language::syntax::{
    Argument, Expr, ExprKind, ProductOperator, Suffix, letters_of, operands,
};
use crate::language::value::Value;
use crate::math::Symbol;

/// A bound on the degree, or `None` for what is no formula.
type Degree = Option<u64>;
/// For a formula whose degree the syntax does not tell, or that has none.
const UNKNOWN: u64 = u64::MAX;

impl Evaluator<'_> {
    pub(super) fn degree_as_written(&self, term: &Expr, index: &str) -> Result<Degree> {
        Reading {
            scope: &self.scope,
            index: &Symbol::named(index),
            dependent: vec![(index, 1)],
            budget: self.context.budget,
        }
        .degree(term)
    }
}

struct Reading<'a> {
    scope: &'a Scope<'a>,
    /// It can also come in through a value or a function that holds it.
    index: &'a Symbol,
    /// The names that depend on the index, with their degrees.
    dependent: Vec<(&'a str, u64)>,
    budget: &'a Budget,
}

impl Reading<'_> {
    fn degree(&self, expr: &Expr) -> Result<Degree> {
        self.budget.check()?;
        if !self.depends_on_index(expr) {
            return Ok(Some(0));
        }
        deep(|| match &expr.kind {
            ExprKind::Name(name) => match self.scope.resolve(&name.text) {
                Resolved::Function(function) => {
                    let own = function.parameters.iter().find(|own| ***own == *self.index.name());
                    self.of_body(function, Vec::from_iter(own.map(|own| (&**own, 1))))
                }
                _ => Ok(Some(self.of_word(&name.text))),
            },
            ExprKind::Group(inner) | ExprKind::Negate(inner) => self.degree(inner),
            ExprKind::Range(ends) => self.fold(ends.iter(), u64::max),
            ExprKind::Sum(first, rest) => self.fold(operands(first, rest), u64::max),
            ExprKind::Product(first, rest)
                if rest.iter().all(|link| self.is_ring_operation(link)) =>
            {
                self.fold(operands(first, rest), u64::saturating_add)
            }
            ExprKind::Product(first, rest)
                if rest.iter().all(|link| link.0 != ProductOperator::Remainder) =>
            {
                self.of_any_degree(operands(first, rest))
            }
            ExprKind::Power(pair) => self.power(&pair[0], &pair[1]),
            ExprKind::Suffixed(base, suffixes) => match &suffixes[..] {
                [(Suffix::Superscript(exponent), _)] => self.power(base, exponent),
                [(Suffix::Factorial | Suffix::Degrees, _)] => {
                    self.of_any_degree([&**base].into_iter())
                }
                _ => Ok(None),
            },
            ExprKind::Call(name, arguments) => self.call(&name.text, arguments),
            _ => Ok(None),
        })
    }

    fn depends_on_index(&self, expr: &Expr) -> bool {
        self.mentions_index(expr) || self.scope.variables_in(expr).contains(self.index)
    }

    fn mentions_index(&self, expr: &Expr) -> bool {
        self.dependent.iter().any(|(name, _)| expr.mentions(name))
    }

    fn is_ring_operation(&self, (operator, operand): &(ProductOperator, Expr)) -> bool {
        match operator {
            ProductOperator::Times | ProductOperator::Juxtaposed => true,
            ProductOperator::Divide => !self.depends_on_index(operand),
            ProductOperator::Remainder => false,
        }
    }

    fn of_word(&self, word: &str) -> u64 {
        let held = |word| match self.scope.resolve(word) {
            Resolved::Value(value) => Some(value.as_math()?.parts()[0].degree_in(self.index)),
            _ => (word == self.index.name()).then_some(1),
        };
        let own = |word| {
            self.dependent
                .iter()
                .find(|entry| entry.0 == word)
                .map(|entry| entry.1)
                .or_else(|| held(word))
        };
        own(word).unwrap_or_else(|| {
            letters_of(word).into_iter().filter_map(own).fold(0, u64::saturating_add)
        })
    }

    fn fold<'e>(
        &self,
        mut parts: impl Iterator<Item = &'e Expr>,
        combine: fn(u64, u64) -> u64,
    ) -> Result<Degree> {
        parts.try_fold(Some(0), |all, part| {
            Ok(all.zip(self.degree(part)?).map(|(a, b)| combine(a, b)))
        })
    }

    fn of_any_degree<'e>(&self, parts: impl Iterator<Item = &'e Expr>) -> Result<Degree> {
        Ok(self.fold(parts, u64::max)?.map(|_| UNKNOWN))
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> Result<Degree> {
        let times = match &exponent.ungrouped().kind {
            ExprKind::Number(literal) if literal.exponent.is_none() => {
                u64::try_from(&literal.digits).ok()
            }
            _ if self.depends_on_index(exponent) => {
                return self.of_any_degree([base, exponent].into_iter());
            }
            _ => Some(UNKNOWN),
        };
        Ok(self.degree(base)?.zip(times).map(|(degree, times)| degree.saturating_mul(times)))
    }

    fn of_body<'f>(
        &self,
        function: &'f Function,
        dependent: Vec<(&'f str, u64)>,
    ) -> Result<Degree> {
        if function.own_name.is_some() {
            return Ok(None);
        }
        let scope = &Scope::inside(function, vec![Value::Nothing; function.parameters.len()]);
        Reading { scope, dependent, index: self.index, budget: self.budget }.degree(&function.body)
    }

    fn call(&self, word: &str, arguments: &[Argument]) -> Result<Degree> {
        let values = || arguments.iter().map(|argument| &argument.value);
        let of_all = || self.fold(values(), u64::max);
        let own = self.of_word(word);
        Ok(match self.scope.resolve(word) {
            Resolved::Function(function) if own == 0 => {
                let mut dependent = Vec::new();
                for (parameter, value) in function
                    .parameters
                    .iter()
                    .zip(values())
                    .filter(|pair| self.depends_on_index(pair.1))
                {
                    let Some(degree) = self.degree(value)? else { return Ok(None) };
                    dependent.push((&**parameter, degree));
                }
                self.of_body(function, dependent)?
            }
            Resolved::Builtin(builtin) if own == 0 => match (builtin.form, arguments) {
                (CallForm::Choose, [top, bottom]) => self.power(&top.value, &bottom.value)?,
                _ if matches!(
                    builtin.form,
                    CallForm::Sum | CallForm::Product | CallForm::Function | CallForm::Radical(_)
                ) || builtin.unknowns == Unknowns::Allowed
                    && !values().any(|value| self.mentions_index(value)) =>
                {
                    of_all()?.map(|_| UNKNOWN)
                }
                _ => None,
            },
            Resolved::Value(_) if !self.scope.is_local(word) || own == 0 => {
                of_all()?.map(|_| UNKNOWN)
            }
            // The last letter of a word could be a function, which must be seen to be called.
            _ if letters_of(word)
                .iter()
                .any(|letter| matches!(self.scope.resolve(letter), Resolved::Function(_))) =>
            {
                None
            }
            _ => of_all()?.map(|degree| degree.saturating_add(own)),
        })
    }
}
