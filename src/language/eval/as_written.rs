//! What the sides of an equation say as they are written, and simplifying them would forget: what
//! is divided by, and the roots and absolute values of variables.

use super::Evaluator;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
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
    /// The error for an operation such as `x % 2`, whose value for a variable tells nothing of its
    /// values for numbers.
    pub(super) obstacle: Option<Error>,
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

    pub(super) fn note_obstacle(&mut self, operand: &Value, error: impl FnOnce() -> Error) {
        if let Some(written) =
            self.as_written.as_mut().filter(|_| !operand.free_variables().is_empty())
        {
            written.obstacle.get_or_insert_with(error);
        }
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
