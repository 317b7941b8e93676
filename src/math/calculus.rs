//! Derivatives and integrals.

use super::Math;
use crate::budget::Budget;
use crate::error::Result;
use crate::poly::Variable;

impl Math {
    pub(crate) fn derivative(
        &self,
        variable: &Variable,
        order: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let derivative = self
            .polynomial
            .map_in(variable, budget, |terms, at| terms.derivative(at, order, budget));
        Ok(Self::new(derivative?, self.origin))
    }

    /// With no constant added.
    pub(crate) fn integral(&self, variable: &Variable, budget: &Budget) -> Result<Self> {
        let integral =
            self.polynomial.map_in(variable, budget, |terms, at| terms.integral(at, budget));
        Ok(Self::new(integral?, self.origin))
    }
}
