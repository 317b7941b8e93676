//! Limits, series, integrals and sums of any value.

mod asymptotics;
mod combination;
mod definite;
mod expansion;
pub(crate) mod integrals;
mod jets;
mod limits;
mod near;
mod quadrature;
mod series;
pub(crate) mod sums;

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::math::functions::{Facts, KnownSign};
use crate::math::{Comparison, Math};
pub(crate) use asymptotics::Asymptotics;
pub(crate) use limits::{Approach, sides_differ};
pub(crate) use quadrature::enclose_integral;
use std::cmp::Ordering;

/// What a result takes for granted of its parameters, for a note.
#[derive(Clone, Default)]
pub(crate) struct Assumed(pub(crate) Vec<(Math, Comparison)>);

impl Assumed {
    pub(crate) fn add(&mut self, value: &Math, comparison: Comparison) {
        if !value.is_constant()
            && !self.0.iter().any(|known| {
                known.0.is_written_like(value)
                    && (known.1 == comparison || comparison == Comparison::NotEqual)
            })
        {
            self.0.push((value.clone(), comparison));
        }
    }

    pub(crate) fn facts(&self) -> Facts {
        self.0
            .iter()
            .filter_map(|(value, comparison)| Some((value, KnownSign::implied_by(*comparison)?)))
            .fold(Facts::NONE, |facts, (value, sign)| facts.with(value.clone(), sign))
    }

    /// The sign of a value that is not zero, with parameters taken to be positive where that is
    /// needed. If that does not settle it, the value itself is taken to be.
    fn sign_of(&mut self, value: &Math, budget: &Budget) -> Result<Ordering> {
        if value.is_constant() {
            return value.sign(budget);
        } else if let Some(sign) = self.facts().sign_of(value, budget)? {
            return Ok(sign.unit().cmp(&0));
        }
        let sign = self
            .facts()
            .with_positive(value.free_variables())
            .sign_of(value, budget)?
            .map_or(Ordering::Greater, |sign| sign.unit().cmp(&0));
        let (multiple, direction) = value.split_multiple(budget)?;
        self.add(
            &direction,
            if (multiple < 0) == sign.is_lt() { Comparison::Greater } else { Comparison::Less },
        );
        Ok(sign)
    }
}
