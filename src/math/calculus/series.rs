//! Truncated series in a small positive quantity, with any real exponents.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::sort::try_sort;
use crate::math::{Calc, Math, calc};
use itertools::Itertools;

/// Why there is no series.
pub(super) enum Stop {
    /// Terms cancelled, so more are needed.
    Short,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

pub(super) type Expanded<T = Series> = Result<T, Stop>;

#[derive(Clone, Default)]
pub(super) struct Series {
    /// Exponents, ascending, and their coefficients. One may be zero without being so in form.
    pub(super) terms: Vec<(Math, Math)>,
    /// The exponent from which terms are not known. `None` if there are no more.
    pub(super) end: Option<Math>,
}

impl Series {
    pub(super) fn term(exponent: Math, coefficient: Math) -> Self {
        Self {
            terms: Vec::from_iter((!coefficient.is_zero()).then_some((exponent, coefficient))),
            end: None,
        }
    }

    pub(super) fn constant(value: Math) -> Self {
        Self::term(Math::ZERO, value)
    }

    /// No term has a lower exponent. `None` for zero.
    pub(super) fn order(&self) -> Option<&Math> {
        self.terms.first().map(|term| &term.0).or(self.end.as_ref())
    }
}

/// Arithmetic that keeps the terms within `reach` of the lowest exponent.
#[derive(Clone, Copy)]
pub(super) struct Truncation<'a> {
    pub(super) reach: i64,
    pub(super) budget: &'a Budget,
}

impl Truncation<'_> {
    fn lower(self, a: Option<Math>, b: Option<Math>) -> Result<Option<Math>> {
        Ok(match (a, b) {
            (Some(a), Some(b)) => Some(if a.compare(&b, self.budget)?.is_le() { a } else { b }),
            (a, b) => a.or(b),
        })
    }

    fn is_before(self, exponent: &Math, end: Option<&Math>) -> Result<bool> {
        end.map_or(Ok(true), |end| Ok(exponent.compare(end, self.budget)?.is_lt()))
    }

    fn collected(self, terms: Vec<(Math, Math)>, end: Option<Math>) -> Result<Series> {
        let mut groups = Vec::<(Math, Vec<Math>)>::new();
        for (exponent, coefficient) in try_sort(terms, &|a, b| a.0.compare(&b.0, self.budget))? {
            match groups.last_mut() {
                Some(last) if last.0.compare(&exponent, self.budget)?.is_eq() => {
                    last.1.push(coefficient)
                }
                _ if !self.is_before(&exponent, end.as_ref())? => break,
                _ => groups.push((exponent, vec![coefficient])),
            }
        }
        let terms = groups
            .into_iter()
            .map(|(exponent, all)| Ok::<_, Error>((exponent, Math::sum(&all, self.budget)?)));
        Ok(Series { terms: terms.filter_ok(|term| !term.1.is_zero()).try_collect()?, end })
    }

    pub(super) fn sum(self, all: impl IntoIterator<Item = Series>) -> Result<Series> {
        let (mut terms, mut end) = (Vec::new(), None);
        for series in all {
            terms.extend(series.terms);
            end = self.lower(end, series.end)?;
        }
        self.collected(terms, end)
    }

    /// Times one term.
    pub(super) fn scaled(
        self,
        series: &Series,
        exponent: &Math,
        coefficient: &Math,
    ) -> Result<Series> {
        self.product_before(series, &Series::term(exponent.clone(), coefficient.clone()), None)
    }

    pub(super) fn times(self, series: &Series, coefficient: Calc) -> Result<Series> {
        self.scaled(series, &Math::ZERO, &coefficient.done()?)
    }

    pub(super) fn product(self, a: &Series, b: &Series) -> Result<Series> {
        let cut = a
            .order()
            .zip(b.order())
            .map(|(a, b)| (calc(a, self.budget) + b + self.reach).done())
            .transpose()?;
        self.product_before(a, b, cut)
    }

    fn product_before(self, a: &Series, b: &Series, cut: Option<Math>) -> Result<Series> {
        let (Some(low_a), Some(low_b)) = (a.order(), b.order()) else {
            return Ok(Series::default());
        };
        let moved =
            |end: &Option<Math>, by| end.as_ref().map(|end| end.add(by, self.budget)).transpose();
        let mut end = self.lower(moved(&a.end, low_b)?, moved(&b.end, low_a)?)?;
        let (cut, mut terms) = (self.lower(end.clone(), cut)?, Vec::new());
        for (i, p) in &a.terms {
            self.budget.check()?;
            for (j, q) in &b.terms {
                let exponent = i.add(j, self.budget)?;
                if !self.is_before(&exponent, cut.as_ref())? {
                    end.clone_from(&cut);
                    break;
                }
                terms.push((exponent, p.mul(q, self.budget)?));
            }
        }
        self.collected(terms, end)
    }

    pub(super) fn power(self, series: &Series, exponent: u64) -> Result<Series> {
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(
            Series::constant(Math::ONE),
            |power, bit| {
                let square = self.product(&power, &power)?;
                if exponent >> bit & 1 == 1 { self.product(&square, series) } else { Ok(square) }
            },
        )
    }

    /// `Σ c(k)·h^k`, for an h of positive order.
    pub(super) fn composed(
        self,
        h: &Series,
        mut coefficient: impl FnMut(i64) -> Result<Math>,
    ) -> Result<Series> {
        let mut all = vec![Series::constant(coefficient(0)?)];
        let Some(order) = h.order() else { return Ok(all.remove(0)) };
        let (cut, mut power) = (Some((calc(order, self.budget) + self.reach).done()?), h.clone());
        for k in 1.. {
            if power.terms.is_empty() || k > 8 * self.reach {
                all.push(Series { terms: Vec::new(), end: power.order().cloned() });
                break;
            }
            all.push(self.scaled(&power, &Math::ZERO, &coefficient(k)?)?);
            power = self.product_before(&power, h, cut.clone())?;
        }
        self.sum(all)
    }
}
