//! Names, and what a name before a bracket means: a call, an evaluation or a product.

use super::definitions::Function;
use super::evaluator::{Evaluator, Juxtaposed};
use super::invocation::refuse_name;
use super::scope::{Resolved, Scope};
use super::suggest::unknown_name;
use crate::base::error::{At, Error, Result};
use crate::base::source::Span;
use crate::kernel::poly::Modulus;
use crate::kernel::poly::ring::Residues;
use crate::language::builtins::{Arguments, CallForm, assign, builtin, wrong_count};
use crate::language::syntax::{
    Argument, Expr, Name, Role, is_infinity, letters_of, looks_like_function,
};
use crate::language::value::Value;
use crate::math::{Math, Symbol};
use itertools::Itertools;
use std::cmp::Ordering;

impl<'a> Evaluator<'a> {
    pub(super) fn name(&mut self, name: &Name) -> Result<Juxtaposed> {
        let variable = |word| Value::from(Symbol::named(word));
        let value = match (self.scope.resolve(&name.text), self.scope.point.clone()) {
            (Resolved::Value(p), Some(point))
                if !p.free_variables().is_empty() && !self.scope.is_local(&name.text) =>
            {
                let variables = self.context.order.sorted(p.free_variables());
                self.context.substitute(p, assign(&variables, &[], &point)?)?
            }
            (Resolved::Value(value), _) => value,
            (Resolved::Function(function), point) => {
                let own = || function.parameters.iter().cloned().map(variable).collect();
                self.apply(function, name, point.unwrap_or_else(own), name.span)?
            }
            _ if let Some(word) = self.scope.declared_as_written(name) => variable(word.into()),
            _ if self.scope.is_variable(&name.text) => variable(name.text.clone()),
            (Resolved::Unbound, _) if is_infinity(&name.text) => Value::Infinite(Ordering::Greater),
            (Resolved::Builtin(builtin), _) if builtin.form == CallForm::Constant => {
                self.invoke(builtin, Arguments::default())?
            }
            (Resolved::Builtin(builtin), _) if letters_of(&name.text).is_empty() => {
                return Err(Error::new(format!(
                    "`{}` is a function, and needs arguments",
                    name.text
                ))
                .with_hint(format!(
                    "write `{}`, with no space before the bracket",
                    builtin.signature
                )));
            }
            _ => {
                let (leading, last) = self.split_word(name, false)?;
                return Ok(Juxtaposed { leading: Some(leading), last: self.name(&last)?.last });
            }
        };
        Ok(value.into())
    }

    /// An unbound word as the product of all its letters but the last, and the last.
    fn split_word(&mut self, word: &Name, called: bool) -> Result<(Value, Name)> {
        let letter = |text: &str| Name { text: text.into(), span: word.span };
        let letters = letters_of(&word.text).into_iter().map(letter).collect_vec();
        let Some((last, leading)) = letters.split_last() else {
            return Err(unknown_name(word, called, self.scope.definitions));
        };
        if called {
            self.scope.refuse_product_of_functions(word, leading, last)?;
        }
        let factors: Vec<Value> =
            leading.iter().map(|letter| self.name(letter).map(|name| name.last)).try_collect()?;
        Ok((self.context.product(&factors)?, last.clone()))
    }

    pub(super) fn call(
        &mut self,
        name: &Name,
        arguments: &[Argument],
        span: Span,
    ) -> Result<Juxtaposed> {
        match self.scope.resolve(&name.text) {
            Resolved::Builtin(builtin)
                if builtin.form == CallForm::Constant
                    && let [Argument { name: None, value }] = arguments =>
            {
                Ok(Juxtaposed { leading: Some(self.name(name)?.last), last: self.term(value)? })
            }
            Resolved::Builtin(builtin) if !self.scope.calls_last_letter(&name.text) => {
                Ok(self.call_builtin(builtin, arguments)?.into())
            }
            Resolved::Value(Value::Field(field)) => Ok(self.element(&field, arguments)?.into()),
            Resolved::Function(function) => {
                let values = self.unnamed_values(arguments)?;
                Ok(self.apply(function, name, values, span)?.into())
            }
            Resolved::Value(value) => match arguments {
                [Argument { name: None, value: inside }]
                    if self.scope.is_local_factor(name, &value, inside)? =>
                {
                    Ok(Juxtaposed { leading: Some(value), last: self.term(inside)? })
                }
                [Argument { name: None, value: inside }] if value.is_list() => {
                    match self.value(inside)? {
                        last if last.is_list() => Ok(Juxtaposed { leading: Some(value), last }),
                        _ => Err(no_function(&value, name)),
                    }
                }
                _ => Ok(self.call_value(value, name, arguments)?.into()),
            },
            Resolved::Unbound if self.scope.is_variable(&name.text) => {
                self.call_variable(name, name, arguments)
            }
            Resolved::Builtin(_) | Resolved::Unbound => {
                let (leading, last) = self.split_word(name, true)?;
                let rest = match self.scope.resolve(&last.text) {
                    Resolved::Unbound | Resolved::Builtin(_)
                        if self.scope.role(&last.text) != Role::Constant =>
                    {
                        self.call_variable(&last, name, arguments)?
                    }
                    _ => self.call(&last, arguments, span)?,
                };
                let factors = [leading].into_iter().chain(rest.leading).collect_vec();
                Ok(Juxtaposed { leading: Some(self.context.product(&factors)?), last: rest.last })
            }
        }
    }

    /// `x(x + 1)` is a product, but `f(3)` and `y(0)` look like calls of something undefined.
    fn call_variable(
        &mut self,
        letter: &Name,
        word: &Name,
        arguments: &[Argument],
    ) -> Result<Juxtaposed> {
        if let [Argument { name: None, value }] = arguments {
            let (variable, factor) = (Symbol::named(letter.text.clone()), self.term(value)?);
            let inside = factor.free_variables();
            let is_product = variable.name() == "x"
                || self.scope.declared.declares(variable.name())
                || inside.contains(&variable)
                || factor.is_list() && !looks_like_function(variable.name())
                || !(inside.is_empty() || looks_like_function(variable.name()));
            if is_product {
                return Ok(Juxtaposed { leading: Some(variable.into()), last: factor });
            }
        }
        Err(unknown_name(word, true, self.scope.definitions))
    }

    fn call_value(&mut self, value: Value, name: &Name, arguments: &[Argument]) -> Result<Value> {
        if !value.is_math() {
            return Err(no_function(&value, name));
        } else if value.free_variables().is_empty() {
            let inside = arguments.iter().map(|a| self.scope.quote(a.value.span)).join(", ");
            return Err(super::ambiguity::product_or_evaluation(&name.text, &inside, "a number"));
        }
        let variables = self.context.order.sorted(value.free_variables());
        self.evaluate_at(value, &variables, arguments)
    }

    /// `F(n)` is the element whose digits are those of n. Anything else is brought into the field.
    fn element(&mut self, field: &Modulus, arguments: &[Argument]) -> Result<Value> {
        let [Argument { name: None, value: expr }] = arguments else {
            return Err(wrong_count("F(n)", "1", arguments.len()));
        };
        let value = self.ordinary(expr)?;
        match value.as_math().and_then(Math::to_integer) {
            Some(index) if index >= 0 && index < field.size() || field.galois().is_none() => {
                Ok(field.number(index).into())
            }
            Some(_) => Err(Error::new(format!(
                "the elements of {field} are numbered from 0 to one less than its size"
            ))
            .at(expr.span)),
            None => Ok(value.to_math().at(expr.span)?.modulo(field, self.context.budget)?.into()),
        }
    }

    /// At named values, or at one value for each of `variables`.
    pub(super) fn evaluate_at(
        &mut self,
        value: Value,
        variables: &[Symbol],
        arguments: &[Argument],
    ) -> Result<Value> {
        let names: Vec<_> =
            arguments.iter().map(|a| self.named_variable(a, variables)).try_collect()?;
        let values: Vec<_> = arguments.iter().map(|a| self.term(&a.value)).try_collect()?;
        self.context.substitute(value, assign(variables, &names, &values)?)
    }

    /// The `x` of `x = a`.
    pub(super) fn named_variable(
        &self,
        argument: &Argument,
        occurring: &[Symbol],
    ) -> Result<Option<Symbol>> {
        let Some(name) = &argument.name else { return Ok(None) };
        let variable = Symbol::named(name.text.clone());
        if !self.scope.is_variable(&name.text) && !occurring.contains(&variable) {
            return Err(Error::new(format!("`{variable}` is not a variable")).at(name.span));
        }
        Ok(Some(variable))
    }

    fn unnamed_values(&mut self, arguments: &[Argument]) -> Result<Vec<Value>> {
        arguments.iter().try_for_each(refuse_name)?;
        arguments.iter().map(|argument| self.value(&argument.value)).collect()
    }

    /// `(f + g)(2)`: each function in the bracket is called with the arguments.
    pub(super) fn at_point(&mut self, bracket: &Expr, arguments: &[Argument]) -> Result<Value> {
        let point = self.unnamed_values(arguments)?;
        let outer = self.scope.point.replace(point);
        let value = self.value(bracket);
        self.scope.point = outer;
        value
    }

    /// `f^-1(a)` or `sin^-1(a)`.
    pub(super) fn inverse_at(&mut self, function: &Expr, arguments: &[Argument]) -> Result<Value> {
        let name = function.as_name().map_or("", |name| name.text.trim_start_matches('\\'));
        match (self.scope.resolve(name), builtin(&format!("a{name}")), arguments) {
            (Resolved::Builtin(_), Some(inverse), _) => self.call_builtin(inverse, arguments),
            (Resolved::Function(_), _, [Argument { name: None, value }]) => {
                let study =
                    self.by_value(|this| this.studied(function, &[]))?.1.ok_or_else(|| {
                        Error::new("only a function with numbers for its values has an inverse")
                    })?;
                let value = self.operand(value).and_then(|value| self.with_euler(value))?;
                Ok(study
                    .inverse_at(&self.context.outside().bring_in(&value)?, self.context.budget)?
                    .into())
            }
            _ => Err(Error::new(format!("`{name}` has no inverse function here"))
                .with_hint(format!("`solve({name}(x) = 7)` finds where it is 7"))),
        }
    }

    fn apply(
        &mut self,
        function: &'a Function,
        name: &Name,
        values: Vec<Value>,
        span: Span,
    ) -> Result<Value> {
        if values.len() != function.parameters.len() {
            let (wanted, signature) = (function.parameters.len(), function.signature(&name.text));
            return Err(wrong_count(&signature, &wanted.to_string(), values.len()));
        }
        self.context.budget.check().at(span)?;
        if function.own_name.is_some() {
            return self.recurse(function, values).map_err(|error| error.moved_to(span));
        }
        let outer = std::mem::replace(&mut self.scope, Scope::inside(function, values));
        let value = self.value(&function.body);
        self.scope = outer;
        value.map_err(|error| error.moved_to(span))
    }
}

fn no_function(value: &Value, Name { text: name, .. }: &Name) -> Error {
    let error = Error::new(format!("`{name}` is {}, not a function", value.description()));
    if value.is_list() { error.with_hint(format!("an item is `{name}[1]`")) } else { error }
}
