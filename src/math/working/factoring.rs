//! Factoring as at school. The factors are known beforehand, and a method is one way to see them.

use super::rules::Goal;
use super::{Line, Page, Pen, no_method};
use crate::base::error::Result;
use crate::kernel::poly::Number;
use crate::math::{Factorisation, Formula, Function, Math, TermSign};
use itertools::Itertools;
use malachite::Rational;

/// The most ways of splitting a polynomial in two that are looked at.
const MOST_SPLITS: usize = 256;

/// How one bracket is factored: the forms on the way, and then a product.
struct Method {
    way: Vec<Line>,
    reason: Formula,
    factors: Vec<(Math, i64)>,
}

impl Method {
    fn new(way: Vec<(Formula, &'static str)>, reason: &'static str, factors: &[&Math]) -> Self {
        let way = way.into_iter().map(|(line, reason)| (line, Formula::words(reason))).collect();
        let factors = match factors {
            [a, b] if a.is_written_like(b) => vec![((*a).clone(), 2)],
            _ => factors.iter().map(|&own| (own.clone(), 1)).collect(),
        };
        Self { way, reason: Formula::words(reason), factors }
    }
}

impl Pen<'_> {
    /// Each way of writing it as a product of two, with the shorter first.
    fn splits(self, f: &Math, factors: &Factorisation) -> Result<Vec<[Math; 2]>> {
        let choices = factors.factors.iter().map(|(_, times)| 0..=*times).multi_cartesian_product();
        let mut all = Vec::new();
        for choice in choices.take(MOST_SPLITS) {
            let powers = factors
                .factors
                .iter()
                .zip(choice)
                .map(|((factor, _), times)| self.of(factor).pow(times).done());
            let first = Math::product(powers, self.budget)?;
            let second = f.div(&first, self.budget)?;
            all.extend(
                (first.term_count() > 1 && first.term_count() <= second.term_count())
                    .then_some([first, second]),
            );
        }
        Ok(all)
    }

    /// The terms of a polynomial, in the order in which they are written.
    fn written_terms(self, f: &Math) -> Result<Vec<Math>> {
        let mut terms = self.terms(&self.spelled(f)?)?;
        terms.sort_by_key(|term| std::cmp::Reverse(term.parts()[0].total_degree()));
        Ok(terms)
    }

    fn power_of(self, term: &Math, exponent: i64) -> Result<Formula> {
        Ok(self.spelled(term)?.into_signed().1.raised(Formula::integer(exponent)))
    }

    /// Where the first factor has two terms.
    fn by_pattern(self, f: &Math, [g, h]: &[Math; 2]) -> Result<Option<Method>> {
        let (left, right) = (self.written_terms(g)?, self.written_terms(h)?);
        let [a, b] = &left[..] else { return Ok(None) };
        let is = |value: crate::math::Calc| {
            Ok::<_, crate::base::error::Error>(value.done()?.is_written_like(f))
        };
        let (x, y, sign) = (self.of(a), self.of(b), self.spelled(b)?.into_signed().0);
        let by_terms = || {
            self.listed(left.iter().cartesian_product(&right).map(|(a, b)| a.mul(b, self.budget)))
        };
        let by_groups = || {
            let groups =
                left.iter().map(|term| self.beside(term, [vec![self.spelled(h)?], Vec::new()]));
            let groups: Vec<_> = groups.map_ok(Formula::into_signed).try_collect()?;
            Ok::<_, crate::base::error::Error>(Formula::Sum(groups))
        };
        Ok(Some(if is(x.pow(2) - y.pow(2))? {
            let squares = self.power_of(a, 2)?.then(TermSign::Minus, self.power_of(b, 2)?);
            Method::new(
                vec![(squares, "a difference of two squares")],
                "a² - b² = (a - b)(a + b)",
                &if sign == TermSign::Plus { [h, g] } else { [g, h] },
            )
        } else if is(x.pow(3) + y.pow(3))? {
            let (name, rule) = match sign {
                TermSign::Plus => ("a sum of two cubes", "a³ + b³ = (a + b)(a² - ab + b²)"),
                _ => ("a difference of two cubes", "a³ - b³ = (a - b)(a² + ab + b²)"),
            };
            Method::new(
                vec![(self.power_of(a, 3)?.then(sign, self.power_of(b, 3)?), name)],
                rule,
                &[g, h],
            )
        } else if g.is_written_like(h) {
            let middle = Formula::Product(vec![
                Formula::integer(2),
                self.power_of(a, 1)?,
                self.power_of(b, 1)?,
            ]);
            let terms =
                self.power_of(a, 2)?.then(sign, middle).then(TermSign::Plus, self.power_of(b, 2)?);
            Method::new(
                vec![(terms, "two squares, and twice their product")],
                "a perfect square",
                &[g, h],
            )
        } else if f.term_count() == 3 && right.len() == 2 {
            let number = |term: &Math| {
                Ok::<_, crate::base::error::Error>(term.split_multiple(self.budget)?.0)
            };
            if number(a)? == 1 && number(&right[0])? == 1 {
                let (p, q) = (number(b)?, number(&right[1])?);
                let [p, q, product, sum] =
                    [p.clone(), q.clone(), &p * &q, p + q].map(|own| self.number(&own));
                let reason = Formula::sentence(
                    "{} and {} have the product {} and the sum {}",
                    [p, q, product, sum],
                );
                return Ok(Some(Method { reason, ..Method::new(Vec::new(), "", &[g, h]) }));
            }
            let (p, q) = (number(a)? * number(&right[1])?, number(b)? * number(&right[0])?);
            let [p, q, product] = [p.clone(), q.clone(), p * q].map(|own| self.number(&own));
            let mut method = Method::new(
                vec![(by_groups()?, "take a common factor from each pair")],
                "take out the common bracket",
                &[g, h],
            );
            let reason = Formula::sentence(
                "split the middle term: {} and {} multiply to {}, as the outer coefficients do",
                [p, q, product],
            );
            method.way.insert(0, (by_terms()?, reason));
            method
        } else if f.term_count() == 2 * right.len() {
            let way = vec![
                (by_terms()?, "put the terms in two groups"),
                (by_groups()?, "take a common factor from each group"),
            ];
            Method::new(way, "take out the common bracket", &[g, h])
        } else {
            return Ok(None);
        }))
    }

    /// For a sum. `None` if it has no factors.
    fn method(self, f: &Math) -> Result<Option<Method>> {
        let factors = self.factors(f)?;
        let plain = factors
            .factors
            .iter()
            .filter(|own| own.0.term_count() == 1)
            .map(|(own, times)| self.of(own).pow(*times).done());
        let common = (self.of(Math::product(plain, self.budget)) * &factors.constant).done()?;
        let is_whole = matches!(factors.factors[..], [(_, 1)]);
        if !(common.is_written_like(&Math::ONE)
            || is_whole && common.to_integer().is_some_and(|own| own == -1))
        {
            let method = Method::new(Vec::new(), "", &[&common, &f.div(&common, self.budget)?]);
            return Ok(Some(Method {
                reason: Formula::phrase("take out the common factor ", self.spelled(common)?),
                ..method
            }));
        } else if is_whole {
            return Ok(None);
        }
        let mut splits = self.splits(f, &factors)?;
        // The most even split shows squares before cubes, and the greatest first factor the usual
        // groups.
        let degrees = |split: &[Math; 2]| split.each_ref().map(|own| own.parts()[0].total_degree());
        let size = |factor: &Math| {
            factor.parts()[0]
                .terms()
                .numerators()
                .map(|own| own.unsigned_abs_ref().clone())
                .sum::<malachite::Natural>()
        };
        splits.sort_by_key(|split| {
            (
                split[1].term_count(),
                degrees(split)[0].abs_diff(degrees(split)[1]),
                degrees(split)[1],
                size(&split[0]),
            )
        });
        if let Some(method) = splits.iter().find_map(|split| self.by_pattern(f, split).transpose())
        {
            return method.map(Some);
        }
        let is_linear = |split: &&[Math; 2]| degrees(split)[0] == 1 && f.generators().len() == 1;
        let [g, h] = splits.iter().find(is_linear).ok_or_else(no_method)?;
        let letter = &f.generators()[0];
        let coefficient =
            |exponent| g.parts()[0].coefficient(letter, exponent, self.budget).map(Math::from);
        let root = self.spelled(-self.of(coefficient(0)) / coefficient(1))?;
        let reason = Formula::sentence(
            "it is 0 at {}, so divide it by {}",
            [Formula::from(letter.clone()).equals(root), self.spelled(g)?],
        );
        Ok(Some(Method { reason, ..Method::new(Vec::new(), "", &[g, h]) }))
    }

    fn product_of(
        self,
        factors: &[(Math, i64)],
        shown: Option<(usize, &Formula)>,
    ) -> Result<Formula> {
        let (mut plain, mut brackets) = (self.of(1), [Vec::new(), Vec::new()]);
        for (at, (factor, times)) in factors.iter().enumerate() {
            let bracket = match shown {
                Some((own, form)) if own == at => form.clone(),
                _ if factor.term_count() > 1 => self.spelled(factor)?,
                _ => {
                    plain = plain * self.of(factor).pow(*times);
                    continue;
                }
            };
            brackets[usize::from(*times < 0)].push(bracket.raised(Formula::integer(times.abs())));
        }
        self.beside(&plain.done()?, brackets)
    }

    /// The lines that factor a product of polynomials.
    pub(super) fn factoring(self, mut factors: Vec<(Math, i64)>) -> Result<Vec<Line>> {
        let (mut lines, mut at) = (Vec::new(), 0);
        while let Some((factor, times)) = factors.get(at).cloned() {
            let Some(method) =
                (factor.term_count() > 1).then(|| self.method(&factor)).transpose()?.flatten()
            else {
                at += 1;
                continue;
            };
            for (form, reason) in method
                .way
                .into_iter()
                .filter(|own| self.spelled(&factor).is_ok_and(|plain| !plain.is_like(&own.0)))
            {
                lines.push((self.product_of(&factors, Some((at, &form)))?, reason));
            }
            factors
                .splice(at..=at, method.factors.into_iter().map(|(own, more)| (own, more * times)));
            lines.push((self.product_of(&factors, None)?, method.reason));
        }
        let mut merged = Vec::<(Math, i64)>::new();
        for (factor, times) in &factors {
            match merged
                .iter_mut()
                .find(|known| known.0.is_written_like(factor) && factor.term_count() > 1)
            {
                Some(known) => known.1 += times,
                None => merged.push((factor.clone(), *times)),
            }
        }
        if merged.len() < factors.len() {
            merged.retain(|own| own.1 != 0);
            lines.push((
                self.product_of(&merged, None)?,
                Formula::words("put equal factors together"),
            ));
        }
        Ok(lines)
    }

    /// The lowest power of a bracket that every term has, and the sum without it.
    fn common_bracket(self, sum: &Formula) -> Result<Option<[Formula; 2]>> {
        let exponent = |factor: &Formula| match factor {
            Formula::Power(pair) => pair[1].as_rational(),
            Formula::Call(Function::Root(index), _) => Some(Rational::from_unsigneds(1, *index)),
            _ => Some(1.into()),
        };
        let terms = sum.terms();
        let place = |term: &Formula, base: &Formula| {
            term.factors()
                .iter()
                .position(|own| own.base().is_like(base) && exponent(own).is_some())
        };
        let is_shared = |base: &&Formula| {
            base.is_sum() && terms.iter().all(|(_, term)| place(term, base).is_some())
        };
        let Some(base) =
            terms[0].1.factors().iter().map(Formula::base).find(is_shared).filter(|_| sum.is_sum())
        else {
            return Ok(None);
        };
        let own = |term: &Formula| {
            place(term, base).and_then(|at| exponent(&term.factors()[at])).unwrap_or_default()
        };
        let lowest = terms.iter().map(|(_, term)| own(term)).min().unwrap_or_default();
        let without = |(sign, term): &(TermSign, &Formula)| {
            let (mut factors, rest) = (term.factors().to_vec(), own(term) - &lowest);
            factors[place(term, base).unwrap_or(0)] = if rest == 0 {
                Formula::integer(1)
            } else {
                base.clone().raised(self.number(&rest))
            };
            (*sign, Formula::product(factors))
        };
        Ok(Some([
            base.clone().raised(self.number(&lowest)),
            Formula::Sum(terms.iter().map(without).collect()).flattened(),
        ]))
    }
}

impl Page<'_> {
    pub(super) fn factors(&mut self, typed: &Formula) -> Result<()> {
        let (pen, value) = (self.pen, self.pen.value(typed)?);
        self.start(typed.clone());
        if let Some(whole) = value.to_integer().filter(|own| *own > 1) {
            return self.primes(&Number::from(whole).into());
        } else if value.is_constant() {
            return Err(no_method());
        }
        let mut lines = Vec::new();
        let parts = match pen.common_bracket(typed)? {
            Some([common, rest]) => {
                let inner = [(
                    rest.clone(),
                    Formula::phrase("take out the common factor ", common.clone()),
                )]
                .into_iter();
                let inner = inner
                    .chain(pen.simplification(Goal::Terms, &rest)?)
                    .chain(pen.factoring(vec![(pen.value(&rest)?, 1)])?);
                return self.all_equal(
                    inner
                        .map(|(line, reason)| (line.times(common.clone()).flattened(), reason))
                        .collect(),
                    &value,
                );
            }
            None if typed.is_sum() || typed.is_signed() => {
                lines = pen.simplification(Goal::OneFraction, typed)?;
                value.parts().into_iter().cloned().map(Math::from).zip([1, -1]).collect()
            }
            None => {
                let sides = typed.clone().into_fraction();
                let power = |(factor, sign): (&Formula, i64)| match factor {
                    Formula::Power(pair)
                        if let Some(Ok(times)) =
                            pair[1].as_integer().map(|n| i32::try_from(&n)) =>
                    {
                        Ok((pen.value(&pair[0])?, sign * i64::from(times)))
                    }
                    _ => pen.value(factor).map(|own| (own, sign)),
                };
                sides
                    .iter()
                    .zip([1, -1])
                    .flat_map(|(side, sign)| side.factors().iter().map(move |own| (own, sign)))
                    .map(power)
                    .try_collect()?
            }
        };
        lines.extend(pen.factoring(parts)?);
        self.all_equal(lines, &value)
    }

    fn primes(&mut self, whole: &Math) -> Result<()> {
        let (pen, mut rest, mut powers, mut lines) =
            (self.pen, whole.clone(), Vec::new(), Vec::new());
        for (prime, times) in whole.factor(&[], pen.order, pen.budget)?.factors {
            rest = (pen.of(rest) / pen.of(&prime).pow(times)).done()?;
            powers.push(Formula::from(prime.clone()).raised(Formula::integer(times)));
            let reason = Formula::sentence("divide by {} as often as it goes", [prime.into()]);
            lines.push((
                Formula::product(powers.iter().cloned().chain([rest.clone().into()])),
                reason,
            ));
        }
        self.all_equal(lines, whole)
    }
}
