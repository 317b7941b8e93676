//! The parallel Risch method (Norman and Moore, 1977).
//!
//! The generators of the integrand and of their derivatives are taken for variables. The integral
//! is guessed to be a polynomial of bounded degree in them over a known denominator, plus
//! logarithms of the factors below the line. Its coefficients then solve a linear system. It can
//! miss an integral that exists.
//!
//! The system has a column for each monomial of the guess, so the cost grows exponentially with the
//! number of generators.

use super::Method;
use super::search::{Found, Search};
use crate::base::error::Result;
use crate::math::Function::*;
use crate::math::calculus::combination::Combination;
use crate::math::{Calc, Math, Polynomial, Symbol, Univariate, VariableOrder};
use itertools::Itertools;

const MOST_GENERATORS: usize = 7;
const MOST_TRIALS: usize = 500;

/// The generators as plain variables, with their derivatives.
struct Field<'a> {
    ring: Univariate<'a>,
    /// Each variable, and the generator that it stands for.
    variables: Vec<(Symbol, Math)>,
    slopes: Vec<Math>,
    /// Variables, each with a monic polynomial in it that is zero.
    relations: Vec<(Symbol, Math)>,
}

impl<'a> Field<'a> {
    /// With the integrand in its variables.
    fn of(ring: Univariate<'a>, f: &Math) -> Result<Option<(Self, Math)>> {
        let (budget, mut generators) = (ring.budget, ring.moving(f));
        generators.extend((!generators.contains(ring.variable)).then(|| ring.variable.clone()));
        let mut slopes = Vec::new();
        while let Some(next) = generators.get(slopes.len()) {
            let slope = ring.slope(&next.clone().into())?.in_sines_and_cosines(budget)?;
            generators = generators.into_iter().chain(ring.moving(&slope)).unique().collect();
            slopes.push(slope);
            if generators.len() > MOST_GENERATORS {
                return Ok(None);
            }
        }
        let plain = generators
            .iter()
            .map(|own| (own.clone(), Math::from(Symbol::temporary("g"))))
            .collect_vec();
        let (turned, mut relations) =
            (|value: &Math| value.replaced_freely(&plain, budget), Vec::new());
        for (own, variable) in
            plain.iter().filter_map(|(symbol, variable)| Some((symbol.as_applied()?, variable)))
        {
            let (degree, power) = match own.function {
                Root(index) => (index, turned(&own.arguments[0])?),
                Cos => (2, turned(&(-ring.of(&own.arguments[0]).apply(Sin).pow(2) + 1).done()?)?),
                Cosh => (2, turned(&(ring.of(&own.arguments[0]).apply(Sinh).pow(2) + 1).done()?)?),
                _ => continue,
            };
            relations.extend(
                power
                    .as_polynomial()
                    .is_some()
                    .then(|| {
                        (ring.of(variable).pow(degree) - power)
                            .done()
                            .map(|relation| (variable.generators()[0].clone(), relation))
                    })
                    .transpose()?,
            );
        }
        let variables = plain
            .iter()
            .map(|(symbol, variable)| (variable.generators()[0].clone(), symbol.clone().into()))
            .collect();
        Ok(Some((
            Self { ring, variables, slopes: slopes.iter().map(turned).try_collect()?, relations },
            turned(f)?,
        )))
    }

    fn derivative(&self, value: &Math) -> Result<Math> {
        let terms = self.variables.iter().zip(&self.slopes).map(|((variable, _), slope)| {
            self.ring.of(value.derivative(variable, 1, self.ring.budget)) * slope
        });
        terms.fold(self.ring.of(0), |sum, term| sum + term).done()
    }

    fn reduced(&self, value: Calc) -> Result<Math> {
        self.relations.iter().rev().try_fold(value.done()?, |value, (variable, relation)| {
            Univariate { variable, budget: self.ring.budget }.rem(&value, relation)
        })
    }
}

impl Search<'_> {
    pub(super) fn by_norman(&self, f: &Math) -> Found {
        let (ring, budget, order) = (self.ring, self.ring.budget, &VariableOrder::ALPHABETICAL);
        if !self.is_outermost() || ring.has(f, |own| own.can_jump() || matches!(own, Min | Max)) {
            return Ok(None);
        }
        let Some((field, g)) = Field::of(ring, &f.in_sines_and_cosines(budget)?)? else {
            return Ok(None);
        };
        let moves = |symbol: &Symbol| field.variables.iter().any(|own| own.0 == *symbol);
        let shared = field
            .slopes
            .iter()
            .try_fold(Polynomial::ONE, |all, slope| all.lcm(slope.parts()[1], order, budget))?;
        let (mut below, mut logarithms) = (ring.of(1), Vec::new());
        for (factor, times) in g.parts()[1]
            .rough_factors(order, budget)?
            .factors
            .into_iter()
            .filter(|own| own.0.generators().iter().any(moves))
        {
            // A factor that divides its own derivative, as an exponential does, is not raised by
            // it.
            let is_special = (ring.of(field.derivative(&factor.clone().into())) * &shared
                / &factor)
                .done()?
                .as_polynomial()
                .is_some()
                || shared.try_div(&factor, budget)?.is_some();
            below = below * ring.of(&factor).pow(times - i64::from(!is_special));
            logarithms.push(Math::from(factor));
        }
        logarithms.extend(
            shared.rough_factors(order, budget)?.factors.into_iter().map(|own| Math::from(own.0)),
        );
        let (below, multiple) = (below.done()?, ring.of(g.parts()[1]) * &shared * &shared);
        let multiple = multiple * logarithms.iter().fold(ring.of(1), |all, own| all * own);
        let (below_slope, mut combination) =
            (field.derivative(&below)?, Combination::new(ring, &moves));
        let bound = |(variable, _): &(Symbol, Math)| {
            let free =
                g.parts().map(|part| part.degree_in(variable)).into_iter().max().unwrap_or(0)
                    + 1
                    + below.parts()[0].degree_in(variable).min(1);
            field
                .relations
                .iter()
                .find(|own| own.0 == *variable)
                .map_or(free, |own| free.min(own.1.parts()[0].degree_in(variable) - 1))
        };
        if field.variables.iter().map(|own| bound(own) as f64 + 1.0).product::<f64>()
            > MOST_TRIALS as f64
        {
            return Ok(None);
        }
        let (scale, pull) = (
            (&multiple / &below).done()?,
            (&multiple * below_slope / ring.of(&below).pow(2)).done()?,
        );
        for exponents in field
            .variables
            .iter()
            .map(|own| 0..=bound(own))
            .multi_cartesian_product()
            .sorted_by_key(|own| own.iter().sum::<u64>())
        {
            let trial = Math::product(
                field
                    .variables
                    .iter()
                    .zip(exponents)
                    .map(|(own, times)| ring.of(&own.0).pow(times).done()),
                budget,
            )?;
            let image = field
                .reduced(ring.of(field.derivative(&trial)) * &scale - ring.of(&trial) * &pull)?;
            combination.offer(trial.div(&below, budget)?, &image)?;
        }
        for factor in &logarithms {
            combination.offer(
                ring.of(factor).ln_abs().done()?,
                &field.reduced(ring.of(field.derivative(factor)) * &multiple / factor)?,
            )?;
        }
        match combination.reaching(&field.reduced(multiple * g)?)? {
            Some(value) => self.done(
                f,
                ring.of(value.substitute(&field.variables, budget)),
                Method::Search,
                Vec::new(),
            ),
            None => Ok(None),
        }
    }
}
