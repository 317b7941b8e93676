//! Products of polynomials, above and below a line: quotients, factors and partial fractions.

use super::Printer;
use super::notation::Operator;
use super::printer::Printed;
use crate::kernel::poly::Number;
use crate::math::{
    Factorisation, Math, Origin, PartialFractions, Polynomial, Symbol, VariableOrder,
};
use itertools::Itertools;

/// A polynomial to a power.
type Power<'a> = (&'a Polynomial, i64);

/// What stands between factors, and for the line of a fraction.
#[derive(Clone, Copy)]
struct Joints {
    times: Operator,
    over: &'static str,
}

const TIGHT: Joints = Joints { times: Operator::Times, over: "/" };
const SPACED: Joints = Joints { times: Operator::SpacedTimes, over: " / " };
const BETWEEN_NUMBERS: Joints = Joints { times: Operator::SpacedDot, ..SPACED };

impl Printer<'_> {
    /// Without the modulus.
    pub(super) fn quotient(&mut self, quotient: &Math) -> Printed {
        let [above, below] = quotient.integer_parts(&self.leading_order(), self.budget)?;
        if self.is_sum(&above)? {
            return self.fraction(&[(&above, 1)], &[(&below, 1)], TIGHT, Origin::Exact);
        }
        let (is_negative, above) = self.without_sign(&above)?;
        self.term_sign(true, is_negative)?;
        self.fraction(&[(&above, 1)], &[(&below, 1)], TIGHT, Origin::Exact)
    }

    /// The order that decides which term is printed first.
    pub(super) fn leading_order(&self) -> VariableOrder {
        let first = self.collecting.iter().chain(self.order.declared());
        VariableOrder::new(first.unique().cloned().collect())
    }

    /// Prints something with its polynomials collected by the powers of a variable.
    pub(super) fn collected_by(
        &mut self,
        variable: &Symbol,
        print: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        self.collecting = Some(variable.clone());
        let outcome = print(self);
        self.collecting = None;
        outcome
    }

    pub(super) fn factored(&mut self, factored: &Factorisation, value: &Math) -> Printed {
        self.factors(factored, value)?;
        self.modulus(value.coefficients().modulus())
    }

    /// Without the modulus.
    pub(super) fn factors(&mut self, factored: &Factorisation, value: &Math) -> Printed {
        let (Factorisation { constant, factors }, origin) = (factored, value.origin());
        let factors = factors.iter().map(|(factor, times)| (factor, *times));
        if factors.len() == 0 {
            return self.without_modulus(value);
        }
        let (is_negative, magnitude) = self.without_sign(constant)?;
        self.term_sign(true, is_negative)?;
        if value.as_polynomial().is_none() {
            let [top, bottom] = Math::from(magnitude).integer_parts(self.order, self.budget)?;
            let (above, below): (Vec<_>, Vec<_>) = factors.partition(|power| power.1 > 0);
            let below = below.into_iter().map(|(factor, times)| (factor, -times));
            let (above, below) =
                ([(&top, 1)].into_iter().chain(above), [(&bottom, 1)].into_iter().chain(below));
            self.fraction(&above.collect_vec(), &below.collect_vec(), SPACED, origin)
        } else {
            let joints = if value.is_scalar() { BETWEEN_NUMBERS } else { SPACED };
            let all = without_ones(&[(&magnitude, 1)].into_iter().chain(factors).collect_vec());
            self.product(&all, is_negative, joints, origin)
        }
    }

    pub(super) fn partial_fractions(&mut self, parts: &PartialFractions, value: &Math) -> Printed {
        let PartialFractions { whole, fractions, .. } = parts;
        let has_whole = fractions.is_empty() || !whole.is_zero();
        match whole.as_polynomial() {
            _ if !has_whole => {}
            Some(polynomial) => self.polynomial(polynomial, value.origin())?,
            None => self.quotient(whole)?,
        }
        for (at, fraction) in fractions.iter().enumerate() {
            let [above, below] = fraction.numerator.integer_parts(self.order, self.budget)?;
            let (is_negative, above) = self.without_sign(&above)?;
            self.term_sign(at == 0 && !has_whole, is_negative)?;
            let below = [(&below, 1), (&fraction.factor, fraction.exponent as i64)];
            self.fraction(&[(&above, 1)], &below, TIGHT, Origin::Exact)?;
        }
        self.modulus(value.coefficients().modulus())
    }

    /// Something other than 1 must stand below.
    fn fraction(
        &mut self,
        above: &[Power],
        below: &[Power],
        joints: Joints,
        origin: Origin,
    ) -> Printed {
        let (above, below) = (without_ones(above), without_ones(below));
        let is_one_factor = match below[..] {
            [(only, 1)] => {
                only.as_number().is_some_and(|number| number.modulus().is_none())
                    || only.is_power_of_symbol()
            }
            _ => below.len() == 1,
        };
        self.over(
            |printer, is_flat| printer.product(&above, is_flat, joints, origin),
            joints.over,
            |printer, is_flat| {
                printer.bracketed(is_flat && !is_one_factor, |printer| {
                    printer.product(&below, false, joints, origin)
                })
            },
        )
    }

    /// A sum that stands alone gets brackets only if the product is to be `closed`.
    fn product(
        &mut self,
        powers: &[Power],
        closed: bool,
        joints: Joints,
        origin: Origin,
    ) -> Printed {
        let is_alone = !closed && matches!(powers, [(_, 1)]);
        for (at, &(factor, exponent)) in powers.iter().enumerate() {
            if at > 0 {
                self.operator(joints.times)?;
            }
            self.bracketed(!is_alone && self.is_sum(factor)?, |printer| {
                printer.polynomial(factor, origin)
            })?;
            self.signed_exponent(exponent)?;
        }
        self.push(if powers.is_empty() { "1" } else { "" })
    }
}

fn without_ones<'a>(powers: &[Power<'a>]) -> Vec<Power<'a>> {
    powers
        .iter()
        .copied()
        .filter(|(base, _)| !base.as_number().is_some_and(Number::is_one))
        .collect()
}
