//! The integrals that are known by heart, each of a linear argument.

use super::search::{Found, Search};
use crate::math::Function::*;
use crate::math::Math;
use itertools::Itertools;

impl Search<'_> {
    pub(super) fn by_table(&self, f: &Math) -> Found {
        let (ring, moving) = (self.ring, self.ring.moving(f));
        let Some(functions) = moving
            .iter()
            .map(|own| {
                own.as_applied().map_or(Some(None), |own| {
                    own.arguments
                        .iter()
                        .all(|inner| ring.is_polynomial(inner) && ring.degree(inner) <= 1)
                        .then_some(Some(own))
                })
            })
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        if functions.iter().flatten().all(|own| matches!(own.function, Root(_) | Power | Exp)) {
            return self.of_power(f);
        }
        let Some((scalar, powers)) = f.as_product(ring.budget)? else { return Ok(None) };
        let Some(factors) = powers
            .iter()
            .map(|(symbol, times)| {
                Some((symbol.as_applied().filter(|_| ring.moves(symbol))?, *times))
            })
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let Some(angle) = factors.last().map(|own| &own.0.arguments[0]) else { return Ok(None) };
        let (u, shape) = (
            ring.of(angle),
            factors.iter().map(|(own, times)| (own.function, *times)).collect_vec(),
        );
        let of = |function| u.apply(function);
        if let [(Exp | Power, times), (wave @ (Sin | Cos), 1)] = shape[..]
            && factors[0].0.exponent().is_some()
        {
            let growth = ring.of(&powers[0].0).pow(times);
            let (a, b) = (
                ring.of(ring.slope(&growth.clone().done()?)) / &growth,
                ring.of(ring.slope(angle)),
            );
            let inside =
                if wave == Sin { &a * of(Sin) - &b * of(Cos) } else { &a * of(Cos) + &b * of(Sin) };
            return self.by_rule(
                f,
                growth * inside * scalar / (a.pow(2) + b.pow(2)),
                "parts twice, and solve for the integral",
            );
        } else if !factors.iter().all(|own| own.0.arguments[0].is_written_like(angle)) {
            return Ok(None);
        }
        let value = match shape[..] {
            [(Sin, 1)] => -of(Cos),
            [(Cos, 1)] => of(Sin),
            [(Tan, 1) | (Cot, -1)] => -of(Cos).ln_abs(),
            [(Cot, 1) | (Tan, -1)] => of(Sin).ln_abs(),
            [(Sec, 1) | (Cos, -1)] => (of(Sec) + of(Tan)).ln_abs(),
            [(Csc, 1) | (Sin, -1)] => -(of(Csc) + of(Cot)).ln_abs(),
            [(Sec, 2) | (Cos, -2)] => of(Tan),
            [(Csc, 2) | (Sin, -2)] => -of(Cot),
            [(Tan, 2)] => of(Tan) - ring.x() * ring.slope(angle),
            [(Cot, 2)] => -of(Cot) - ring.x() * ring.slope(angle),
            [(Sec, 1), (Tan, 1)] => of(Sec),
            [(Csc, 1), (Cot, 1)] => -of(Csc),
            [(Sinh, 1)] => of(Cosh),
            [(Cosh, 1)] => of(Sinh),
            [(Tanh, 2)] => ring.x() * ring.slope(angle) - of(Tanh),
            [(Sinh | Cosh, 2)] => {
                (of(Sinh) * of(Cosh)
                    + ring.x() * ring.slope(angle) * if shape[0].0 == Sinh { -1 } else { 1 })
                    / 2
            }
            [(Tanh, 1)] => of(Cosh).apply(Ln),
            [(Coth, 1)] => of(Sinh).ln_abs(),
            [(Sech, 1) | (Cosh, -1)] => of(Sinh).apply(Atan),
            [(Sech, 2) | (Cosh, -2)] => of(Tanh),
            [(Csch, 2) | (Sinh, -2)] => -of(Coth),
            _ => return Ok(None),
        };
        self.by_rule(f, value * scalar / ring.slope(angle), "a standard integral")
    }

    /// f/f' is constant for an exponential, and linear for a power, however they are written.
    fn of_power(&self, f: &Math) -> Found {
        let ring = self.ring;
        if ring.grouped(f.parts()[0], |own| own != ring.variable && ring.moves(own))?.len() > 1 {
            return Ok(None);
        }
        let slope = ring.slope(f)?;
        if slope.is_zero() || slope.is_zero_divisor(ring.budget)? {
            return Ok(None);
        }
        let ratio = f.div(&slope, ring.budget)?;
        if !ring.occurs_in(&ratio) {
            return self.by_rule(f, ring.of(f) * ratio, "the rule for an exponential");
        }
        let Some([reciprocal, _]) = ring.line(&ratio)? else { return Ok(None) };
        let below = (ring.of(reciprocal) + 1).done()?;
        if below.is_zero() {
            Ok(None)
        } else {
            self.by_rule(f, ring.of(f) * ratio / below, "the power rule")
        }
    }
}
