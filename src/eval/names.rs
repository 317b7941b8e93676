//! What a name means.

use super::builtins::{Builtin, builtin, builtin_names};
use super::evaluator::{Evaluator, Factors};
use super::function::Function;
use super::session::{ANS, Definitions, Meaning};
use crate::error::{Error, Result, abridged};
use crate::poly::Variable;
use crate::syntax::{
    Expr, ExprKind, Name, is_not_polynomial, is_product_of_letters, is_variable_name,
};
use crate::value::{Math, Origin, Value};
use itertools::Itertools;

/// What other systems call the built-ins.
const SYNONYMS: [(&str, &str); 16] = [
    ("solve", "roots"),
    ("zeros", "roots"),
    ("subs", "eval"),
    ("subst", "eval"),
    ("substitute", "eval"),
    ("simplify", "expand"),
    ("div", "divmod"),
    ("choose", "binomial"),
    ("comb", "binomial"),
    ("ncr", "binomial"),
    ("length", "len"),
    ("size", "len"),
    ("prod", "product"),
    ("int", "integrate"),
    ("graph", "plot"),
    ("inverse", "invmod"),
];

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

    pub(super) fn is_variable(&self, word: &str) -> bool {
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
    pub(super) fn split_word(&mut self, word: &Name, called: bool) -> Result<(Math, Name)> {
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
}

pub(super) fn unknown_name(name: &Name, called: bool, definitions: &Definitions) -> Error {
    let word = abridged(&name.text);
    if is_not_polynomial(&word) {
        return Error::new(format!("`{word}` is not polynomial"))
            .with_hint(
                "only polynomials and exact rationals can be written; `roots(x^2 - 2)` gives a \
                 square root",
            )
            .at(name.span);
    } else if word == ANS {
        return Error::new("unknown name `ans`: there is no result yet").at(name.span);
    }
    let known = definitions
        .keys()
        .map(|name| &**name)
        .chain(builtin_names())
        .chain(["change", "true", "false"]);
    let synonym =
        SYNONYMS.iter().find(|entry| entry.0.eq_ignore_ascii_case(&word)).map(|entry| entry.1);
    let hint = match synonym.or_else(|| nearest(&word, known)) {
        Some(near) => format!("did you mean `{near}`?"),
        None if called => {
            format!("define it first, as in `{word}(x) = x^2`, or write `*` to multiply")
        }
        None => format!(
            "bind it with `{word} = …`, declare it with `:vars {word}`, or put `*` between \
             variables"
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
