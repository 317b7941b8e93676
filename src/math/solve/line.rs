//! Relations with functions in one real unknown.
//!
//! An equation holds only at the candidates for its zeros, which are tried one by one. Anything
//! else is tried at each place where a side can change its sign or break, and once in each gap
//! between. What repeats for ever is worked out over one period.

use super::{Atom, Coordinate, End, Relation, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::Function::{self, *};
use crate::math::functions::Facts;
use crate::math::zeros::{Candidates, Family, Finder, Range, needs_range, order_of, pieces};
use crate::math::{Math, Point, Symbol, Univariate};
use itertools::Itertools;
use std::cmp::Ordering;

pub(super) struct Line<'a> {
    pub(super) ring: Univariate<'a>,
    relation: &'a Relation,
    /// No solution lies outside it.
    pub(super) range: Range,
}

impl Atom {
    /// With values for all its variables. `None` where it is not defined.
    pub(super) fn truth_at(
        &self,
        values: &[(Symbol, Math)],
        budget: &Budget,
    ) -> Result<Option<bool>> {
        let sign = |value: &Math| match values {
            [(variable, point)] => Univariate { variable, budget }.sign_at(value, point),
            _ => value.real_value(values, budget)?.map(|own| own.sign(budget)).transpose(),
        };
        for divisor in &self.domain.nonzero {
            if sign(&divisor.clone().into())?.is_none_or(Ordering::is_eq) {
                return Ok(None);
            }
        }
        for function in &self.domain.functions {
            if function.real_value(values, budget)?.is_none() {
                return Ok(None);
            }
        }
        Ok(sign(&self.difference(budget)?)?.map(|sign| self.comparison.holds_for(sign)))
    }

    /// The values at whose zeros it may start or cease to be defined.
    fn breaks(&self, ring: Univariate) -> Result<Vec<Math>> {
        // A whole part alone changes the sign only at the candidates, and not at each of its steps.
        let moving = ring.moving(&self.difference(ring.budget)?);
        if let [only] = &moving[..]
            && let Some(own) = only.as_applied().filter(|own| matches!(own.function, Floor | Ceil))
            && self.domain.nonzero.is_empty()
            && self.domain.functions.iter().all(|own| own.generators() == moving)
        {
            return ring.breaks(&own.arguments[0]);
        }
        let divisors = self.domain.nonzero.iter().cloned().map(Math::from).collect_vec();
        let all = divisors
            .iter()
            .chain(&self.domain.functions)
            .chain(&self.sides)
            .map(|value| ring.breaks(value));
        all.flatten_ok().chain(divisors.iter().cloned().map(Ok)).collect()
    }
}

impl<'a> Line<'a> {
    pub(super) fn new(relation: &'a Relation, ring: Univariate<'a>) -> Result<Self> {
        let mut range = Point::LINE;
        for atom in relation.required().into_iter().filter(|atom| atom.comparison.is_order()) {
            let difference = atom.difference(ring.budget)?;
            let Some([slope, intercept]) =
                ring.line(&difference)?.filter(|_| difference.free_variables().len() == 1)
            else {
                continue;
            };
            let end = Point::Finite((-ring.of(intercept) / &slope).done()?);
            let at = usize::from(!atom.comparison.holds_for(slope.sign(ring.budget)?));
            if end.order(&range[at], ring.budget)?.is_gt() == (at == 0) {
                range[at] = end;
            }
        }
        Ok(Self { ring, relation, range })
    }

    pub(super) fn holds(&self, point: &Math) -> Result<bool> {
        let values = [(self.ring.variable.clone(), point.clone())];
        Ok(self.relation.truth(&|atom| atom.truth_at(&values, self.ring.budget))? == Some(true))
    }

    pub(super) fn is_empty(&self) -> Result<bool> {
        Ok(self.range[0].order(&self.range[1], self.ring.budget)?.is_gt())
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.range.iter().all(|end| end.finite().is_some())
    }

    /// The values at whose zeros it may start or cease to hold.
    pub(super) fn critical(&self) -> Result<Vec<Math>> {
        let own = |atom: &Atom| {
            Ok::<_, Error>(
                [atom.breaks(self.ring)?, vec![atom.difference(self.ring.budget)?]].concat(),
            )
        };
        self.relation
            .atoms()
            .into_iter()
            .map(own)
            .flatten_ok()
            .filter_ok(|value| self.ring.occurs_in(value))
            .collect()
    }

    /// With the period of the intervals, if they repeat.
    pub(super) fn solutions(&self, integer: &Symbol) -> Result<(Set, Option<Math>)> {
        if self.is_empty()? {
            return Ok((Set::Points(Vec::new()), None));
        }
        for atom in self.relation.required().into_iter().filter(|atom| atom.is_equation()) {
            let (mut finder, difference) =
                (Finder::new(self.ring, &self.range), atom.difference(self.ring.budget)?);
            if difference.vanishes(self.ring.budget)? == Some(true) {
                continue;
            }
            finder.add(&difference)?;
            if !finder.found.may_vanish {
                return Ok((
                    Set::Points(
                        self.among(finder.found, atom, integer)?
                            .into_iter()
                            .map(|own| vec![own])
                            .collect(),
                    ),
                    None,
                ));
            }
        }
        let critical = self.critical()?;
        let Some(period) = self.period_of(&critical)? else {
            return Ok((Set::Intervals(self.intervals(&critical, &self.range)?), None));
        };
        let (ring, window) = (self.ring, self.window(&period, [-2, 2])?);
        let mut kept = Vec::new();
        for interval in self.intervals(&critical, &window)? {
            let [Some(low), Some(high)] = &interval else { continue };
            if (ring.of(&high.value) - &low.value - ring.of(&period) * 3)
                .done()?
                .sign(ring.budget)?
                .is_gt()
            {
                return Ok((Set::Intervals(vec![[None, None]]), None));
            }
            let (end, is_point) =
                ((ring.of(&high.value) / &period).done()?, low.value.is_written_like(&high.value));
            kept.extend(
                ring.of(end)
                    .apply(if is_point { Floor } else { Ceil })
                    .done()?
                    .to_integer()
                    .is_some_and(|n| n == i32::from(!is_point))
                    .then_some(interval),
            );
        }
        self.shortest_repeat(kept, period)
    }

    /// The intervals of one period may be copies of fewer.
    fn shortest_repeat(
        &self,
        mut intervals: Vec<[Option<End>; 2]>,
        period: Math,
    ) -> Result<(Set, Option<Math>)> {
        let (ring, count) = (self.ring, intervals.len());
        for kept in (1..=count).filter(|kept| count % kept == 0) {
            let shorter = (ring.of(&period) / (count / kept) as i64).done()?;
            let mut pairs = intervals
                .iter()
                .flatten()
                .flatten()
                .zip(intervals[kept..].iter().flatten().flatten());
            let is_copy = |(a, b): (&End, &End)| {
                Ok::<_, Error>(
                    a.is_included == b.is_included
                        && order_of(&a.value.add(&shorter, ring.budget)?, &b.value, ring.budget)?
                            .is_eq(),
                )
            };
            if pairs.try_fold(true, |all, pair| Ok::<_, Error>(all && is_copy(pair)?))? {
                intervals.truncate(kept);
                return Ok((Set::Intervals(intervals), Some(shorter)));
            }
        }
        Ok((Set::Intervals(intervals), None))
    }

    pub(super) fn window(&self, period: &Math, multiples: [i64; 2]) -> Result<Range> {
        let [low, high] =
            multiples.map(|times| (self.ring.of(period) * times).done().map(Point::Finite));
        Ok([low?, high?])
    }

    /// One that all the values have, but for factors that are never zero. `None` if one of them
    /// has no evident period.
    pub(super) fn period_of(&self, values: &[Math]) -> Result<Option<Math>> {
        let mut periods = Vec::new();
        for factor in values.iter().map(|value| self.ring.factors_of(value)).flatten_ok() {
            let factor = factor?;
            if !Facts::NONE.has_strict_sign(&factor, self.ring.budget)? {
                let Some(period) = self.ring.evident_period(&factor)? else { return Ok(None) };
                periods.push(period);
            }
        }
        self.ring.common_period(&periods)
    }

    fn intervals(&self, critical: &[Math], range: &Range) -> Result<Vec<[Option<End>; 2]>> {
        let end = |point: &Point, is_included| {
            point.finite().map(|value| End { value: value.clone(), is_included })
        };
        let is_point = range[0].order(&range[1], self.ring.budget)?.is_eq();
        let mut parts =
            vec![([range[0].clone(), range[0].clone()], range[0].finite().cloned(), true)];
        for (piece, inside) in
            if is_point { Vec::new() } else { pieces(self.ring, critical, range)? }
        {
            let cut = ([piece[1].clone(), piece[1].clone()], piece[1].finite().cloned(), true);
            parts.extend([(piece, Some(inside), false), cut]);
        }
        let (mut intervals, mut is_open) = (Vec::<[Option<End>; 2]>::new(), false);
        for ([low, high], place, is_cut) in parts {
            let holds = place.map_or(Ok(false), |place| self.holds(&place))?;
            match intervals.last_mut() {
                Some(last) if holds && is_open => last[1] = end(&high, is_cut),
                _ if holds => intervals.push([end(&low, is_cut), end(&high, is_cut)]),
                _ => {}
            }
            is_open = holds;
        }
        Ok(intervals)
    }

    /// Those of the candidates for the zeros of an equation at which all holds.
    fn among(
        &self,
        mut found: Candidates,
        equation: &Atom,
        integer: &Symbol,
    ) -> Result<Vec<Coordinate>> {
        let (ring, mut solutions) = (self.ring, Vec::new());
        let endless =
            if self.is_bounded() { Vec::new() } else { std::mem::take(&mut found.families) };
        let families =
            if endless.is_empty() { Vec::new() } else { self.families(endless, equation)? };
        let is_point = self.range[0].order(&self.range[1], ring.budget)?.is_eq();
        let inside = found.within(ring, &self.range)?;
        for point in self.range[0]
            .finite()
            .into_iter()
            .chain(&inside)
            .chain(self.range[1].finite().filter(|_| !is_point))
        {
            let is_member = |family: &Family| {
                ((ring.of(point) - &family.start) / &family.period)
                    .done()
                    .is_ok_and(|own| own.to_integer().is_some())
            };
            if !families.iter().any(is_member) && self.holds(point)? {
                solutions.push(Coordinate::Value(self.shortest(point)?));
            }
        }
        Ok(solutions
            .into_iter()
            .chain(families.into_iter().map(|family| Coordinate::Family(family, integer.clone())))
            .collect())
    }

    pub(super) fn shortest(&self, point: &Math) -> Result<Math> {
        let budget = self.ring.budget;
        if !point.involves(&|own| matches!(own, Ln | Log)) || point.involves(&Function::is_opaque) {
            return Ok(point.clone());
        }
        let other = point.with_products_apart(&Facts::NONE, budget)?;
        Ok(if other.printed_size(budget)? < point.printed_size(budget)? {
            other
        } else {
            point.clone()
        })
    }

    /// The members that are solutions, in as few families as will hold them.
    fn families(&self, families: Vec<Family>, equation: &Atom) -> Result<Vec<Family>> {
        let (ring, budget) = (self.ring, self.ring.budget);
        let (difference, mut waves) = (equation.difference(budget)?, Vec::new());
        for factor in ring.factors_of(&difference)? {
            waves.extend(ring.evident_period(&factor)?.map(|_| factor));
        }
        let mut others = self.critical()?;
        others.retain(|own| !own.is_written_like(&difference));
        let period = self
            .period_of(&[others, waves.clone()].concat())?
            .filter(|_| !waves.is_empty())
            .ok_or_else(|| needs_range(ring.variable))?;
        let period = ring
            .common_period(
                &families.iter().map(|own| own.period.clone()).chain([period]).collect_vec(),
            )?
            .ok_or_else(|| needs_range(ring.variable))?;
        let mut starts = Vec::new();
        let inside = Candidates { families, ..Candidates::default() }
            .within(ring, &self.window(&period, [0, 1])?)?;
        for start in [Math::ZERO].into_iter().chain(inside) {
            let is_zero = waves.iter().try_fold(false, |any, wave| {
                Ok::<_, Error>(any || ring.sign_at(wave, &start)? == Some(Ordering::Equal))
            })?;
            if is_zero && self.holds(&start)? {
                starts.push(start);
            }
        }
        let (mut merged, mut is_covered) = (Vec::new(), vec![false; starts.len()]);
        for (parts, first) in (1..=starts.len()).rev().cartesian_product(0..starts.len()) {
            let (step, mut members) = ((ring.of(&period) / parts as i64).done()?, vec![first]);
            for at in (first + 1..starts.len()).filter(|at| !is_covered[first] && !is_covered[*at])
            {
                if order_of(
                    &(ring.of(&step) * members.len() as i64 + &starts[first]).done()?,
                    &starts[at],
                    budget,
                )?
                .is_eq()
                {
                    members.push(at);
                }
            }
            if !is_covered[first] && members.len() == parts {
                members.iter().for_each(|&at| is_covered[at] = true);
                merged.push((first, Family { start: starts[first].clone(), period: step }));
            }
        }
        Ok(merged.into_iter().sorted_by_key(|own| own.0).map(|own| own.1).collect())
    }
}
