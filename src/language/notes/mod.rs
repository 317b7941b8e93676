//! Notes on input that is legal, but is probably not what was meant.
//!
//! A statement keeps its value whatever is said here. Each rule reads the syntax, the names as they
//! were before the statement, and its result; nothing is evaluated.

mod calls;
mod equations;
mod functions;
mod notation;
mod operators;

use crate::base::error::abridged;
use crate::base::source::Span;
use crate::base::stack::deep;
use crate::language::eval::{Resolved, Scope};
use crate::language::syntax::{
    Argument, Expr, ExprKind, Name, Role, StatementKind, letters_of, operands,
};
use crate::language::value::Value;
use crate::math::VariableOrder;
use rustc_hash::FxHashSet;

enum Rule {
    /// Looks at each part of the expression, and speaks of the first that it finds.
    Part(fn(&Case, &Expr) -> Option<String>),
    Whole(fn(&Case) -> Option<String>),
}

const RULES: &[Rule] = &[
    Rule::Part(calls::limits_as_arguments),
    Rule::Part(calls::unnamed_substitution),
    Rule::Part(calls::variable_in_gcd),
    Rule::Part(calls::division_in_a_constant),
    Rule::Whole(notation::imaginary_unit),
    Rule::Part(calls::bound_variable),
    Rule::Whole(equations::equation),
    Rule::Part(notation::percentage),
    Rule::Part(notation::crowded_percentage),
    Rule::Part(notation::exclusive_or),
    Rule::Part(notation::spaced_evaluation),
    Rule::Whole(notation::lost_exponent),
    Rule::Part(notation::hexadecimal_in_a_field),
    Rule::Whole(notation::english_word),
    Rule::Part(notation::calculator_key),
    Rule::Part(notation::comma_in_an_amount),
    Rule::Part(notation::order_term),
    Rule::Part(calls::bits_of_a_number),
    Rule::Part(calls::early_parameter),
    Rule::Part(calls::unnamed_index),
    Rule::Part(calls::generator_as_variable),
    Rule::Part(operators::bare_root),
    Rule::Part(operators::power_of_function),
    Rule::Part(operators::letter_for_composition),
    Rule::Part(operators::remainder_of_fraction),
    Rule::Part(operators::factorial_equals),
    Rule::Part(operators::letter_for_times),
    Rule::Whole(equations::differential),
    Rule::Part(equations::bare_alternative),
    Rule::Part(equations::unnamed_unknown),
    Rule::Part(functions::common_logarithm),
    Rule::Part(functions::angle_in_degrees),
    Rule::Part(functions::short_exponent),
    Rule::Part(functions::letter_e),
    Rule::Whole(functions::earlier_meaning),
    Rule::Part(operators::sum_in_shift),
];

/// A statement that has succeeded.
struct Case<'a> {
    statement: &'a StatementKind,
    expr: &'a Expr,
    result: Option<&'a Value>,
    scope: &'a Scope<'a>,
    order: &'a VariableOrder,
    text: &'a str,
    has_hexadecimal: bool,
    /// Parameters and loop variables.
    locals: FxHashSet<&'a str>,
}

/// The lines to show, each starting with `note:`.
pub(crate) fn notes(
    statement: &StatementKind,
    result: Option<&Value>,
    scope: &Scope,
    order: &VariableOrder,
    text: &str,
) -> Vec<String> {
    let (expr, parameters) = match statement {
        StatementKind::Show(expr)
        | StatementKind::Bind(_, expr)
        | StatementKind::Steps(Some(expr)) => (expr, &[][..]),
        StatementKind::Define { parameters, body, .. } => (&**body, &parameters[..]),
        StatementKind::Steps(None) | StatementKind::Command { .. } | StatementKind::Time(_) => {
            return Vec::new();
        }
    };
    let mut locals = expr.bound_names();
    locals.extend(parameters.iter().map(|parameter| &*parameter.text));
    let case = &Case {
        statement,
        expr,
        result,
        scope,
        order,
        text,
        has_hexadecimal: expr.span.of(text).contains("0x"),
        locals,
    };
    let mut parts = Vec::new();
    expr.walk(&mut |part| match part.kind {
        ExprKind::Call(..)
        | ExprKind::Product(..)
        | ExprKind::Power(_)
        | ExprKind::Sum(..)
        | ExprKind::Compare(..)
        | ExprKind::List(_)
        | ExprKind::Logic(..)
        | ExprKind::Shift(..)
        | ExprKind::Modulo(_) => parts.push(part),
        _ => {}
    });
    let apply = |rule: &Rule| match rule {
        Rule::Part(rule) => parts.iter().find_map(|part| rule(case, part)),
        Rule::Whole(rule) => rule(case),
    };
    RULES.iter().filter_map(apply).map(|note| format!("note: {note}")).collect()
}

impl Case<'_> {
    /// The name and the arguments, if this calls one of some built-ins.
    fn call<'e>(
        &self,
        expr: &'e Expr,
        builtins: &[&str],
    ) -> Option<(&'static str, &'e [Argument])> {
        let ExprKind::Call(name, arguments) = &expr.kind else { return None };
        let Resolved::Builtin(builtin) = self.scope.resolve(&name.text) else { return None };
        let is_meant = builtins.contains(&builtin.name()) && !self.locals.contains(&*name.text);
        is_meant.then_some((builtin.name(), arguments))
    }

    fn is_unbound(&self, word: &str) -> bool {
        !self.locals.contains(word) && self.scope.role(word) == Role::Variable
    }

    /// The variable that an argument is, if it occurs in `within` too.
    fn variable_of<'e>(&self, argument: &'e Argument, within: &Argument) -> Option<&'e str> {
        let word = &*argument.value.as_name().filter(|_| argument.name.is_none())?.text;
        let occurs = || self.scope.variables_in(&within.value).iter().any(|v| v.name() == word);
        (self.is_unbound(word)
            && within.value.as_name().is_none_or(|own| &*own.text != word)
            && occurs())
        .then_some(word)
    }

    /// If so, a letter may be its generator.
    fn has_field(&self) -> bool {
        let mut found = false;
        self.expr.walk(&mut |part| {
            found |= matches!(part.kind, ExprKind::Name(_) | ExprKind::Call(..))
                && self.is_in_field(part)
        });
        found
    }

    /// Whether it is sure to be a field of p^k elements, or to lie in one.
    fn is_in_field(&self, expr: &Expr) -> bool {
        let holds = |name: &Name| match self.scope.resolve(&name.text) {
            _ if self.locals.contains(&*name.text) => false,
            Resolved::Value(Value::Field(field)) => field.galois().is_some(),
            Resolved::Value(value) => value.as_math().is_some_and(|math| {
                math.coefficients().modulus().is_some_and(|m| m.galois().is_some())
            }),
            Resolved::Builtin(builtin) => {
                builtin.name() == "GF" && matches!(expr.kind, ExprKind::Call(..))
            }
            Resolved::Function(_) | Resolved::Unbound => false,
        };
        match &expr.kind {
            ExprKind::Name(name) | ExprKind::Call(name, _) => holds(name),
            ExprKind::Modulo(pair) => self.is_in_field(pair[1].ungrouped()),
            _ => arithmetic_operands(expr)
                .into_iter()
                .any(|operand| deep(|| self.is_in_field(operand))),
        }
    }

    /// The statement's expression, with other text in the place of a part.
    fn with(&self, part: Span, replacement: &str) -> String {
        let (whole, part) = (self.expr.span.range(), part.range());
        let around = |range| self.text.get(range).unwrap_or_default();
        abridged(
            [around(whole.start..part.start), replacement, around(part.end..whole.end)].concat(),
        )
    }

    fn is_function(&self, expr: &Expr) -> bool {
        matches!(
            &expr.kind,
            ExprKind::Name(name)
                if self.scope.role(&name.text) == Role::Function && !self.locals.contains(&*name.text)
        )
    }

    fn quote(&self, argument: &Argument) -> String {
        self.scope.quote(argument.value.span)
    }

    /// The letters and other names that an expression has.
    fn words<'e>(&self, expr: &'e Expr) -> Vec<&'e str> {
        let words = |word: &'e str| match self.scope.role(word) {
            Role::Unknown => letters_of(word),
            _ => vec![word],
        };
        expr.names().into_iter().flat_map(|(name, _)| words(&name.text)).collect()
    }
}

/// Those that lie in the same ring as the result.
fn arithmetic_operands(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Group(inner) | ExprKind::Negate(inner) => vec![inner],
        ExprKind::Power(pair) | ExprKind::Modulo(pair) => vec![&pair[0]],
        ExprKind::Sum(first, rest) => operands(first, rest).collect(),
        ExprKind::Product(first, rest) => operands(first, rest).collect(),
        ExprKind::Compare(first, rest) => operands(first, rest).collect(),
        _ => Vec::new(),
    }
}

/// Whether a note is given only the first time that it applies.
pub(crate) fn is_given_once(note: &str) -> bool {
    note.ends_with(functions::BASE_TEN)
}
