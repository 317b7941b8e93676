//! The built-in functions. One table, a file for each group, feeds dispatch, help, completion and
//! the reference page.
//!
//! A built-in gets its arguments evaluated, in the way that its [`Slot`]s ask for.

mod algebra;
mod analysis;
mod calculus;
mod call;
mod change;
mod combinatorics;
mod division;
mod everyday;
mod factoring;
mod fields;
mod forms;
mod functions;
mod horner;
mod integers;
mod lists;
mod matrices;
mod numbers;
mod parts;
mod plot;
mod quotients;
mod rewriting;
mod roots;
mod scripts;
mod solving;
mod statistics;
mod study;

use crate::base::error::{Cause, Error, Result};
use crate::base::source::Source;
use crate::language::render::Sink;
use crate::language::value::{Context, Value};
use crate::math::working::MatrixTask;
use call::Call;
pub(crate) use call::{
    Arguments, Effects, Preferences, Site, as_variable, assign, sole_variable, to_variable,
};
pub(crate) use change::Request;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

pub(crate) const GROUPS: &[Group] = &[
    calculus::GROUP,
    parts::GROUP,
    horner::GROUP,
    forms::GROUP,
    division::GROUP,
    algebra::GROUP,
    factoring::GROUP,
    quotients::GROUP,
    roots::GROUP,
    solving::GROUP,
    numbers::GROUP,
    functions::GROUP,
    functions::ANGLES,
    functions::HYPERBOLIC,
    rewriting::GROUP,
    analysis::GROUP,
    study::GROUP,
    matrices::GROUP,
    everyday::GROUP,
    statistics::GROUP,
    integers::GROUP,
    fields::GROUP,
    combinatorics::GROUP,
    lists::GROUP,
    scripts::GROUP,
];

pub(crate) struct Group {
    pub(crate) title: &'static str,
    pub(crate) builtins: &'static [Builtin],
}

pub(crate) struct Builtin {
    /// The name and its arguments, for help: `[ ]` marks optional ones, and `…` any more.
    pub(crate) signature: &'static str,
    /// The least and the most arguments.
    arity: (usize, usize),
    /// Whether arguments after the first may be written `x = a`.
    takes_names: bool,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) summary: &'static str,
    /// Help runs them to show their results.
    pub(crate) examples: &'static [&'static str],
    slots: &'static [Slot],
    pub(crate) form: CallForm,
    /// Whether the letter e in an argument is Euler's number.
    pub(crate) needs_numbers: bool,
    pub(crate) unknowns: Unknowns,
    pub(crate) method: Option<Method>,
    pub(crate) on_words: Option<OnWords>,
    run: fn(&mut Call) -> Result<Value>,
}

/// How an argument is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    /// Like any other part of the expression.
    Value,
    /// The same, but it cannot be a variable.
    Number,
    /// Outside any enclosing `mod`.
    Count,
    /// The same, and the name of a variable in an earlier argument means it, even if it is bound.
    Variable,
    /// A value, or `inf` with or without a sign.
    Point,
    /// A value, or an equation, which is passed as the difference of its sides.
    Sides,
}

/// What the evaluator reads of a call's syntax, before it makes the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CallForm {
    Plain,
    /// It is written with no brackets, as `pi` is.
    Constant,
    /// A function of real numbers, such as `sin`.
    Function,
    /// The arguments after the first are conditions that it may assume.
    Assuming,
    /// The first argument is a function as it is written, and the others are conditions or its
    /// variable.
    Study,
    /// A function's parameter can be the variable.
    Calculus,
    /// A variable is local, and is taken at or between this many points.
    Definite(usize),
    /// With `k = a..b`, the first argument is a term of a sum, and is evaluated for each k.
    Sum,
    /// The same for a product.
    Product,
    /// The arguments are relations, which are taken as they are written.
    Solve,
    /// In those, it may hold an unknown: it is the real root of this index, or an absolute value.
    Radical(Option<u64>),
    /// It is a polynomial in the first argument, whose degree the second gives.
    Choose,
    /// A power in the first argument is never formed.
    Remainder,
    /// The names of arguments are those of options, whatever else they mean.
    Options,
}

/// Whether an argument may hold the unknown of an equation, or the index of a sum. `gcd(x, 6)` has
/// a value, but that tells nothing of `gcd(4, 6)`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unknowns {
    Refused,
    /// Its value at a variable gives its values at numbers, or it works on a formula as such.
    Allowed,
    /// Only in the coefficients of the first, which is divided by a polynomial in other variables.
    InDividend,
    /// Only to ask where the result is zero, which is alike for polynomials and for their values.
    AtZeros,
}

/// The same as a call, for a compiled loop. It may give up, and must if the call would fail.
#[derive(Clone, Copy)]
pub(crate) enum OnWords {
    Number(fn(&[i64]) -> Option<i64>),
    Test(fn(i64) -> bool),
}

/// How `:steps` shows a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    LongDivision,
    Euclid,
    HornerTable,
    /// As its first argument would be by itself.
    Rewriting,
    Factors,
    Square,
    Derivative,
    Integral,
    Limit,
    Matrix(MatrixTask),
}

/// For the most arguments.
const MANY: usize = usize::MAX;

impl Builtin {
    const fn new(
        signature: &'static str,
        arity: RangeInclusive<usize>,
        summary: &'static str,
        examples: &'static [&'static str],
        run: fn(&mut Call) -> Result<Value>,
    ) -> Self {
        Self {
            signature,
            arity: (*arity.start(), *arity.end()),
            takes_names: false,
            needs_numbers: false,
            unknowns: Unknowns::Refused,
            method: None,
            on_words: None,
            aliases: &[],
            summary,
            examples,
            slots: &[],
            form: CallForm::Plain,
            run,
        }
    }

    /// One whose calls the evaluator carries out by itself.
    const fn special(
        signature: &'static str,
        arity: RangeInclusive<usize>,
        summary: &'static str,
        examples: &'static [&'static str],
        form: CallForm,
    ) -> Self {
        Self::new(signature, arity, summary, examples, |_| {
            Err(Error::new("internal error: this takes no values"))
        })
        .in_form(form)
    }

    const fn also(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    /// Arguments beyond these slots are values.
    const fn taking(self, slots: &'static [Slot]) -> Self {
        Self { slots, ..self }
    }

    const fn in_form(self, form: CallForm) -> Self {
        Self { form, ..self }
    }

    const fn with_names(self) -> Self {
        Self { takes_names: true, ..self }
    }

    const fn on_numbers(self) -> Self {
        Self { needs_numbers: true, ..self }
    }

    const fn of_unknowns(self) -> Self {
        self.meeting(Unknowns::Allowed)
    }

    const fn meeting(self, unknowns: Unknowns) -> Self {
        Self { unknowns, ..self }
    }

    const fn worked_by(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    const fn compiled(self, on_words: OnWords) -> Self {
        Self { on_words: Some(on_words), ..self }
    }

    pub(crate) fn slot(&self, index: usize) -> Slot {
        self.slots.get(index).copied().unwrap_or(Slot::Value)
    }

    pub(crate) fn variable_slot(&self) -> Option<usize> {
        self.slots.iter().position(|&slot| slot == Slot::Variable)
    }

    /// Whether an argument may be written `x = a`.
    pub(crate) fn takes_name_at(&self, index: usize) -> bool {
        index > 0 && self.takes_names
    }

    pub(crate) fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    pub(crate) fn check_count(&self, count: usize) -> Result<()> {
        let wanted = match self.arity {
            (least, most) if (least..=most).contains(&count) => return Ok(()),
            (least, MANY) => format!("at least {least}"),
            (least, most) if most == least => least.to_string(),
            (least, most) => format!("{least} to {most}"),
        };
        let hint = format!("`:help {}` has examples", self.name());
        Err(wrong_count(self.signature, &wanted, count).with_hint(hint))
    }

    /// The number of arguments must have been checked.
    pub(crate) fn call(
        &'static self,
        arguments: Arguments,
        context: &Context,
        site: Site,
    ) -> Result<Value> {
        let site = Site { effects: &mut *site.effects, ..site };
        let outcome = (self.run)(&mut Call::new(self, &arguments, context, site));
        let result = outcome.map_err(|error| match error.hint() {
            None if error.cause() == Some(Cause::WrongKind) => {
                error.with_hint(format!("the call is `{}`", self.signature))
            }
            _ => error,
        })?;
        Ok(context.remember(result, &arguments.values, || {
            let others = Arguments { values: Vec::new(), spans: Vec::new(), ..arguments.clone() };
            move |values: &[Value], outside: &Context| {
                let arguments = Arguments { values: values.to_vec(), ..others.clone() };
                let (source, preferences) = (&Source::new("", ""), Preferences::default());
                self.call(arguments, outside, Site { source, preferences, effects: &mut NoEffects })
            }
        }))
    }

    /// Whether the arguments say which variable is meant.
    pub(crate) fn names_variable(&self, arguments: &Arguments) -> bool {
        let mut slots = self.slots.iter().zip(&arguments.values);
        arguments.names.iter().any(Option::is_some)
            || slots.any(|(slot, value)| {
                matches!(slot, Slot::Variable | Slot::Point) && as_variable(value).is_some()
            })
    }
}

/// For work that is to leave no trace, as a call that is run again to find its ordinary value.
pub(crate) struct NoEffects;

impl Sink for NoEffects {
    fn write(&mut self, _: &str) -> std::io::Result<()> {
        Ok(())
    }
}

impl Effects for NoEffects {
    fn allows_files(&self) -> bool {
        false
    }
}

pub(crate) fn wrong_count(signature: &str, wanted: &str, found: usize) -> Error {
    let plural = if wanted == "1" || wanted.ends_with(" 1") { "" } else { "s" };
    Error::new(format!("`{signature}` takes {wanted} argument{plural}, not {found}"))
}

static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> = LazyLock::new(|| {
    let all = GROUPS.iter().flat_map(|group| group.builtins);
    all.flat_map(|builtin| {
        builtin.aliases.iter().copied().chain([builtin.name()]).map(move |name| (name, builtin))
    })
    .collect()
});

pub(crate) fn builtin(name: &str) -> Option<&'static Builtin> {
    BY_NAME.get(name).copied()
}

pub(crate) fn builtin_names<'a>() -> impl Iterator<Item = &'a str> {
    let names: &'a FxHashMap<&str, _> = &BY_NAME;
    names.keys().copied()
}
