//! The letter of `k = …` in a sum, an integral or a limit, which is local to the first argument.
//!
//! After `p = k^2`, the variable k in p is that letter too. But with `f(n) = sum(n k, k = 1..3)`,
//! the k that `f(k)` brings in is another one, so it goes by another name for a while.

use crate::base::error::{At, Result};
use crate::language::eval::{Evaluator, check_bindable};
use crate::language::syntax::{Expr, Name, looks_like_function};
use crate::language::value::Value;
use crate::math::{Math, Symbol};
use itertools::Itertools;

/// A letter that has been made local.
pub(super) struct Local {
    pub(super) variable: Symbol,
    /// Its place among the locals.
    pub(super) slot: usize,
    /// What the parameters' variable of the same name is called meanwhile, if they have one.
    stand_in: Option<Symbol>,
}

/// What a local letter stands for at present.
pub(in crate::language::eval) struct Index {
    pub(super) variable: Symbol,
    pub(super) state: IndexState,
}

pub(super) enum IndexState {
    Free,
    At(Value),
    /// It is a variable that runs between these ends.
    Between([Math; 2]),
}

impl Evaluator<'_> {
    /// Does some work with the letter standing for its own variable.
    pub(super) fn with_local<T>(
        &mut self,
        letter: &Name,
        operand: &Expr,
        work: impl FnOnce(&mut Self, &Local) -> Result<T>,
    ) -> Result<(T, Local)> {
        check_bindable(&letter.text).at(letter.span)?;
        let (variable, outer) = (Symbol::named(letter.text.clone()), self.scope.locals.len());
        let stand_in = Symbol::temporary(&letter.text);
        let mut renamed = Vec::new();
        for (name, value) in &self.scope.locals {
            if value.free_variables().contains(&variable)
                && !looks_like_function(name)
                && operand.mentions(name)
                && operand.mentions(&letter.text)
            {
                let point = vec![(variable.clone(), stand_in.clone().into())];
                renamed.push((name.clone(), self.context.substitute(value.clone(), point)?));
            }
        }
        let stand_in = (!renamed.is_empty()).then_some(stand_in);
        self.scope.locals.extend(renamed);
        let local = Local { variable: variable.clone(), slot: self.scope.locals.len(), stand_in };
        self.scope.locals.push((letter.text.clone(), variable.into()));
        self.indices.push(Index { variable: local.variable.clone(), state: IndexState::Free });
        let outcome = work(self, &local);
        self.indices.pop();
        self.scope.locals.truncate(outer);
        Ok((outcome?, local))
    }

    /// With the present values of indices that have come in through a name, as k does after `p =
    /// k^2`.
    pub(in crate::language::eval) fn at_indices(&self, value: Value) -> Result<Value> {
        if self.indices.is_empty() || value.free_variables().is_empty() {
            return Ok(value);
        }
        let innermost = self.indices.iter().rev().unique_by(|index| &index.variable);
        let points = innermost
            .filter_map(|Index { variable, state }| match state {
                IndexState::At(point)
                    if value.free_variables().contains(variable)
                        && !point.free_variables().contains(variable) =>
                {
                    Some((variable.clone(), point.clone()))
                }
                _ => None,
            })
            .collect_vec();
        if points.is_empty() { Ok(value) } else { self.context.substitute(value, points) }
    }

    pub(super) fn set_index(&mut self, state: IndexState) {
        if let Some(innermost) = self.indices.last_mut() {
            innermost.state = state;
        }
    }

    /// Gives the parameters' variable its name back, in a result that no longer has the local one.
    pub(super) fn restore_name(&self, result: Value, local: Local) -> Result<Value> {
        match local.stand_in {
            Some(stand_in) => {
                self.context.substitute(result, vec![(stand_in, local.variable.into())])
            }
            None => Ok(result),
        }
    }
}
