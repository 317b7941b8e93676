//! What the sides of an equation say as they are written, and simplifying them would forget: what
//! is divided by, and the roots and absolute values of variables.

use super::Evaluator;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::language::builtins::Unknowns;
use crate::language::value::Value;
use crate::math::solve::{Domain, Radical};
use crate::math::{Math, Polynomial, Symbol};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::UnsignedAbs;
use malachite::base::num::logic::traits::SignificantBits;

/// A function of a longer number would have no digits to be found, so that is not worked out.
const MOST_ARGUMENT_BITS: u64 = 1 << 28;

#[derive(Default)]
pub(super) struct AsWritten {
    /// Of what has been evaluated since it was last taken.
    pub(super) domain: Domain,
    pub(super) has_radical: bool,
    /// Whether a variable was compared by size.
    pub(super) has_inequality: bool,
    pub(super) obstacles: Vec<Obstacle>,
}

/// An operation such as `x % 2`, whose value for a variable tells nothing of its values for
/// numbers. It is an error if one of these variables turns out to be an unknown.
pub(super) struct Obstacle {
    pub(super) variables: Vec<Symbol>,
    pub(super) error: Error,
}

impl AsWritten {
    /// Notes what a part of a side divides by, and its functions of variables.
    pub(super) fn note_value(&mut self, value: &Math) {
        self.divides_by(value.parts()[1]);
        for (symbol, _) in value.functions().filter(|own| !own.0.free_variables().is_empty()) {
            if !self.domain.functions.iter().any(|known| known.generators()[0] == *symbol) {
                self.domain.functions.push(symbol.clone().into());
            }
        }
    }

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
        self.note_obstacle(barred, || {
            Error::new(format!("`{name}` of an unknown cannot be solved for")).with_hint(
                match unknowns {
                    Unknowns::InDividend => "a congruence is written `solve(3x = 1) mod 7`",
                    _ => {
                        "to work on polynomials first, bind the result to a name, and solve with \
                         that"
                    }
                },
            )
        });
    }

    /// The variable that stands for a root or an absolute value, if this is in an equation and the
    /// argument is no number.
    pub(super) fn radical(
        &mut self,
        argument: &Value,
        index: Option<u64>,
    ) -> Result<Option<Value>> {
        let argument = argument.as_math().filter(|math| !math.free_variables().is_empty());
        let Some((written, argument)) = self.as_written.as_mut().zip(argument) else {
            return Ok(None);
        };
        self.context.budget.check()?;
        let radical = Radical::new(argument.clone(), index);
        written.has_radical = true;
        if written.domain.radicals.iter().all(|known| known.variable != radical.variable) {
            written.domain.radicals.push(radical.clone());
        }
        written.note_value(&radical.variable.clone().into());
        Ok(Some(Math::from(radical.variable).also_from(argument.origin()).into()))
    }

    pub(super) fn raise(&mut self, mut base: Value, exponent: Math) -> Result<Value> {
        if base.is_list() {
            return self.context.power_of_list(&base, &exponent);
        }
        let is_root = |own: &Number| {
            !own.is_integer()
                && self.as_written.is_none()
                && base.as_math().is_some_and(|base| !base.is_scalar())
        };
        let Some(mut exponent) = exponent.as_rational().filter(|own| !is_root(own)).cloned() else {
            let mut pair = [base, exponent.into()];
            self.meet(&mut pair, true)?;
            return self.context.any_power(&pair[0], pair[1].to_math()?);
        };
        let bits = base.as_math().and_then(Math::as_rational).map_or(0, |own| {
            own.value().numerator_ref().max(own.denominator()).significant_bits().saturating_sub(1)
        });
        if self.in_function
            && exponent.numerator().unsigned_abs() * Natural::from(bits)
                > exponent.denominator() * Natural::from(MOST_ARGUMENT_BITS)
        {
            return Err(Error::limit(
                "this passes the limit of about 80 million digits for the argument of a function",
            ));
        }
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
