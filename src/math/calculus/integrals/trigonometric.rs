//! Powers, products and quotients of sines and cosines, and of their hyperbolic kin.

use super::Method;
use super::search::{Found, Search};
use crate::math::Function::*;
use crate::math::{Math, Symbol};
use itertools::Itertools;

impl Search<'_> {
    pub(super) fn of_waves(&self, f: &Math) -> Found {
        let (ring, budget, functions) = (self.ring, self.ring.budget, self.ring.functions_in(f));
        let waves = functions
            .iter()
            .filter_map(Symbol::as_applied)
            .filter(|own| own.function.as_sine_and_cosine().is_some())
            .collect_vec();
        let Some(first) = waves.first().filter(|_| {
            waves.iter().all(|own| {
                ring.is_polynomial(&own.arguments[0]) && ring.degree(&own.arguments[0]) == 1
            })
        }) else {
            return Ok(None);
        };
        let (angle, plain) = (&first.arguments[0], f.in_sines_and_cosines(budget)?);
        let is_product = first.function.is_circular()
            && !ring.has(&plain.parts()[1].clone().into(), |_| true)
            && ring
                .moving(&plain)
                .iter()
                .filter_map(Symbol::as_applied)
                .all(|own| matches!(own.function, Sin | Cos | Exp));
        let as_sums = |reason| self.rewritten(f, &plain.with_sums_of_waves(budget)?, reason);
        if !waves.iter().all(|own| own.arguments[0].is_written_like(angle)) {
            return if is_product {
                as_sums("write products as sums")
            } else {
                self.rewritten(f, &f.with_angles_apart(budget)?, "write it in one angle")
            };
        } else if ring.moving(&plain).iter().any(|own| {
            own.as_applied()
                .is_none_or(|own| own.function == Exp && ring.is_rational(&own.arguments[0]))
        }) {
            return if is_product
                && plain.parts()[0].degree_among(
                    &ring
                        .moving(&plain)
                        .into_iter()
                        .filter(|own| own.as_applied().is_some_and(|own| own.function != Exp))
                        .collect_vec(),
                ) > 1
            {
                as_sums("lower the powers with double angles")
            } else {
                Ok(None)
            };
        }
        let kin = |exponents| Symbol::applied(first.function.kin(exponents), vec![angle.clone()]);
        let (sine, cosine, tangent) = (kin([1, 0]), kin([0, 1]), kin([1, -1]));
        let powers = plain
            .as_product(budget)?
            .filter(|(_, powers)| powers.iter().all(|own| own.0 == sine || own.0 == cosine));
        let exponents = powers.as_ref().map(|(_, powers)| {
            [&sine, &cosine]
                .map(|wanted| powers.iter().find(|own| own.0 == *wanted).map_or(0, |own| own.1))
        });
        let is_odd = |n: i64| n > 0 && n % 2 == 1;
        let order = match exponents {
            Some([m, n]) if (m + n) % 2 == 0 && m + n <= -2 && (m >= 0 || n < 0 || !is_odd(n)) => {
                vec![&tangent]
            }
            Some([m, n]) if is_odd(n) && (!is_odd(m) || n <= m) => vec![&sine],
            Some([m, _]) if is_odd(m) => vec![&cosine],
            Some([m, n]) if m >= 0 && n >= 0 => Vec::new(),
            Some([m, n]) if (m + n) % 2 == 0 => vec![&tangent],
            Some([m, n]) if first.function.is_circular() => {
                return self.by_reduction(f, &plain, angle, [m, n]);
            }
            _ => vec![&sine, &cosine, &tangent],
        };
        for u in order {
            if let Some(found) = self.substituted(f, &u.clone().into())? {
                return Ok(Some(found));
            }
        }
        if is_product {
            as_sums("lower the powers with double angles")
        } else if first.function.is_circular() && functions.len() == waves.len() {
            self.over_one_plus(f, &plain)?.map_or_else(
                || self.changed(f, &self.half_angle(angle)?, 0),
                |found| Ok(Some(found)),
            )
        } else {
            Ok(None)
        }
    }

    /// Over `1 + cos x` or its kin, whose conjugate leaves a single term below.
    fn over_one_plus(&self, f: &Math, plain: &Math) -> Found {
        for function in [Cos, Sin].into_iter().filter(|_| plain.parts()[1].term_count() == 2) {
            let cleared = plain.rationalised(function, self.ring.budget)?;
            if cleared.parts()[1].term_count() == 1 {
                return self.rewritten(f, &cleared, "multiply above and below by the conjugate");
            }
        }
        Ok(None)
    }

    /// `sin^m·cos^n`, where one exponent is odd and negative, and the other is even.
    fn by_reduction(&self, f: &Math, plain: &Math, angle: &Math, [m, n]: [i64; 2]) -> Found {
        let ring = self.ring;
        let [s, c] = [Sin, Cos].map(|function| ring.of(angle).apply(function));
        // The one with the odd exponent is `odd`, and the derivative of `even` is `sign·odd`.
        let ([odd, even], [k, j], sign) =
            if n % 2 == 0 { ([s, c], [m, n], -1) } else { ([c, s], [n, m], 1) };
        let (plain, identity) = (ring.of(plain), Method::Rewritten("use sin² + cos² = 1"));
        match j {
            1.. => self.with_terms(
                f,
                ring.of(0),
                identity,
                &[(&plain / even.pow(2)).done()?, (-plain * odd.pow(2) / even.pow(2)).done()?],
            ),
            ..0 => self.with_terms(
                f,
                ring.of(0),
                identity,
                &[(&plain * even.pow(2)).done()?, (plain * odd.pow(2)).done()?],
            ),
            0 if k == -1 => Ok(None),
            0 => {
                let first = (&plain * &odd * even * sign / (-k - 1) / ring.slope(angle))
                    .done()?
                    .with_quotients_named(ring.budget)?;
                self.with_terms(
                    f,
                    ring.of(&first),
                    Method::Reduction(first.clone()),
                    &[(plain * odd.pow(2) * (k + 2) / (k + 1)).done()?],
                )
            }
        }
    }
}
