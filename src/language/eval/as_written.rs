//! What the sides of an equation say as they are written, and simplifying them would forget: what
//! is divided by, and the roots and absolute values of variables.

use super::Evaluator;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::language::builtins::Unknowns;
use crate::language::value::Value;
use crate::math::solve::{Domain, Radical};
use crate::math::{Function, Math, Polynomial, Symbol};

#[derive(Default)]
pub(super) struct AsWritten {
    /// Of what has been evaluated since it was last taken.
    pub(super) domain: Domain,
    pub(super) has_radical: bool,
    /// Whether a variable was compared by size.
    pub(super) has_inequality: bool,
    pub(super) obstacles: Vec<Obstacle>,
}

/// An operation such as `x % 2`, whose value for a variable tells nothing of its values for numbers.
/// It is an error if one of these variables turns out to be an unknown.
pub(super) struct Obstacle {
    pub(super) variables: Vec<Symbol>,
    pub(super) error: Error,
}

impl AsWritten {
    pub(super) fn divides_by(&mut self, divisor: &Polynomial) {
        let nonzero = &mut self.domain.nonzero;
        // A few repeats do no harm, and a search through all would be slow in a long sum.
        if !divisor.is_scalar()
            && !nonzero.iter().rev().take(64).any(|known| known.is_written_like(divisor))
        {
            nonzero.push(divisor.clone());
        }
    }
}

impl Evaluator<'_> {
    /// Does some work on values, in which the way that they are written has no part.
    pub(super) fn by_value<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.as_written.take();
        let outcome = work(self);
        self.as_written = outer;
        outcome
    }

    pub(super) fn note_divisor(&mut self, divisor: &Value) {
        if let Some((written, divisor)) = self.as_written.as_mut().zip(divisor.as_math()) {
            written.divides_by(divisor.parts()[0]);
        }
    }

    pub(super) fn note_obstacle(&mut self, operands: &[Value], error: impl FnOnce() -> Error) {
        let Some(written) = &mut self.as_written else { return };
        let variables: Vec<_> =
            operands.iter().flat_map(|operand| operand.variables_within()).collect();
        let is_new =
            |variable| !written.obstacles.iter().any(|known| known.variables.contains(variable));
        if variables.iter().any(is_new) {
            written.obstacles.push(Obstacle { variables, error: error() });
        }
    }

    /// Notes the arguments of a built-in that must not hold an unknown.
    pub(super) fn note_call(&mut self, name: &str, unknowns: Unknowns, arguments: &[Value]) {
        let is_polynomial = |divisor: &Value| !divisor.variables_within().is_empty();
        let barred = match (unknowns, arguments) {
            (Unknowns::Allowed, _) => &[],
            (Unknowns::InDividend, [_, divisor, ..]) if is_polynomial(divisor) => &arguments[1..2],
            _ => arguments,
        };
        self.note_obstacle(barred, || { Error::new(format!("`{name}` of an unknown cannot be solved for")).with_hint(match unknowns {
   Unknowns::InDividend => "a congruence is written `solve(3x = 1) mod 7`", _ => "to work on polynomials first, bind the result to a name, and solve with that", }) });
    }

    /// The variable that stands for a root or an absolute value, if this is in an equation and the
    /// argument is no number.
    pub(super) fn radical(
        &mut self,
        argument: &Value,
        index: Option<u64>,
    ) -> Result<Option<Value>> {
        let argument = argument.as_math().filter(|math| !math.is_scalar());
        let Some((written, argument)) = self.as_written.as_mut().zip(argument) else {
            return Ok(None);
        };
        self.context.budget.check()?;
        let function = index.map_or(Function::Abs, Function::Root);
        let variable = Symbol::applied(function, vec![argument.clone()]);
        let radical = Radical { variable, argument: argument.clone(), index };
        written.has_radical = true;
        if written.domain.radicals.iter().all(|known| known.variable != radical.variable) {
            written.domain.radicals.push(radical.clone());
        }
        Ok(Some(Math::from(radical.variable).also_from(argument.origin()).into()))
    }

    /// The exponent is rational.
    pub(super) fn raise(&mut self, mut base: Value, mut exponent: Number) -> Result<Value> {
        if self.as_written.is_some() {
            if let Ok(index @ 2..) = u64::try_from(exponent.denominator())
                && let Some(root) = self.radical(&base, Some(index))?
            {
                (base, exponent) = (root, exponent.numerator().into());
            }
            if exponent.numerator() < 0 {
                self.note_divisor(&base);
            }
        }
        self.context.power(base, exponent)
    }
}
