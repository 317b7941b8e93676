//! The series of a value in w, the smallest quantity in it. All that varies more slowly is a
//! coefficient.

use super::Asymptotics;
use super::near::whole_exp;
use super::series::{Expanded, Series, Stop, Truncation};
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::Number;
use crate::math::Function::{self, *};
use crate::math::{Calc, Math, Polynomial, Symbol};
use malachite::{Integer, Rational};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// How the fastest generators are written by w.
pub(super) struct Scale {
    /// Each is `w^power · exp(rest)`.
    pub(super) members: Vec<(Symbol, Math, Math)>,
    pub(super) log_w: Math,
}

pub(super) struct Expander<'a> {
    far: &'a Asymptotics<'a>,
    scale: &'a Scale,
    cut: Truncation<'a>,
    known: FxHashMap<Symbol, Series>,
}

/// `coefficient · w^exponent · (1 + rest)`.
pub(super) struct Leading {
    pub(super) exponent: Math,
    pub(super) coefficient: Math,
    rest: Series,
}

impl<'a> Expander<'a> {
    pub(super) fn new(far: &'a Asymptotics<'a>, scale: &'a Scale, reach: i64) -> Self {
        Self {
            far,
            scale,
            cut: Truncation { reach, budget: far.ring.budget },
            known: FxHashMap::default(),
        }
    }

    fn is_fast(&self, symbol: &Symbol) -> bool {
        self.scale.members.iter().any(|member| member.0 == *symbol)
            || symbol.as_applied().is_some_and(|own| {
                self.far.ring.moves(symbol)
                    && own
                        .arguments
                        .iter()
                        .flat_map(Math::generators)
                        .any(|inner| self.is_fast(inner))
            })
    }

    pub(super) fn value(&mut self, value: &Math) -> Expanded {
        if !value.generators().iter().any(|own| self.is_fast(own)) {
            return Ok(Series::constant(value.clone()));
        }
        let above = self.polynomial(value.parts()[0])?;
        if value.as_polynomial().is_some() {
            return Ok(above);
        }
        let below = self.polynomial(value.parts()[1])?;
        Ok(self.cut.product(&above, &self.raised(&below, &(-1).into())?)?)
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Expanded {
        let mut terms = Vec::new();
        for (powers, coefficient) in self.far.ring.grouped(polynomial, |own| self.is_fast(own))? {
            let mut term = Series::constant(coefficient);
            for (symbol, times) in &powers {
                let own = self.symbol(symbol)?;
                term = self.cut.product(&term, &self.cut.power(&own, *times)?)?;
            }
            terms.push(term);
        }
        Ok(self.cut.sum(terms)?)
    }

    fn symbol(&mut self, symbol: &Symbol) -> Expanded {
        if let Some(known) = self.known.get(symbol) {
            return Ok(known.clone());
        }
        let series = match (
            self.scale.members.iter().find(|member| member.0 == *symbol),
            symbol.as_applied(),
        ) {
            (Some((_, power, rest)), _) => {
                let rest = deep(|| self.value(rest))?;
                self.cut.scaled(&self.applied(Exp, &rest)?, power, &Math::ONE)?
            }
            (None, Some(own)) => {
                let argument = deep(|| self.value(&own.arguments[0]))?;
                self.applied(own.function, &argument)?
            }
            (None, None) => Series::constant(symbol.clone().into()),
        };
        self.known.insert(symbol.clone(), series.clone());
        Ok(series)
    }

    /// `None` for zero.
    pub(super) fn leading(&self, series: &Series) -> Expanded<Option<Leading>> {
        for (at, (exponent, coefficient)) in series.terms.iter().enumerate() {
            if !self.far.is_zero(coefficient)? {
                let (budget, later) = (
                    self.cut.budget,
                    Series { terms: series.terms[at + 1..].to_vec(), end: series.end.clone() },
                );
                let rest = self.cut.scaled(
                    &later,
                    &exponent.neg(budget)?,
                    &coefficient.pow_freely(&(-1).into(), budget)?.tidied(budget)?,
                )?;
                return Ok(Some(Leading {
                    exponent: exponent.clone(),
                    coefficient: coefficient.clone(),
                    rest,
                }));
            }
        }
        if series.end.is_some() { Err(Stop::Short) } else { Ok(None) }
    }

    /// The leading term of what is divided by, or is near a singular point.
    fn nonzero(&self, series: &Series) -> Expanded<Leading> {
        let leading =
            self.leading(series)?.ok_or(crate::kernel::poly::PolyError::DivisionByZero)?;
        self.far.require_steady(&leading.coefficient)?;
        Ok(leading)
    }

    fn raised(&self, series: &Series, power: &Rational) -> Expanded {
        if *power > 0 && series.order().is_none() {
            return Ok(Series::default());
        }
        let (Leading { exponent, coefficient, rest }, ring) =
            (self.nonzero(series)?, self.far.ring);
        let mut binomial = Rational::from(1);
        let sum = self.cut.composed(&rest, |k| {
            let next = &binomial * (power - Rational::from(k)) / Rational::from(k + 1);
            Ok(Number::from(std::mem::replace(&mut binomial, next)).into())
        })?;
        let scale = match u64::try_from(power.denominator_ref()) {
            Ok(index @ 2..) if ring.occurs_in(&coefficient) => {
                ring.of(Root(index).held([coefficient])).pow(if *power < 0 { -1 } else { 1 })
            }
            _ => ring.of(coefficient).raised(power),
        };
        Ok(self.cut.scaled(&sum, &(ring.of(exponent) * power).done()?, &scale.done()?)?)
    }

    /// Its term without w, and the terms that vanish with w.
    fn bounded(&self, series: &Series) -> Expanded<(Math, Series)> {
        let (budget, mut constant, mut small) =
            (self.cut.budget, Math::ZERO, Series { terms: Vec::new(), end: series.end.clone() });
        for term in &series.terms {
            match term.0.sign(budget)? {
                Ordering::Greater => small.terms.push(term.clone()),
                _ if self.far.is_zero(&term.1)? => {}
                Ordering::Equal => constant = term.1.clone(),
                Ordering::Less => {
                    return Err(Error::new(
                        "this has no series in powers there: it varies faster than any of them",
                    )
                    .into());
                }
            }
        }
        if series.end.as_ref().map(|end| end.sign(budget)).transpose()?.is_some_and(Ordering::is_le)
        {
            Err(Stop::Short)
        } else {
            Ok((constant, small))
        }
    }

    /// `Σ weight(k)·h^k/k!`.
    fn exponential_sum(&self, h: &Series, weight: impl Fn(i64) -> i64) -> Result<Series> {
        let mut factorial = Integer::from(1);
        self.cut.composed(h, |k| {
            factorial *= Integer::from(k.max(1));
            Ok(Number::from(Rational::from_integers(weight(k).into(), factorial.clone())).into())
        })
    }

    fn applied(&self, function: Function, u: &Series) -> Expanded {
        let (cut, ring, one) = (self.cut, self.far.ring, Series::constant(Math::ONE));
        let plus = |value: Calc, series| {
            Ok::<_, Stop>(cut.sum([Series::constant(value.done()?), series])?)
        };
        match function {
            Root(index) => self.raised(u, &Rational::from_unsigneds(1, index)),
            Abs => Ok(cut.times(
                u,
                ring.of(self
                    .leading(u)?
                    .map_or(Ok(Ordering::Equal), |own| self.far.sign(&own.coefficient))?
                    as i64),
            )?),
            Exp => {
                let (constant, h) = self.bounded(u)?;
                Ok(cut
                    .times(&self.exponential_sum(&h, |_| 1)?, ring.of(whole_exp(ring, constant)))?)
            }
            Ln => {
                let Leading { exponent, coefficient, rest } = self.nonzero(u)?;
                let sum = cut.composed(&rest, |k| {
                    (ring.of(if k == 0 { 0 } else { k % 2 * 2 - 1 }) / k.max(1)).done()
                })?;
                plus(ring.of(coefficient).apply(Ln) + ring.of(exponent) * &self.scale.log_w, sum)
            }
            Sin | Cos => {
                let (constant, h) = self.bounded(u)?;
                let (s, c) = (ring.of(&constant).apply(Sin), ring.of(&constant).apply(Cos));
                let [even, odd] = [[1, 0, -1, 0], [0, 1, 0, -1]]
                    .map(|signs| self.exponential_sum(&h, |k| signs[k as usize % 4]));
                let [a, b] = if function == Sin { [s, c] } else { [c, -s] };
                Ok(cut.sum([cut.times(&even?, a)?, cut.times(&odd?, b)?])?)
            }
            Atan if u
                .order()
                .map(|order| order.sign(cut.budget))
                .transpose()?
                .is_some_and(Ordering::is_lt)
                && let Some(own) = self.leading(u)?
                && own.exponent.sign(cut.budget)?.is_lt() =>
            {
                let turned = self.applied(Atan, &self.raised(u, &(-1).into())?)?;
                plus(
                    ring.of(Math::pi()) * self.far.sign(&own.coefficient)? as i64 / 2,
                    cut.times(&turned, ring.of(-1))?,
                )
            }
            Atan => {
                let (constant, h) = self.bounded(u)?;
                let below = cut.sum([one, cut.times(u, ring.of(&constant))?])?;
                let small = cut.product(&h, &self.raised(&below, &(-1).into())?)?;
                plus(
                    ring.of(constant).apply(Atan),
                    cut.composed(&small, |k| {
                        (ring.of([0, 1, 0, -1][k as usize % 4]) / k.max(1)).done()
                    })?,
                )
            }
            Asin => {
                let (constant, _) = self.bounded(u)?;
                let cosine = self.raised(
                    &cut.sum([one, cut.times(&cut.product(u, u)?, ring.of(-1))?])?,
                    &Rational::from_signeds(1, 2),
                )?;
                let difference = cut.sum([
                    cut.times(u, (-ring.of(&constant).pow(2) + 1).sqrt())?,
                    cut.times(&cosine, -ring.of(&constant))?,
                ])?;
                let mut central = Rational::from(1);
                let sum = cut.composed(&self.bounded(&difference)?.1, |k| {
                    central *= Rational::from_signeds(
                        if k > 1 && k % 2 == 1 { k - 2 } else { 1 },
                        if k > 1 && k % 2 == 1 { k - 1 } else { 1 },
                    );
                    (ring.of(&central) * (k % 2) / k.max(1)).done()
                })?;
                plus(ring.of(constant).apply(Asin), sum)
            }
            _ => Err(Error::new(format!("`{}` has no series here", function.name())).into()),
        }
    }
}
