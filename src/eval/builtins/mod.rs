//! The built-in functions. One table, a file for each group, feeds dispatch, help, completion and
//! the reference page.

mod algebra;
mod calculus;
mod call;
mod combinatorics;
mod division;
mod factoring;
mod forms;
mod horner;
mod lists;
mod parts;
mod plot;
mod roots;
mod scripts;

pub(super) use combinatorics::factorial;

use super::calls::{refuse_named, wrong_count};
use super::evaluator::Evaluator;
use crate::error::{Error, Result};
use crate::syntax::Argument;
use crate::value::Value;
use call::Call;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

pub(super) const GROUPS: &[Group] = &[
    calculus::GROUP,
    parts::GROUP,
    horner::GROUP,
    forms::GROUP,
    division::GROUP,
    algebra::GROUP,
    factoring::GROUP,
    roots::GROUP,
    combinatorics::GROUP,
    lists::GROUP,
    scripts::GROUP,
];

pub(super) struct Group {
    pub(super) title: &'static str,
    pub(super) builtins: &'static [Builtin],
}

pub(crate) struct Builtin {
    /// It gives the name and the number of arguments: `[ ]` marks optional ones, `…` any more, and
    /// `=` allows named ones.
    pub(crate) signature: &'static str,
    pub(super) aliases: &'static [&'static str],
    pub(super) summary: &'static str,
    /// Help runs them to show their results.
    pub(super) examples: &'static [&'static str],
    run: fn(&mut Call) -> Result<Value>,
}

impl Builtin {
    const fn new(
        signature: &'static str,
        summary: &'static str,
        examples: &'static [&'static str],
        run: fn(&mut Call) -> Result<Value>,
    ) -> Self {
        Self { signature, aliases: &[], summary, examples, run }
    }

    const fn also(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub(super) fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    /// The least and the most arguments.
    fn arity(&self) -> (usize, usize) {
        let count = |text: &str| 1 + text.bytes().filter(|&byte| byte == b',').count();
        let required =
            self.signature.split(['[', '…']).next().unwrap_or_default().trim_end_matches(", ");
        (
            count(required),
            if self.signature.contains('…') { usize::MAX } else { count(self.signature) },
        )
    }

    pub(super) fn call(
        &'static self,
        evaluator: &mut Evaluator,
        arguments: &[Argument],
    ) -> Result<Value> {
        let (least, most) = self.arity();
        if !(least..=most).contains(&arguments.len()) {
            let wanted = match most {
                usize::MAX => format!("at least {least}"),
                _ if most == least => least.to_string(),
                _ => format!("{least} to {most}"),
            };
            let hint = format!("`:help {}` has examples", self.name());
            return Err(wrong_count(self.signature, &wanted, arguments.len()).with_hint(hint));
        }
        refuse_named(if self.signature.contains('=') { &arguments[..1] } else { arguments })?;
        let usage = |error: Error| match error.hint() {
            None if error.message().starts_with("expected") => {
                error.with_hint(format!("the call is `{}`", self.signature))
            }
            _ => error,
        };
        (self.run)(&mut Call::new(self, evaluator, arguments)).map_err(usage)
    }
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
