//! The images of one basis modulo many primes, at a fraction of the cost of the first.
//!
//! Nearly all primes take the same steps, and most rows in each reduce to zero. So the matrices of
//! one run are kept, with only the rows that mattered, and later primes just eliminate in those
//! (Traverso, "Gröbner trace algorithms", 1988). What they give lies in the ideal. It is the whole
//! basis unless the first prime was unlucky, so callers must check it.

use super::elimination::Eliminator;
use super::f4::{Basis, Trace, traced_f4};
use super::monomials::Monomials;
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::WordResidues;
use malachite::Integer;

pub(super) struct Tracer {
    input: Vec<Sorted<Integer>>,
    trace: Trace,
}

impl Tracer {
    pub(super) fn new(input: Vec<Sorted<Integer>>) -> Self {
        Self { input, trace: Trace::default() }
    }

    /// The next image will be found by a whole run.
    pub(super) fn forget(&mut self) {
        self.trace = Trace::default();
    }

    /// `None` if the prime divides a leading coefficient.
    pub(super) fn image(
        &mut self,
        field: &WordResidues,
        table: &mut Monomials,
        budget: &Budget,
    ) -> Result<Option<Basis<WordResidues>>> {
        let Some(input) = Sorted::images(&self.input, field) else { return Ok(None) };
        if let Some(basis) = self.replay(field, &input, budget)? {
            return Ok(Some(basis));
        }
        self.forget();
        traced_f4(field, &input, Some(&mut self.trace), table, budget).map(Some)
    }

    /// `None` if there is no trace, or a step gives other terms than it did.
    fn replay(
        &self,
        field: &WordResidues,
        input: &Basis<WordResidues>,
        budget: &Budget,
    ) -> Result<Option<Basis<WordResidues>>> {
        let (Some(last), mut basis) = (&self.trace.last, Vec::new()) else { return Ok(None) };
        for (matrix, terms) in &self.trace.steps {
            let polynomials = if basis.is_empty() { input } else { &basis };
            let fresh = Eliminator { field, matrix, polynomials, budget }.echelon()?.polynomials;
            if !fresh.iter().map(|f| &f.monomials).eq(terms) {
                return Ok(None);
            }
            basis.extend(fresh);
        }
        Eliminator { field, matrix: last, polynomials: &basis, budget }
            .with_reduced_tails()
            .map(Some)
    }
}
