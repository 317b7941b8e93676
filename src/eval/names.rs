//! What a name means, alone or before a bracket.

use super::builtins::{Builtin, builtin, builtin_names};
use super::evaluator::{Evaluator, Factors, Scope};
use super::function::Function;
use super::session::{ANS, Definitions, Meaning};
use super::suffixes::list_variables;
use crate::error::{At, Error, Result, abridged};
use crate::poly::{Polynomial, Variable};
use crate::source::Span;
use crate::syntax::{
    Argument, Expr, ExprKind, Name, is_not_polynomial, is_product_of_letters, is_variable_name,
};
use crate::value::{Math, Origin, Value};
use itertools::Itertools;

pub(super) enum Resolved<'a> {
    Value(Value),
    Function(&'a Function),
    Builtin(&'static Builtin),
    Unbound,
}

impl<'a> Evaluator<'a> {
    pub(super) fn resolve(&self, word: &str) -> Resolved<'a> {
        if let Some((_, value)) = self.scope.locals.iter().rfind(|local| &*local.0 == word) {
            return Resolved::Value(value.clone());
        }
        match self.scope.definitions.get(word).map(|definition| &definition.meaning) {
            Some(Meaning::Value(value)) => Resolved::Value(value.clone()),
            Some(Meaning::Function(function)) => Resolved::Function(function),
            None => builtin(word).map_or(Resolved::Unbound, Resolved::Builtin),
        }
    }

    fn is_variable(&self, word: &str) -> bool {
        is_variable_name(word) || self.scope.declared.declares(word)
    }

    /// The parameter, if `expr` names a function of one.
    pub(super) fn sole_parameter(&self, expr: &Expr) -> Option<Variable> {
        let ExprKind::Name(name) = &expr.kind else { return None };
        let Resolved::Function(function) = self.resolve(&name.text) else { return None };
        function
            .parameters
            .iter()
            .exactly_one()
            .ok()
            .map(|parameter| Variable::new(parameter.clone()))
    }

    pub(super) fn name(&mut self, name: &Name) -> Result<Factors> {
        let variable = |word| Value::math(Variable::new(word), Origin::Exact);
        match self.resolve(&name.text) {
            Resolved::Value(value) => Ok(value.into()),
            Resolved::Function(function) => {
                let variables = function.parameters.iter().cloned().map(variable).collect();
                Ok(self.apply(function, variables, name.span)?.into())
            }
            _ if self.is_variable(&name.text) => Ok(variable(name.text.clone()).into()),
            Resolved::Builtin(builtin) => {
                Err(Error::new(format!("`{}` is a function, and needs arguments", name.text))
                    .with_hint(format!(
                        "write `{}`, with no space before the bracket",
                        builtin.signature
                    )))
            }
            Resolved::Unbound => {
                let (leading, last) = self.split_word(name, false)?;
                Ok(Factors { leading: Some(leading), last: self.name(&last)?.last })
            }
        }
    }

    /// An unbound word as the product of all its letters but the last, and the last.
    fn split_word(&mut self, word: &Name, called: bool) -> Result<(Math, Name)> {
        if !is_product_of_letters(&word.text) {
            return Err(unknown_name(word, called, self.scope.definitions));
        }
        let mut letters = word
            .text
            .chars()
            .map(|c| Name { text: c.to_string().into(), span: word.span })
            .collect_vec();
        let last = letters.pop().unwrap_or_else(|| word.clone());
        let mut product = super::fold::Fold::product();
        for letter in letters {
            let factor = self.name(&letter)?.last.into_math()?;
            self.fold_in(&mut product, factor)?;
        }
        Ok((product.finish(self.budget)?, last))
    }

    pub(super) fn call(
        &mut self,
        name: &Name,
        arguments: &[Argument],
        span: Span,
    ) -> Result<Factors> {
        match self.resolve(&name.text) {
            Resolved::Builtin(builtin) => Ok(builtin.call(self, arguments)?.into()),
            Resolved::Function(function) => {
                Ok(self.call_function(function, name, arguments, span)?.into())
            }
            Resolved::Value(value) => Ok(self.call_value(value, name, arguments)?.into()),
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
                || !(inside.is_empty()
                    || variable
                        .stem_and_index()
                        .0
                        .to_lowercase()
                        .contains(['f', 'g', 'h', 'p', 'q']));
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
            return Err(Error::new(format!(
                "`{name}({inside})` is ambiguous, because `{name}` is a number"
            ))
            .with_hint(format!(
                "write `{name}*({inside})` to multiply, or `eval({name}, {inside})` to evaluate"
            )));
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
            .with_hint("to give only some, name them all, as in `eval(p, x = 1)`"));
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

    fn apply(&mut self, function: &'a Function, values: Vec<Value>, span: Span) -> Result<Value> {
        self.budget.check().at(span)?;
        let inner = Scope {
            definitions: &function.captured,
            declared: &function.order,
            locals: function.parameters.iter().cloned().zip(values).collect(),
            source: &function.source,
        };
        let outer = std::mem::replace(&mut self.scope, inner);
        let value = self.value(&function.body);
        self.scope = outer;
        value.map_err(|error| error.moved_to(span))
    }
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

pub(super) fn unknown_name(name: &Name, called: bool, definitions: &Definitions) -> Error {
    let word = abridged(&name.text);
    if is_not_polynomial(&word) {
        return Error::new(format!("`{word}` is not polynomial"))
            .with_hint("only polynomials and exact rationals can be written; `roots(x^2 - 2)` gives a square root")
            .at(name.span);
    } else if word == ANS {
        return Error::new("unknown name `ans`: there is no result yet").at(name.span);
    }
    let known = definitions
        .keys()
        .map(|name| &**name)
        .chain(builtin_names())
        .chain(["change", "true", "false"]);
    let hint = match nearest(&word, known) {
        Some(near) => format!("did you mean `{near}`?"),
        None if called => {
            format!("define it first, as in `{word}(x) = x^2`, or write `*` to multiply")
        }
        None => format!(
            "bind it with `{word} = …`, declare it with `:vars {word}`, or put `*` between variables"
        ),
    };
    let kind = if called { "function" } else { "name" };
    Error::new(format!("unknown {kind} `{word}`")).with_hint(hint).at(name.span)
}

/// The candidate that `word` is most likely a slip for.
pub(super) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let (word, length) = (word.to_lowercase(), word.chars().count());
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let shares_start = length.min(candidate.len()) >= 4
            && (candidate.starts_with(&word) || word.starts_with(&candidate));
        strsim::osa_distance(&word, &candidate).min(if shares_start {
            length / 3
        } else {
            usize::MAX
        })
    };
    let scored = candidates.into_iter().map(|candidate| (distance(candidate), candidate));
    scored
        .min()
        .filter(|&(distance, _)| length > 1 && distance <= (length + 1) / 3)
        .map(|(_, candidate)| candidate)
}
