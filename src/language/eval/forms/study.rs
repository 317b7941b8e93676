//! `domain`, `range` and their kin, which take a function as it is written, with conditions.

use super::solve::is_relation;
use crate::base::error::{At, Error, Result};
use crate::language::builtins::{Arguments, sole_variable, to_variable};
use crate::language::eval::Evaluator;
use crate::language::syntax::{Argument, Expr};
use crate::language::value::Value;
use crate::math::solve::study::Study;
use crate::math::solve::{Problem, Relation};
use crate::math::{Comparison, Math};

impl Evaluator<'_> {
    pub(in crate::language::eval) fn study(&mut self, arguments: &[Argument]) -> Result<Arguments> {
        let (value, study) =
            self.by_value(|this| this.studied(&arguments[0].value, &arguments[1..]))?;
        Ok(Arguments {
            values: vec![value],
            spans: vec![arguments[0].value.span],
            study,
            ..Arguments::default()
        })
    }

    /// The value, and its study unless it is a list. Each of the others is a condition or the
    /// variable.
    pub(in crate::language::eval) fn studied(
        &mut self,
        function: &Expr,
        others: &[Argument],
    ) -> Result<(Value, Option<Study>)> {
        self.as_written = Some(Box::default());
        let value = self.value(function)?;
        if value.is_list() && others.is_empty() {
            return Ok((value, None));
        }
        let mut parts =
            vec![self.atoms([([Math::ZERO, Math::ZERO], Comparison::LessOrEqual)].into_iter())];
        let mut variable = self.scope.sole_parameter(function);
        for Argument { value: other, .. } in others {
            match is_relation(other) {
                true => parts.push(self.relation(other)?),
                false => {
                    variable = Some(
                        to_variable(&self.variable_argument(
                            other,
                            function,
                            std::slice::from_ref(&value),
                        )?)
                        .at(other.span)?,
                    )
                }
            }
        }
        let is_letter = variable.as_ref().is_some_and(|own| own.name() == "e");
        let number = |math: &Math| {
            if is_letter {
                Ok(math.clone())
            } else {
                Ok(self.with_euler(math.clone().into())?.to_math()?.clone())
            }
        };
        let (function, relation) = (
            number(&self.context.bring_in(&value).at(function.span)?)?,
            Relation::All(parts).map(&number)?,
        );
        if relation.modulus().or(function.coefficients().modulus().cloned()).is_some()
            || !function.is_real(self.context.budget)?
        {
            return Err(Error::new("this works only on real functions"));
        }
        let mut occurring = [relation.variables(), function.free_variables().to_vec()].concat();
        occurring.sort();
        occurring.dedup();
        let variable = variable.map_or_else(|| sole_variable(&occurring, "domain(E, x)"), Ok)?;
        let obstacles = self.as_written.take().map(|written| written.obstacles).unwrap_or_default();
        match obstacles.into_iter().find(|own| own.variables.contains(&variable)) {
            Some(obstacle) => Err(obstacle.error),
            None => Ok((
                value,
                Some(Study { function, domain: Problem { relation, unknowns: vec![variable] } }),
            )),
        }
    }
}
