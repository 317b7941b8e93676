//! Zeros in closed form. Each factor is brought to a polynomial in one generator, whose function is
//! then undone at each root.

use super::Finder;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::math::Function::*;
use crate::math::functions::{Facts, Powers};
use crate::math::{Applied, Calc, Comparison, Math, Symbol, Univariate, calc};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Gcd;

const MOST_DEPTH: usize = 24;
const MOST_DEGREE: u64 = 2000;

impl Finder<'_> {
    /// Returns whether all the zeros were found.
    pub(super) fn exact(&mut self, f: &Math) -> Result<bool> {
        self.ring.budget.check()?;
        if self.depth >= MOST_DEPTH {
            return Ok(false);
        }
        self.depth += 1;
        self.found.may_vanish |=
            !self.ring.occurs_in(f) && f.vanishes(self.ring.budget)? != Some(false);
        let outcome = self
            .ring
            .factors_of(f)
            .and_then(|factors| all(&factors, |factor| deep(|| self.irreducible(factor))));
        self.depth -= 1;
        outcome
    }

    fn irreducible(&mut self, f: &Math) -> Result<bool> {
        let (ring, moving) = (self.ring, self.ring.moving(f));
        if Facts::NONE.has_strict_sign(f, ring.budget)? {
            return Ok(true);
        } else if let [only] = &moving[..]
            && !only
                .as_applied()
                .is_some_and(|own| own.function.can_jump() || matches!(own.function, Min | Max))
        {
            let Some(roots) = self.roots_in(f, only)? else { return Ok(false) };
            return all(&roots, |root| self.undo(only, root));
        }
        type Method<'a> = fn(&mut Finder<'a>, &Math, &[Symbol]) -> Result<Option<bool>>;
        self.found.may_be_false = true;
        let methods: [Method; 7] = [
            Self::by_cases,
            Self::of_angles,
            Self::of_logarithms,
            Self::of_two_powers,
            Self::without_root,
            Self::rewritten,
            Self::homogeneous,
        ];
        for method in methods {
            if let Some(is_done) = method(self, f, &moving)? {
                return Ok(is_done);
            }
        }
        Ok(false)
    }

    /// The real roots of a polynomial in one generator.
    pub(super) fn roots_in(&mut self, f: &Math, generator: &Symbol) -> Result<Option<Vec<Math>>> {
        let (budget, unknown) = (self.ring.budget, Symbol::temporary("u"));
        let (f, ring) = (
            f.replaced_freely(&[(generator.clone(), unknown.clone().into())], budget)?,
            Univariate { variable: &unknown, budget },
        );
        let powers = f.parts()[0].powers_of(&unknown, budget)?;
        let step = powers.iter().fold(0, |step, power| Gcd::gcd(step, power.0));
        if ring.degree(&f) > MOST_DEGREE && powers.len() > 2 {
            return Ok(None);
        } else if f.generators().len() == 1 && (ring.degree(&f) <= 2 || powers.len() > 2) {
            return f.parts()[0].real_roots(budget).map(Some);
        }
        let coefficient = |times: u64| ring.of(ring.coefficient(&f, times * step));
        self.found.nonzero.push(ring.leading(&f)?);
        let values = match ring.degree(&f) / step {
            1 => vec![(-coefficient(0) / coefficient(1)).done()?],
            2 => {
                let discriminant =
                    (coefficient(1).pow(2) - coefficient(2) * coefficient(0) * 4).done()?;
                let signs: &[i64] =
                    if self.allows(self.ring.of(&discriminant), Comparison::GreaterOrEqual)? {
                        &[-1, 1]
                    } else {
                        &[]
                    };
                signs
                    .iter()
                    .map(|&sign| {
                        ((ring.of(&discriminant).sqrt() * sign - coefficient(1))
                            / coefficient(2)
                            / 2)
                        .done()
                    })
                    .try_collect()?
            }
            _ => return Ok(None),
        };
        let mut roots = Vec::new();
        for value in values {
            if step % 2 == 1 || self.allows(self.ring.of(&value), Comparison::GreaterOrEqual)? {
                let root = if step == 1 { value } else { value.root(step, budget)? };
                roots.extend(
                    (step % 2 == 0)
                        .then(|| root.neg(budget))
                        .transpose()?
                        .into_iter()
                        .chain([root]),
                );
            }
        }
        Ok(Some(roots))
    }

    /// Whether a value can compare so with zero. If that depends on parameters, it is noted.
    pub(super) fn allows(&mut self, value: Calc, comparison: Comparison) -> Result<bool> {
        let value = value.done()?;
        let truth = value.truth(comparison, self.ring.budget)?;
        self.found.conditions.extend(truth.is_none().then_some((value, comparison)));
        Ok(truth != Some(false))
    }

    /// Where a generator has a value.
    pub(super) fn undo(&mut self, generator: &Symbol, value: &Math) -> Result<bool> {
        use Comparison::*;
        let (ring, budget) = (self.ring, self.ring.budget);
        let Some(own) = generator.as_applied() else {
            self.found.points.push(value.clone());
            return Ok(true);
        };
        let (v, u, last) = (
            ring.of(value),
            ring.of(&own.arguments[0]),
            ring.of(&own.arguments[own.arguments.len() - 1]),
        );
        let is = |margin: Calc, comparison| {
            Ok::<_, Error>(margin.done()?.truth(comparison, budget)? == Some(true))
        };
        let half_turn = || ring.of(Math::pi()) / 2;
        let needs = match own.function {
            Exp | Power
                if !own.is_sign_pattern()
                    && (own.function == Exp || !ring.occurs_in(&own.arguments[0])) =>
            {
                vec![(v.clone(), Greater)]
            }
            Root(index) if index % 2 == 0 => vec![(v.clone(), GreaterOrEqual)],
            Abs | Acosh => vec![(v.clone(), GreaterOrEqual)],
            Asin => vec![(&v + half_turn(), GreaterOrEqual), (&v - half_turn(), LessOrEqual)],
            Acos => vec![(v.clone(), GreaterOrEqual), (&v - Math::pi(), LessOrEqual)],
            Atan => vec![(&v + half_turn(), Greater), (&v - half_turn(), Less)],
            _ => Vec::new(),
        };
        for (margin, comparison) in needs {
            if !self.allows(margin, comparison)? {
                return Ok(true);
            }
        }
        let differences = match own.function {
            _ if own.function.is_circular() => return self.undo_angle(own, value),
            Exp => vec![u - v.apply(Ln)],
            Power if own.is_sign_pattern() => return Ok(false),
            Power
                if own.arguments[0].is_constant()
                    && value.is_constant()
                    && let Some(exponent) = Log
                        .of(&[value.clone(), own.arguments[0].clone()], budget)?
                        .to_rational() =>
            {
                vec![last - exponent]
            }
            Power if !ring.occurs_in(&own.arguments[0]) => vec![last - v.apply(Ln) / u.apply(Ln)],
            Power if is(v.clone(), LessOrEqual)? => vec![u],
            Power if !ring.occurs_in(&own.arguments[1]) => vec![u - v.raised(last.pow(-1))],
            Power => vec![u.apply(Ln) * last - v.apply(Ln)],
            Ln => vec![u - v.apply(Exp)],
            Log if ring.occurs_in(&own.arguments[1]) && value.is_zero() => vec![u - 1],
            Log => vec![u - last.raised(v)],

            Root(index) => vec![u - v.pow(index)],
            Abs => vec![&u + &v, u - v],
            Asin => vec![u - v.apply(Sin)],
            Acos => vec![u - v.apply(Cos)],

            Atan => vec![u - v.apply(Tan)],
            Asinh => vec![u - v.apply(Sinh)],
            Acosh => vec![u - v.apply(Cosh)],
            Atanh => vec![u - v.apply(Tanh)],
            _ if own.function.is_hyperbolic() => {
                vec![ring.of(Math::from(generator.clone()).normalised(&Facts::NONE, budget)) - v]
            }
            _ => return Ok(false),
        };
        all(&differences, |difference| self.exact(&difference.clone().done()?))
    }

    /// Each branch of an absolute value or its kin in turn.
    fn by_cases(&mut self, f: &Math, moving: &[Symbol]) -> Result<Option<bool>> {
        let ring = self.ring;
        let branched = moving
            .iter()
            .filter_map(|symbol| Some((symbol, symbol.as_applied()?)))
            .find(|(_, own)| own.function.can_jump() || matches!(own.function, Abs | Min | Max));
        let Some((symbol, own)) = branched else { return Ok(None) };
        let u = &own.arguments[0];
        let branches = match own.function {
            Abs => vec![u.clone(), u.neg(ring.budget)?],
            Sign => vec![Math::ONE, Math::ONE.neg(ring.budget)?],
            If(_) => own.arguments[1..].to_vec(),
            Floor | Ceil if moving.len() > 1 => return Ok(Some(false)),
            Floor | Ceil => {
                self.found.may_vanish = true;
                let Some(values) = self.roots_in(f, symbol)? else { return Ok(Some(false)) };
                return all(
                    &values.iter().cartesian_product(-1..=1).collect_vec(),
                    |(value, step)| {
                        self.exact(&(ring.of(u) - ring.of(*value).apply(Floor) - *step).done()?)
                    },
                )
                .map(Some);
            }
            _ => own.arguments.clone(),
        };
        if !all(&own.function.switches(&own.arguments, ring.budget)?, |switch| self.exact(switch))?
        {
            return Ok(Some(false));
        }
        all(&branches, |branch| {
            self.exact(&f.replaced(&[(symbol.clone(), branch.clone())], ring.budget)?)
        })
        .map(Some)
    }

    /// A sum of logarithms with one base is the logarithm of a product.
    fn of_logarithms(&mut self, f: &Math, moving: &[Symbol]) -> Result<Option<bool>> {
        let ring = self.ring;
        let Some(logarithms) = moving
            .iter()
            .map(|own| own.as_applied().filter(|own| matches!(own.function, Ln | Log)))
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let base = logarithms[0].arguments.get(1);
        let has_base = |own: &&Applied| {
            own.arguments
                .get(1)
                .zip(base)
                .map_or(own.function == logarithms[0].function, |(a, b)| {
                    a.is_written_like(b) && !ring.occurs_in(a)
                })
        };
        if !logarithms.iter().all(has_base) || f.parts()[0].degree_among(moving) > 1 {
            return Ok(None);
        }
        let mut groups = ring.grouped(f.parts()[0], |own| ring.moves(own))?;
        let (rest, unit) = (
            groups.remove(&Powers::new()).unwrap_or(Math::ZERO),
            groups.values().next().cloned().unwrap_or(Math::ONE),
        );
        let multiples: Vec<Math> =
            groups.values().map(|own| own.div(&unit, ring.budget)).try_collect()?;
        let Some(multiples) = multiples.iter().map(Math::to_rational).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let shared = multiples.iter().fold(Rational::from(0), |all, own| Gcd::gcd(&all, own));
        if multiples.iter().any(|own| *(own / &shared).numerator_ref() > 64u32) {
            return Ok(None);
        }
        let product = logarithms.iter().zip(multiples).fold(ring.of(1), |all, (own, times)| {
            all * ring.of(&own.arguments[0]).raised(times / &shared)
        });
        let exponent = -ring.of(rest) / &unit / shared;
        self.found.nonzero.push(unit);
        self.exact(
            &(product
                - base.map_or_else(|| exponent.apply(Exp), |base| ring.of(base).raised(&exponent)))
            .done()?,
        )
        .map(Some)
    }

    /// Two products of powers are equal where their logarithms are.
    fn of_two_powers(&mut self, f: &Math, moving: &[Symbol]) -> Result<Option<bool>> {
        let ring = self.ring;
        let is_power = |own: &Symbol| {
            own.as_applied()
                .is_some_and(|own| matches!(own.function, Exp | Power) && !own.is_sign_pattern())
        };
        let groups = ring.grouped(f.parts()[0], |own| ring.moves(own))?;
        let Some([(first, a), (second, b)]) =
            groups.iter().collect_array().filter(|_| moving.iter().all(is_power))
        else {
            return Ok(None);
        };
        let ratio = (-ring.of(a) / b).done()?;
        if ratio.truth(Comparison::Greater, ring.budget)? == Some(false) {
            return Ok(Some(true));
        }
        let logarithm = |powers: &Powers| {
            powers
                .iter()
                .filter_map(|(symbol, times)| Some((symbol.as_applied()?, *times as i64)))
                .fold(ring.of(0), |sum, (own, times)| {
                    let u = ring.of(&own.arguments[0]);
                    sum + if own.function == Exp { u } else { u.apply(Ln) * &own.arguments[1] }
                        * times
                })
        };
        let difference =
            (logarithm(first) - logarithm(second) + ring.of(ratio).apply(Ln)).done()?;
        self.exact(&difference.with_products_apart(&Facts::NONE, ring.budget)?).map(Some)
    }

    /// The product of f's conjugates, in the outermost root.
    fn without_root(&mut self, f: &Math, moving: &[Symbol]) -> Result<Option<bool>> {
        let (budget, unknown) = (self.ring.budget, Symbol::temporary("r"));
        let roots = moving.iter().filter_map(|symbol| match symbol.as_applied()? {
            own @ Applied { function: Root(index @ ..=64), .. } => Some((symbol, own, *index)),
            _ => None,
        });
        let Some((symbol, own, index)) = roots.max_by_key(|root| root.1.depth) else {
            return Ok(None);
        };
        let relation = (calc(&unknown, budget).pow(index) - &own.arguments[0]).done()?;
        let f = f.replaced_freely(&[(symbol.clone(), unknown.clone().into())], budget)?;
        let norm = Math::from(f.parts()[0].resultant(relation.parts()[0], &unknown, budget)?)
            .tidied(budget)?;
        Ok(Some(!norm.is_zero() && self.exact(&norm)?))
    }

    /// With powers and logarithms over common bases.
    fn rewritten(&mut self, f: &Math, _: &[Symbol]) -> Result<Option<bool>> {
        let budget = self.ring.budget;
        let mut other = self.ring.remade(f, &mut |function, arguments| match function {
            _ if function.is_hyperbolic() || function == Log => {
                function.held(arguments)?.normalised(&Facts::NONE, budget)
            }
            _ => function.of(arguments, budget),
        })?;
        if other.is_written_like(f) {
            other = f.with_products_apart(&Facts::NONE.where_defined(f), budget)?;
        }
        (!other.is_written_like(f)).then(|| self.exact(&other)).transpose()
    }

    /// In two generators, and so a polynomial in their ratio.
    fn homogeneous(&mut self, f: &Math, moving: &[Symbol]) -> Result<Option<bool>> {
        let (ring, [first, second]) = (self.ring, moving) else { return Ok(None) };
        let groups = ring.grouped(f.parts()[0], |own| ring.moves(own))?;
        if groups.len() <= 2
            || !groups.keys().map(|powers| powers.iter().map(|own| own.1).sum::<u64>()).all_equal()
        {
            return Ok(None);
        }
        let Some(ratios) =
            self.roots_in(&f.replaced_freely(&[(second.clone(), Math::ONE)], ring.budget)?, first)?
        else {
            return Ok(None);
        };
        if ratios.is_empty() {
            // With no real ratio, both must be zero at once.
            return self.exact(&first.clone().into()).map(Some);
        }
        all(&ratios, |ratio| self.exact(&(ring.of(first) - ring.of(second) * ratio).done()?))
            .map(Some)
    }
}

/// Whether each is done, stopping at the first that is not.
pub(super) fn all<T>(items: &[T], mut work: impl FnMut(&T) -> Result<bool>) -> Result<bool> {
    items.iter().try_fold(true, |is_done, item| Ok(is_done && work(item)?))
}
