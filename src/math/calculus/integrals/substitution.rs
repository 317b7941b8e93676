//! Substitution. To write f/u' by u, it is reduced by the relation between u and one generator, the
//! *pivot*. The substitution works if that leaves no trace of the old variable.

use super::Method;
use super::search::{Found, Search};
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::math::Function::*;
use crate::math::functions::{Facts, KnownSign};
use crate::math::{Applied, Calc, Math, Symbol, Univariate, VariableOrder};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Gcd, Lcm};

const MOST_SUBSTITUTIONS: usize = 5;
const MOST_CANDIDATES: usize = 14;

/// How the old variable's generators are written by the new variable.
pub(super) struct Change {
    pub(super) u: Math,
    pub(super) new: Symbol,
    pub(super) images: Vec<(Symbol, Math)>,
    /// Pivots, each with a polynomial in it that is zero.
    pub(super) relations: Vec<(Symbol, Math)>,
}

impl Change {
    pub(super) fn new(u: &Math) -> Self {
        Self {
            u: u.clone(),
            new: Symbol::temporary("u"),
            images: Vec::new(),
            relations: Vec::new(),
        }
    }

    /// With the relation that a value of the old variable equals one of the new.
    fn equating(mut self, ring: Univariate, old: &Math, new: Calc) -> Result<Self> {
        let difference = Math::from((new - old).done()?.parts()[0].clone());
        let pivot = ring
            .moving(old)
            .into_iter()
            .min_by_key(|own| (own.as_applied().is_none(), difference.parts()[0].degree_in(own)));
        self.relations.extend(pivot.map(|pivot| (pivot, difference)));
        Ok(self)
    }

    fn to(ring: Univariate, u: &Math) -> Result<Self> {
        let mut change = Self::new(u);
        let t = ring.of(&change.new);
        let Some(own) = u.as_applied() else { return change.equating(ring, u, t) };
        change.images.push((u.generators()[0].clone(), t.clone().done()?));
        let kin = |exponents| Symbol::applied(own.function.kin(exponents), own.arguments.clone());
        let turn = if own.function.is_circular() { -1 } else { 1 };
        let square_is = |symbol: Symbol, square: Calc| {
            Ok::<_, Error>((
                symbol.clone(),
                Math::from((ring.of(&symbol).pow(2) - square).done()?.parts()[0].clone()),
            ))
        };
        match (own.function, own.function.as_sine_and_cosine()) {
            (Root(index), _) => return change.equating(ring, &own.arguments[0], t.pow(index)),
            (_, Some([1, 0])) => {
                change.relations.push(square_is(kin([0, 1]), t.pow(2) * turn + 1)?)
            }
            (_, Some([0, 1])) => {
                change.relations.push(square_is(kin([1, 0]), (t.pow(2) - 1) * turn)?)
            }
            (_, Some([1, -1])) => {
                change.images.push((kin([1, 0]), (&t * &kin([0, 1])).done()?));
                change.relations.push(square_is(kin([0, 1]), (-t.pow(2) * turn + 1).pow(-1))?);
            }
            _ => {}
        }
        Ok(change)
    }

    fn image_of(&self, ring: Univariate, symbol: &Symbol) -> Result<Option<Math>> {
        let Some(own) = symbol.as_applied().filter(|_| ring.moves(symbol)) else {
            return Ok(self
                .images
                .iter()
                .find(|image| image.0 == *symbol)
                .map(|image| image.1.clone()));
        };
        for (known, image) in &self.images {
            let Some(unit) =
                known.as_applied().filter(|unit| unit.arguments.len() == own.arguments.len())
            else {
                continue;
            };
            let times = match (unit.function, own.function, unit.exponent().zip(own.exponent())) {
                _ if known == symbol => Some(1.into()),
                (Root(whole), Root(index), _)
                    if unit.arguments[0].is_written_like(&own.arguments[0]) =>
                {
                    (whole % index == 0).then(|| (whole / index).into())
                }
                (a, b, Some((unit_exponent, exponent)))
                    if a == b
                        && (a == Exp || unit.arguments[0].is_written_like(&own.arguments[0])) =>
                {
                    exponent.div_freely(unit_exponent, ring.budget)?.to_integer()
                }
                _ => None,
            };
            if let Some(times) = times.filter(|times: &Integer| times.unsigned_abs_ref() <= &200u32)
            {
                return image.pow(&times, ring.budget).map(Some);
            }
        }
        let arguments: Vec<_> =
            own.arguments.iter().map(|argument| self.written(ring, argument)).try_collect()?;
        (!arguments.iter().any(|argument| ring.occurs_in(argument)))
            .then(|| own.function.of(&arguments, ring.budget))
            .transpose()
    }

    /// As far as it can be written by the new variable.
    fn written(&self, ring: Univariate, value: &Math) -> Result<Math> {
        let (budget, mut images) = (ring.budget, Vec::new());
        for symbol in ring.moving(value).into_iter().filter(|own| {
            own.as_applied().is_none() || self.relations.iter().all(|relation| relation.0 != *own)
        }) {
            images.extend(deep(|| self.image_of(ring, &symbol))?.map(|image| (symbol, image)));
        }
        let [above, below] =
            value.parts().map(|part| Math::from(part.clone()).replaced_freely(&images, budget));
        let mut parts = [above?, below?];
        for (pivot, relation) in &self.relations {
            // The pivot may be a function, whose rules must not apply while it is divided by.
            let (plain, turned) =
                (Symbol::temporary("g"), |value: &Math, from: &Symbol, to: &Symbol| {
                    value.replaced_freely(&[(from.clone(), to.clone().into())], budget)
                });
            let (relation, division) =
                (turned(relation, pivot, &plain)?, Univariate { variable: &plain, budget });
            let whole = [0, 1].map(|at| {
                Math::from(parts[at].parts()[0].clone())
                    .mul_freely(&parts[1 - at].parts()[1].clone().into(), budget)
            });
            for (part, whole) in parts.iter_mut().zip(whole) {
                *part = turned(
                    &division.rem(&turned(&whole?, pivot, &plain)?, &relation)?,
                    &plain,
                    pivot,
                )?;
            }
        }
        if parts[1].is_zero() {
            Ok(value.clone())
        } else {
            parts[0].div_freely(&parts[1], budget)?.tidied(budget)
        }
    }
}

impl Search<'_> {
    /// The greatest n for which it is a function of x^n.
    pub(super) fn step_in(&self, f: &Math) -> Result<u64> {
        let inner = f.inner_operands();
        let parts = inner
            .iter()
            .chain([f])
            .flat_map(Math::parts)
            .filter(|part| part.degree_in(self.ring.variable) > 0);
        parts
            .map(|part| part.powers_of(self.ring.variable, self.ring.budget))
            .flatten_ok()
            .fold_ok(0, |step, power| step.gcd(power.0))
    }

    pub(super) fn substituted(&self, f: &Math, u: &Math) -> Found {
        self.changed(f, &Change::to(self.ring, u)?, usize::MAX)
    }

    /// It is tried only if the new integrand has at most so many functions.
    pub(super) fn changed(&self, f: &Math, change: &Change, most_functions: usize) -> Found {
        let (ring, budget, slope) = (self.ring, self.ring.budget, self.ring.slope(&change.u)?);
        if self.substitutions >= MOST_SUBSTITUTIONS || slope.is_zero() {
            return Ok(None);
        }
        let mut quotient = f.div_freely(&slope, budget)?.tidied(budget)?;
        if change
            .u
            .generators()
            .iter()
            .filter_map(Symbol::as_applied)
            .any(|own| own.function.as_sine_and_cosine().is_some())
        {
            quotient = ring.remade(&quotient, &mut |function, arguments| {
                function.held(arguments)?.in_sines_and_cosines(budget)
            })?;
        }
        let inner = Univariate { variable: &change.new, budget };
        let mut facts = Facts::NONE;
        if let Some(sign) = self.facts.clone().where_defined(f).sign_of(&change.u, budget)? {
            facts = facts.with(change.new.clone().into(), KnownSign { is_strict: true, ..sign });
        }
        let g = change.written(ring, &quotient)?;
        if ring.occurs_in(&g) || inner.functions_in(&g).len() > most_functions {
            return Ok(None);
        }
        let search = Search {
            ring: inner,
            facts,
            shared: self.shared,
            substitutions: self.substitutions + 1,
        };
        let Some(part) = search.integral(&g.under(&search.facts, budget)?)? else {
            return Ok(None);
        };
        let value = self.put_back(&part.value.under(&search.facts, budget)?, change)?;
        self.done(
            f,
            ring.of(value),
            Method::Substitution(change.u.clone()),
            vec![(Math::ONE, part)],
        )
    }

    /// `atan(tan(v))` is v but for a constant on each stretch, so a term that is a multiple of it
    /// can be that.
    fn put_back(&self, value: &Math, change: &Change) -> Result<Math> {
        let (budget, angle) =
            (self.ring.budget, Symbol::applied(Atan, vec![change.new.clone().into()]));
        let mut values = vec![(change.new.clone(), change.u.clone())];
        if let Some(own) = change.u.as_applied().filter(|own| own.function == Tan)
            && !value.partial_derivative(&angle, 1, budget)?.depends_on(&change.new)
        {
            values.push((angle, own.arguments[0].clone()));
        }
        value.substitute(&values, budget)
    }

    /// Those that a student would see: what is inside something, and has its derivative beside it.
    pub(super) fn by_substitution(&self, f: &Math) -> Found {
        let (ring, budget, functions) = (self.ring, self.ring.budget, self.ring.functions_in(f));
        let applied = functions.iter().filter_map(Symbol::as_applied);
        let mut candidates = applied
            .clone()
            .flat_map(|own| &own.arguments)
            .filter(|own| ring.occurs_in(own))
            .cloned()
            .collect_vec();
        candidates.reverse();
        for (part, least) in f.parts().into_iter().zip([2, 1]).filter(|own| own.0.term_count() > 1)
        {
            let factors =
                part.rough_factors(&VariableOrder::ALPHABETICAL, budget)?.factors.into_iter();
            candidates.extend(
                factors
                    .filter(|(factor, times)| *times >= least && factor.term_count() > 1)
                    .map(|own| Math::from(own.0)),
            );
        }
        let brackets = candidates.len();
        candidates.extend(
            functions
                .iter()
                .filter(|own| {
                    own.as_applied().is_some_and(|own| {
                        !own.function.is_circular() && !matches!(own.function, Root(_) | Abs)
                    })
                })
                .rev()
                .cloned()
                .map(Math::from),
        );
        candidates.extend(
            Some(self.step_in(&(ring.x() * f).done()?)?)
                .filter(|step| *step > 1)
                .map(|step| ring.power(step))
                .transpose()?,
        );
        let candidates = candidates
            .into_iter()
            .enumerate()
            .unique_by(|(_, own)| Symbol::applied(Abs, vec![own.clone()]));
        for (at, u) in candidates
            .filter(|(_, own)| ring.occurs_in(own) && own.as_variable().is_none())
            .take(MOST_CANDIDATES)
        {
            // A linear one is worth making only for a bracket under a power, or for the one angle.
            let is_linear = ring.line(&u)?.is_some();
            if is_linear
                && !(applied.clone().all(|own| own.arguments[0].is_written_like(&u))
                    && (f.parts().iter().all(|part| part.degree_in(ring.variable) == 0)
                        || ring.is_polynomial(&f.parts()[1].clone().into())
                            && applied.clone().all(|own| matches!(own.function, Root(_) | Power))
                            && ring.factors_of(&f.parts()[1].clone().into())?.len() <= 1
                            && u.term_count() > 1))
            {
                continue;
            }
            let is_simple = |change: &Change| {
                Ok::<_, Error>(
                    at >= brackets
                        || is_linear
                        || u.as_applied().is_some()
                        || ring.is_rational(&u)
                        || {
                            let g =
                                change.written(ring, &f.div_freely(&ring.slope(&u)?, budget)?)?;
                            g.term_count() <= 3
                        },
                )
            };
            let change = Change::to(ring, &u)?;
            if !ring.slope(&u)?.is_zero()
                && is_simple(&change)?
                && let Some(found) = self.changed(f, &change, functions.len())?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Those that can be turned round, and so always give an integrand in the new variable alone.
    pub(super) fn by_rationalising(&self, f: &Math) -> Found {
        let (ring, functions, mut changes) = (self.ring, self.ring.functions_in(f), Vec::new());
        let applied = functions.iter().filter_map(Symbol::as_applied).collect_vec();
        for (symbol, own) in functions.iter().zip(&applied).rev() {
            let (inside, whole) = (&own.arguments[0], Math::from(symbol.clone()));
            match own.function {
                Root(index) => {
                    let indices = applied.iter().filter_map(|other| {
                        if let Root(own) = other.function {
                            other.arguments[0].is_written_like(inside).then_some(own)
                        } else {
                            None
                        }
                    });
                    changes.push(Change::to(
                        ring,
                        &Root(indices.fold(index, |all, own| all.lcm(own).min(1 << 20)))
                            .held([inside.clone()])?,
                    )?);
                    if ring.is_polynomial(inside) && ring.degree(inside) == index {
                        let mut change = Change::new(&(ring.x() / &whole).done()?);
                        change.images.push((symbol.clone(), (ring.x() / &change.new).done()?));
                        change.relations.push((
                            ring.variable.clone(),
                            (ring.of(inside) * ring.of(&change.new).pow(index)
                                - ring.x().pow(index))
                            .done()?,
                        ));
                        changes.push(change);
                    }
                }
                Exp | Power
                    if let Some(exponent) = own.exponent().filter(|own| ring.is_rational(own)) =>
                {
                    let (multiple, direction) = exponent.split_multiple(ring.budget)?;
                    let others = applied.iter().filter_map(|other| {
                        other.exponent()?.div_freely(&direction, ring.budget).ok()?.to_rational()
                    });
                    let unit = (ring.of(&direction)
                        * others.fold(multiple, |all, own| all.gcd(own)))
                    .done()?;
                    let mut change = Change::to(
                        ring,
                        &own.function.held(
                            [
                                &own.arguments[..own.arguments.len() - 1],
                                std::slice::from_ref(&unit),
                            ]
                            .concat(),
                        )?,
                    )?;
                    if let (Some([slope, _]), Exp, true) =
                        (ring.line(&unit)?, own.function, applied.len() > 1)
                    {
                        change.images.push((
                            ring.variable.clone(),
                            (ring.of(&change.new).apply(Ln) / slope).done()?,
                        ));
                    }
                    changes.push(change);
                }
                Ln if let Some([slope, intercept]) = ring.line(inside)? => {
                    let mut change = Change::to(ring, &whole)?;
                    change.images.push((
                        ring.variable.clone(),
                        ((ring.of(&change.new).apply(Exp) - intercept) / slope).done()?,
                    ));
                    changes.push(change);
                }
                _ => {}
            }
        }
        let changes = changes
            .into_iter()
            .unique_by(|own| Symbol::applied(Abs, vec![own.u.clone()]))
            .chain(self.last_resorts(f)?);
        changes
            .into_iter()
            .find_map(|change| self.changed(f, &change, functions.len()).transpose())
            .transpose()
    }

    /// Euler's substitutions for the root of a quadratic, and the tangent of half the angle.
    fn last_resorts(&self, f: &Math) -> Result<Vec<Change>> {
        let (ring, mut changes) = (self.ring, Vec::new());
        for symbol in ring.functions_in(f) {
            let Some(own @ Applied { arguments, .. }) = symbol.as_applied() else { continue };
            let inside = &arguments[0];
            if own.function == Root(2) && ring.is_polynomial(inside) && ring.degree(inside) == 2 {
                let (a, c) = (ring.leading(inside)?, ring.coefficient(inside, 0)?);
                let is_positive =
                    |own: &Math| Ok::<_, Error>(!own.is_zero() && self.sign_of(own)?.is_gt());
                let (scale, shift) = match (is_positive(&a)?, is_positive(&c)?) {
                    (true, _) => (ring.of(1), -ring.x() * self.root_of(ring.of(a))),
                    (false, true) => (ring.x(), ring.of(self.root_of(ring.of(c)))),
                    (false, false) => (ring.x(), ring.of(0)),
                };
                let mut change = Change::new(&((ring.of(&symbol) - &shift) / &scale).done()?);
                let root = &scale * &change.new + shift;
                change
                    .relations
                    .push((ring.variable.clone(), ((root.pow(2) - inside) / scale).done()?));
                change.images.push((symbol.clone(), root.done()?));
                changes.extend(ring.is_polynomial(&change.relations[0].1).then_some(change));
            } else if matches!(own.function, Sin | Cos)
                && changes.is_empty()
                && ring.line(inside)?.is_some()
            {
                changes.push(self.half_angle(inside)?);
            }
        }
        Ok(changes)
    }

    pub(super) fn half_angle(&self, angle: &Math) -> Result<Change> {
        let ring = self.ring;
        let mut change = Change::to(ring, &Tan.held([(ring.of(angle) / 2).done()?])?)?;
        let (t, wave) =
            (ring.of(&change.new), |function| Symbol::applied(function, vec![angle.clone()]));
        change.images.extend([
            (wave(Sin), (&t * 2 / (t.pow(2) + 1)).done()?),
            (wave(Cos), ((-t.pow(2) + 1) / (t.pow(2) + 1)).done()?),
        ]);
        Ok(change)
    }
}
