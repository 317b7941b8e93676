//! What a function looks like: its range, inverse, asymptotes and extrema.
//!
//! Its domain is cut at its breaks and at the zeros of its derivative. On each stretch between it
//! is continuous and monotone, so its limits at the ends tell all.

use super::line::Line;
use super::{Atom, Problem, Relation};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::Function::{self};
use crate::math::calculus::Approach;
use crate::math::functions::Facts;
use crate::math::zeros::{Finder, Range, order_of, pieces};
use crate::math::{Calc, Comparison, Math, Point, Symbol, Univariate};
use itertools::Itertools;
use std::cmp::Ordering;

/// A function, with a problem in its variable whose solutions are its domain.
#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub(crate) function: Math,
    pub(crate) domain: Problem,
}

struct Stretch {
    range: Range,
    inside: Math,
    rise: Ordering,
    limits: [Approach; 2],
}

/// A place where the function may break or turn, with its value if that is in the domain.
struct Cut {
    place: Math,
    value: Option<Math>,
    /// The stretches of the domain that end and start here.
    sides: [Option<usize>; 2],
}

struct Profile {
    stretches: Vec<Stretch>,
    cuts: Vec<Cut>,
    period: Option<Math>,
}

pub(crate) struct Extremum {
    pub(crate) is_maximum: bool,
    pub(crate) is_at_end: bool,
    pub(crate) place: Math,
    pub(crate) value: Math,
}

impl Study {
    pub(crate) fn ring<'a>(&'a self, budget: &'a Budget) -> Univariate<'a> {
        Univariate { variable: &self.domain.unknowns[0], budget }
    }

    fn has_parameters(&self) -> bool {
        self.domain
            .relation
            .variables()
            .iter()
            .chain(self.function.free_variables())
            .any(|own| *own != self.domain.unknowns[0])
    }

    /// What is asked of parameters alone is taken to hold.
    pub(crate) fn domain(&self, budget: &Budget) -> Result<Problem> {
        let ring = self.ring(budget);
        if !self.has_parameters() {
            return Ok(self.domain.clone());
        }
        let mut needs = vec![(Math::ZERO, Comparison::LessOrEqual)];
        for atom in self.domain.relation.required() {
            needs.push((atom.difference(budget)?, atom.comparison));
            needs.extend(
                atom.domain
                    .nonzero
                    .iter()
                    .map(|own| ring.factors_of(&own.clone().into()))
                    .flatten_ok()
                    .map_ok(|own| (own, Comparison::NotEqual))
                    .collect::<Result<Vec<_>>>()?,
            );
            for own in atom.domain.functions.iter().filter_map(Math::as_applied) {
                needs.extend(own.function.conditions(&own.arguments, budget)?);
            }
        }
        let atoms = needs
            .into_iter()
            .filter(|own| own.0.is_zero() || ring.occurs_in(&own.0))
            .map(|(value, comparison)| Atom::plain([value, Math::ZERO], comparison));
        Ok(Problem {
            relation: Relation::All(atoms.collect()),
            unknowns: self.domain.unknowns.clone(),
        })
    }

    /// Cut where it turns too, if asked. A periodic one is looked at from a period before zero to
    /// one after.
    fn profile(&self, with_turns: bool, budget: &Budget) -> Result<Profile> {
        if self.has_parameters() {
            return Err(
                Error::new("the answer depends on the other letters").with_hint("give them values")
            );
        }
        let (ring, f) = (self.ring(budget), &self.function);
        let line = Line::new(&self.domain.relation, ring)?;
        let mut critical = [line.critical()?, ring.breaks(f)?].concat();
        critical.extend(
            with_turns.then(|| ring.slope(f)).transpose()?.filter(|slope| {
                !Facts::NONE.sign_of(slope, budget).is_ok_and(|sign| sign.is_some())
            }),
        );
        let period = match ring
            .evident_period(f)?
            .filter(|_| line.range.iter().all(|end| end.finite().is_none()))
        {
            Some(own)
                if critical
                    .iter()
                    .all(|value| ring.evident_period(value).is_ok_and(|own| own.is_some())) =>
            {
                line.period_of(&critical)?
                    .map_or(Ok(Some(own.clone())), |other| ring.common_period(&[own, other]))?
            }
            _ => None,
        };
        let range = period
            .as_ref()
            .map_or(Ok(line.range.clone()), |period| line.window(period, [-1, 1]))?;
        let (mut stretches, mut cuts) = (Vec::new(), Vec::<Cut>::new());
        let cut = |place: &Math, before| {
            Ok::<_, Error>(Cut {
                place: line.shortest(place)?,
                value: if line.holds(place)? { ring.at(f, place)? } else { None },
                sides: [before, None],
            })
        };
        cuts.extend(range[0].finite().map(|place| cut(place, None)).transpose()?);
        for (piece, inside) in if range[0].order(&range[1], budget)?.is_lt() {
            pieces(ring, &critical, &range)?
        } else {
            Vec::new()
        } {
            let own = line.holds(&inside)?.then_some(stretches.len());
            cuts.last_mut().into_iter().for_each(|last| last.sides[1] = own);
            cuts.extend(piece[1].finite().map(|place| cut(place, own)).transpose()?);
            if own.is_some() {
                let g = ring.smooth_near(f, &inside)?;
                let (slope, other) = (
                    ring.slope(&g)?,
                    Point::between([&Point::Finite(inside.clone()), &piece[1]], budget)?,
                );
                let rise = ring
                    .sign_at(&slope, &inside)?
                    .unwrap_or(Ordering::Equal)
                    .then(ring.sign_at(&slope, &other)?.unwrap_or(Ordering::Equal));
                let limits = [
                    ring.approach(&g, &piece[0], Ordering::Greater, None)?,
                    ring.approach(&g, &piece[1], Ordering::Less, None)?,
                ];
                stretches.push(Stretch { range: piece, inside, rise, limits });
            }
        }
        Ok(Profile { stretches, cuts, period })
    }

    /// A problem in `y` whose solutions are the values that it takes.
    pub(crate) fn range(&self, y: Symbol, budget: &Budget) -> Result<Problem> {
        let Profile { stretches, cuts, .. } = self.profile(true, budget)?;
        let compared =
            |value: &Math, comparison| Atom::plain([y.clone().into(), value.clone()], comparison);
        let exactly = |value: &Math| {
            Relation::All(vec![
                compared(value, Comparison::LessOrEqual),
                compared(value, Comparison::GreaterOrEqual),
            ])
        };
        let mut parts = cuts.iter().flat_map(|cut| &cut.value).map(exactly).collect_vec();
        for stretch in &stretches {
            let [low, high] = stretch.image()?;
            let bounds = [(&low, Comparison::Greater), (&high, Comparison::Less)]
                .into_iter()
                .filter_map(|(end, comparison)| Some(compared(end.finite()?, comparison)));
            parts.push(match low.finite().filter(|_| stretch.rise.is_eq()) {
                Some(value) => exactly(value),
                None => Relation::All(
                    bounds
                        .chain([Atom::plain([Math::ZERO, Math::ZERO], Comparison::LessOrEqual)])
                        .collect(),
                ),
            });
        }
        parts.push(Atom::plain([Math::ZERO, Math::ZERO], Comparison::Less));
        Ok(Problem { relation: Relation::Any(parts), unknowns: vec![y] })
    }

    fn require_one_to_one(&self, profile: &Profile, budget: &Budget) -> Result<()> {
        let mut images: Vec<(Range, bool)> =
            profile.stretches.iter().map(|own| Ok((own.image()?, true))).collect::<Result<_>>()?;
        images.extend(
            profile
                .cuts
                .iter()
                .flat_map(|cut| cut.value.clone())
                .map(|value| ([Point::Finite(value.clone()), Point::Finite(value)], false)),
        );
        let mut overlaps =
            profile.period.is_some() || profile.stretches.iter().any(|own| own.rise.is_eq());
        for ((a, is_open), (b, is_open_too)) in images.iter().tuple_combinations() {
            let orders = [a[0].order(&b[1], budget)?, b[0].order(&a[1], budget)?];
            overlaps |= orders
                .iter()
                .all(|order| if *is_open || *is_open_too { order.is_lt() } else { order.is_le() });
        }
        match overlaps {
            true => Err(Error::new("this function is not one-to-one, so it has no inverse")
                .with_hint(format!(
                    "a condition can make it so, as in `inverse(E, {} >= 0)`",
                    self.domain.unknowns[0]
                ))),
            false => Ok(()),
        }
    }

    /// The inverse function at a value, which may be a variable.
    pub(crate) fn inverse_at(&self, value: &Math, budget: &Budget) -> Result<Math> {
        let (ring, y, range) = (self.ring(budget), Symbol::temporary("y"), Point::LINE);
        let profile = (!self.has_parameters()).then(|| self.profile(true, budget)).transpose()?;
        profile.iter().try_for_each(|profile| self.require_one_to_one(profile, budget))?;
        if profile.is_some() && value.is_constant() {
            let equation =
                Atom::plain([self.function.clone(), value.clone()], Comparison::Equation);
            let relation = Relation::All(vec![equation, self.domain.relation.clone()]);
            let (set, _) = Line::new(&relation, ring)?.solutions(&y)?;
            let found = if let super::Set::Points(points) = set {
                points.first().map(|point| point[0].value(budget)).transpose()?.flatten()
            } else {
                None
            };
            return found
                .ok_or_else(|| Error::new(format!("the function never has the value {value}")));
        }
        let none = || {
            Error::new("found no one formula for the inverse function")
                .with_hint("at a number, as in `f^-1(2)`, its digits can be found")
        };
        let mut finder = Finder::new(ring, &range);
        if !finder.add_exactly(&(ring.of(&self.function) - &y).done()?)? {
            return Err(none());
        }
        let shifted = finder
            .found
            .families
            .iter()
            .cartesian_product(-8..=8)
            .map(|(family, n)| (ring.of(&family.period) * n + &family.start).done());
        // A formula is tried on both sides of a stretch's middle, where two signs may agree.
        let mut trials = Vec::new();
        for Stretch { range: [low, high], inside, .. } in
            profile.iter().flat_map(|own| &own.stretches)
        {
            let middle = &Point::Finite(inside.clone());
            trials.extend([
                Point::between([low, middle], budget)?,
                Point::between([middle, high], budget)?,
            ]);
            trials.push(inside.clone());
        }
        let mut kept = Vec::new();
        for formula in finder.found.points.iter().cloned().map(Ok).chain(shifted) {
            let (formula, mut is_right) = (formula?, true);
            for inside in &trials {
                let back = formula
                    .real_value(&[(y.clone(), ring.put(&self.function, inside)?)], budget)?;
                is_right &= back
                    .map(|back| (ring.of(back) - inside).done()?.estimate(budget))
                    .transpose()?
                    .flatten()
                    .is_some_and(|gap| (&gap * &gap) << 100u32 < 1);
            }
            kept.extend(is_right.then_some(formula));
        }
        match &kept[..] {
            [_, _, ..] if profile.is_none() => {
                Err(Error::new("this function need not be one-to-one, so it has no one inverse"))
            }
            [first, ..] => first.substitute(&[(y, value.clone())], budget),
            [] => Err(none()),
        }
    }

    /// The places of the upright ones, with their period if they repeat, and the other lines.
    pub(crate) fn asymptotes(
        &self,
        budget: &Budget,
    ) -> Result<(Vec<Math>, Option<Math>, Vec<Math>)> {
        let (ring, profile, mut lines) =
            (self.ring(budget), self.profile(false, budget)?, Vec::<Math>::new());
        let is_pole = |cut: &&Cut| {
            (0..2).any(|side| {
                cut.sides[side].is_some_and(|at| {
                    matches!(
                        profile.stretches[at].limits[1 - side],
                        Approach::Tends(Point::Infinite(_))
                    )
                })
            })
        };
        let mut places = profile
            .in_one_period(profile.cuts.iter().filter(is_pole), budget)?
            .into_iter()
            .map(|cut| cut.place.clone())
            .collect_vec();
        let mut period = profile.period.clone();
        if let Some(whole) = &profile.period
            && let Some(step) = (places.len() > 1)
                .then(|| (ring.of(whole) / places.len() as i64).done())
                .transpose()?
            && places.windows(2).all(|pair| {
                pair[0]
                    .add(&step, budget)
                    .and_then(|next| order_of(&next, &pair[1], budget))
                    .is_ok_and(Ordering::is_eq)
            })
        {
            places.truncate(1);
            period = Some(step);
        }
        for end in
            profile.stretches.iter().flat_map(|own| &own.range).filter(|end| end.finite().is_none())
        {
            let limit = |f: Calc| {
                Ok::<_, Error>(match ring.approach(&f.done()?, end, Ordering::Less, None)? {
                    Approach::Tends(Point::Finite(value)) => Some(value),
                    _ => None,
                })
            };
            let Some(slope) = limit(ring.of(&self.function) / ring.x())? else { continue };
            let Some(height) = limit(ring.of(&self.function) - ring.x() * &slope)? else {
                continue;
            };
            let line = (ring.x() * slope + height).done()?;
            if !line.is_written_like(&self.function)
                && !lines.iter().any(|known| known.is_written_like(&line))
            {
                lines.push(line);
            }
        }
        Ok((places, period, lines))
    }

    /// With their period, if they repeat.
    pub(crate) fn extrema(&self, budget: &Budget) -> Result<(Vec<Extremum>, Option<Math>)> {
        let (profile, mut found) = (self.profile(true, budget)?, Vec::new());
        for Cut { place, value, sides } in profile.in_one_period(profile.cuts.iter(), budget)? {
            let Some(value) = value else { continue };
            let mut orders = Vec::new();
            for (side, stretch) in sides
                .iter()
                .enumerate()
                .filter_map(|(side, at)| Some((side, &profile.stretches[(*at)?])))
            {
                let Approach::Tends(limit) = &stretch.limits[1 - side] else {
                    return Err(Error::new(
                        "this oscillates without end, so its extrema cannot be listed",
                    ));
                };
                orders.push(limit.compare(value, budget)?.then(if side == 0 {
                    stretch.rise.reverse()
                } else {
                    stretch.rise
                }));
            }
            if let Ok(order @ (Ordering::Less | Ordering::Greater)) =
                orders.iter().all_equal_value()
            {
                let value = if value.involves(&Function::is_opaque) {
                    value.clone()
                } else {
                    value.simplified(&Facts::NONE, budget)?
                };
                found.push(Extremum {
                    is_maximum: order.is_lt(),
                    is_at_end: orders.len() == 1,
                    place: place.clone(),
                    value,
                });
            }
        }
        Ok((found, profile.period))
    }
}

impl Stretch {
    /// The ends of the values that it takes, ascending.
    fn image(&self) -> Result<Range> {
        let [Approach::Tends(first), Approach::Tends(last)] = self.limits.clone() else {
            return Err(Error::new("this has no limit at an end, so its range is undecided"));
        };
        Ok(if self.rise.is_lt() { [last, first] } else { [first, last] })
    }
}

impl Profile {
    /// Those from zero up to the period, if there is one.
    fn in_one_period<'c>(
        &self,
        cuts: impl Iterator<Item = &'c Cut>,
        budget: &Budget,
    ) -> Result<Vec<&'c Cut>> {
        let is_inside = |cut: &Cut| {
            self.period.as_ref().map_or(Ok(true), |period| {
                Ok::<_, Error>(
                    cut.place.sign(budget)?.is_ge()
                        && order_of(&cut.place, period, budget)?.is_lt(),
                )
            })
        };
        cuts.filter_map(|cut| is_inside(cut).map(|holds| holds.then_some(cut)).transpose())
            .collect()
    }
}
