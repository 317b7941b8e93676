//! The periods of functions.

use crate::base::error::{Error, Result};
use crate::kernel::poly::small_primes::factor_word;
use crate::math::Function::{self, *};
use crate::math::{Math, Symbol, Univariate};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::Lcm;
use malachite::{Natural, Rational};

/// The most times that a least period is looked for in an evident one.
const MOST_PARTS: i64 = 120;
/// The same for how often one prime goes into it.
const MOST_DIVISIONS: usize = 12;

impl Univariate<'_> {
    /// The least common multiple of some positive periods, if they have one.
    pub(crate) fn common_period(self, periods: &[Math]) -> Result<Option<Math>> {
        let Some(first) = periods.first() else { return Ok(None) };
        let ratios: Vec<Math> =
            periods.iter().map(|own| own.div(first, self.budget)).try_collect()?;
        let multiple = ratios.iter().try_fold(Natural::from(1u32), |all, ratio| {
            Some(all.lcm(ratio.to_rational()?.into_numerator()))
        });
        multiple.map(|multiple| (self.of(first) * Rational::from(multiple)).done()).transpose()
    }

    /// Those of the sines and their kin, and of whole parts, whose arguments are linear.
    fn inner_periods(self, f: &Math) -> Result<Vec<Math>> {
        let mut periods = Vec::new();
        for own in self.functions_in(f).iter().filter_map(Symbol::as_applied) {
            let turn = match own.function {
                Tan | Cot => self.of(Math::pi()),
                Floor | Ceil => self.of(1),
                function if function.is_circular() => self.of(Math::pi()) * 2,
                _ => continue,
            };
            periods.extend(
                self.line(&own.arguments[0])?
                    .map(|[slope, _]| (turn / self.of(slope).abs()).done())
                    .transpose()?,
            );
        }
        Ok(periods)
    }

    fn repeats_after(self, f: &Math, period: &Math) -> Result<Option<bool>> {
        let signless = period.map_generators(self.budget, |symbol| {
            Ok(symbol
                .as_applied()
                .filter(|own| own.function == Abs)
                .map(|own| own.arguments[0].clone()))
        })?;
        self.put(f, self.x() + signless)?.sub(f, self.budget)?.vanishes(self.budget)
    }

    /// One that its form shows, which need not be the least.
    pub(crate) fn evident_period(self, f: &Math) -> Result<Option<Math>> {
        let Some(period) = self.common_period(&self.inner_periods(f)?)? else { return Ok(None) };
        Ok((self.repeats_after(f, &period)? == Some(true)).then_some(period))
    }

    pub(crate) fn least_period(self, f: &Math) -> Result<Math> {
        if self.slope(f)?.vanishes(self.budget)? == Some(true) && !self.has(f, Function::can_jump) {
            return Err(Error::new("this is constant, and so has no least period"));
        }
        let mut period =
            self.evident_period(f)?.ok_or_else(|| Error::new("found no period of this"))?;
        // An inner period that goes very many times into the whole adds primes of its own.
        let mut primes =
            (2..=MOST_PARTS).filter(|n| (2..*n).all(|d| n % d != 0)).collect::<Vec<_>>();
        for inner in self.inner_periods(f)? {
            let times = period.div(&inner, self.budget)?.as_exact_word().filter(|&times| times > 0);
            factor_word(times.unwrap_or(1) as u64, |prime, _| primes.push(prime as i64));
        }
        for prime in primes {
            for divisions in 0.. {
                if divisions > MOST_DIVISIONS {
                    return Err(Error::new("found no least period of this, which may be constant"));
                }
                let shorter = (self.of(&period) / prime).done()?;
                if !self
                    .repeats_after(f, &shorter)?
                    .ok_or_else(|| Error::new("the least period of this is undecided"))?
                {
                    break;
                }
                period = shorter;
            }
        }
        Ok(period)
    }
}
