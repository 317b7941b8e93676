//! Takes a value apart into its terms and the powers in each, and puts it together again.

use super::Function;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::{Number, Terms};
use crate::math::{Applied, Math, Polynomial, Symbol, VariableOrder, calc};
use itertools::Itertools;
use malachite::Rational;

/// Every rule walks the arguments, and so does printing.
const MOST_DEPTH: usize = 100;
const MOST_SIZE: usize = 1 << 20;

/// A scalar times powers of symbols, ascending.
#[derive(Clone)]
pub(crate) struct Monomial {
    pub(crate) coefficient: Polynomial,
    pub(crate) powers: Vec<(Symbol, u64)>,
}

impl Monomial {
    /// With no rule applied.
    pub(crate) fn to_polynomial(&self, budget: &Budget) -> Result<Polynomial> {
        let (symbols, exponents): (Vec<_>, Vec<_>) = self.powers.iter().cloned().unzip();
        let terms = Terms::monomial(
            symbols.len(),
            &Number::ONE,
            &exponents.into_iter().enumerate().collect_vec(),
        );
        Polynomial::new(&symbols, terms, budget)?.mul(&self.coefficient, budget)
    }
}

impl Polynomial {
    pub(crate) fn monomials(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let (terms, symbols, mut all) = (self.terms(), self.generators(), Vec::new());
        if terms.variables() == symbols.len() {
            let powers = |term| {
                terms.powers(term).map(|(at, exponent)| (symbols[at].clone(), exponent)).collect()
            };
            return Ok((0..terms.len())
                .map(|term| Monomial {
                    coefficient: terms.coefficient(term).into(),
                    powers: powers(term),
                })
                .collect());
        }
        self.each_term(&VariableOrder::ALPHABETICAL, budget, |(coefficient, exponents)| {
            all.push(Monomial {
                coefficient,
                powers: symbols
                    .iter()
                    .cloned()
                    .zip(exponents)
                    .filter(|power| power.1 > 0)
                    .collect(),
            });
            Ok(())
        })?;
        Ok(all)
    }
}

impl Function {
    /// Its value as a generator, with no rule applied.
    pub(crate) fn held(self, arguments: impl Into<Vec<Math>>) -> Result<Math> {
        let symbol = Symbol::applied(self, arguments.into());
        if symbol
            .as_applied()
            .is_some_and(|applied| applied.depth > MOST_DEPTH || applied.size > MOST_SIZE)
        {
            return Err(Error::limit(format!(
                "functions nest past the limit of {MOST_DEPTH} levels, or of a million terms"
            )));
        }
        Ok(symbol.into())
    }
}

impl Math {
    pub(crate) fn pi() -> Self {
        Symbol::applied(Function::Pi, Vec::new()).into()
    }

    pub(crate) fn euler() -> Self {
        Symbol::applied(Function::Exp, vec![Self::ONE]).into()
    }

    /// With the letter e as Euler's number.
    pub(crate) fn with_euler(&self, budget: &Budget) -> Result<Self> {
        match self.free_variables().iter().find(|own| own.name() == "e") {
            Some(e) => self.substitute(&[(e.clone(), Self::euler())], budget),
            None => Ok(self.clone()),
        }
    }

    pub(crate) fn has_functions(&self) -> bool {
        self.generators().last().is_some_and(|last| last.as_applied().is_some())
    }

    /// Whether it is a number that is no residue, such as `sqrt(2)` or `pi`.
    pub(crate) fn is_constant(&self) -> bool {
        self.free_variables().is_empty() && self.coefficients().modulus().is_none()
    }

    /// The generators that are values of functions.
    pub(crate) fn functions(&self) -> impl DoubleEndedIterator<Item = (&Symbol, &Applied)> + Clone {
        self.generators().iter().filter_map(|symbol| Some((symbol, symbol.as_applied()?)))
    }

    /// Those too that lie in arguments, each once and after those inside it.
    pub(crate) fn all_functions(&self) -> Vec<Symbol> {
        let inside = |(symbol, applied): (&Symbol, &Applied)| {
            deep(|| {
                applied
                    .operands()
                    .iter()
                    .flat_map(Self::all_functions)
                    .chain([symbol.clone()])
                    .collect_vec()
            })
        };
        self.functions().flat_map(inside).unique().collect()
    }

    /// Whether one of some functions occurs, at any depth.
    pub(crate) fn involves(&self, is_wanted: &impl Fn(Function) -> bool) -> bool {
        self.functions().any(|(_, own)| {
            is_wanted(own.function) || own.operands().iter().any(|inner| inner.involves(is_wanted))
        })
    }

    /// Whether it has a function beyond the roots and absolute values of variables.
    pub(crate) fn is_transcendental(&self) -> bool {
        self.involves(&|own| !matches!(own, Function::Root(_) | Function::Abs))
    }

    /// The value of one function, if that is all there is.
    pub(crate) fn as_applied(&self) -> Option<&Applied> {
        let [only] = self.generators() else { return None };
        only.as_applied().filter(|_| {
            self.as_polynomial()
                .is_some_and(|own| own.is_power_of_symbol() && own.total_degree() == 1)
        })
    }

    pub(crate) fn is_written_like(&self, other: &Self) -> bool {
        self.cmp_written(other).is_eq()
    }

    pub(crate) fn to_rational(&self) -> Option<Rational> {
        Some(self.as_rational()?.value().into_owned())
    }

    /// Its terms, if it has at most one below the line, and otherwise itself.
    pub(crate) fn summands(&self, budget: &Budget) -> Result<Vec<Self>> {
        let [above, below] = self.parts();
        if below.term_count() > 1 {
            return Ok(vec![self.clone()]);
        }
        let term = |own: &Monomial| {
            Ok(Self::ratio(&own.to_polynomial(budget)?, below, budget)?.also_from(self.origin()))
        };
        above.monomials(budget)?.iter().map(term).collect()
    }

    /// The scalar and the powers, if it is one term over one term.
    pub(crate) fn as_product(&self, budget: &Budget) -> Result<Option<(Self, Vec<(Symbol, i64)>)>> {
        if self.parts().iter().any(|part| part.term_count() != 1) {
            return Ok(None);
        }
        let [above, below] = self.parts().map(|part| part.monomials(budget));
        let (above, below) = (above?.remove(0), below?.remove(0));
        let signed = |powers: Vec<(Symbol, u64)>, sign: i64| {
            powers.into_iter().map(move |(symbol, times)| (symbol, sign * times as i64))
        };
        Ok(Some((
            above.coefficient.into(),
            signed(above.powers, 1).chain(signed(below.powers, -1)).collect(),
        )))
    }

    /// A rational and the *direction* that it multiplies, which all rational multiples share. The
    /// value is not zero.
    pub(crate) fn split_multiple(&self, budget: &Budget) -> Result<(Rational, Self)> {
        let content =
            |part: &Polynomial| Ok::<_, Error>(part.terms().primitive(budget)?.0.into_value());
        let multiple = content(self.parts()[0])? / content(self.parts()[1])?;
        Ok((multiple.clone(), self.mul_freely(&Number::from(multiple).inverse()?.into(), budget)?))
    }

    /// With each generator that `image` has something for replaced by that.
    pub(crate) fn map_generators(
        &self,
        budget: &Budget,
        mut image: impl FnMut(&Symbol) -> Result<Option<Self>>,
    ) -> Result<Self> {
        let mut images = Vec::new();
        for symbol in self.generators() {
            budget.check()?;
            images.extend(deep(|| image(symbol))?.map(|image| (symbol.clone(), image)));
        }
        if images.is_empty() { Ok(self.clone()) } else { self.replaced(&images, budget) }
    }

    /// From the inside out, with each function made anew from its changed arguments.
    pub(crate) fn map_functions(
        &self,
        budget: &Budget,
        make: &mut dyn FnMut(Function, &[Self]) -> Result<Self>,
    ) -> Result<Self> {
        self.map_generators(budget, |symbol| {
            let Some(Applied { function, arguments, .. }) =
                symbol.as_applied().filter(|own| !own.function.is_opaque())
            else {
                return Ok(None);
            };
            let arguments: Vec<_> = arguments
                .iter()
                .map(|argument| argument.map_functions(budget, make))
                .try_collect()?;
            Ok(Some(make(*function, &arguments)?)
                .filter(|image| !image.is_written_like(&symbol.clone().into())))
        })
    }

    pub(crate) fn product(
        factors: impl IntoIterator<Item = Result<Self>>,
        budget: &Budget,
    ) -> Result<Self> {
        factors.into_iter().try_fold(Self::ONE, |all, factor| (calc(all, budget) * factor).done())
    }
}

impl Math {
    /// The operands of every function in it, at any depth.
    pub(in crate::math) fn inner_operands(&self) -> Vec<Self> {
        let functions = self.all_functions();
        functions
            .iter()
            .filter_map(Symbol::as_applied)
            .flat_map(Applied::operands)
            .cloned()
            .collect()
    }
}
