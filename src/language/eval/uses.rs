//! What an expression does with its names, told from its syntax without working it out.

use super::definitions::Function;
use super::scope::{Resolved, Scope};
use crate::base::stack::deep;
use crate::language::builtins::{CallForm, Slot};
use crate::language::syntax::{
    Argument, Expr, ExprKind, ProductOperator, Suffix, letters_of, operands,
};
use crate::math::Symbol;
use itertools::Itertools;

impl<'a> Scope<'a> {
    /// Visits each name with its meaning, and whether a bracket follows. An unbound product such
    /// as `xy` counts as its letters. Names that the expression binds itself are left out.
    fn each_name(&self, expr: &Expr, visit: &mut impl FnMut(&str, Resolved<'a>, bool)) {
        let own = expr.bound_names();
        for (name, called) in expr.names() {
            let words = match self.resolve(&name.text) {
                Resolved::Unbound if !self.is_variable(&name.text) => letters_of(&name.text),
                _ => vec![&*name.text],
            };
            for (word, next) in words.iter().zip(1..).filter(|(word, _)| !own.contains(*word)) {
                visit(word, self.resolve(word), called && next == words.len());
            }
        }
    }

    /// The variables that the value may have, alphabetically.
    pub(crate) fn variables_in(&self, expr: &Expr) -> Vec<Symbol> {
        let mut variables = Vec::new();
        self.each_name(expr, &mut |word, meaning, called| match meaning {
            Resolved::Value(value) if !called || self.is_local(word) => {
                variables.extend_from_slice(value.free_variables())
            }
            Resolved::Function(function) => {
                variables.extend_from_slice(&function.variables);
                let parameters = function.parameters.iter().filter(|_| !called);
                variables.extend(parameters.cloned().map(Symbol::named));
            }
            Resolved::Builtin(_) if called => {}
            Resolved::Builtin(_) | Resolved::Unbound if self.is_variable(word) => {
                variables.push(Symbol::named(word))
            }
            _ => {}
        });
        variables.into_iter().sorted().dedup().collect()
    }

    /// Whether it is a formula in a variable: one is reached through arithmetic and functions
    /// alone.
    pub(super) fn shows_variable(&self, expr: &Expr) -> bool {
        let any =
            |parts: Vec<&Expr>| parts.into_iter().any(|part| deep(|| self.shows_variable(part)));
        match &expr.kind {
            ExprKind::Name(_) => !self.variables_in(expr).is_empty(),
            ExprKind::Group(inner) | ExprKind::Negate(inner) => any(vec![inner]),
            ExprKind::Suffixed(base, suffixes) => {
                matches!(suffixes[..], [(Suffix::Superscript(_), _)]) && any(vec![base])
            }
            ExprKind::Power(pair) => any(pair.iter().collect()),
            ExprKind::Sum(first, rest) => any(operands(first, rest).collect()),
            ExprKind::Product(first, rest) => any(operands(first, rest).collect()),
            ExprKind::Call(name, arguments) => match self.resolve(&name.text) {
                Resolved::Builtin(builtin)
                    if !matches!(builtin.form, CallForm::Radical(_) | CallForm::Function) =>
                {
                    false
                }
                _ => any(arguments.iter().map(|argument| &argument.value).collect()),
            },
            _ => false,
        }
    }

    /// A function that is named without arguments.
    pub(super) fn bare_function_in(&self, expr: &Expr) -> Option<&'a Function> {
        let mut found = None;
        self.each_name(expr, &mut |_, meaning, called| {
            if let (Resolved::Function(function), false) = (meaning, called) {
                found = Some(function);
            }
        });
        found
    }

    /// Whether a name is used where a variable cannot be: in an exponent, a range, an index, a
    /// factorial, a remainder or a comparison, or in an argument that is used so.
    pub(super) fn needs_number(&self, expr: &Expr, word: &str) -> bool {
        let mut found = false;
        expr.walk(&mut |part| {
            let mut test = |place: &Expr| found = found || place.mentions(word);
            match &part.kind {
                ExprKind::Power(pair) | ExprKind::Modulo(pair) => test(&pair[1]),
                ExprKind::Range(_) | ExprKind::Shift(..) | ExprKind::Compare(..) => test(part),
                ExprKind::Product(_, links)
                    if links.iter().any(|link| link.0 == ProductOperator::Remainder) =>
                {
                    test(part)
                }
                ExprKind::Suffixed(base, suffixes) => {
                    for (suffix, _) in suffixes {
                        match suffix {
                            Suffix::Factorial => test(base),
                            Suffix::Index(places) => places.iter().for_each(&mut test),
                            Suffix::Superscript(place) => test(place),
                            Suffix::Primes(..)
                            | Suffix::Apply(_)
                            | Suffix::Inverse(_)
                            | Suffix::Percent
                            | Suffix::Degrees => {}
                        }
                    }
                }
                ExprKind::Call(name, arguments) => {
                    let callee = self.resolve(&name.text);
                    for (index, Argument { value, .. }) in arguments.iter().enumerate() {
                        if takes_number(&callee, index) {
                            test(value);
                        }
                    }
                }
                _ => {}
            }
        });
        found
    }
}

fn takes_number(callee: &Resolved, index: usize) -> bool {
    match callee {
        Resolved::Builtin(builtin) => matches!(builtin.slot(index), Slot::Number | Slot::Count),
        Resolved::Function(function) => function.needs_number.get(index) == Some(&true),
        Resolved::Value(_) | Resolved::Unbound => false,
    }
}
