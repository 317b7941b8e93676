//! A built-in's view of its arguments, and of the little else that it may touch.

use super::Builtin;
use crate::base::budget::Budget;
use crate::base::error::{At, Error, Result, abridged};
use crate::base::files;
use crate::base::source::{Source, Span};
use crate::base::stack::deep;
use crate::kernel::poly::{MAX_EXPONENT, Number, PolyError};
use crate::language::render::{Format, Letters, Sink};
use crate::language::syntax::is_name;
use crate::language::syntax::unicode::plain_name;
use crate::language::value::{Context, List, Value};
use crate::math::functions::Facts;
use crate::math::solve::study::Study;
use crate::math::{Math, Origin, Polynomial, Symbol, Univariate, VariableOrder, list_variables};
use crate::money::DecimalMark;
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::{Integer, Natural};
use std::cell::Cell;
use std::path::PathBuf;

/// What a statement may do beside giving a value. Results are written to the sink.
pub(crate) trait Effects: Sink {
    /// Takes a line that is not a result.
    fn note(&mut self, _line: &str) {}

    /// Whether statements may read and write files.
    fn allows_files(&self) -> bool {
        true
    }
}

/// The settings that results and files are subject to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Preferences {
    pub(crate) format: Format,
    pub(crate) letters: Letters,
    /// For files whose amounts do not show it.
    pub(crate) decimal_mark: Option<DecimalMark>,
}

/// Where a call is made.
pub(crate) struct Site<'a> {
    pub(crate) source: &'a Source,
    pub(crate) preferences: Preferences,
    pub(crate) effects: &'a mut dyn Effects,
}

/// The evaluated arguments of a call.
#[derive(Clone, Default)]
pub(crate) struct Arguments {
    pub(crate) values: Vec<Value>,
    pub(crate) spans: Vec<Span>,
    /// For each, the `x` of `x = a`.
    pub(crate) names: Vec<Option<Symbol>>,
    /// The variable that is meant if none is named, where the syntax tells.
    pub(crate) implied: Option<Symbol>,
    /// Whether the first was written as an equation.
    pub(crate) is_equation: bool,
    pub(crate) facts: Facts,
    pub(crate) study: Option<Study>,
}

pub(super) struct Call<'a> {
    pub(super) builtin: &'static Builtin,
    pub(super) arguments: &'a Arguments,
    pub(super) context: &'a Context<'a>,
    pub(super) budget: &'a Budget,
    pub(super) order: &'a VariableOrder,
    pub(super) site: Site<'a>,
    /// Of the arguments read so far.
    origin: Cell<Origin>,
}

impl<'a> Call<'a> {
    pub(super) fn new(
        builtin: &'static Builtin,
        arguments: &'a Arguments,
        context: &'a Context<'a>,
        site: Site<'a>,
    ) -> Self {
        let (budget, order) = (context.budget, context.order);
        Self { builtin, arguments, context, budget, order, site, origin: Cell::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.arguments.values.len()
    }

    pub(super) fn has(&self, index: usize) -> bool {
        index < self.len()
    }

    pub(super) fn span(&self, index: usize) -> Span {
        self.arguments.spans.get(index).copied().unwrap_or_default()
    }

    /// An argument as it was written, short enough for a message.
    pub(super) fn quote(&self, index: usize) -> String {
        abridged(self.span(index).of(&self.site.source.text))
    }

    pub(super) fn error(&self, index: usize, message: impl Into<String>) -> Error {
        Error::new(message).at(self.span(index))
    }

    /// An argument as it is, which an enclosing `mod` has not touched yet.
    pub(super) fn value(&self, index: usize) -> &'a Value {
        &self.arguments.values[index]
    }

    pub(super) fn origin(&self) -> Origin {
        self.origin.get()
    }

    fn note_origin(&self, origin: Origin) {
        self.origin.set(self.origin().and(origin));
    }

    /// A list item or an argument, brought into an enclosing `mod`.
    pub(super) fn bring_in(&self, value: &Value) -> Result<Math> {
        self.context.bring_in(value).inspect(|math| self.note_origin(math.origin()))
    }

    pub(super) fn math(&self, index: usize) -> Result<Math> {
        self.bring_in(self.value(index)).at(self.span(index))
    }

    pub(super) fn polynomial(&self, index: usize) -> Result<Polynomial> {
        self.math(index)?.into_polynomial().at(self.span(index))
    }

    /// Operands that an enclosing `mod` leaves as they are if all of them are integers.
    pub(super) fn divisible(&self, operands: &[Value]) -> Result<Vec<Polynomial>> {
        let operands = self.context.integers_or_residues(operands)?;
        operands.iter().for_each(|math| self.note_origin(math.origin()));
        operands.into_iter().map(Math::into_polynomial).collect()
    }

    pub(super) fn divisible_pair(&self, first: usize, second: usize) -> Result<[Polynomial; 2]> {
        for index in [first, second].into_iter().filter(|&index| !self.value(index).is_math()) {
            self.math(index)?;
        }
        let pair = self.divisible(&[self.value(first).clone(), self.value(second).clone()])?;
        Ok([pair[0].clone(), pair[1].clone()])
    }

    /// A polynomial in at most one variable.
    pub(super) fn univariate(&self, index: usize) -> Result<Polynomial> {
        let polynomial = self.polynomial(index)?;
        match polynomial.free_variables() {
            [] | [_] => Ok(polynomial),
            several => Err(self.needs_one_variable(several).at(self.span(index))),
        }
    }

    /// A value that may have other variables in its denominator, but not this one.
    pub(super) fn polynomial_in(&self, index: usize, variable: &Symbol) -> Result<Math> {
        let math = self.math(index)?;
        Univariate { variable, budget: self.budget }.check(&math).at(self.span(index))?;
        Ok(math)
    }

    pub(super) fn needs_one_variable(&self, variables: &[Symbol]) -> Error {
        let (name, variables) = (self.builtin.name(), list_variables(variables));
        Error::new(format!("`{name}` works in one variable, and this has several ({variables})"))
            .with_hint("`eval(p, y = 1)` gives a variable a value")
    }

    /// An argument as it would be without an enclosing `mod`.
    pub(super) fn ordinary(&self, index: usize) -> Result<Value> {
        self.context.ordinary(self.value(index)).at(self.span(index))
    }

    /// A number or a polynomial as it would be without an enclosing `mod`.
    pub(super) fn plain(&self, index: usize) -> Result<Math> {
        self.context.outside().bring_in(self.value(index)).at(self.span(index))
    }

    /// A real number.
    pub(super) fn ordered(&self, index: usize) -> Result<Math> {
        self.context.ordered(self.value(index)).at(self.span(index))
    }

    pub(super) fn integer(&self, index: usize) -> Result<Integer> {
        self.ordinary(index)?.to_integer().at(self.span(index))
    }

    pub(super) fn natural(&self, index: usize) -> Result<Natural> {
        to_natural(self.integer(index)?).at(self.span(index))
    }

    pub(super) fn exponent(&self, index: usize) -> Result<u64> {
        to_exponent(self.integer(index)?).at(self.span(index))
    }

    pub(super) fn list(&self, index: usize) -> Result<&'a List> {
        self.value(index).to_list().at(self.span(index))
    }

    pub(super) fn items(&self, index: usize) -> Result<Vec<Value>> {
        self.list(index)?.to_vec(self.budget)
    }

    /// The items of an argument that is a list, or else the argument alone.
    pub(super) fn one_or_more(&self, index: usize) -> Result<Vec<Value>> {
        self.value(index).one_or_more(self.budget)
    }

    /// The one list that was given, or else the arguments as a list.
    pub(super) fn operands(&self) -> Result<List> {
        if !self.has(1) {
            return self.list(0).cloned();
        }
        List::collect(self.arguments.values.iter().cloned().map(Ok), self.budget)
    }

    /// A file's name, taken from the folder of the script that is running.
    pub(super) fn path(&self, index: usize) -> Result<PathBuf> {
        if !self.site.effects.allows_files() {
            return Err(Error::new("files cannot be used here"));
        }
        let name = self.value(index).to_text();
        name.and_then(|name| files::resolve_string(name, self.site.source)).at(self.span(index))
    }

    /// The variable that an argument names, or the one that is meant if it is left out.
    pub(super) fn variable(&self, index: usize, occurring: &[Symbol]) -> Result<Symbol> {
        match self.has(index) {
            true => to_variable(self.value(index)).at(self.span(index)),
            false => self.default_variable(occurring),
        }
    }

    /// The variable to write a result in: the one that an argument names, or x.
    pub(super) fn variable_or_x(&self, index: usize) -> Result<Symbol> {
        if self.has(index) { self.variable(index, &[]) } else { Ok(Symbol::named("x")) }
    }

    pub(super) fn default_variable(&self, occurring: &[Symbol]) -> Result<Symbol> {
        let example = || self.builtin.signature.replace(['[', ']'], "").replace(", v", ", x");
        let implied = self.arguments.implied.clone();
        implied.map_or_else(|| sole_variable(occurring, &example()).at(self.span(0)), Ok)
    }

    /// A result, which prints in decimals if an argument did.
    pub(super) fn result(&self, math: impl Into<Math>) -> Value {
        math.into().also_from(self.origin()).into()
    }

    /// A result computed from [`divisible`](Self::divisible) operands.
    pub(super) fn divided(&self, math: impl Into<Math>) -> Value {
        self.context.divided(math.into().also_from(self.origin()))
    }

    /// A result that is a count or an exponent.
    pub(super) fn count(&self, count: impl Into<Number>) -> Value {
        self.context.count(count.into())
    }

    /// What `work` makes of the first argument, or of each item of it at any depth.
    pub(super) fn entrywise(&self, work: &dyn Fn(&Value) -> Result<Value>) -> Result<Value> {
        fn apply(
            value: &Value,
            work: &dyn Fn(&Value) -> Result<Value>,
            budget: &Budget,
        ) -> Result<Value> {
            match value.as_list() {
                Some(list) => {
                    Ok(deep(|| list.map(budget, &|item| apply(item, work, budget)))?.into())
                }
                None => work(value),
            }
        }
        apply(self.value(0), work, self.budget).at(self.span(0))
    }

    /// A value as it would be without an enclosing `mod`.
    pub(super) fn outside(&self, value: &Value) -> Result<Math> {
        self.context.outside().bring_in(value)
    }

    pub(super) fn list_of(&self, items: impl IntoIterator<Item = Value>) -> Result<Value> {
        self.try_list_of(items.into_iter().map(Ok))
    }

    pub(super) fn try_list_of(
        &self,
        items: impl IntoIterator<Item = Result<Value>>,
    ) -> Result<Value> {
        Ok(List::collect(items, self.budget)?.into())
    }
}

/// The variable to use when none is named: the only one, or x for a constant.
pub(crate) fn sole_variable(occurring: &[Symbol], example: &str) -> Result<Symbol> {
    match occurring {
        [] => Ok(Symbol::named("x")),
        [only] => Ok(only.clone()),
        several => {
            Err(Error::new(format!("this has several variables ({})", list_variables(several)))
                .with_hint(format!("name one, as in `{example}`")))
        }
    }
}

/// Pairs values with the variables that they are for: by name, or one for each of `variables`.
pub(crate) fn assign(
    variables: &[Symbol],
    names: &[Option<Symbol>],
    values: &[Value],
) -> Result<Vec<(Symbol, Value)>> {
    let named: Vec<Symbol> = names.iter().flatten().cloned().collect();
    let unnamed = values.len() - named.len();
    if values.is_empty() || unnamed > 0 && (!named.is_empty() || unnamed != variables.len()) {
        let wanted = format!("one value for each variable ({})", list_variables(variables));
        return Err(Error::new(format!("expected {wanted}, found {unnamed}"))
            .with_hint("values can also be named, as in `eval(p, x = 1)`"));
    } else if let Some(twice) = itertools::Itertools::duplicates(named.iter()).next() {
        return Err(Error::new(format!("the variable {twice} is given twice")));
    }
    let variables = if unnamed > 0 { variables } else { &named };
    Ok(variables.iter().cloned().zip(values.iter().cloned()).collect())
}

pub(super) fn to_natural(integer: Integer) -> Result<Natural> {
    Natural::try_from(integer)
        .map_err(|_| Error::wrong_kind("an integer that is not negative", "a negative one"))
}

/// Something to compare exponents with, so that one too large to be an exponent can saturate.
pub(super) fn to_order(integer: Integer) -> Result<u64> {
    let natural = to_natural(integer)
        .map_err(|_| Error::new("an exponent or an order cannot be negative"))?;
    Ok(u64::saturating_from(&natural))
}

pub(super) fn to_exponent(integer: Integer) -> Result<u64> {
    Ok(Some(to_order(integer)?)
        .filter(|&exponent| exponent <= MAX_EXPONENT)
        .ok_or(PolyError::ExponentLimit)?)
}

/// A variable itself, or its name as a string.
pub(crate) fn as_variable(value: &Value) -> Option<Symbol> {
    match value.unstyled() {
        Value::Text(name) if is_name(name) => Some(Symbol::named(plain_name(name))),
        _ => value.as_math()?.as_variable().cloned(),
    }
}

pub(crate) fn to_variable(value: &Value) -> Result<Symbol> {
    as_variable(value).ok_or_else(|| value.mismatch("a variable"))
}
