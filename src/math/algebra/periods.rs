//! What repeats: orders, periods, logarithms and recurrences.

use super::fields::refuse_generator;
use super::{Coefficients, Math, Polynomial, Symbol};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::ring::{Residues, Ring, with_residues};
use crate::kernel::poly::{Domain, Modulus, Number, Terms};
use crate::kernel::{self, RecurrenceField, Units, shortest_recurrence};
use itertools::Itertools;
use malachite::Natural;

impl Polynomial {
    fn finite_ring(&self) -> Result<Modulus> {
        self.coefficients().modulus().cloned().ok_or_else(|| {
            Error::new(
                "this needs a residue, an element of a finite field, or a polynomial over one",
            )
            .with_hint("add a modulus, as in `2 mod 7`")
        })
    }

    /// Of a residue or an element. Of a polynomial in one variable, its period.
    pub(crate) fn order(&self, budget: &Budget) -> Result<Natural> {
        let modulus = self.finite_ring()?;
        match self.as_number().map(Number::numerator) {
            Some(element) if modulus.inverse(&element).is_err() => {
                Err(Error::new("this is not invertible, and so has no order"))
            }
            Some(unit) => Ok(Units::new(&modulus, budget)?.order(&unit)?),
            None => Ok(kernel::period(&self.terms(), &modulus, budget)?),
        }
    }

    /// Whether an element generates all the units, or x does so modulo a polynomial in one
    /// variable.
    pub(crate) fn is_primitive(&self, budget: &Budget) -> Result<bool> {
        let modulus = self.finite_ring()?;
        Ok(match self.as_number() {
            Some(element) => Units::new(&modulus, budget)?.is_generator(&element.numerator())?,
            None => kernel::is_primitive(&self.terms(), &modulus, budget)?,
        })
    }

    /// The least n with `base^n = self`, for two constants.
    pub(crate) fn logarithm(&self, base: &Self, budget: &Budget) -> Result<Natural> {
        let modulus = self.add(base, budget)?.finite_ring()?;
        let [power, base] = [self, base].map(|element| element.modulo(&modulus, budget));
        let (power, base) = (power?, base?);
        let Some((power, base)) = power.as_number().zip(base.as_number()) else {
            return Err(Error::new(
                "a logarithm is of a residue or an element, and not of a polynomial",
            ));
        };
        Units::logarithm(&power.numerator(), &base.numerator(), &modulus, budget)?
            .ok_or_else(|| Error::new("there is no logarithm: this is not a power of the base"))
    }
}

/// Any field, by the arithmetic of [`Math`].
struct Exact<'a>(&'a Budget);

impl RecurrenceField for Exact<'_> {
    type Item = Math;
    type Error = Error;

    fn constant(&self, is_one: bool) -> Math {
        if is_one { Math::ONE } else { Math::ZERO }
    }

    fn dot(&self, a: &[Math], b: &[Math]) -> Result<Option<Math>> {
        self.0.check()?;
        let products: Vec<Math> = a.iter().zip(b).map(|(a, b)| a.mul(b, self.0)).try_collect()?;
        Ok(Some(Math::sum(&products, self.0)?).filter(|sum| !sum.is_zero()))
    }

    fn subtract(
        &self,
        target: &mut [Math],
        row: &[Math],
        [above, below]: [&Math; 2],
    ) -> Result<()> {
        let ratio = above.div(below, self.0)?;
        for (entry, other) in target.iter_mut().zip(row) {
            *entry = entry.sub(&other.mul(&ratio, self.0)?, self.0)?;
        }
        Ok(())
    }
}

/// The monic characteristic polynomial of the shortest linear recurrence.
pub(crate) fn recurrence(items: Vec<Math>, variable: &Symbol, budget: &Budget) -> Result<Math> {
    items.iter().try_for_each(Math::require_algebraic)?;
    let ring = items
        .iter()
        .try_fold(Coefficients::Rationals, |all, item| all.join(item.coefficients(), budget))?;
    ring.require_field(budget)?;
    ring.modulus().map_or(Ok(()), |modulus| refuse_generator(modulus, variable))?;
    let items: Vec<Math> = items
        .into_iter()
        .map(|item| ring.modulus().map_or(Ok(item.clone()), |m| item.modulo(m, budget)))
        .try_collect()?;
    if items.iter().any(|item| item.depends_on(variable)) {
        return Err(Error::new(format!("the items must not hold the variable {variable}")));
    } else if let (Some(modulus), Some(numbers)) =
        (ring.modulus(), items.iter().map(Math::as_number).collect::<Option<Vec<_>>>())
    {
        let terms = with_residues!(modulus, |field| {
            let mut coefficients = shortest_recurrence(
                &(field, budget),
                numbers.iter().map(|n| field.element(&n.numerator())).collect(),
            )?;
            coefficients.reverse();
            Terms::from_elements(field, coefficients, Domain::Residues(modulus.clone()))
        });
        return Ok(Polynomial::new(std::slice::from_ref(variable), terms, budget)?.into());
    }
    let x = Math::from(variable.clone());
    shortest_recurrence(&Exact(budget), items)?
        .iter()
        .try_fold(Math::ZERO, |high, c| high.mul(&x, budget)?.add(c, budget))
}
