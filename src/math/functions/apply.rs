//! Applies a function to its arguments, and holds the rules of those that are defined piecewise.

use super::Function::{self, *};
use super::signs::Facts;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::Number;
use crate::math::{self, Applied, Comparison, Math, Origin, Symbol, calc};
use itertools::Itertools;
use std::cmp::Ordering;

impl Function {
    /// Its value, in a simpler form where one is known.
    pub(crate) fn of(self, arguments: &[Math], budget: &Budget) -> Result<Math> {
        budget.check()?;
        for argument in arguments.iter().filter(|_| !matches!(self, Root(_))) {
            if argument.coefficients().modulus().is_some() {
                return Err(Error::new(format!(
                    "`{}` needs a plain number, and this is a residue",
                    self.name()
                ))
                .with_hint("`lift(v)` makes a residue an ordinary integer"));
            } else if !matches!(self, Exp | Power | Abs) && !argument.is_real(budget)? {
                return Err(Error::new(format!(
                    "`{}` is defined here only for real numbers",
                    self.name()
                )));
            }
        }
        let value = deep(|| match (self, arguments) {
            (Pi, _) => Ok(Math::pi()),
            (Root(index), [radicand]) => radicand.root(index, budget),
            (Abs, [value]) => value.abs(budget),
            (Exp, [exponent]) => exponent.exp(budget),
            (Power, [base, exponent]) => base.raised(exponent, budget),
            (Ln, [value]) => value.ln(budget),
            (Log, [value, base]) => value.log(base, budget),
            (Asin | Acos | Atan, [value]) => self.of_ratio(value, budget),
            (Asinh | Acosh | Atanh, [value]) => self.area(value, budget),
            (_, [angle]) if self.is_circular() => self.of_angle(angle, budget),
            (_, [value]) if self.is_hyperbolic() => self.hyperbolic(value, budget),
            (Sign, [value]) => value.signum(budget),
            (Floor | Ceil, [value]) => self.whole_part(value, budget),
            (Min | Max, _) => self.extreme(arguments, budget),
            (Factorial, [n]) if n.is_constant() => {
                let n = n
                    .to_integer()
                    .ok_or_else(|| Error::wrong_kind("an integer", n.description()))?;
                Ok(math::factorial(&n, None, budget)?.into())
            }
            (If(comparison), [test, yes, no]) => match test.truth(comparison, budget)? {
                Some(holds) => Ok(if holds { yes } else { no }.clone()),
                None if yes.is_written_like(no) => Ok(yes.clone()),
                None if test.split_multiple(budget)?.0 < 0 => {
                    If(comparison.reversed()).held([test.neg(budget)?, yes.clone(), no.clone()])
                }
                None => self.held(arguments),
            },
            _ => self.held(arguments),
        })?;
        // An angle in degrees has a plain number for its sine.
        let origin = arguments
            .iter()
            .map(Math::origin)
            .filter(|&own| own != Origin::Degrees)
            .fold(Origin::Exact, Origin::and);
        Ok(if self.is_circular() { value.with_origin(origin) } else { value.also_from(origin) })
    }

    fn whole_part(self, value: &Math, budget: &Budget) -> Result<Math> {
        if value.is_constant() {
            return value.integer_beside(
                if self == Floor { Ordering::Less } else { Ordering::Greater },
                budget,
            );
        }
        let is_whole = |term: &Math| {
            term.to_integer().is_some()
                || term.as_applied().is_some_and(|own| matches!(own.function, Floor | Ceil))
        };
        let (whole, rest): (Vec<_>, Vec<_>) =
            value.summands(budget)?.into_iter().partition(is_whole);
        let rest = Math::sum(&rest, budget)?;
        let rest = if rest.is_constant() { self.of(&[rest], budget)? } else { self.held([rest])? };
        rest.add(&Math::sum(&whole, budget)?, budget)
    }

    /// Without the arguments that another is known to reach.
    fn extreme(self, arguments: &[Math], budget: &Budget) -> Result<Math> {
        let reaches =
            if self == Min { Comparison::LessOrEqual } else { Comparison::GreaterOrEqual };
        let inner = |own: &Math| {
            own.as_applied()
                .filter(|own| own.function == self)
                .map_or_else(|| vec![own.clone()], |own| own.arguments.clone())
        };
        let mut kept = Vec::<Math>::new();
        'candidates: for candidate in arguments.iter().flat_map(inner) {
            for at in (0..kept.len()).rev() {
                if kept[at].sub(&candidate, budget)?.truth(reaches, budget)? == Some(true) {
                    continue 'candidates;
                } else if candidate.sub(&kept[at], budget)?.truth(reaches, budget)? == Some(true) {
                    kept.remove(at);
                }
            }
            kept.push(candidate);
        }
        kept.sort_by(|a, b| a.is_constant().cmp(&b.is_constant()).then_with(|| a.cmp_written(b)));
        if kept.len() == 1 { Ok(kept.remove(0)) } else { self.held(kept) }
    }
}

impl Math {
    fn signum(&self, budget: &Budget) -> Result<Self> {
        if self.is_constant() {
            return Ok(Number::word(self.sign(budget)? as i64).into());
        } else if let Some(sign) = Facts::NONE.sign_of(self, budget)?.filter(|sign| sign.is_strict)
        {
            return Ok(Number::word(sign.unit()).into());
        }
        let (multiple, direction) = self.split_multiple(budget)?;
        (calc(Sign.held([direction]), budget) * if multiple < 0 { -1 } else { 1 }).done()
    }

    /// Whether it compares so with zero, if that is the same for all values of its variables.
    pub(crate) fn truth(&self, comparison: Comparison, budget: &Budget) -> Result<Option<bool>> {
        if self.is_constant() {
            return Ok(Some(comparison.holds_for(self.sign(budget)?)));
        }
        Ok(Facts::NONE.sign_of(self, budget)?.and_then(|sign| sign.truth(comparison)))
    }

    /// Puts values in the place of symbols all at once, in the arguments of functions too.
    pub(crate) fn substitute(&self, values: &[(Symbol, Self)], budget: &Budget) -> Result<Self> {
        if !self.has_functions() {
            return self.replaced(values, budget);
        }
        let origin = values.iter().fold(Origin::Exact, |all, (_, value)| all.and(value.origin()));
        let is_touched = |symbol: &Symbol| {
            !symbol.as_applied().is_some_and(|own| own.function.is_opaque())
                && values.iter().any(|(own, _)| {
                    own.free_variables()
                        .iter()
                        .all(|variable| symbol.free_variables().contains(variable))
                })
        };
        let image = |symbol: &Symbol| match (
            values.iter().find(|own| own.0 == *symbol),
            symbol.as_applied(),
        ) {
            (Some((_, value)), _) => Ok(Some(value.clone())),
            (None, Some(applied)) if is_touched(symbol) => {
                applied.substituted(values, budget).map(Some)
            }
            (None, _) => Ok(None),
        };
        Ok(self.map_generators(budget, image)?.also_from(if origin == Origin::Degrees {
            Origin::Exact
        } else {
            origin
        }))
    }
}

impl Applied {
    fn substituted(&self, values: &[(Symbol, Math)], budget: &Budget) -> Result<Math> {
        let at = |argument: &Math| argument.substitute(values, budget);
        // The branch that is not taken need not be defined.
        if let If(comparison) = self.function
            && let Some(holds) = at(&self.arguments[0])?.truth(comparison, budget)?
        {
            return at(&self.arguments[if holds { 1 } else { 2 }]);
        }
        self.function.of(&self.arguments.iter().map(at).try_collect::<_, Vec<_>, _>()?, budget)
    }
}
