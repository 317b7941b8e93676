//! Any value as a function of one variable, with the others as constants.

use super::Monomial;
use crate::base::error::Result;
use crate::math::Function::{self};
use crate::math::calc::Operand;
use crate::math::{Calc, Math, Polynomial, Symbol, Univariate, VariableOrder, calc};
use itertools::Itertools;
use std::collections::BTreeMap;

/// Powers of the generators that depend on the variable.
pub(crate) type Powers = Vec<(Symbol, u64)>;

impl<'a> Univariate<'a> {
    pub(crate) fn x(self) -> Calc<'a> {
        calc(self.variable, self.budget)
    }

    pub(crate) fn of(self, value: impl Operand) -> Calc<'a> {
        calc(value, self.budget)
    }

    pub(crate) fn slope(self, f: &Math) -> Result<Math> {
        f.derivative(self.variable, 1, self.budget)
    }

    pub(crate) fn put(self, f: &Math, value: impl Operand) -> Result<Math> {
        f.substitute(&[(self.variable.clone(), value.into_math()?)], self.budget)
    }

    pub(crate) fn occurs_in(self, f: &Math) -> bool {
        f.depends_on(self.variable)
    }

    pub(crate) fn moves(self, symbol: &Symbol) -> bool {
        symbol.free_variables().contains(self.variable)
    }

    /// The generators that depend on the variable.
    pub(crate) fn moving(self, f: &Math) -> Vec<Symbol> {
        f.generators().iter().filter(|own| self.moves(own)).cloned().collect()
    }

    /// The values of functions that depend on it, at any depth, each after those inside it.
    pub(crate) fn functions_in(self, f: &Math) -> Vec<Symbol> {
        f.all_functions().into_iter().filter(|own| self.moves(own)).collect()
    }

    pub(crate) fn has(self, f: &Math, is_wanted: impl Fn(Function) -> bool) -> bool {
        self.functions_in(f)
            .iter()
            .filter_map(Symbol::as_applied)
            .any(|own| is_wanted(own.function))
    }

    pub(crate) fn is_rational(self, f: &Math) -> bool {
        f.functions().all(|(symbol, _)| !self.moves(symbol))
    }

    pub(crate) fn is_polynomial(self, f: &Math) -> bool {
        self.is_rational(f) && f.parts()[1].degree_in(self.variable) == 0
    }

    /// The slope and the intercept, if it has degree 1.
    pub(crate) fn line(self, f: &Math) -> Result<Option<[Math; 2]>> {
        (self.is_polynomial(f) && self.degree(f) == 1)
            .then(|| Ok([self.coefficient(f, 1)?, self.coefficient(f, 0)?]))
            .transpose()
    }

    /// The coefficient of each product of the generators that `is_chosen`.
    pub(crate) fn grouped(
        self,
        f: &Polynomial,
        is_chosen: impl Fn(&Symbol) -> bool,
    ) -> Result<BTreeMap<Powers, Math>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for mut term in f.monomials(self.budget)? {
            let chosen = term.powers.extract_if(.., |power| is_chosen(&power.0)).collect();
            groups.entry(chosen).or_default().push(term.to_polynomial(self.budget)?);
        }
        groups
            .into_iter()
            .map(|(powers, terms)| Ok((powers, Polynomial::sum(&terms, self.budget)?.into())))
            .collect()
    }

    pub(crate) fn product_of(self, powers: &[(Symbol, u64)]) -> Result<Math> {
        Ok(Monomial { coefficient: Polynomial::ONE, powers: powers.to_vec() }
            .to_polynomial(self.budget)?
            .into())
    }

    /// Its terms, one for each product of functions of the variable above the line.
    pub(crate) fn terms_by_function(self, f: &Math) -> Result<Vec<Math>> {
        let groups = self.grouped(f.parts()[0], |own| own != self.variable && self.moves(own))?;
        let below = Math::from(f.parts()[1].clone());
        let term = |(powers, rest): (Powers, Math)| {
            self.product_of(&powers)?
                .mul_freely(&rest, self.budget)?
                .div_freely(&below, self.budget)?
                .tidied(self.budget)
        };
        groups.into_iter().map(term).collect()
    }

    /// A constant factor, and the rest. The value is not zero.
    pub(crate) fn split_constant(self, f: &Math) -> Result<(Math, Math)> {
        let content = |part: &Polynomial| {
            let groups = self.grouped(part, |own| self.moves(own))?;
            match groups.values().exactly_one() {
                Ok(only) => Ok(only.parts()[0].clone()),
                Err(mut all) => all.try_fold(Polynomial::ZERO, |shared, own| {
                    own.parts()[0].gcd(&shared, &VariableOrder::ALPHABETICAL, self.budget)
                }),
            }
        };
        let constant = Math::from(content(f.parts()[0])?)
            .div_freely(&content(f.parts()[1])?.into(), self.budget)?;
        let rest = f.div_freely(&constant, self.budget)?;
        let multiple = rest.split_multiple(self.budget)?.0
            * Math::from(rest.parts()[1].clone()).split_multiple(self.budget)?.0;
        Ok((
            (self.of(constant.tidied(self.budget)) * &multiple).done()?,
            (self.of(rest) / multiple).done()?,
        ))
    }

    /// The different factors of the numerator that depend on the variable.
    pub(crate) fn factors_of(self, f: &Math) -> Result<Vec<Math>> {
        let factors = if f.is_zero() {
            Vec::new()
        } else {
            f.parts()[0].rough_factors(&VariableOrder::ALPHABETICAL, self.budget)?.factors
        };
        Ok(factors
            .into_iter()
            .map(|own| Math::from(own.0))
            .filter(|own| self.occurs_in(own))
            .collect())
    }

    /// Like `map_functions`, for the functions of the variable alone.
    pub(crate) fn remade(
        self,
        f: &Math,
        make: &mut dyn FnMut(Function, &[Math]) -> Result<Math>,
    ) -> Result<Math> {
        f.map_generators(self.budget, |symbol| {
            let Some(own) = symbol.as_applied().filter(|_| self.moves(symbol)) else {
                return Ok(None);
            };
            let arguments: Vec<_> =
                own.arguments.iter().map(|argument| self.remade(argument, make)).try_collect()?;
            make(own.function, &arguments).map(Some)
        })
    }
}
