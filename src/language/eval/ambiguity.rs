//! Input that has two readings, which is an error that offers both.

use super::scope::{Resolved, Scope};
use super::suggest::unknown_name;
use crate::base::error::{Error, Result};
use crate::base::source::Span;
use crate::language::syntax::{
    Expr, ExprKind, Name, ProductOperator, Suffix, is_variable_name, looks_like_function, operands,
    takes_one_term,
};
use crate::language::value::Value;

impl Scope<'_> {
    /// `6x^2/2x` has two readings, and `f (3)` looks like a call.
    pub(super) fn refuse_ambiguous_product(
        &self,
        first: &Expr,
        rest: &[(ProductOperator, Expr)],
    ) -> Result<()> {
        use ProductOperator::{Divide, Juxtaposed, Remainder};
        let operand = |index: usize| index.checked_sub(1).map_or(first, |index| &rest[index].1);
        let operator = |index: usize| index.checked_sub(1).map(|index| rest[index].0);
        for index in (1..=rest.len()).filter(|&index| operator(index) == Some(Divide)) {
            self.refuse_divided_argument(operand(index - 1), operand(index))?;
        }
        for index in (1..=rest.len()).filter(|&index| operator(index) == Some(Juxtaposed)) {
            let (before, after) = (operand(index - 1), operand(index));
            if let ExprKind::Name(name) = &before.kind
                && self.quote(after.span).starts_with('(')
                && matches!(self.resolve(&name.text), Resolved::Function(_))
            {
                return Err(Error::new(format!(
                    "a space between the function `{}` and `(` is ambiguous",
                    name.text
                ))
                .with_hint("remove the space to call it, or write `*` to multiply by its body")
                .at(before.span.to(after.span)));
            }
            if before.is_literal() && is_fraction_of_literals(after) {
                let [whole, part] = [before, after].map(|expr| self.quote(expr.span));
                return Err(Error::new(
                    "a number before a fraction is ambiguous: it could be a mixed number",
                )
                .with_hint(format!(r"write `{whole} + {part}` or `{whole} \cdot {part}`"))
                .at(before.span.to(after.span)));
            }
            let gives_a_value = match &before.kind {
                // A field is no factor, and the error for that says how to name an element.
                ExprKind::Call(name, _) => {
                    &*name.text != "GF" && matches!(self.resolve(&name.text), Resolved::Builtin(_))
                }
                ExprKind::Suffixed(_, suffixes) => {
                    matches!(suffixes.last(), Some((Suffix::Index(_), _)))
                }
                _ => false,
            };
            if gives_a_value && matches!(&after.kind, ExprKind::Group(inner) if inner.is_literal())
            {
                let (value, point) = (self.quote(before.span), self.quote(after.span));
                return Err(Error::new("a bracketed number here is ambiguous")
                    .with_hint(format!(
                        "write `{value}*{point}` to multiply, or `eval({value}, {point})` to \
                         evaluate"
                    ))
                    .at(after.span));
            }
            let Some(division @ (Divide | Remainder)) = operator(index - 1) else { continue };
            let is_fraction = division == Divide
                && before.is_literal()
                && operand(index - 2).is_literal()
                && !matches!(operator(index - 2), Some(Divide | Remainder));
            if !is_fraction {
                let run = rest[index..].iter().take_while(|link| link.0 == Juxtaposed).count();
                let spans = [
                    first.span.to(operand(index - 2).span),
                    before.span,
                    after.span.to(operand(index + run).span),
                ];
                return Err(self.two_readings(division, spans));
            }
        }
        Ok(())
    }

    /// `sin pi/6`. In `sin x/cos x`, the next function ends the argument.
    fn refuse_divided_argument(&self, dividend: &Expr, divisor: &Expr) -> Result<()> {
        fn call_in(expr: &Expr) -> Option<(&Name, &Expr)> {
            match &expr.ungrouped().kind {
                ExprKind::Call(name, arguments) if takes_one_term(&name.text) => {
                    Some((name, &arguments.first()?.value))
                }
                ExprKind::Power(pair) => call_in(&pair[0]),
                ExprKind::Negate(base) | ExprKind::Suffixed(base, _) => call_in(base),
                _ => None,
            }
        }
        match call_in(dividend) {
            Some((_, argument))
                if argument.span.range().end == dividend.span.range().end
                    && call_in(divisor).is_none() =>
            {
                let function =
                    self.quote(Span::new(dividend.span.range().start..argument.span.range().start));
                let [function, above, below] =
                    [function.trim_end(), &self.quote(argument.span), &self.quote(divisor.span)]
                        .map(str::to_owned);
                Err(Error::new("it is ambiguous how far this argument reaches")
                    .with_hint(format!(
                        "write `{function}({above}/{below})` or `{function}({above})/{below}`"
                    ))
                    .at(dividend.span.to(divisor.span)))
            }
            _ => Ok(()),
        }
    }

    fn two_readings(&self, operator: ProductOperator, spans: [Span; 3]) -> Error {
        let [dividend, divisor, after] = spans.map(|span| self.quote(span));
        let symbol = if operator == ProductOperator::Divide { '/' } else { '%' };
        Error::new("a product without `*` after a divisor is ambiguous")
            .with_hint(format!(
                "write `({dividend}{symbol}{divisor})*{after}` or \
                 `{dividend}{symbol}({divisor}*{after})`"
            ))
            .at(spans[1].to(spans[2]))
    }

    pub(super) fn ambiguous_divisor(&self, span: Span) -> Error {
        let divisor = self.quote(span);
        Error::new(format!("dividing by `{divisor}` is ambiguous, because it is a product"))
            .with_hint(format!(
                "write `({divisor})` to divide by all of it, or `*` after the divisor"
            ))
            .at(span)
    }

    pub(super) fn ambiguous_exponent(&self, span: Span) -> Error {
        let text = self.quote(span);
        Error::new(format!("the exponent `{text}` is ambiguous, because it is a product"))
            .with_hint(format!(
                "write `^({text})` if all of it is the exponent, or `*` after the exponent"
            ))
            .at(span)
    }

    pub(super) fn refuse_ambiguous_suffixes(
        &self,
        base: &Expr,
        suffixes: &[(Suffix, Span)],
    ) -> Result<()> {
        self.refuse_ambiguous_radical(base, matches!(suffixes, [(Suffix::Superscript(_), _)]))?;
        let is_double =
            |pair: &&[(Suffix, Span)]| pair.iter().all(|s| matches!(s.0, Suffix::Factorial));
        if let Some(pair) = suffixes.windows(2).find(is_double) {
            return Err(Error::new("`!!` is ambiguous: it often means the double factorial")
                .with_hint("write `(n!)!`, or `product([k for k in 1..n if k % 2 == n % 2])`")
                .at(pair[0].1.to(pair[1].1)));
        }
        match (&base.kind, &suffixes[0].0) {
            (ExprKind::Number(_), Suffix::Primes(..)) => {
                Err(Error::new("a prime on a number is ambiguous")
                    .with_hint("use brackets, as in `(x^2)'`"))
            }
            (ExprKind::Name(name), Suffix::Primes(..))
                if is_variable_name(&name.text)
                    && looks_like_function(&name.text)
                    && matches!(self.resolve(&name.text), Resolved::Unbound) =>
            {
                Err(unknown_name(name, true, self.definitions))
            }
            _ => Ok(()),
        }
    }

    /// `√x^2` does not show how far its bar would reach, which matters unless x is a literal.
    pub(super) fn refuse_ambiguous_radical(&self, base: &Expr, is_power: bool) -> Result<()> {
        match &base.kind {
            ExprKind::Call(_, radicand)
                if base.span.of(&self.source.text).starts_with(['√', '∛']) =>
            {
                if is_power && matches!(radicand[0].value.kind, ExprKind::Number(_)) {
                    return Ok(());
                }
                Err(Error::new("it is ambiguous how far this root reaches")
                    .with_hint("write `√(a^2)` or `(√a)^2`")
                    .at(base.span))
            }
            _ => Ok(()),
        }
    }

    /// `fg(2)` could be the product of both at 2, or f times g(2).
    pub(super) fn refuse_product_of_functions(
        &self,
        word: &Name,
        leading: &[Name],
        last: &Name,
    ) -> Result<()> {
        let is_function =
            |letter: &Name| matches!(self.resolve(&letter.text), Resolved::Function(_));
        if !(is_function(last) && leading.iter().any(is_function)) {
            return Ok(());
        }
        let (word, last) = (&*word.text, &*last.text);
        let leading = word.strip_suffix(last).unwrap_or(word);
        Err(Error::new(format!(
            "`{word}(…)` is ambiguous, because `{word}` is a product of functions"
        ))
        .with_hint(format!(
            "write `({word})(…)` to call the product, or `{leading}*{last}(…)` to call the last"
        )))
    }

    /// In `f(n) = n(n + 1)/2` the parameter multiplies, whatever its value, but in
    /// `[p(0) for p in l]` the loop variable is evaluated.
    pub(super) fn is_local_factor(
        &self,
        name: &Name,
        value: &Value,
        inside: &Expr,
    ) -> Result<bool> {
        if !(self.is_local(&name.text) && value.is_math()) {
            return Ok(false);
        }
        let is_simple = value.as_math().is_none_or(|p| p.is_scalar() || p.as_variable().is_some());
        if looks_like_function(&name.text) {
            return Ok(is_simple && inside.mentions(&name.text));
        } else if &*name.text == "x" || inside.mentions(&name.text) {
            return Ok(true);
        } else if is_simple && !matches!(inside.ungrouped().kind, ExprKind::Number(_)) {
            return Err(product_or_evaluation(&name.text, &self.quote(inside.span), "a parameter"));
        }
        Ok(false)
    }

    /// After `x = 2`, `deriv(x^3, x)` would be the second derivative of 8.
    pub(super) fn refuse_bound(&self, name: &Name, operand: &Expr) -> Result<()> {
        let word = &name.text;
        match self.resolve(word) {
            Resolved::Value(value)
                if value.is_math()
                    && value.free_variables().is_empty()
                    && operand.mentions(word) =>
            {
                Err(Error::new(format!(
                    "`{word}` stands for a number here, and not for a variable"
                ))
                .with_hint(format!("`:unset {word}` makes it a variable again"))
                .at(name.span))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn product_or_evaluation(name: &str, inside: &str, what: &str) -> Error {
    Error::new(format!("`{name}({inside})` is ambiguous, because `{name}` is {what}")).with_hint(
        format!("write `{name}*({inside})` to multiply, or `eval({name}, {inside})` to evaluate"),
    )
}

/// `\frac{1}{2}`. Only that makes a bracket which shares its span with the division inside.
fn is_fraction_of_literals(expr: &Expr) -> bool {
    let ExprKind::Group(inner) = &expr.kind else { return false };
    let ExprKind::Product(above, below) = &inner.kind else { return false };
    inner.span == expr.span && operands(above, below).all(|part| part.ungrouped().is_literal())
}
