//! What every operation runs in, and the whole of how `E mod m` works.
//!
//! An operation takes each operand in one of two ways: [`bring_in`](Context::bring_in) gives it
//! modulo m, and [`ordinary`](Context::ordinary) gives it as if there were no `mod`. Where there
//! is none, the two are the same.

use super::reduced::{Exact, Operation, Reduced, Role};
use super::{List, Style, Value};
use crate::base::budget::Budget;
use crate::base::error::{Cause, Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::Modulus;
use crate::math::{Coefficients, Math, VariableOrder};

#[derive(Clone)]
pub(crate) struct Context<'a> {
    pub(crate) budget: &'a Budget,
    pub(crate) order: &'a VariableOrder,
    modulus: Option<Modulus>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(budget: &'a Budget, order: &'a VariableOrder) -> Self {
        Self { budget, order, modulus: None }
    }

    /// The context of E in `E mod m`.
    pub(crate) fn modulo(&self, modulus: Modulus) -> Self {
        Self { modulus: Some(modulus), ..*self }
    }

    /// The context of an exponent, an index or a count.
    pub(crate) fn outside(&self) -> Self {
        Self { modulus: None, ..*self }
    }

    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        self.modulus.as_ref()
    }

    /// A number or a polynomial, modulo m.
    pub(crate) fn bring_in(&self, value: &Value) -> Result<Math> {
        let value = match value {
            Value::Reduced(reduced) if Some(&reduced.modulus) == self.modulus() => {
                reduced.seen.as_ref().map_err(Error::clone)?
            }
            Value::Reduced(_) => &self.ordinary(value)?,
            plain => plain,
        };
        let math = value.to_math()?;
        self.modulus().map_or_else(|| Ok(math.clone()), |modulus| math.modulo(modulus, self.budget))
    }

    /// The value that this would have had without any enclosing `mod`, counts apart.
    pub(crate) fn ordinary(&self, value: &Value) -> Result<Value> {
        match value {
            Value::Reduced(reduced) => {
                reduced.exact.value(&self.outside()).map_err(Error::unplaced)
            }
            plain => Ok(plain.clone()),
        }
    }

    /// A value as all of E: everything in it but its counts is brought in.
    pub(crate) fn finish(&self, value: &Value) -> Result<Value> {
        let modulus = self.modulus();
        match value {
            Value::Reduced(reduced)
                if reduced.role != Role::Count && Some(&reduced.modulus) == modulus =>
            {
                self.finish(reduced.seen.as_ref().map_err(Error::clone)?)
            }
            Value::Reduced(reduced) if reduced.role == Role::Count => self.ordinary(value),
            Value::Reduced(_) => self.finish(&self.ordinary(value)?),
            _ if value.is_solution_set() => Ok(value.clone()),
            _ => match value.unstyled() {
                Value::Math(math)
                    if modulus.is_some() && math.coefficients().modulus() != modulus =>
                {
                    self.bring_in(value).map(Value::Math)
                }
                Value::List(list) if let Some(packed) = self.packed(list)? => Ok(packed.into()),
                Value::List(list) if modulus.is_some() || list.holds_reduced() => {
                    let list =
                        Value::List(deep(|| list.map(self.budget, &|item| self.finish(item)))?);
                    Ok(match value.term_order() {
                        Some(order) => list.styled(Style::Basis(order)),
                        None => list,
                    })
                }
                _ => Ok(value.clone()),
            },
        }
    }

    /// The operands of `%`, `gcd` and their kin: ordinary integers if all of them are, and
    /// otherwise brought in.
    pub(crate) fn integers_or_residues(&self, operands: &[Value]) -> Result<Vec<Math>> {
        let may_be_integer = |value: &Value| value.as_math().is_none_or(Math::is_scalar);
        if self.modulus.is_some() && operands.iter().all(may_be_integer) {
            let outside = self.outside();
            let exact: Vec<Math> =
                operands.iter().map(|n| outside.bring_in(n)).collect::<Result<_>>()?;
            if exact.iter().all(|math| math.as_number().is_some_and(|n| n.is_integer())) {
                return Ok(exact);
            }
        }
        operands.iter().map(|operand| self.bring_in(operand)).collect()
    }

    /// Runs an operator, and lets its result tell its ordinary value later.
    pub(super) fn apply(&self, operands: &[Value], operator: impl Operation) -> Result<Value> {
        match (operator(operands, self), self.modulus()) {
            (outcome, None) => outcome,
            (Err(error), Some(modulus))
                if error.cause() == Some(Cause::NotInvertible) && !has_residue(operands) =>
            {
                Ok(reduced(modulus, Err(error), Exact::made_by(operator, operands), role(operands)))
            }
            (outcome, Some(_)) => Ok(self.remember(outcome?, operands, || operator)),
        }
    }

    /// Lets the `result` of an operation on these operands tell its ordinary value later.
    pub(crate) fn remember<O: Operation>(
        &self,
        result: Value,
        operands: &[Value],
        operation: impl FnOnce() -> O,
    ) -> Value {
        let (Some(modulus), Some(math)) = (self.modulus(), result.as_math()) else { return result };
        let exact = match math.coefficients() {
            _ if matches!(result, Value::Reduced(_)) || has_residue(operands) => return result,
            Coefficients::Residues(_) => Exact::made_by(operation(), operands),
            _ if role(operands) == Role::Residue => return result,
            Coefficients::Rationals | Coefficients::Algebraic(_) => Exact::Known(result.clone()),
        };
        reduced(modulus, Ok(result), exact, role(operands))
    }

    /// The same residue, without the recipe for its ordinary value.
    pub(super) fn forget(&self, value: Value) -> Value {
        let refuse = |_: &[Value], _: &Context| {
            Err(Error::limit("this has too many terms to be worked out again outside its `mod`"))
        };
        match &value {
            Value::Reduced(old) if matches!(old.exact, Exact::Made(_)) => {
                reduced(&old.modulus, old.seen.clone(), Exact::made_by(refuse, &[]), old.role)
            }
            _ => value,
        }
    }

    /// A result that is a count, an exponent or a name, and that `mod` is to leave alone.
    pub(crate) fn count(&self, count: impl Into<Value>) -> Value {
        self.in_role(count.into(), Role::Count)
    }

    /// A result computed from [`integers_or_residues`](Self::integers_or_residues).
    pub(crate) fn divided(&self, result: Math) -> Value {
        match result.as_rational() {
            Some(_) => self.in_role(result.into(), Role::Whole),
            None => result.into(),
        }
    }

    fn in_role(&self, value: Value, role: Role) -> Value {
        match self.modulus() {
            Some(modulus) => reduced(modulus, Ok(value.clone()), Exact::Known(value), role),
            None => value,
        }
    }

    /// Values of different kinds are unequal. Counts are compared as ordinary integers, and so in
    /// a condition is whatever was computed from them or from an integer division.
    pub(crate) fn equal(&self, a: &Value, b: &Value, in_condition: bool) -> Result<bool> {
        let is_exact = |value: &Value| {
            matches!(value, Value::Reduced(reduced)
                if reduced.role == Role::Count || in_condition && reduced.role == Role::Whole)
        };
        let context = if is_exact(a) || is_exact(b) { &self.outside() } else { self };
        match (a.unstyled(), b.unstyled()) {
            (Value::Math(_) | Value::Reduced(_), Value::Math(_) | Value::Reduced(_)) => {
                context.bring_in(a)?.equals(&context.bring_in(b)?, self.budget)
            }
            (Value::Boolean(a), Value::Boolean(b)) => Ok(a == b),
            (Value::Text(a), Value::Text(b)) => Ok(a == b),
            (Value::Field(a), Value::Field(b)) => Ok(a == b),
            (Value::Infinite(a), Value::Infinite(b)) => Ok(a == b),
            (Value::List(a), Value::List(b)) => {
                deep(|| List::equals(a, b, self.budget, &|a, b| self.equal(a, b, in_condition)))
            }
            (odd @ (Value::Report(_) | Value::Nothing), _)
            | (_, odd @ (Value::Report(_) | Value::Nothing)) => {
                Err(odd.mismatch("a value that can be compared"))
            }
            _ => Ok(false),
        }
    }
}

fn reduced(modulus: &Modulus, seen: Result<Value>, exact: Exact, role: Role) -> Value {
    Value::Reduced(Reduced { modulus: modulus.clone(), seen, exact, role }.into())
}

/// What is computed from a true residue has no other value to tell.
fn has_residue(operands: &[Value]) -> bool {
    operands.iter().any(|operand| {
        !matches!(operand, Value::Reduced(_))
            && operand.as_math().is_some_and(|math| math.coefficients().modulus().is_some())
    })
}

fn role(operands: &[Value]) -> Role {
    let is_whole = |value: &Value| matches!(value, Value::Reduced(r) if r.role != Role::Residue);
    if operands.iter().any(is_whole) { Role::Whole } else { Role::Residue }
}
