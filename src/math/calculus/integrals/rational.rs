//! Quotients, by partial fractions over the real numbers.
//!
//! A factor of a higher degree than 2 is split over a field of radicals where one of a few will do.
//! Otherwise each of its roots gives a logarithm, and each complex pair an arctangent too.

use super::search::{Found, Search};
use super::{Antiderivative, Method};
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::math::Function::*;
use crate::math::functions::Facts;
use crate::math::number_fields::{Algebraic, DEFAULT_DIGITS};
use crate::math::{Math, PartialFraction, Polynomial, VariableOrder};
use itertools::Itertools;

impl Search<'_> {
    pub(super) fn of_quotient(&self, f: &Math) -> Found {
        let ring = self.ring;
        if ring.is_polynomial(f)
            || f.parts()[1].term_count() == 1
                && ring
                    .coefficient(
                        &f.parts()[0].clone().into(),
                        ring.degree(&f.parts()[1].clone().into()).saturating_sub(1),
                    )?
                    .is_zero()
        {
            let name =
                if ring.occurs_in(f) { "the power rule" } else { "the integral of a constant" };
            return self.by_rule(f, ring.of(f.integral(ring.variable, ring.budget)), name);
        } else if let Some(found) = self.of_derivative_over_power(f)? {
            return Ok(Some(found));
        } else if let Some(found) = self.in_power_of_variable(f)? {
            return Ok(Some(found));
        }
        self.by_partial_fractions(f, &[])
    }

    /// `c·q'/q^n`.
    fn of_derivative_over_power(&self, f: &Math) -> Found {
        let (ring, below) = (self.ring, f.parts()[1]);
        let base =
            Math::ratio(below, &below.repeated_part(ring.variable, ring.budget)?, ring.budget)?;
        let (base, times) =
            (ring.split_constant(&base)?.1, below.degree_in(ring.variable) / ring.degree(&base));
        let multiple = (ring.of(f) * ring.of(&base).pow(times) / ring.slope(&base)).done()?;
        if ring.occurs_in(&multiple) {
            Ok(None)
        } else if ring.degree(&base) > 1 && self.substitutions == 0 {
            self.substituted(f, &base)
        } else if times == 1 {
            self.by_rule(f, ring.of(base).ln_abs() * multiple, "the logarithm rule")
        } else {
            self.by_rule(
                f,
                ring.of(base).pow(1 - times as i64) * multiple / (1 - times as i64),
                "the power rule",
            )
        }
    }

    /// Where `x·f` is a quotient in a power of x, and f has a factor that is not linear.
    fn in_power_of_variable(&self, f: &Math) -> Found {
        let (ring, moved) = (self.ring, (self.ring.x() * f).done()?);
        let step = self.step_in(&moved)?;
        if step < 2
            || ring
                .factors_of(&f.parts()[1].clone().into())?
                .iter()
                .all(|factor| ring.degree(factor) <= 2)
        {
            Ok(None)
        } else {
            self.substituted(f, &ring.power(step)?)
        }
    }

    fn by_partial_fractions(&self, f: &Math, numbers: &[Polynomial]) -> Found {
        let ring = self.ring;
        let split = f.apart_over(numbers, ring.variable, ring.budget)?;
        let mut parts = Vec::from_iter(
            (!split.whole.is_zero()).then(|| self.of_quotient(&split.whole)).transpose()?.flatten(),
        );
        for fraction in &split.fractions {
            let Some(part) = self.of_fraction(fraction, numbers)? else { return Ok(None) };
            parts.push(part);
        }
        if parts.len() == 1 {
            return Ok(parts.pop());
        }
        let value = parts.iter().fold(ring.of(0), |sum, part| sum + &part.value);
        let reason = if split.fractions.len() == 1 { "divide out" } else { "partial fractions" };
        self.done(
            f,
            value,
            Method::Rewritten(reason),
            parts.into_iter().map(|part| (Math::ONE, part)).collect(),
        )
    }

    fn of_fraction(
        &self,
        PartialFraction { numerator, factor, exponent }: &PartialFraction,
        numbers: &[Polynomial],
    ) -> Found {
        let (ring, q) = (self.ring, Math::from(factor.clone()));
        let (f, slope) =
            ((ring.of(numerator) / ring.of(&q).pow(*exponent)).done()?, ring.slope(&q)?);
        let (mut above, mut value) = (numerator.clone(), ring.of(0));
        for lower in (1..*exponent as i64).rev() {
            // With above = s·q' + t·q, parts lower the exponent by one.
            let s = ring.solve_modulo(&slope, &above, &q)?;
            value = value - ring.of(&s) / (ring.of(&q).pow(lower) * lower);
            above = ((ring.of(above) - ring.of(&s) * &slope) / &q
                + ring.of(ring.slope(&s)) / lower)
                .done()?;
        }
        let multiple = (ring.of(ring.coefficient(&above, ring.degree(&slope)))
            / ring.leading(&slope))
        .done()?;
        let rest = (ring.of(&above) - ring.of(&slope) * &multiple).done()?;
        let with_logarithm = &value + ring.of(&q).ln_abs() * &multiple;
        match ring.degree(&q) {
            _ if rest.is_zero() => self.by_rule(
                &f,
                with_logarithm,
                if *exponent == 1 { "the logarithm rule" } else { "the power rule" },
            ),
            2 => {
                let name = if *exponent > 1 {
                    "a reduction formula"
                } else if ring.coefficient(&q, 1)?.is_zero() && multiple.is_zero() {
                    "a standard integral"
                } else {
                    "complete the square"
                };
                self.by_rule(&f, with_logarithm + ring.of(self.over_quadratic(&q)) * rest, name)
            }
            _ => match self.over_higher_degree(&above, &q, numbers)? {
                Some(found) => self.done(&f, value + found, Method::Search, Vec::new()),
                None => Ok(None),
            },
        }
    }

    /// Of 1/q, which has no repeated root.
    fn over_quadratic(&self, q: &Math) -> Result<Math> {
        let ring = self.ring;
        let [c, b, a] = [0, 1, 2].map(|at| ring.of(ring.coefficient(q, at)));
        let (discriminant, slope) = (a * c * 4 - b.pow(2), ring.of(ring.slope(q)));
        if self.sign_of(&discriminant.clone().done()?)?.is_gt() {
            let root = self.root_of(discriminant)?;
            return ((slope / &root).apply(Atan) * 2 / root).done();
        }
        let root = self.root_of(-discriminant)?;
        let [near, far] = [-1, 1].map(|sign| {
            Ok::<_, Error>(ring.split_constant(&(&slope + ring.of(&root) * sign).done()?)?.1)
        });
        ((ring.of(near).ln_abs() - ring.of(far).ln_abs()) / root).done()
    }

    fn over_higher_degree(
        &self,
        above: &Math,
        q: &Math,
        numbers: &[Polynomial],
    ) -> Result<Option<Math>> {
        let (ring, budget, degree) = (self.ring, self.ring.budget, self.ring.degree(q));
        let (f, value_of) =
            (above.div(q, budget)?, |found: Option<Antiderivative>| found.map(|own| own.value));
        if let Some(found) = self.in_power_of_variable(&f)? {
            return Ok(Some(found.value));
        }
        let ratio = (ring.of(ring.coefficient(q, 0)) / ring.leading(q)).done()?;
        if q.parts()[0].powers_of(ring.variable, budget)?.len() == 2
            && ratio.to_integer().is_none_or(|n| n.unsigned_abs_ref() != &1u32)
            && !(ratio.is_scalar() && degree <= 4)
        {
            // A change of scale makes it 1 + x^n or 1 - x^n.
            let size = (ring.of(&ratio)
                * if degree % 2 == 0 { self.sign_of(&ratio)? as i64 } else { 1 })
            .apply(Root(degree))
            .done()?;
            let size = size.under(&Facts::NONE.with_positive(size.free_variables()), budget)?;
            let Some(found) =
                self.integral(&(ring.of(ring.put(&f, ring.x() * &size)) * &size).done()?)?
            else {
                return Ok(None);
            };
            return ring.put(&found.value, ring.x() / size).map(Some);
        }
        for number in self.likely_radicals(q)?.into_iter().filter(|_| numbers.len() < 3) {
            let numbers = [numbers, &[number]].concat();
            if q.parts()[0]
                .factor_over(&numbers, &VariableOrder::ALPHABETICAL, budget)?
                .factors
                .iter()
                .all(|own| own.0.degree_in(ring.variable) < degree)
            {
                return self.by_partial_fractions(&f, &numbers).map(value_of);
            }
        }
        (q.generators().len() == 1).then(|| self.over_roots(above, q)).transpose()
    }

    /// Square roots over which q may split. For a quartic, they come from its resolvent cubic.
    fn likely_radicals(&self, q: &Math) -> Result<Vec<Polynomial>> {
        let ring = self.ring;
        let mut squares = Vec::new();
        if ring.degree(q) == 4 && q.generators().len() == 1 {
            let [d, c, b, a] =
                [0, 1, 2, 3].map(|at| ring.of(ring.coefficient(q, at)) / ring.leading(q));
            let y = ring.x();
            let resolvent = (y.pow(3) - &b * y.pow(2) + (&a * &c - &d * 4) * y - a.pow(2) * &d
                + &b * &d * 4
                - c.pow(2))
            .done()?;
            for root in resolvent.parts()[0]
                .real_roots(ring.budget)?
                .into_iter()
                .filter(|root| root.parts()[0].terms().len() <= 2)
                .sorted_by_key(Math::is_irrational)
            {
                squares.extend([
                    (a.pow(2) - (&b - &root) * 4).done()?,
                    (ring.of(&root).pow(2) - &d * 4).done()?,
                ]);
            }
        }
        let mut radicals = Vec::new();
        if ring.degree(q) == 3 && q.generators().len() == 1 && q.term_count() == 2 {
            radicals.push(
                (ring.of(ring.coefficient(q, 0)) / ring.leading(q))
                    .abs()
                    .apply(Root(3))
                    .done()?
                    .parts()[0]
                    .clone(),
            );
        }
        for square in squares
            .into_iter()
            .chain([2, 3, 5].map(|n| Number::word(n).into()))
            .filter(|_| ring.degree(q) <= 8)
        {
            if square.sign(ring.budget)?.is_gt()
                && square.minimal_polynomial(ring.variable, ring.budget)?.total_degree() <= 2
            {
                radicals.push(square.root(2, ring.budget)?.parts()[0].clone());
            }
        }
        Ok(radicals)
    }

    /// The parts of each root stay out of its number field, which for all the roots would be huge.
    fn over_roots(&self, above: &Math, q: &Math) -> Result<Math> {
        let (ring, budget, mut sum) = (self.ring, self.ring.budget, self.ring.of(0));
        let residue = ring.solve_modulo(&ring.slope(q)?, above, q)?;
        for root in q.parts()[0].roots(DEFAULT_DIGITS, budget)?.iter().filter(|root| {
            root.is_real || root.rounded.as_ref().is_some_and(|parts| parts[1].digits > 0)
        }) {
            let [a, b] = [0, 1].map(|part| Part(part).held([root.value(budget)?.into()]));
            let (a, b) = (ring.of(a), ring.of(if root.is_real { Ok(Math::ZERO) } else { b }));
            let there = ring.put(&residue, &a + &b * Math::from(Algebraic::imaginary_unit()))?;
            let (offset, [real, imaginary]) =
                (ring.x() - a, [0, 1].map(|part| there.part(part, budget)));
            sum = match root.is_real {
                true => sum + offset.ln_abs() * real,
                false => {
                    sum + (offset.pow(2) + b.pow(2)).apply(Ln) * real
                        - (offset / b).apply(Atan) * imaginary * 2
                }
            };
        }
        sum.done()
    }
}
