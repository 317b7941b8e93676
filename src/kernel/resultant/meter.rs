//! Arithmetic that estimates its cost, and stops once an allowance is spent, so that another method
//! can take over.

use crate::base::budget::Budget;
use crate::kernel::gcd::exact_quotient;
use crate::kernel::poly::powering::try_power;
use crate::kernel::poly::{PolyError, Terms};

#[derive(Debug)]
pub(super) enum Stop {
    TooCostly,
    Failed(PolyError),
}

impl From<PolyError> for Stop {
    fn from(error: PolyError) -> Self {
        Self::Failed(error)
    }
}

pub(super) struct Meter<'a> {
    /// Rough nanoseconds.
    left: f64,
    /// The terms that a dense result would have.
    cells: f64,
    pub(super) budget: &'a Budget,
}

impl<'a> Meter<'a> {
    pub(super) fn new(allowance: f64, cells: f64, budget: &'a Budget) -> Self {
        Self { left: allowance, cells, budget }
    }

    fn spend(&mut self, cost: f64) -> Result<(), Stop> {
        self.left -= 500.0 + cost;
        if self.left < 0.0 { Err(Stop::TooCostly) } else { Ok(()) }
    }

    pub(super) fn mul(&mut self, a: &Terms, b: &Terms) -> Result<Terms, Stop> {
        let dense = self.cells * (25.0 + 0.4 * (a.max_bits() + b.max_bits()) as f64);
        self.spend(
            dense.min(pair_cost(a, b) * a.len() as f64 * b.len() as f64)
                + 30.0 * (a.len() + b.len()) as f64,
        )?;
        Ok(a.mul(b, self.budget)?)
    }

    pub(super) fn pow(&mut self, base: &Terms, exponent: u64) -> Result<Terms, Stop> {
        Ok(try_power(base, exponent, |a, b| self.mul(a, b))?.unwrap_or_else(|| base.one()))
    }

    pub(super) fn exact_quotient(&mut self, a: &Terms, b: &Terms) -> Result<Terms, Stop> {
        self.spend(pair_cost(a, b) * a.len() as f64 * b.len() as f64 / 4.0)?;
        Ok(exact_quotient(a, b, self.budget)?)
    }
}

fn pair_cost(a: &Terms, b: &Terms) -> f64 {
    let [a, b] = [a, b].map(|p| (p.max_bits() / 64) as f64);
    if a + b == 0.0 { 2.0 } else { 25.0 + a * b }
}
