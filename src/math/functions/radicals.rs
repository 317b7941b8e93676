//! Roots and absolute values of what is no algebraic number.

use super::Function::*;
use super::signs::{Facts, KnownSign};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::{Factorisation, Math, Polynomial, VariableOrder, calc};

/// A larger value, or one of a higher degree, has only its symbols taken out as factors.
const MOST_FACTORED_TERMS: usize = 300;
const MOST_FACTORED_DEGREE: u128 = 60;

impl Polynomial {
    /// Into irreducibles where that is quick. Otherwise one factor may be reducible.
    pub(crate) fn rough_factors(
        &self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Factorisation> {
        self.some_factors(MOST_FACTORED_TERMS, order, budget)
    }

    /// A scalar, its symbols, and the rest.
    pub(crate) fn plain_factors(
        &self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Factorisation> {
        self.some_factors(0, order, budget)
    }

    fn some_factors(
        &self,
        most_terms: usize,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Factorisation> {
        let (mut rest, mut factors) = (self.clone(), Vec::new());
        for symbol in self.generators().iter().filter(|symbol| self.lowest_in(symbol) > 0) {
            let lowest = self.lowest_in(symbol);
            rest = rest.map_exponents_in(symbol, |exponent| exponent - lowest, budget)?;
            factors.push((symbol.clone().into(), lowest as i64));
        }
        if rest.is_scalar() {
            return Ok(Factorisation { constant: rest, factors });
        }
        let is_rational = |own: &Self| !Math::from(own.clone()).is_irrational();
        let monic = if is_rational(&rest) { rest.clone() } else { rest.monic(order, budget)? };
        let is_small = rest.term_count() <= most_terms
            && rest.total_degree() <= MOST_FACTORED_DEGREE
            && rest.terms().max_bits() <= 1000;
        let own = match is_rational(&monic) && is_small && rest.total_degree() > 1 {
            true => monic.factor_over(&[], order, budget)?.factors,
            false => {
                let own = if is_rational(&monic) { monic } else { rest.clone() };
                vec![(Math::from(own).split_multiple(budget)?.1.parts()[0].clone(), 1)]
            }
        };
        let mut constant = rest.leading_coefficient(order, budget)?;
        for (factor, times) in &own {
            constant = constant.div_exact(
                &factor.leading_coefficient(order, budget)?.pow(&(*times).into(), budget)?,
                budget,
            )?;
        }
        factors.extend(own);
        Ok(Factorisation { constant, factors })
    }
}

impl Math {
    /// For a value that is not zero.
    pub(crate) fn rough_factors(
        &self,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Factorisation> {
        let [above, below] = self.parts().map(|part| part.rough_factors(order, budget));
        let (mut all, below) = (above?, below?);
        all.factors.extend(below.factors.into_iter().map(|(factor, times)| (factor, -times)));
        Ok(Factorisation { constant: all.constant.div_exact(&below.constant, budget)?, ..all })
    }

    pub(in crate::math) fn root_of_formula(
        &self,
        index: u64,
        facts: &Facts,
        budget: &Budget,
    ) -> Result<Self> {
        let is_even = index.is_multiple_of(2);
        if self.coefficients().modulus().is_some() || !self.is_real(budget)? {
            return Err(Error::new(
                "a root of a variable needs real numbers, with no residue or imaginary part",
            ));
        } else if self.is_constant() {
            match self.sign(budget)? {
                sign if sign.is_eq() => return Ok(Self::ZERO),
                sign if sign.is_lt() => {
                    return (calc(-1, budget).apply(Root(index))
                        * (-calc(self, budget)).apply(Root(index)))
                    .done();
                }
                _ => {}
            }
        }
        let Factorisation { constant, factors } =
            self.rough_factors(&VariableOrder::ALPHABETICAL, budget)?;
        let (constant, n) = (Self::from(constant), index as i64);
        let mut signed = Vec::new();
        for (factor, times) in factors {
            let factor = Self::from(factor);
            signed.push((facts.sign_of(&factor, budget)?, factor, times));
        }
        let is_free = |sign: &Option<KnownSign>, times: i64| {
            !is_even || times < 0 || sign.is_some_and(|sign| sign.is_strict)
        };
        // Where a factor that comes out is zero, what stays under an even root could be negative.
        let mut odd = signed.iter().filter(|(sign, _, times)| times % 2 != 0 && sign.is_none());
        let negatives = signed
            .iter()
            .filter(|(sign, _, times)| times % 2 != 0 && sign.is_some_and(|sign| sign.is_negative))
            .count();
        let keeps_sign =
            odd.clone().next().is_none() && (negatives % 2 == 1) == constant.sign(budget)?.is_lt();
        let lone_odd = odd.next().filter(|_| odd.next().is_none()).map(|own| own.1.clone());
        let (mut outside, mut inside) = (calc(1, budget), calc(&constant, budget));
        for (sign, factor, times) in signed {
            let is_lone = lone_odd.as_ref().is_some_and(|own| own.is_written_like(&factor));
            let whole = if keeps_sign || is_lone || is_free(&sign, times) { times / n } else { 0 };
            let base = calc(&factor, budget);
            if factor
                .as_applied()
                .is_some_and(|own| own.exponent().is_some() && !own.is_sign_pattern())
            {
                outside = outside * base.raised(calc(times, budget) / n);
                continue;
            }
            let size = match sign {
                _ if !is_even => base.clone(),
                Some(sign) => &base * sign.unit(),
                None if is_lone && whole != 0 => {
                    &base
                        * if (negatives % 2 == 1) == constant.sign(budget)?.is_lt() {
                            1
                        } else {
                            -1
                        }
                }
                None => base.apply(Abs),
            };
            (outside, inside) = (outside * size.pow(whole), inside * base.pow(times - whole * n));
        }
        (outside * inside.done()?.bare_root(index, budget)).done()
    }

    /// Of a radicand that holds no whole power of a factor.
    fn bare_root(&self, index: u64, budget: &Budget) -> Result<Self> {
        if self.is_scalar() {
            return self.root(index, budget);
        } else if let Some((scalar, powers)) = self.as_product(budget)?
            && let [(symbol, times @ 1..)] = &powers[..]
            && scalar.to_integer().is_some_and(|n| n == 1)
        {
            let base = calc(symbol, budget);
            match symbol.as_applied().map(|own| (own.function, own)) {
                Some((Root(inner), own))
                    if let Some(both) = inner.checked_mul(index)
                        && (times % 2 == 1 || inner % 2 == 0 || index % 2 == 1) =>
                {
                    return calc(Root(both).held(own.arguments.clone()), budget).pow(*times).done();
                }
                _ if *times > 1 && (times % 2 == 1 || index % 2 == 1) => {
                    return base.apply(Root(index)).pow(*times).done();
                }
                _ if times % 2 == 0 => {
                    return base.apply(Abs).apply(Root(index)).pow(*times).done();
                }
                _ => {}
            }
        }
        let (multiple, _) = self.split_multiple(budget)?;
        let sign = if multiple < 0 && index % 2 == 1 && self.term_count() == 1 { -1 } else { 1 };
        let whole = |n: &malachite::Natural| {
            Self::from(crate::kernel::poly::Number::from(n.clone()))
                .algebraic("this", budget)?
                .largest_power_within(index, budget)
        };
        let outside =
            calc(whole(multiple.numerator_ref())? / whole(multiple.denominator_ref())?, budget)
                * sign;
        (calc(Root(index).held([(calc(self, budget) / outside.pow(index)).done()?]), budget)
            * outside)
            .done()
    }

    pub(in crate::math) fn abs_of_formula(&self, facts: &Facts, budget: &Budget) -> Result<Self> {
        if !self.is_real(budget)? {
            return (calc(self, budget) * self.conjugate(budget)).sqrt().done();
        } else if self.is_constant() {
            return (calc(self, budget) * self.sign(budget)? as i64).done();
        } else if let Some(sign) = facts.sign_of(self, budget)? {
            return (calc(self, budget) * sign.unit()).done();
        }
        let Factorisation { constant, factors } =
            self.rough_factors(&VariableOrder::ALPHABETICAL, budget)?;
        let (mut outside, mut inside) = (calc(&constant, budget).apply(Abs), calc(1, budget));
        for (factor, times) in factors {
            let base = calc(&factor, budget);
            match facts.sign_of(&factor.clone().into(), budget)? {
                Some(sign) => outside = outside * (base * sign.unit()).pow(times),
                None => {
                    (outside, inside) =
                        (outside * base.pow(times - times % 2), inside * base.pow(times % 2))
                }
            }
        }
        let inside = inside.done()?;
        (outside
            * if inside.is_constant() {
                inside.abs(budget)
            } else {
                Abs.held([inside.with_origin(self.origin())])
            })
        .done()
    }
}
