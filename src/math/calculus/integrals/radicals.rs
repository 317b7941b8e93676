//! Quotients in x and the square root of a quadratic Q.
//!
//! Such a value is `A + B/√Q`. Derivatives of `S·√Q` take away all of B but a constant and simple
//! poles, and each of those has a formula that is real wherever √Q is.

use super::Method;
use super::search::{Found, Search};
use crate::base::error::{Error, Result};
use crate::math::Function::*;
use crate::math::functions::Facts;
use crate::math::{Calc, Comparison, Math, PartialFraction};

impl Search<'_> {
    pub(super) fn of_quadratic_root(&self, f: &Math) -> Found {
        let (ring, budget, functions) = (self.ring, self.ring.budget, self.ring.functions_in(f));
        let [symbol] = &functions[..] else { return Ok(None) };
        let Some(q) = symbol
            .as_applied()
            .filter(|own| own.function == Root(2))
            .map(|own| &own.arguments[0])
            .filter(|q| ring.is_polynomial(q) && ring.degree(q) == 2)
        else {
            return Ok(None);
        };
        let (root, cleared) = (ring.of(symbol), f.rationalised(Root(2), budget)?);
        let [above, below] = cleared.parts();
        if below.degree_in(symbol) > 0 {
            return Ok(None);
        }
        let [plain, rest] = [0, 1].map(|power| {
            ring.of(&above.coefficient(symbol, power, budget)?)
                .done()?
                .div(&below.clone().into(), budget)
        });
        let (plain, mut rest, mut multiple) = (plain?, rest?.mul(q, budget)?, ring.of(0));
        let slope_of = |s: &Calc| {
            Ok::<_, Error>(ring.of(ring.slope(&s.clone().done()?)) * q + s * ring.slope(q)? / 2)
        };
        let split = loop {
            let split = rest.apart(ring.variable, budget)?;
            let shares = |own: &PartialFraction| {
                q.parts()[0].try_div(&own.factor, budget).is_ok_and(|own| own.is_some())
            };
            let step = match split.fractions.iter().rfind(|own| own.exponent > 1 || shares(own)) {
                Some(own) => {
                    let (d, k) = (Math::from(own.factor.clone()), own.exponent as i64);
                    let j = if shares(own) { k } else { k - 1 };
                    let weight = (slope_of(&ring.of(&d).pow(-j))? * ring.of(&d).pow(k)).done()?;
                    ring.of(ring.solve_modulo(&weight, &own.numerator, &d)) / ring.of(d).pow(j)
                }
                None if ring.occurs_in(&split.whole) => {
                    let degree = ring.degree(&split.whole);
                    ring.of(ring.leading(&split.whole)) * ring.power(degree - 1)
                        / ring.leading(q)
                        / degree as i64
                }
                None => break split,
            };
            rest = (ring.of(rest) - slope_of(&step)?).done()?;
            multiple = multiple + step;
        };
        let mut value = multiple * &root
            + if split.whole.is_zero() {
                ring.of(0)
            } else {
                ring.of(self.over_root(q, &root)) * &split.whole
            };
        let mut left = vec![plain];
        for PartialFraction { numerator, factor, .. } in &split.fractions {
            match ring.line(&factor.clone().into())? {
                Some([a, b]) => {
                    value = value
                        + ring.of(self.over_pole(q, &root, &(-ring.of(b) / &a).done()?)) * numerator
                            / a
                }
                None => {
                    for term in numerator.summands(budget)? {
                        left.push((ring.of(term) / factor / &root).done()?);
                    }
                }
            }
        }
        if left.iter().any(|own| own.is_written_like(f)) {
            return Ok(None);
        }
        let first = value.done()?;
        let name = if ring.coefficient(q, 1)?.is_zero() {
            "a standard form, from a trigonometric substitution"
        } else {
            "complete the square, and use a standard form"
        };
        self.with_terms(
            f,
            ring.of(&first),
            if left.iter().all(Math::is_zero) {
                Method::Rule(name)
            } else {
                Method::Reduction(first.clone())
            },
            &left,
        )
    }

    /// Of `1/√Q`.
    fn over_root(&self, q: &Math, root: &Calc) -> Result<Math> {
        let ring = self.ring;
        let ([c, b, a], half_slope) =
            ([0, 1, 2].map(|at| ring.of(ring.coefficient(q, at))), ring.of(ring.slope(q)) / 2);
        if self.sign_of(&a.clone().done()?)?.is_gt() {
            let scale = self.root_of(a)?;
            let inside = ring.split_constant(&(half_slope / &scale + root).done()?)?.1;
            let is_positive = inside
                .div(&(ring.of(ring.slope(q)) / 2 / &scale + root).done()?, ring.budget)?
                .truth(Comparison::Greater, ring.budget)?
                == Some(true)
                && Facts::NONE.sign_of(q, ring.budget)?.is_some_and(|sign| !sign.is_negative)
                && scale.is_constant();
            return (if is_positive {
                ring.of(inside).apply(Ln)
            } else {
                ring.of(inside).ln_abs()
            } / scale)
                .done();
        }
        let (radius, scale) = ((b.pow(2) / 4 - &a * c).sqrt().done()?, (-a).sqrt().done()?);
        let [radius, scale] = [radius, scale].map(|own| self.positive(&own));
        ((-half_slope / radius).apply(Asin) / scale).done()
    }

    /// Without the absolute values of parameters, which are taken to be positive.
    fn positive(&self, value: &Math) -> Result<Math> {
        value.map_generators(self.ring.budget, |symbol| {
            let inside =
                symbol.as_applied().filter(|own| own.function == Abs).map(|own| &own.arguments[0]);
            inside
                .map(|inside| (self.ring.of(inside) * self.sign_of(inside)? as i64).done())
                .transpose()
        })
    }

    /// Of `1/((x - r)·√Q)`, where Q is not zero at r.
    fn over_pole(&self, q: &Math, root: &Calc, r: &Math) -> Result<Math> {
        let (ring, height) = (self.ring, self.ring.put(q, r)?);
        let (offset, sign) = (ring.x() - r, self.sign_of(&height)?);
        let (polar, scale) = (
            ring.of(ring.put(&ring.slope(q)?, r)) * &offset / 2 + &height,
            self.root_of(ring.of(&height) * sign as i64)?,
        );
        if sign.is_gt() {
            return (-ring
                .of(ring.split_constant(&((polar / &scale + root) / offset).done()?)?.1)
                .ln_abs()
                / scale)
                .done();
        }
        let ratio = (polar / &scale / root).done()?;
        // Where the numerator keeps its sign, the reciprocal differs by a constant, and is defined
        // at the ends.
        (if ring.put(&ring.slope(q)?, r)?.is_zero() {
            -ring.of(ratio).pow(-1).apply(Atan)
        } else {
            ring.of(ratio).apply(Atan)
        } / scale)
            .done()
    }
}
