//! Runs a search, puts its result in a short form, and checks it.

use super::Antiderivative;
use super::search::{Search, Shared};
use crate::base::error::{Error, ErrorKind, Result};
use crate::kernel::real::{Precision, Real, Unknown};
use crate::math::Applied;
use crate::math::Function::*;
use crate::math::calculus::Assumed;
use crate::math::functions::{Encloser, Facts, KnownSign};
use crate::math::{Comparison, Math, Symbol, Univariate, VariableOrder};
use itertools::Itertools;
use std::cmp::Ordering;
use std::time::Duration;

const SEARCH_TIME: Duration =
    Duration::from_millis(if cfg!(debug_assertions) { 20_000 } else { 1700 });
/// Where a result must be real if its integrand is, in 64ths.
const SAMPLES: [i32; 14] = [-1001, -277, -143, -87, -39, -11, 9, 27, 49, 77, 121, 177, 285, 963];

impl Univariate<'_> {
    /// `None` if none is found. `facts` tell what is known of the variable.
    pub(crate) fn antiderivative(
        self,
        f: &Math,
        facts: &Facts,
        assumed: &mut Assumed,
    ) -> Result<Option<Antiderivative>> {
        let hurried = &if self.is_rational(f) {
            self.budget.clone()
        } else {
            self.budget.clone().with_timeout(SEARCH_TIME)
        };
        let shared = Shared::default();
        shared.assumed.replace(assumed.clone());
        let search = Search {
            ring: Univariate { budget: hurried, ..self },
            facts: facts.clone(),
            shared: &shared,
            substitutions: 0,
        };
        let outcome = search.checked(f);
        *assumed = shared.assumed.take();
        match outcome {
            Err(error)
                if error.kind() == ErrorKind::Limit
                    && hurried.check_time().is_err()
                    && self.budget.check_time().is_ok() =>
            {
                Ok(None)
            }
            outcome => outcome,
        }
    }
}

impl Search<'_> {
    fn checked(&self, f: &Math) -> Result<Option<Antiderivative>> {
        let (ring, budget) = (self.ring, self.ring.budget);
        if ring.functions_in(f).iter().filter_map(Symbol::as_applied).any(Applied::is_discrete) {
            return Ok(None);
        }
        let branched = ring.remade(f, &mut |function, arguments| match (function, arguments) {
            (Min | Max, _) => function.held(arguments)?.normalised(&Facts::NONE, budget),
            (If(comparison), [test, yes, no]) => {
                let side = ring.of(test).apply(Sign)
                    * if comparison.holds_for(Ordering::Less) { -1 } else { 1 };
                ((side * (ring.of(yes) - no) + yes + no) / 2).done()
            }
            _ => self.root_of_square(function, arguments),
        })?;
        let Some(mut found) = self.integral(&branched.under(&self.facts, budget)?)? else {
            return Ok(None);
        };
        let mut facts = self.facts.clone().where_defined(f);
        for (value, comparison) in &self.shared.assumed.borrow().0 {
            facts = KnownSign::implied_by(*comparison)
                .into_iter()
                .fold(facts, |facts, sign| facts.with(value.clone(), sign));
        }
        let value = self.without_constant(&found.value.under(&facts, budget)?)?;
        let is_checked = |value: &Math| {
            Ok::<_, Error>(
                value.involves(&|own| matches!(own, Part(_)))
                    || self.is_real_where(value, f)?
                        && ring
                            .slope(value)?
                            .sub(&branched, budget)?
                            .vanishes_given(&facts, budget)?
                            == Some(true),
            )
        };
        for form in self.forms_of(&value)? {
            if is_checked(&form)? {
                self.note_divisors(&form, f)?;
                found.value = form.also_from(f.origin());
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Without the terms that are constant, and without constant factors inside logarithms.
    pub(super) fn without_constant(&self, value: &Math) -> Result<Math> {
        let ring = self.ring;
        let value = value.map_generators(ring.budget, |symbol| {
            let Some(own) =
                symbol.as_applied().filter(|own| own.function == Ln && ring.moves(symbol))
            else {
                return Ok(None);
            };
            let (multiple, inside) = own.arguments[0].split_multiple(ring.budget)?;
            let is_term = !ring.occurs_in(&value.partial_derivative(symbol, 1, ring.budget)?);
            (is_term && multiple > 0 && inside.as_applied().is_some_and(|own| own.function == Abs))
                .then(|| ring.of(inside).apply(Ln).done())
                .transpose()
        })?;
        let mut kept = Vec::new();
        for term in ring.terms_by_function(&value)? {
            let is_laurent = ring.is_rational(&term)
                && term.parts()[1].powers_of(ring.variable, ring.budget)?.len() == 1;
            let lowest = term.parts()[1].degree_in(ring.variable);
            let constant = if is_laurent {
                Math::ratio(
                    &term.parts()[0].coefficient(ring.variable, lowest, ring.budget)?,
                    &term.parts()[1].coefficient(ring.variable, lowest, ring.budget)?,
                    ring.budget,
                )?
            } else {
                Math::ZERO
            };
            kept.push(constant);
        }
        let shorter = value.sub(&Math::sum(&kept, ring.budget)?, ring.budget)?;
        Ok(
            if kept.iter().all(Math::is_zero)
                || shorter.printed_size(ring.budget)? < value.printed_size(ring.budget)?
            {
                shorter
            } else {
                value
            },
        )
    }

    /// Shortest first.
    fn forms_of(&self, value: &Math) -> Result<Vec<Math>> {
        let (ring, budget, mut forms) = (self.ring, self.ring.budget, vec![value.clone()]);
        if ring.has(value, |own| own.as_sine_and_cosine().is_some()) && value.term_count() < 60 {
            let plain = value.in_sines_and_cosines(budget)?;
            let turned = value.map_generators(budget, |symbol| {
                let Some(own) = symbol.as_applied().filter(|own| {
                    own.function == Ln && ring.has(&own.arguments[0], |inner| inner == Tan)
                }) else {
                    return Ok(None);
                };
                let inside = own.arguments[0]
                    .as_applied()
                    .filter(|own| own.function == Abs)
                    .map_or(&own.arguments[0], |own| &own.arguments[0]);
                let [above, below] = inside.in_sines_and_cosines(budget)?.parts().map(|part| {
                    ring.of(part).ln_abs().done()?.with_products_apart(&Facts::NONE, budget)
                });
                above?.sub(&below?, budget).map(Some)
            })?;
            forms.push(self.without_constant(&turned)?);
            let others = [
                plain.without_squares_of(Cos, budget)?,
                plain.without_squares_of(Sin, budget)?,
                plain,
            ];
            for other in others.into_iter().dedup_by(Math::is_written_like) {
                forms.push(self.without_constant(&other.with_quotients_named(budget)?)?);
            }
        }
        if value.parts()[1].term_count() > 1
            && ring.has(&value.parts()[1].clone().into(), |own| own == Root(2))
        {
            forms.push(value.rationalised(Root(2), budget)?.tidied(budget)?);
        }
        if forms.len() == 1 {
            return Ok(forms);
        }
        let sizes: Vec<usize> = forms.iter().map(|form| form.printed_size(budget)).try_collect()?;
        let best = sizes.iter().position_min().unwrap_or(0);
        Ok([best, 0].into_iter().dedup().map(|at| forms[at].clone()).collect())
    }

    fn is_real_where(&self, value: &Math, f: &Math) -> Result<bool> {
        let (p, facts) = (
            Precision { bits: 80, budget: self.ring.budget },
            self.shared.assumed.borrow().facts(),
        );
        let parameters = f
            .free_variables()
            .iter()
            .filter(|own| *own != self.ring.variable)
            .zip(0..)
            .map(|(own, at)| (own.clone(), Real::from(101 + 37 * at).shifted(-6)))
            .collect_vec();
        for sample in SAMPLES {
            let mut point = Encloser::new(
                p,
                parameters
                    .iter()
                    .cloned()
                    .chain([(self.ring.variable.clone(), Real::from(sample).shifted(-6))]),
            );
            if point.value(f).is_ok()
                && facts.hold_at(&mut point)
                && self.facts.hold_at(&mut point)
                && point.value(value) == Err(Unknown::Undefined)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The factors of parameters alone that the result divides by, and its integrand does not.
    fn note_divisors(&self, value: &Math, f: &Math) -> Result<()> {
        let budget = self.ring.budget;
        if f.free_variables().len() > 1 {
            for (factor, _) in
                value.parts()[1].rough_factors(&VariableOrder::ALPHABETICAL, budget)?.factors
            {
                let own = Math::from(factor.clone());
                let is_implied = self.shared.assumed.borrow().0.iter().any(|known| {
                    known.0.parts()[0].try_div(&factor, budget).is_ok_and(|own| own.is_some())
                });
                if !self.ring.occurs_in(&own)
                    && !is_implied
                    && f.parts()[1].try_div(&factor, budget)?.is_none()
                    && !Facts::NONE.has_strict_sign(&own, budget)?
                {
                    self.shared.assumed.borrow_mut().add(&own, Comparison::NotEqual);
                }
            }
        }
        Ok(())
    }
}
