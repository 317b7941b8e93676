//! A polynomial of any kind, always held as the simplest kind that fits it.

use super::size::integer_bytes;
use super::{
    Horner, Modulus, Multivariate, Number, PolyError, Result, Terms, Variable, VariableOrder,
};
use crate::budget::Budget;
use itertools::Itertools;
use malachite::Integer;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// Every listed variable occurs, and the list is alphabetical.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Polynomial {
    Constant(Number),
    Univariate(Variable, Horner),
    Multivariate(Multivariate),
}

/// Some polynomials over one list of variables, ready for arithmetic on [`Terms`].
pub(crate) struct Aligned<'a> {
    pub(crate) variables: Cow<'a, [Variable]>,
    pub(crate) terms: Vec<Cow<'a, Terms>>,
}

impl<'a> Aligned<'a> {
    /// The list is every variable that occurs, in `order`.
    pub(crate) fn new(
        polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let lists = || polynomials.clone().into_iter().map(Polynomial::variables);
        let longest = lists().max_by_key(|list| list.len()).unwrap_or_default();
        let mut variables = Cow::Borrowed(longest);
        if lists().any(|list| !list.is_empty() && list != longest) {
            let mut all = lists().flatten().collect_vec();
            all.sort();
            variables = all.into_iter().dedup().cloned().collect();
        }
        if variables.len() > 1 && !order.declared().is_empty() {
            order.sort(variables.to_mut());
        }
        Self::over(variables, polynomials, budget)
    }

    /// `variables` must include all that occur.
    pub(crate) fn over(
        variables: Cow<'a, [Variable]>,
        polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone,
        budget: &Budget,
    ) -> Result<Self> {
        let (count, modulus) =
            (variables.len(), polynomials.clone().into_iter().find_map(Polynomial::modulus));
        let mut places = FxHashMap::default();
        let mut bytes = 0.0;
        let mut align = |polynomial: &'a Polynomial| -> Result<_> {
            let (own, terms) = (polynomial.variables(), polynomial.terms());
            bytes += count as f64 / 8.0 * terms.len() as f64 + terms.growth_modulo(modulus);
            budget.check_size(bytes)?;
            if let Polynomial::Constant(number) = polynomial {
                return Ok(Cow::Owned(Terms::constant(count, number)));
            } else if own == &*variables {
                return Ok(terms);
            } else if places.is_empty() {
                places.extend(variables.iter().zip(0..));
            }
            let places: Vec<usize> = own.iter().map(|variable| places[variable]).collect();
            terms.rearranged(count, |old| places[old], budget).map(Cow::Owned)
        };
        let terms = polynomials.into_iter().map(&mut align).try_collect()?;
        drop(places);
        Ok(Self { variables, terms })
    }

    /// The polynomial that `terms` is over these variables.
    pub(crate) fn polynomial(&self, terms: Terms, budget: &Budget) -> Result<Polynomial> {
        Polynomial::new(&self.variables, terms, budget)
    }
}

impl From<Number> for Polynomial {
    fn from(number: Number) -> Self {
        Self::Constant(number)
    }
}

impl From<Variable> for Polynomial {
    fn from(variable: Variable) -> Self {
        thread_local!(static X: Horner = Horner::variable());
        Self::Univariate(variable, X.with(Horner::clone))
    }
}

impl Polynomial {
    /// Drops the variables that do not occur, and sorts the others.
    pub(crate) fn new(variables: &[Variable], terms: Terms, budget: &Budget) -> Result<Self> {
        if terms.is_constant() {
            return Ok(terms.leading_coefficient().into());
        }
        if let [only] = variables {
            return Ok(Self::Univariate(only.clone(), Horner::new(terms)));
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
        Ok(match kept[..] {
            [only] => Self::Univariate(variables[only].clone(), Horner::new(terms)),
            _ => Self::Multivariate(Multivariate {
                variables: kept.iter().map(|&position| variables[position].clone()).collect(),
                terms: terms.into(),
            }),
        })
    }

    pub(crate) fn variables(&self) -> &[Variable] {
        match self {
            Self::Constant(_) => &[],
            Self::Univariate(variable, _) => std::slice::from_ref(variable),
            Self::Multivariate(multivariate) => &multivariate.variables,
        }
    }

    /// The first variable, or x for a constant.
    pub(crate) fn first_variable(&self) -> Variable {
        self.variables().first().cloned().unwrap_or_else(|| Variable::new("x"))
    }

    pub(crate) fn ordered_variables(&self, order: &VariableOrder) -> Vec<Variable> {
        let mut variables = self.variables().to_vec();
        order.sort(&mut variables);
        variables
    }

    /// The terms over [`variables`](Self::variables).
    pub(crate) fn terms(&self) -> Cow<'_, Terms> {
        match self {
            Self::Constant(number) => Cow::Owned(Terms::constant(0, number)),
            Self::Univariate(_, horner) => Cow::Borrowed(horner.storage()),
            Self::Multivariate(multivariate) => Cow::Borrowed(&multivariate.terms),
        }
    }

    /// The Horner form, unless there are several variables.
    pub(crate) fn to_horner(&self) -> Option<Horner> {
        match self {
            Self::Constant(number) => Some(Horner::new(Terms::constant(1, number))),
            Self::Univariate(_, horner) => Some(horner.clone()),
            Self::Multivariate(_) => None,
        }
    }

    pub(crate) fn as_number(&self) -> Option<&Number> {
        match self {
            Self::Constant(number) => Some(number),
            _ => None,
        }
    }

    /// The variable, if that is all there is.
    pub(crate) fn as_variable(&self) -> Option<&Variable> {
        let Self::Univariate(variable, horner) = self else { return None };
        horner.terms().eq([(1.into(), 1)]).then_some(variable)
    }

    /// The value, if it is an ordinary integer.
    pub(crate) fn to_integer(&self) -> Option<Integer> {
        self.as_number()?.to_integer()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Number::is_zero)
    }

    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        match self {
            Self::Constant(number) => number.modulus(),
            Self::Univariate(_, horner) => horner.storage().modulus(),
            Self::Multivariate(multivariate) => multivariate.terms.modulus(),
        }
    }

    /// The memory that dropping this polynomial would free.
    pub(crate) fn unshared_bytes(&self) -> f64 {
        let terms = match self {
            Self::Constant(number) => {
                return integer_bytes(number.bits() as f64) - integer_bytes(0.0);
            }
            Self::Univariate(_, horner) => horner.storage(),
            Self::Multivariate(multivariate) => &multivariate.terms,
        };
        if std::sync::Arc::strong_count(terms) == 1 { terms.bytes() } else { 0.0 }
    }

    /// Applies an operation that keeps the list of variables.
    pub(crate) fn map(
        &self,
        budget: &Budget,
        operation: impl FnOnce(&Terms) -> Result<Terms>,
    ) -> Result<Self> {
        Self::new(self.variables(), operation(&self.terms())?, budget)
    }

    /// This polynomial modulo `modulus`, or as it is if there is none.
    pub(crate) fn reduced(&self, modulus: Option<&Modulus>, budget: &Budget) -> Result<Self> {
        match self {
            _ if modulus.is_none() || modulus == self.modulus() => Ok(self.clone()),
            Self::Constant(number) => Ok(number.reduced(modulus)?.into()),
            _ => self.map(budget, |terms| {
                budget.check_room(terms.growth_modulo(modulus))?;
                Ok(terms.reduced(modulus)?.into_owned())
            }),
        }
    }

    /// Equality, after a plain operand is reduced by the other's modulus.
    pub(crate) fn equals(&self, other: &Self, budget: &Budget) -> Result<bool> {
        Ok(self.reduced(other.modulus(), budget)? == other.reduced(self.modulus(), budget)?)
    }

    pub(crate) fn neg(&self) -> Self {
        match self {
            Self::Constant(number) => number.neg().into(),
            Self::Univariate(variable, horner) => Self::Univariate(variable.clone(), -horner),
            Self::Multivariate(multivariate) => Self::Multivariate(-multivariate),
        }
    }

    pub(crate) fn sum(parts: &[Self], budget: &Budget) -> Result<Self> {
        if let [only] = parts {
            return Ok(only.clone());
        }
        if parts.iter().all(|part| part.as_number().is_some()) {
            let add = |sum: Number, number| {
                budget.check().map_err(PolyError::from).and_then(|()| sum.add(number))
            };
            let mut numbers = parts.iter().filter_map(Self::as_number);
            return Ok(numbers.try_fold(Number::ZERO, add)?.into());
        }
        let aligned = Aligned::new(parts, &VariableOrder::ALPHABETICAL, budget)?;
        let parts = aligned.terms.iter().map(|terms| &**terms).collect_vec();
        aligned.polynomial(Terms::sum(aligned.variables.len(), &parts, budget)?, budget)
    }

    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        match (self, other) {
            (Self::Constant(a), Self::Constant(b)) => Ok(a.mul_within(b, budget)?.into()),
            (Self::Constant(factor), p) | (p, Self::Constant(factor)) => {
                p.map(budget, |terms| terms.scale(factor, budget))
            }
            _ => self.combine(other, &VariableOrder::ALPHABETICAL, budget, Terms::mul),
        }
    }

    pub(crate) fn div_exact(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        match (self, divisor) {
            (Self::Constant(a), Self::Constant(b)) => Ok(a.div(b)?.into()),
            (_, Self::Constant(b)) => {
                self.mul(&b.reduced(self.modulus())?.inverse()?.into(), budget)
            }
            _ => self.combine(divisor, &VariableOrder::ALPHABETICAL, budget, |f, g, budget| {
                f.div_exact(g, budget)?.ok_or(PolyError::InexactDivision)
            }),
        }
    }

    /// Applies a binary operation over the variables of both, in `order`.
    pub(crate) fn combine(
        &self,
        other: &Self,
        order: &VariableOrder,
        budget: &Budget,
        operation: impl FnOnce(&Terms, &Terms, &Budget) -> Result<Terms>,
    ) -> Result<Self> {
        let aligned = Aligned::new([self, other], order, budget)?;
        aligned.polynomial(operation(&aligned.terms[0], &aligned.terms[1], budget)?, budget)
    }

    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        match self {
            Self::Constant(number) => Ok(number.pow(exponent, budget)?.into()),
            _ if *exponent < 0 => Err(PolyError::NegativeExponent),
            _ => {
                let exponent = u64::try_from(exponent).map_err(|_| PolyError::ExponentLimit)?;
                self.map(budget, |terms| terms.pow(exponent, budget))
            }
        }
    }

    /// Applies an operation to one variable, which need not occur. The operation gets its position.
    pub(crate) fn map_in(
        &self,
        variable: &Variable,
        budget: &Budget,
        operation: impl FnOnce(&Terms, usize) -> Result<Terms>,
    ) -> Result<Self> {
        let mut variables = Cow::Borrowed(self.variables());
        let position = variables.binary_search(variable).unwrap_or_else(|gap| {
            variables.to_mut().insert(gap, variable.clone());
            gap
        });
        let aligned = Aligned::over(variables, [self], budget)?;
        aligned.polynomial(operation(&aligned.terms[0], position)?, budget)
    }

    /// Replaces variables with values, all at once.
    pub(crate) fn substitute(&self, values: &[(Variable, Self)], budget: &Budget) -> Result<Self> {
        let modulus = Modulus::common(values.iter().map(|(_, value)| value.modulus()))?;
        let reduced = self.reduced(modulus, budget)?;
        let (mut numbers, mut polynomials) = (Vec::new(), Vec::new());
        for (variable, value) in values {
            match (reduced.variables().binary_search(variable), value) {
                (Ok(position), Self::Constant(number)) => numbers.push((position, number.clone())),
                (Ok(position), _) => polynomials.push((position, value)),
                (Err(_), _) => {}
            }
        }
        let terms = match (&reduced, &numbers[..]) {
            (Self::Univariate(_, horner), [(_, point)]) => {
                return Ok(horner.storage().evaluate(point, budget)?.into());
            }
            (_, []) => reduced.terms(),
            _ => Cow::Owned(reduced.terms().specialise(&numbers, budget)?),
        };
        if polynomials.is_empty() {
            return Self::new(reduced.variables(), terms.into_owned(), budget);
        }
        // With names that nobody can type, a later value cannot capture an earlier one's variables.
        let mut variables = reduced.variables().to_vec();
        if polynomials.len() > 1 {
            polynomials.iter().for_each(|&(at, _)| variables[at] = Variable::new(format!("#{at}")));
        }
        let mut result = Self::new(&variables, terms.into_owned(), budget)?;
        for (position, value) in polynomials {
            let aligned = Aligned::new([&result, value], &VariableOrder::ALPHABETICAL, budget)?;
            if let Ok(position) = aligned.variables.binary_search(&variables[position]) {
                let composed = aligned.terms[0].compose(position, &aligned.terms[1], budget)?;
                result = aligned.polynomial(composed, budget)?;
            }
        }
        Ok(result)
    }
}
