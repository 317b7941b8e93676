//! Relations in one real unknown.
//!
//! The line is cut at every point where a side can change its sign or cease to be defined. Between
//! two cuts nothing changes, so the relation is tried, exactly, at each cut and at one number in
//! each gap. A cut too many does no harm, which is how the false roots of squaring are dropped.

use super::{Atom, Coordinate, End, Radical, Relation, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::number_fields::DEFAULT_DIGITS;
use crate::math::{Math, Point, Polynomial, Root, Symbol, VariableOrder};
use itertools::Itertools;
use std::cmp::Ordering;

type Values = Vec<(Symbol, Math)>;

pub(crate) struct RealLine<'a> {
    unknown: &'a Symbol,
    budget: &'a Budget,
    /// Its real roots are the cuts.
    polynomial: Polynomial,
    cuts: Vec<Root>,
    /// A number in the first gap, the first cut, a number in the next gap, and so on.
    pub(crate) places: Vec<Math>,
    /// Whether the relation holds at each place.
    pub(crate) holds: Vec<bool>,
}

impl<'a> RealLine<'a> {
    pub(crate) fn new(
        relation: &Relation,
        unknown: &'a Symbol,
        budget: &'a Budget,
    ) -> Result<Self> {
        let mut line = Self {
            unknown,
            budget,
            polynomial: Polynomial::ONE,
            cuts: Vec::new(),
            places: vec![Math::ZERO],
            holds: Vec::new(),
        };
        for atom in relation.atoms() {
            let radicals = &atom.domain.radicals;
            for (at, radical) in radicals.iter().enumerate() {
                line.cut(std::slice::from_ref(&radical.argument), &radicals[..at])?;
            }
            let divisors = atom.domain.nonzero.iter().cloned().map(Math::from);
            line.cut(
                &divisors.chain([atom.difference_in_radicals(budget)?]).collect_vec(),
                radicals,
            )?;
        }
        for (at, place) in line.places.iter().enumerate() {
            let radical = if at % 2 == 1 { line.cuts[at / 2].as_radical(budget)? } else { None };
            let place = radical.as_ref().unwrap_or(place);
            let of_atom = |atom: &Atom| {
                Ok(line.sign_of(atom, place)?.map(|sign| atom.comparison.holds_for(sign)))
            };
            line.holds.push(relation.truth(&of_atom)? == Some(true));
        }
        Ok(line)
    }

    /// Of the difference of the sides. `None` where that is not defined.
    pub(crate) fn sign_of(&self, atom: &Atom, place: &Math) -> Result<Option<Ordering>> {
        let Some(values) = self.values_at(place, &atom.domain.radicals)? else { return Ok(None) };
        for divisor in &atom.domain.nonzero {
            if Math::from(divisor.clone()).replaced_freely(&values, self.budget)?.is_zero() {
                return Ok(None);
            }
        }
        let [above, below] = atom.difference_in_radicals(self.budget)?.parts().map(|part| {
            Math::from(part.clone()).replaced_freely(&values, self.budget)?.sign(self.budget)
        });
        Ok(match below? {
            Ordering::Less => Some(above?.reverse()),
            Ordering::Equal => None,
            Ordering::Greater => Some(above?),
        })
    }

    /// Of the unknown and the radicals.
    fn values_at(&self, place: &Math, radicals: &[Radical]) -> Result<Option<Values>> {
        let (mut values, budget) = (vec![(self.unknown.clone(), place.clone())], self.budget);
        for radical in radicals {
            let Some(argument) = self.substituted(&radical.argument, &values)? else {
                return Ok(None);
            };
            let value = match radical.index {
                None => argument.abs(budget)?,
                Some(index) if index % 2 == 0 && argument.sign(budget)?.is_lt() => return Ok(None),
                Some(index) => argument.root(index, budget)?,
            };
            values.push((radical.variable.clone(), value));
        }
        Ok(Some(values))
    }

    /// `None` if the denominator becomes zero.
    fn substituted(&self, value: &Math, values: &[(Symbol, Math)]) -> Result<Option<Math>> {
        let [above, below] =
            value.parts().map(|part| Math::from(part.clone()).replaced_freely(values, self.budget));
        let below = below?;
        (!below.is_zero()).then(|| above?.div(&below, self.budget)).transpose()
    }

    /// Cuts at the zeros and the poles of some values. It is cut for their radicals already, so in
    /// each gap every absolute value is its argument or the negative of that.
    fn cut(&mut self, values: &[Math], radicals: &[Radical]) -> Result<()> {
        let (budget, mut cases, degree) = (self.budget, Vec::new(), self.polynomial.total_degree());
        let has_bars = radicals.iter().any(|radical| radical.index.is_none());
        for place in self.places.iter().step_by(2).filter(|_| has_bars) {
            let Some(at_place) = self.values_at(place, radicals)? else { continue };
            let is_negative = |radical: &Radical| {
                Ok(radical.index.is_none()
                    && radical.argument.replaced_freely(&at_place, budget)?.sign(budget)?.is_lt())
            };
            cases.push(radicals.iter().map(is_negative).collect::<Result<Vec<_>>>()?);
        }
        cases.extend((!has_bars).then(|| vec![false; radicals.len()]));
        for negatives in cases.into_iter().unique() {
            let (mut bars, mut roots) = (Vec::new(), Vec::new());
            for (radical, is_negative) in radicals.iter().zip(negatives) {
                let argument = radical.argument.replaced_freely(&bars, budget)?;
                match radical.index {
                    None => bars.push((
                        radical.variable.clone(),
                        if is_negative { argument.neg(budget)? } else { argument },
                    )),
                    Some(_) => roots.push(Radical { argument, ..radical.clone() }),
                }
            }
            for part in values.iter().flat_map(Math::parts) {
                for part in Math::from(part.clone())
                    .replaced_freely(&bars, budget)?
                    .parts()
                    .into_iter()
                    .filter(|part| !part.is_zero())
                {
                    let critical = self.without_roots(part, &roots)?;
                    self.polynomial =
                        self.polynomial.lcm(&critical, &VariableOrder::ALPHABETICAL, budget)?;
                }
            }
        }
        if self.polynomial.total_degree() > degree { self.find_places() } else { Ok(()) }
    }

    /// A polynomial in the unknown that is zero wherever f starts or stops being zero.
    ///
    /// f is a root z of the product of the conjugates of z - f. Those that are zero throughout give
    /// a power of z, and the others vanish only where the next coefficient does.
    fn without_roots(&self, f: &Polynomial, roots: &[Radical]) -> Result<Polynomial> {
        let (z, budget) = (Symbol::temporary("z"), self.budget);
        let norm_of = |mut norm: Polynomial| {
            for root in roots.iter().rev() {
                if norm.degree_in(&root.variable) > 0 {
                    norm = norm.resultant(&root.relation(budget)?, &root.variable, budget)?;
                }
            }
            Ok::<_, Error>(norm)
        };
        // The term without z is the cheapest, and is seldom zero.
        let last = norm_of(f.clone())?;
        if !last.is_zero() {
            return Ok(last);
        }
        let norm = norm_of(Polynomial::from(z.clone()).sub(f, budget)?)?;
        if norm.is_zero() {
            return Err(Error::new(
                "this is out of reach: a root holds a quotient that can be 0/0 all along",
            ));
        }
        norm.coefficient(&z, norm.lowest_in(&z), budget)
    }

    fn find_places(&mut self) -> Result<()> {
        self.cuts = self.polynomial.roots(DEFAULT_DIGITS, self.budget)?;
        self.cuts.retain(|root| root.is_real);
        let cuts: Vec<Math> =
            self.cuts.iter().map(|root| root.value(self.budget).map(Math::from)).try_collect()?;
        let [low, high] = Point::LINE;
        let ends = [low]
            .into_iter()
            .chain(cuts.iter().cloned().map(Point::Finite))
            .chain([high])
            .collect_vec();
        let inside: Vec<Math> = ends
            .windows(2)
            .map(|gap| Point::between([&gap[0], &gap[1]], self.budget))
            .try_collect()?;
        self.places = inside.into_iter().interleave(cuts).collect();
        Ok(())
    }

    pub(crate) fn intervals(&self) -> Vec<[Option<End>; 2]> {
        // An end at a gap is the cut beyond that.
        let end = |at: usize, beyond: Option<usize>| match at % 2 {
            1 => Some(End { value: self.places[at].clone(), is_included: true }),
            _ => Some(End { value: self.places.get(beyond?)?.clone(), is_included: false }),
        };
        let places = (0..self.holds.len()).collect_vec();
        let runs = places
            .chunk_by(|&a, &b| self.holds[a] == self.holds[b])
            .filter(|run| self.holds[run[0]]);
        runs.map(|run| (run[0], run[run.len() - 1]))
            .map(|(first, last)| [end(first, first.checked_sub(1)), end(last, Some(last + 1))])
            .collect()
    }

    pub(crate) fn points_or_intervals(&self) -> Set {
        if self.holds.iter().step_by(2).any(|&holds| holds) {
            return Set::Intervals(self.intervals());
        }
        let cuts = self.cuts.iter().zip(self.holds.iter().skip(1).step_by(2));
        Set::Points(
            cuts.filter(|(_, holds)| **holds)
                .map(|(root, _)| vec![Coordinate::Root(root.clone())])
                .collect(),
        )
    }
}
