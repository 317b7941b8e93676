//! Products of sines into sums, and sums of logarithms into one.

use super::Function::{self, *};
use super::pieces::Monomial;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::Symbol;
use crate::math::{Math, Polynomial, calc};
use itertools::Itertools;
use std::collections::BTreeMap;

const MOST_DEGREE: u64 = 200;

impl Math {
    pub(crate) fn combined(&self, budget: &Budget) -> Result<Self> {
        let inner = self.map_functions(budget, &mut |function, arguments| {
            let arguments: Vec<_> = arguments
                .iter()
                .map(|own| own.with_sums_of_waves(budget)?.with_one_logarithm(budget))
                .try_collect()?;
            function.of(&arguments, budget)
        })?;
        inner.with_sums_of_waves(budget)?.with_one_logarithm(budget)
    }

    /// Above and below the line.
    pub(in crate::math) fn with_sums_of_waves(&self, budget: &Budget) -> Result<Self> {
        let is_raised =
            |symbol: &Symbol| self.parts().iter().any(|part| part.degree_in(symbol) > 1);
        let value = self.map_generators(budget, |symbol| {
            let own =
                symbol.as_applied().filter(|own| own.function.is_circular() && is_raised(symbol));
            let Some((own, [sines, cosines])) =
                own.and_then(|own| Some((own, own.function.as_sine_and_cosine()?)))
            else {
                return Ok(None);
            };
            let angle = calc(&own.arguments[0], budget);
            (angle.apply(Sin).pow(sines) * angle.apply(Cos).pow(cosines)).done().map(Some)
        })?;
        let [above, below] = value.parts().map(|part| {
            Self::sum(
                &part
                    .monomials(budget)?
                    .iter()
                    .map(|term| as_waves(term, budget))
                    .collect::<Result<Vec<_>>>()?,
                budget,
            )
        });
        Ok(above?.div(&below?, budget)?.also_from(self.origin()))
    }

    /// Each base's logarithms that have rational multiples become one.
    pub(in crate::math) fn with_one_logarithm(&self, budget: &Budget) -> Result<Self> {
        let [above, below] = self.parts().map(|part| with_one_logarithm(part, budget));
        Ok(above?.div(&below?, budget)?.also_from(self.origin()))
    }
}

fn with_one_logarithm(polynomial: &Polynomial, budget: &Budget) -> Result<Math> {
    let (mut terms, mut by_base) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for term in polynomial.monomials(budget)? {
        match (&term.powers[..], term.coefficient.as_number()) {
            ([(symbol, 1)], Some(multiple))
                if let Some(own) =
                    symbol.as_applied().filter(|own| matches!(own.function, Ln | Log))
                    && multiple.bits() < 16 =>
            {
                let of_one = own.function.held([&[Math::ONE], &own.arguments[1..]].concat())?;
                by_base
                    .entry(of_one.generators()[0].clone())
                    .or_default()
                    .push(own.arguments[0].pow_rational(multiple, budget));
            }
            _ => terms.push(term.to_polynomial(budget)?.into()),
        }
    }
    for (of_one, powers) in by_base {
        if let Some(own) = of_one.as_applied() {
            terms.push(
                own.function.of(
                    &[&[Math::product(powers, budget)?], &own.arguments[1..]].concat(),
                    budget,
                )?,
            );
        }
    }
    Math::sum(&terms, budget)
}

/// Each factor doubles the waves, as `2 sin a cos b = sin(a + b) + sin(a - b)`.
fn as_waves(term: &Monomial, budget: &Budget) -> Result<Math> {
    let is_wave = |symbol: &crate::math::Symbol| {
        symbol.as_applied().is_some_and(|own| matches!(own.function, Sin | Cos))
    };
    let (factors, others): (Vec<_>, Vec<_>) =
        term.powers.iter().cloned().partition(|(symbol, _)| is_wave(symbol));
    if factors.iter().map(|own| own.1).fold(0, u64::saturating_add) > MOST_DEGREE {
        return Err(Error::limit(format!(
            "`combine` has a limit of {MOST_DEGREE} sines and cosines in a term"
        )));
    }
    // Each wave is a sine or a cosine of an angle, with a multiple.
    let mut waves: Vec<(Function, Math, Math)> = vec![(Cos, Math::ZERO, Math::ONE)];
    for own in factors
        .iter()
        .flat_map(|(symbol, times)| std::iter::repeat_n(symbol.as_applied(), *times as usize))
        .flatten()
    {
        let mut next: Vec<(Function, Math, Math)> = Vec::new();
        for ((function, angle, multiple), side) in waves.iter().cartesian_product([1, -1]) {
            budget.check()?;
            let (function, sign) = match (function, own.function) {
                (Sin, Sin) => (Cos, -side),
                (Cos, Sin) => (Sin, side),
                (function, _) => (*function, 1),
            };
            let (angle, multiple) = (
                (calc(&own.arguments[0], budget) * side + angle).done()?,
                calc(multiple, budget) * sign / 2,
            );
            match next
                .iter_mut()
                .find(|known| known.0 == function && known.1.is_written_like(&angle))
            {
                Some(known) => known.2 = (multiple + &known.2).done()?,
                None => next.push((function, angle, multiple.done()?)),
            }
        }
        waves = next;
    }
    let sum = waves.iter().fold(calc(0, budget), |sum, (function, angle, multiple)| {
        sum + calc(angle, budget).apply(*function) * multiple
    });
    (sum * &Monomial { coefficient: term.coefficient.clone(), powers: others }
        .to_polynomial(budget)?)
        .done()
}
