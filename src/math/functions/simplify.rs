//! `simplify` and `expand`.
//!
//! `simplify` makes a few forms of a value, and keeps the one that prints shortest. A form that
//! could divide by zero where the value does not is never kept.

use super::Function::{self, *};
use super::Shaper;
use super::rewrite::{Reach, Rewriter};
use super::signs::Facts;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::math::{Calc, Math, Polynomial, Symbol, VariableOrder, calc};
use itertools::Itertools;

/// No more forms are made from one with more terms than this.
const MOST_TERMS: usize = 120;

impl Math {
    pub(crate) fn expanded(&self, facts: &Facts, budget: &Budget) -> Result<Self> {
        let facts = facts.clone().where_defined(self);
        Rewriter::new(&facts, Reach::Expand, budget).rewrite(self)
    }

    /// With the absolute values and the branches that the facts settle.
    pub(crate) fn under(&self, facts: &Facts, budget: &Budget) -> Result<Self> {
        self.map_functions(budget, &mut |function, arguments| match function {
            Abs | Sign | Root(_) | If(_) => {
                Rewriter::new(facts, Reach::Expand, budget).elementary(function, arguments)
            }
            _ => function.of(arguments, budget),
        })
    }

    pub(crate) fn simplified(&self, facts: &Facts, budget: &Budget) -> Result<Self> {
        if !self.has_functions() {
            return Ok(self.clone());
        } else if self.vanishes_given(facts, budget)? == Some(true) {
            return Ok(Self::ZERO);
        }
        let facts = &facts.clone().where_defined(self);
        let inner = self.map_generators(budget, |symbol| {
            let Some(own) =
                symbol.as_applied().filter(|own| own.operands().iter().any(Self::has_functions))
            else {
                return Ok(None);
            };
            let arguments: Vec<_> = own
                .arguments
                .iter()
                .map(|argument| argument.simplified(facts, budget))
                .try_collect()?;
            own.function.of(&arguments, budget).map(Some)
        })?;
        let light = Rewriter::new(facts, Reach::Expand, budget).without_angles(&inner)?;
        let mut rewriter = Rewriter::new(facts, Reach::Everything, budget);
        let elementary = rewriter.without_angles(&inner)?;
        let apart = rewriter.with_angles_apart(&elementary)?;
        let mut forms = vec![
            self.clone(),
            inner.clone(),
            light.clone(),
            inner.with_one_logarithm(budget)?,
            light.with_one_logarithm(budget)?,
        ];
        let by_sines = inner.in_sines_and_cosines(budget)?;
        let divisors =
            Self::from(by_sines.parts()[1].clone()).mul(&inner.poles(budget)?, budget)?;
        let is_quotient_of_waves = apart.term_count() <= 6
            && Self::from(apart.parts()[1].clone()).involves(&Function::is_circular);
        let halved =
            is_quotient_of_waves.then(|| rewriter.with_angles_halved(&elementary)).transpose()?;
        forms.push(light.with_bases_merged(budget)?);
        let starts =
            [by_sines, elementary, apart].into_iter().chain(halved).dedup_by(Self::is_written_like);
        for start in starts.filter(|start| start.term_count() <= MOST_TERMS) {
            let mut own = vec![start.with_one_logarithm(budget)?];
            for function in [Cos, Sin] {
                let reduced = start.without_squares_of(function, budget)?;
                let cleared = reduced.rationalised(function, budget)?;
                let turned = if cleared.is_zero() {
                    Self::ZERO
                } else {
                    reduced
                        .pow_freely(&(-1).into(), budget)?
                        .rationalised(function, budget)?
                        .pow_freely(&(-1).into(), budget)?
                };
                own.extend([reduced, cleared, turned]);
            }
            own.push(start);
            for form in own
                .into_iter()
                .sorted_by(Self::cmp_written)
                .dedup_by(Self::is_written_like)
                .filter(|form| form.term_count() <= MOST_TERMS)
            {
                let form = form.tidied(budget)?;
                if form.divides_only_by(&divisors, facts, budget)? {
                    let is_low = form.parts().iter().all(|part| part.total_degree() <= 12);
                    forms.extend([
                        form.with_quotients_named(budget)?,
                        form.with_hyperbolic_functions(budget)?,
                    ]);
                    forms.extend(
                        is_low
                            .then(|| form.with_sums_of_waves(budget)?.with_quotients_named(budget))
                            .transpose()?,
                    );
                    forms.push(form);
                }
            }
        }
        let shaper = Shaper::new(&VariableOrder::ALPHABETICAL, self.origin(), budget);
        let sizes: Vec<usize> =
            forms.iter().map(|form| Ok(shaper.shape(form)?.size())).collect::<Result<_>>()?;
        Ok(forms.swap_remove(sizes.iter().position_min().unwrap_or(0)).also_from(self.origin()))
    }

    pub(in crate::math) fn in_sines_and_cosines(&self, budget: &Budget) -> Result<Self> {
        self.map_generators(budget, |symbol| {
            let Some((own, [sines, cosines])) =
                symbol.as_applied().and_then(|own| Some((own, own.function.as_sine_and_cosine()?)))
            else {
                return Ok(None);
            };
            let of = |exponents| calc(&own.arguments[0], budget).apply(own.function.kin(exponents));
            (of([1, 0]).pow(sines) * of([0, 1]).pow(cosines)).done().map(Some)
        })
    }

    /// `2^x*3^x` as `6^x`, in each term.
    fn with_bases_merged(&self, budget: &Budget) -> Result<Self> {
        let merged = |term: Self| {
            let Some((scalar, powers)) = term.as_product(budget)? else { return Ok(term) };
            let (mut rest, mut bases) = (calc(scalar, budget), Vec::<(Self, Calc)>::new());
            for (symbol, times) in powers {
                let Some(own) = symbol.as_applied().filter(|own| {
                    own.function == Power && own.arguments[0].is_scalar() && !own.is_sign_pattern()
                }) else {
                    rest = rest * calc(&symbol, budget).pow(times);
                    continue;
                };
                let (multiple, direction) = own.arguments[1].split_multiple(budget)?;
                let base = calc(&own.arguments[0], budget).raised(calc(multiple, budget) * times);
                match bases.iter_mut().find(|known| known.0.is_written_like(&direction)) {
                    Some(known) => known.1 = &known.1 * base,
                    None => bases.push((direction, base)),
                }
            }
            bases
                .into_iter()
                .fold(rest, |all, (direction, base)| all * base.raised(direction))
                .done()
        };
        Self::sum(
            &self.summands(budget)?.into_iter().map(merged).collect::<Result<Vec<_>>>()?,
            budget,
        )
    }

    /// A product that is zero at the poles of its tangents and their kin.
    fn poles(&self, budget: &Budget) -> Result<Self> {
        let pole = |(_, own): (_, &crate::math::Applied)| {
            let below = own
                .function
                .as_sine_and_cosine()
                .filter(|powers| powers.contains(&-1))?
                .map(|power| i64::from(power < 0));
            Some(own.function.kin(below).of(&own.arguments, budget))
        };
        Self::product(self.functions().filter_map(pole), budget)
    }

    /// Whether each factor below the line is never zero, or is zero only where `divisors` is.
    fn divides_only_by(&self, divisors: &Self, facts: &Facts, budget: &Budget) -> Result<bool> {
        for (factor, _) in
            self.parts()[1].rough_factors(&VariableOrder::ALPHABETICAL, budget)?.factors
        {
            let factor = Self::from(factor);
            if factor.is_constant()
                || facts.has_strict_sign(&factor, budget)?
                || divisors.parts()[0].try_div(factor.parts()[0], budget)?.is_some()
            {
                continue;
            }
            let ratio = divisors.pow_freely(&2.into(), budget)?.div_freely(&factor, budget)?;
            let ratio = Rewriter::new(facts, Reach::Everything, budget).rewrite(&ratio)?;
            let left = Self::from(
                ratio.without_squares_of(Cos, budget)?.rationalised(Cos, budget)?.parts()[1]
                    .clone(),
            );
            if !left.is_constant() && !facts.has_strict_sign(&left, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// With square roots and this function, which has no squares, taken from below the line by
    /// conjugates. What cancels then does so in full.
    pub(in crate::math) fn rationalised(
        &self,
        function: Function,
        budget: &Budget,
    ) -> Result<Self> {
        let mut value = self.clone();
        let chosen = self
            .functions()
            .rev()
            .filter(|(_, own)| own.function == function || own.function == Root(2));
        for (symbol, _) in chosen {
            let [above, below] = value.parts().map(|part| Self::from(part.clone()));
            if below.parts()[0].degree_in(symbol) != 1 || value.term_count() > MOST_TERMS {
                continue;
            }
            let conjugate = below
                .replaced_freely(&[(symbol.clone(), (-calc(symbol, budget)).done()?)], budget)?;
            let [above, below] = [above, below]
                .map(|part| part.mul(&conjugate, budget)?.without_squares_of(function, budget));
            let below = below?;
            if !below.is_zero() {
                value = above?.div_freely(&below, budget)?;
            }
        }
        Ok(value)
    }

    /// With each term's sines and cosines below the line as `tan`, `sec` and their kin.
    pub(in crate::math) fn with_quotients_named(&self, budget: &Budget) -> Result<Self> {
        let [above, below] = self.parts();
        let lowest = |symbol: &Symbol| below.lowest_in(symbol) as i64;
        let waves =
            self.functions().filter(|(_, own)| matches!(own.function, Sin | Cos | Sinh | Cosh));
        let sines = waves
            .filter(|(symbol, _)| lowest(symbol) > 0)
            .map(|(_, own)| Symbol::applied(own.function.kin([1, 0]), own.arguments.clone()))
            .unique()
            .collect_vec();
        let (mut rest, mut terms) = (
            below.clone(),
            above.monomials(budget)?.into_iter().map(|term| (term, calc(1, budget))).collect_vec(),
        );
        for (sine, own) in sines.iter().filter_map(|sine| Some((sine, sine.as_applied()?))) {
            let pair =
                [sine.clone(), Symbol::applied(own.function.kin([0, 1]), own.arguments.clone())];
            for symbol in &pair {
                rest = rest.div_exact(
                    &Polynomial::from(symbol.clone()).pow(&lowest(symbol).into(), budget)?,
                    budget,
                )?;
            }
            for (term, named) in &mut terms {
                let [s, c] = pair.each_ref().map(|symbol| {
                    term.powers
                        .iter()
                        .find(|power| power.0 == *symbol)
                        .map_or(0, |power| power.1 as i64)
                        - lowest(symbol)
                });
                term.powers.retain(|power| !pair.contains(&power.0));
                let tangents = if s * c < 0 { s.signum() * s.abs().min(c.abs()) } else { 0 };
                for (exponents, times) in
                    [([1, -1], tangents), ([1, 0], s - tangents), ([0, 1], c + tangents)]
                {
                    let function = own
                        .function
                        .kin(exponents.map(|exponent| exponent * if times < 0 { -1 } else { 1 }));
                    *named = &*named
                        * calc(function.held(own.arguments.clone()), budget).pow(times.abs());
                }
            }
        }
        let terms: Vec<_> = terms
            .into_iter()
            .map(|(term, named)| (named * &term.to_polynomial(budget)?).done())
            .try_collect()?;
        Self::sum(&terms, budget)?.div(&rest.into(), budget)
    }

    /// With each power of e as a sum of `cosh` and `sinh`, after the lowest and the highest power
    /// below the line are balanced.
    pub(in crate::math) fn with_hyperbolic_functions(&self, budget: &Budget) -> Result<Self> {
        let Ok((symbol, own)) = self
            .functions()
            .filter(|(symbol, own)| own.function == Exp && !symbol.free_variables().is_empty())
            .exactly_one()
        else {
            return Ok(self.clone());
        };
        let middle = (self.parts()[1].degree_in(symbol) + self.parts()[1].lowest_in(symbol)) as i64;
        let [above, below] = self.parts().map(|part| {
            part.powers_of(symbol, budget)?
                .iter()
                .fold(calc(0, budget), |sum, (exponent, coefficient)| {
                    let argument =
                        calc(&own.arguments[0], budget) * (2 * *exponent as i64 - middle) / 2;
                    sum + (argument.apply(Cosh) + argument.apply(Sinh)) * coefficient
                })
                .done()
        });
        above?.div(&below?, budget)?.with_quotients_named(budget)
    }
}
