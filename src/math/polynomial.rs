//! A polynomial in named variables, and its ring operations.

use super::{Aligned, Coefficients};
use crate::big::WORKSPACE;
use crate::budget::Budget;
use crate::error::Result;
use crate::poly::{Horner, Modulus, Number, PolyError, Terms, Variable, VariableOrder};
use itertools::Itertools;
use malachite::Integer;
use std::borrow::Cow;
use std::sync::Arc;

const ALPHABETICAL: &VariableOrder = &VariableOrder::ALPHABETICAL;

/// Always in its simplest form: every listed variable occurs, and the list is alphabetical.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Polynomial(Form);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    Number(Number),
    /// With one variable, the terms are the storage of a [`Horner`].
    Terms(Arc<Vec<Variable>>, Arc<Terms>),
}

impl From<Number> for Polynomial {
    fn from(number: Number) -> Self {
        Self(Form::Number(number))
    }
}

impl From<Variable> for Polynomial {
    fn from(variable: Variable) -> Self {
        thread_local!(static X: Horner = Horner::variable());
        Self(Form::Terms(vec![variable].into(), X.with(|x| x.storage().clone())))
    }
}

impl Polynomial {
    pub(crate) const ZERO: Self = Self(Form::Number(Number::ZERO));
    pub(crate) const ONE: Self = Self(Form::Number(Number::ONE));

    /// Drops the variables that do not occur, and sorts the others.
    pub(crate) fn new(variables: &[Variable], terms: Terms, budget: &Budget) -> Result<Self> {
        if terms.is_constant() {
            return Ok(terms.leading_coefficient().into());
        } else if variables.len() == 1 {
            return Ok(Self(Form::Terms(variables.to_vec().into(), terms.into())));
        }
        let mut kept = terms.occurring();
        kept.sort_by_key(|&position| &variables[position]);
        let terms = if kept.iter().copied().eq(0..variables.len()) {
            terms
        } else {
            let mut places = vec![0; variables.len()];
            kept.iter().enumerate().for_each(|(new, &old)| places[old] = new);
            terms.rearranged(kept.len(), |old| places[old], budget)?
        };
        let variables = kept.iter().map(|&position| variables[position].clone()).collect_vec();
        Ok(Self(Form::Terms(variables.into(), terms.into())))
    }

    pub(crate) fn variables(&self) -> &[Variable] {
        match &self.0 {
            Form::Number(_) => &[],
            Form::Terms(variables, _) => variables,
        }
    }

    /// The first variable, or x for a constant.
    pub(crate) fn first_variable(&self) -> Variable {
        self.variables().first().cloned().unwrap_or_else(|| Variable::new("x"))
    }

    pub(crate) fn coefficients(&self) -> Coefficients {
        match &self.0 {
            Form::Number(number) => {
                number.modulus().cloned().map_or(Coefficients::Rationals, Coefficients::Residues)
            }
            Form::Terms(_, terms) => Coefficients::of(terms),
        }
    }

    /// The terms over [`variables`](Self::variables).
    pub(super) fn terms(&self) -> Cow<'_, Terms> {
        match &self.0 {
            Form::Number(number) => Cow::Owned(Terms::constant(0, number)),
            Form::Terms(_, terms) => Cow::Borrowed(terms),
        }
    }

    /// The Horner form, unless there are several variables.
    pub(crate) fn to_horner(&self) -> Option<Horner> {
        match &self.0 {
            Form::Number(number) => Some(Horner::new(Terms::constant(1, number))),
            Form::Terms(variables, terms) => {
                (variables.len() == 1).then(|| Horner::new(terms.clone()))
            }
        }
    }

    pub(crate) fn as_number(&self) -> Option<&Number> {
        match &self.0 {
            Form::Number(number) => Some(number),
            Form::Terms(..) => None,
        }
    }

    /// The variable, if that is all there is.
    pub(crate) fn as_variable(&self) -> Option<&Variable> {
        let [variable] = self.variables() else { return None };
        self.to_horner()?.terms().eq([(1.into(), 1)]).then_some(variable)
    }

    /// The value, if it is an ordinary integer.
    pub(crate) fn to_integer(&self) -> Option<Integer> {
        self.as_number()?.to_integer()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Number::is_zero)
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.variables().is_empty()
    }

    /// The memory that dropping this polynomial would free.
    pub(super) fn unshared_bytes(&self) -> f64 {
        match &self.0 {
            Form::Number(number) => number.unshared_bytes(),
            Form::Terms(_, terms) if Arc::strong_count(terms) == 1 => terms.bytes(),
            Form::Terms(..) => 0.0,
        }
    }

    /// Applies an operation that keeps the list of variables.
    pub(super) fn map(
        &self,
        budget: &Budget,
        operation: impl FnOnce(&Terms) -> Result<Terms, PolyError>,
    ) -> Result<Self> {
        Self::new(self.variables(), operation(&self.terms())?, budget)
    }

    pub(crate) fn modulo(&self, modulus: &Modulus, budget: &Budget) -> Result<Self> {
        match (&self.0, self.coefficients()) {
            (_, Coefficients::Residues(own)) if own == *modulus => Ok(self.clone()),
            (Form::Number(number), _) => {
                if modulus.word().is_none() {
                    budget.check_room(WORKSPACE * number.bits() as f64 / 8.0)?;
                }
                Ok(number.reduced(Some(modulus))?.into())
            }
            (_, Coefficients::Rationals | Coefficients::Residues(_)) => {
                self.map(budget, |terms| terms.modulo(modulus, budget))
            }
        }
    }

    /// With each residue as the integer from 0 to m - 1.
    pub(crate) fn lifted(&self, budget: &Budget) -> Result<Self> {
        match self.coefficients() {
            Coefficients::Rationals => Ok(self.clone()),
            Coefficients::Residues(_) => self.map(budget, |terms| {
                budget.check_room(terms.bytes())?;
                Ok(terms.numerator())
            }),
        }
    }

    /// Equality in the ring that both lie in.
    pub(crate) fn equals(&self, other: &Self, budget: &Budget) -> Result<bool> {
        match self.coefficients().join(other.coefficients())? {
            Coefficients::Rationals => Ok(self == other),
            Coefficients::Residues(modulus) => {
                Ok(self.modulo(&modulus, budget)? == other.modulo(&modulus, budget)?)
            }
        }
    }

    pub(crate) fn neg(&self, budget: &Budget) -> Result<Self> {
        self.mul(&Number::word(-1).into(), budget)
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::sum(&[self.clone(), other.clone()], budget)
    }

    pub(crate) fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&other.neg(budget)?, budget)
    }

    pub(crate) fn sum(parts: &[Self], budget: &Budget) -> Result<Self> {
        if let [only] = parts {
            return Ok(only.clone());
        } else if parts.iter().all(|part| part.as_number().is_some()) {
            let mut numbers = parts.iter().filter_map(Self::as_number);
            return Ok(numbers.try_fold(Number::ZERO, |sum, n| sum.add_within(n, budget))?.into());
        }
        let aligned = Aligned::new(parts, ALPHABETICAL, budget)?;
        let parts = aligned.terms.iter().map(|terms| &**terms).collect_vec();
        aligned.polynomial(Terms::sum(parts[0].variables(), &parts, budget)?, budget)
    }

    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        match (self.as_number(), other.as_number()) {
            (Some(a), Some(b)) => Ok(a.mul_within(b, budget)?.into()),
            (Some(factor), None) => other.scale(factor, budget),
            (None, Some(factor)) => self.scale(factor, budget),
            (None, None) => {
                let aligned = Aligned::new([self, other], ALPHABETICAL, budget)?;
                aligned.polynomial(aligned.terms[0].mul(&aligned.terms[1], budget)?, budget)
            }
        }
    }

    pub(super) fn scale(&self, factor: &Number, budget: &Budget) -> Result<Self> {
        match factor.modulus() {
            Some(modulus) => self.modulo(modulus, budget)?,
            None if factor.is_one() => return Ok(self.clone()),
            None => self.clone(),
        }
        .map(budget, |terms| terms.scale(factor, budget))
    }

    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        match &self.0 {
            Form::Number(number) => Ok(number.pow(exponent, budget)?.into()),
            Form::Terms(..) if *exponent < 0 => Err(PolyError::NegativeExponent.into()),
            Form::Terms(..) => {
                let exponent = u64::try_from(exponent).map_err(|_| PolyError::ExponentLimit)?;
                self.map(budget, |terms| terms.pow(exponent, budget))
            }
        }
    }
}
