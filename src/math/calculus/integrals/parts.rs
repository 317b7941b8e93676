//! Integration by parts. What is differentiated is a logarithm or an inverse function if there is
//! one, and otherwise a polynomial.

use super::Method;
use super::search::{Found, Search};
use crate::math::Function::*;
use crate::math::{Math, Symbol, VariableOrder};
use itertools::Itertools;

impl Search<'_> {
    pub(super) fn by_parts(&self, f: &Math) -> Found {
        let (ring, [above, below]) = (self.ring, f.parts());
        let is_inverse = |own: &Symbol| {
            ring.moves(own)
                && own.as_applied().is_some_and(|own| (Ln..=Atanh).contains(&own.function))
        };
        if below.generators().iter().any(is_inverse) {
            return Ok(None);
        }
        let inverses =
            above.generators().iter().filter(|own| is_inverse(own) && above.lowest_in(own) > 0);
        let mut choices: Vec<Math> =
            inverses.map(|own| ring.of(own).pow(above.lowest_in(own)).done()).try_collect()?;
        if choices.is_empty()
            && below.degree_in(ring.variable) == 0
            && ring.has(f, |own| !matches!(own, Root(_) | Abs))
        {
            let factors =
                above.rough_factors(&VariableOrder::ALPHABETICAL, ring.budget)?.factors.into_iter();
            let polynomial = Math::product(
                factors
                    .filter(|own| ring.is_polynomial(&own.0.clone().into()))
                    .map(|(factor, times)| ring.of(&factor).pow(times).done()),
                ring.budget,
            )?;
            choices.extend(ring.occurs_in(&polynomial).then_some(polynomial));
        }
        for u in choices {
            let Some(inner) = self.integral(&f.div(&u, ring.budget)?)? else { continue };
            let v = self
                .without_constant(&inner.value)?
                .under(&self.facts.clone().where_defined(f), ring.budget)?;
            let rest = (-ring.of(&v) * ring.slope(&u)).done()?;
            // The same integral on the other side is solved for.
            let ratio = rest.div(f, ring.budget)?;
            if !ring.occurs_in(&ratio) && !ratio.is_written_like(&Math::ONE) {
                return self.by_rule(
                    f,
                    ring.of(&u) * &v / (-ring.of(ratio) + 1),
                    "parts, and solve for the integral",
                );
            } else if let Some(found) =
                self.with_terms(f, ring.of(&u) * &v, Method::Parts { u, v }, &[rest])?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
