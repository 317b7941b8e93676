//! When the letter e is Euler's number: in a value that has a function, and where a number is
//! needed.

use super::Evaluator;
use crate::base::error::Result;
use crate::language::value::Value;
use crate::math::solve::{Problem, Relation};
use crate::math::{Math, Symbol};

impl Evaluator<'_> {
    fn is_e_a_letter(&self) -> bool {
        let is_itself = |value: &Value| {
            value.as_math().and_then(Math::as_variable).is_some_and(|own| own.name() == "e")
        };
        self.context.order.declares("e")
            || self.scope.locals.iter().any(|(name, value)| &**name == "e" && is_itself(value))
    }

    /// For a place that needs a number.
    pub(super) fn with_euler(&self, value: Value) -> Result<Value> {
        if self.is_e_a_letter() { Ok(value) } else { value.with_euler(self.context.budget) }
    }

    /// In an equation, a root or an absolute value leaves it open whether e is an unknown.
    pub(super) fn settles_e(&self, math: &Math) -> bool {
        math.has_functions() && (self.as_written.is_none() || math.is_transcendental())
    }

    pub(super) fn with_euler_met(&self, value: Value) -> Result<Value> {
        match &value {
            Value::Math(math) if self.settles_e(math) => self.with_euler(value),
            _ => Ok(value),
        }
    }

    /// Each with e as a number, if it meets a function in any of them.
    pub(super) fn meet(&self, values: &mut [Value], needs_numbers: bool) -> Result<()> {
        if needs_numbers
            || values.iter().any(|value| value.as_math().is_some_and(|math| self.settles_e(math)))
        {
            for value in values {
                *value = self.with_euler(value.clone())?;
            }
        }
        Ok(())
    }

    /// In a problem, e stays a letter where algebra alone can take it for one.
    pub(super) fn problem_with_euler(
        &self,
        relation: Relation,
        mut unknowns: Vec<Symbol>,
    ) -> Result<Problem> {
        let (e, atoms, budget) = (Symbol::named("e"), relation.atoms(), self.context.budget);
        if self.is_e_a_letter()
            || !relation.variables().contains(&e)
            || relation.modulus().is_some()
        {
            return Ok(Problem { relation, unknowns });
        }
        let equations = atoms.iter().filter(|atom| !atom.comparison.is_order()).count();
        let is_real = equations < atoms.len() || !relation.radicals().is_empty();
        let is_curved = atoms.iter().any(|atom| {
            atom.difference(budget).is_ok_and(|own| own.parts()[0].degree_among(&unknowns) > 1)
        });
        let is_number = match unknowns.contains(&e) {
            true => {
                unknowns.len() > if equations < atoms.len() { 1 } else { equations }
                    && (is_real || is_curved)
            }
            false => is_real,
        };
        if !is_number && !relation.values().any(|value| value.is_transcendental()) {
            return Ok(Problem { relation, unknowns });
        }
        unknowns.retain(|own| *own != e);
        Ok(Problem { relation: relation.map(&|value| value.with_euler(budget))?, unknowns })
    }
}
