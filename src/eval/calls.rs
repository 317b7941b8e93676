//! What a name before a bracket means: a call, an evaluation or a product.

use super::evaluator::{Evaluator, Factors, Scope};
use super::function::Function;
use super::names::{Resolved, unknown_name};
use super::suffixes::list_variables;
use crate::error::{At, Error, Result};
use crate::poly::{Polynomial, Variable};
use crate::source::Span;
use crate::syntax::{Argument, Expr, ExprKind, Name, is_variable_name};
use crate::value::{Math, Origin, Value};
use itertools::Itertools;

impl<'a> Evaluator<'a> {
    pub(super) fn call(
        &mut self,
        name: &Name,
        arguments: &[Argument],
        span: Span,
    ) -> Result<Factors> {
        match self.resolve(&name.text) {
            Resolved::Builtin(builtin) => match arguments {
                [operand, rest @ ..] if matches!(builtin.name(), "deriv" | "integrate") => {
                    let variable = rest.first().map(|argument| &argument.value);
                    self.in_parameters(&operand.value, variable, |this| {
                        Ok(builtin.call(this, arguments)?.into())
                    })
                }
                _ => Ok(builtin.call(self, arguments)?.into()),
            },
            Resolved::Function(function) => {
                Ok(self.call_function(function, name, arguments, span)?.into())
            }
            Resolved::Value(value) => match arguments {
                [Argument { name: None, value: inside }]
                    if self.is_local_factor(name, &value, inside)? =>
                {
                    Ok(Factors {
                        leading: Some(value.into_math()?),
                        last: Value::Math(self.math(inside)?),
                    })
                }
                _ => Ok(self.call_value(value, name, arguments)?.into()),
            },
            Resolved::Unbound if self.is_variable(&name.text) => {
                self.call_variable(name, name, arguments)
            }
            Resolved::Unbound => {
                let (leading, last) = self.split_word(name, true)?;
                let rest = match self.resolve(&last.text) {
                    Resolved::Unbound | Resolved::Builtin(_) => {
                        self.call_variable(&last, name, arguments)?
                    }
                    _ => self.call(&last, arguments, span)?,
                };
                let leading = match rest.leading {
                    Some(factor) => self.multiply(leading, factor)?,
                    None => leading,
                };
                Ok(Factors { leading: Some(leading), last: rest.last })
            }
        }
    }

    /// In `f(n) = n(n + 1)/2` the parameter multiplies, whatever its value, but in
    /// `[p(0) for p in l]` the loop variable is evaluated.
    fn is_local_factor(&self, name: &Name, value: &Value, inside: &Expr) -> Result<bool> {
        let is_local = self.scope.locals.iter().any(|local| local.0 == name.text);
        let Some(polynomial) = value.as_polynomial().filter(|_| is_local) else { return Ok(false) };
        let is_simple = polynomial.as_number().is_some() || polynomial.as_variable().is_some();
        if looks_like_function(&name.text) {
            return Ok(is_simple && inside.mentions(&name.text));
        } else if &*name.text == "x" || inside.mentions(&name.text) {
            return Ok(true);
        } else if is_simple && !matches!(inside.kind, ExprKind::Number(_)) {
            return Err(self.product_or_evaluation(
                &name.text,
                &self.quote(inside.span),
                "a parameter",
            ));
        }
        Ok(false)
    }

    fn product_or_evaluation(&self, name: &str, inside: &str, what: &str) -> Error {
        Error::new(format!("`{name}({inside})` is ambiguous, because `{name}` is {what}"))
            .with_hint(format!(
                "write `{name}*({inside})` to multiply, or `eval({name}, {inside})` to evaluate"
            ))
    }

    /// `x(x + 1)` is a product, but `f(3)` and `y(0)` look like calls of something undefined.
    fn call_variable(
        &mut self,
        letter: &Name,
        word: &Name,
        arguments: &[Argument],
    ) -> Result<Factors> {
        if let [Argument { name: None, value }] = arguments {
            let variable = Variable::new(letter.text.clone());
            let factor = self.math(value)?;
            let inside = factor.polynomial.variables();
            let is_product = variable.name() == "x"
                || self.scope.declared.declares(variable.name())
                || inside.contains(&variable)
                || !(inside.is_empty() || looks_like_function(variable.name()));
            if is_product {
                let leading = Math { polynomial: variable.into(), origin: Origin::Exact };
                return Ok(Factors { leading: Some(leading), last: Value::Math(factor) });
            }
        }
        Err(unknown_name(word, true, self.scope.definitions))
    }

    fn call_value(&mut self, value: Value, name: &Name, arguments: &[Argument]) -> Result<Value> {
        let name = &name.text;
        if value.as_polynomial().is_none() {
            let error = Error::new(format!("`{name}` is {}, not a function", value.description()));
            return Err(value
                .as_list()
                .iter()
                .fold(error, |error, _| error.with_hint(format!("an item is `{name}[1]`"))));
        }
        let math = value.into_math()?;
        if math.polynomial.as_number().is_some() {
            let inside =
                arguments.iter().map(|argument| self.quote(argument.value.span)).join(", ");
            return Err(self.product_or_evaluation(name, &inside, "a number"));
        }
        let variables = math.polynomial.ordered_variables(&self.session.order);
        self.substitute(math, &variables, arguments)
    }

    /// Evaluates at named values, or at one value for each of `variables`.
    pub(super) fn substitute(
        &mut self,
        math: Math,
        variables: &[Variable],
        arguments: &[Argument],
    ) -> Result<Value> {
        let named = arguments.iter().filter(|argument| argument.name.is_some()).count();
        if arguments.is_empty()
            || named < arguments.len() && (named > 0 || arguments.len() != variables.len())
        {
            let wanted = format!("one value for each variable ({})", list_variables(variables));
            return Err(Error::new(format!(
                "expected {wanted}, found {}",
                arguments.len() - named
            ))
            .with_hint("values can also be named, as in `eval(p, x = 1)`"));
        }
        let mut origin = math.origin.derived();
        let mut values: Vec<(Variable, Polynomial)> = Vec::new();
        for (position, Argument { name, value }) in arguments.iter().enumerate() {
            let variable = match name {
                Some(name)
                    if !self.is_variable(&name.text)
                        && !variables.iter().any(|v| v.name() == &*name.text) =>
                {
                    return Err(
                        Error::new(format!("`{}` is not a variable", name.text)).at(name.span)
                    );
                }
                Some(name) => Variable::new(name.text.clone()),
                None => variables[position].clone(),
            };
            if named > 0 && values.iter().any(|(earlier, _)| *earlier == variable) {
                return Err(
                    Error::new(format!("the variable {variable} is given twice")).at(value.span)
                );
            }
            let value = self.math(value)?;
            origin = origin.and(value.origin);
            values.push((variable, value.polynomial));
        }
        Ok(Value::math(self.reduce(math.polynomial)?.substitute(&values, self.budget)?, origin))
    }

    fn call_function(
        &mut self,
        function: &'a Function,
        name: &Name,
        arguments: &[Argument],
        span: Span,
    ) -> Result<Value> {
        if arguments.len() != function.parameters.len() {
            let (wanted, signature) = (function.parameters.len(), function.signature(&name.text));
            return Err(wrong_count(&signature, &wanted.to_string(), arguments.len()));
        }
        refuse_named(arguments)?;
        let values = arguments.iter().map(|argument| self.value(&argument.value)).try_collect()?;
        self.apply(function, values, span)
    }

    pub(super) fn apply(
        &mut self,
        function: &'a Function,
        values: Vec<Value>,
        span: Span,
    ) -> Result<Value> {
        self.budget.check().at(span)?;
        let inner = Scope {
            definitions: &function.captured,
            declared: &function.order,
            locals: function.parameters.iter().cloned().zip(values).collect(),
            parameters: function.parameters.len(),
            source: &function.source,
        };
        let outer = std::mem::replace(&mut self.scope, inner);
        let value = self.value(&function.body);
        self.scope = outer;
        value.map_err(|error| error.moved_to(span))
    }
}

pub(super) fn looks_like_function(name: &str) -> bool {
    !is_variable_name(name) || name.starts_with(['f', 'g', 'h', 'p', 'q', 'F', 'G', 'H', 'P', 'Q'])
}

pub(super) fn wrong_count(signature: &str, wanted: &str, found: usize) -> Error {
    let plural = if wanted == "1" || wanted.ends_with(" 1") { "" } else { "s" };
    Error::new(format!("`{signature}` takes {wanted} argument{plural}, not {found}"))
}

pub(super) fn refuse_named(arguments: &[Argument]) -> Result<()> {
    match arguments.iter().find_map(|argument| argument.name.as_ref()) {
        Some(name) => Err(Error::new("an argument cannot be named here")
            .with_hint("`==` compares, and `eval(p, x = 1)` substitutes")
            .at(name.span)),
        None => Ok(()),
    }
}
