//! The strong normal form, in which identities between functions become those of polynomials.
//!
//! Only `exp`, `ln`, `sin`, `cos`, `asin`, `atan` and roots are left. Sums of angles are taken
//! apart, and all multiples of one direction are written by the largest angle that divides them.
//! Roots and logarithms are split by factors, as far as the signs of those are known.

use super::Function::{self, *};
use super::angles::{Pair, pair_of_multiple, pair_of_sum};
use super::signs::{Facts, KnownSign};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::poly::Number;
use crate::math::{Factorisation, Math, Symbol, VariableOrder, calc};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{Abs as _, Gcd};
use malachite::{Integer, Rational};

/// A higher multiple of an angle is left whole.
const MOST_MULTIPLE: u32 = 64;

/// Which rules apply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Those that take sums and products apart, and leave each function what it is.
    Expand,
    Everything,
}

pub(super) struct Rewriter<'a> {
    pub(super) facts: &'a Facts,
    pub(super) reach: Reach,
    pub(super) budget: &'a Budget,
    /// The first value whose sign would have let a rule apply.
    pub(super) wanted: Option<Math>,
    /// Whether the facts put an argument outside its function's domain.
    pub(super) is_undefined: bool,
    /// For each direction, the multiple of it that all its angles are multiples of.
    units: Vec<(Math, Rational)>,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(facts: &'a Facts, reach: Reach, budget: &'a Budget) -> Self {
        Self { facts, reach, budget, wanted: None, is_undefined: false, units: Vec::new() }
    }

    pub(super) fn rewrite(&mut self, value: &Math) -> Result<Math> {
        let value = self.without_angles(value)?;
        self.with_angles_apart(&value)
    }

    /// All the rules but those for sines and cosines.
    pub(super) fn without_angles(&mut self, value: &Math) -> Result<Math> {
        value.map_functions(self.budget, &mut |function, arguments| {
            self.elementary(function, arguments)
        })
    }

    pub(super) fn with_angles_apart(&mut self, value: &Math) -> Result<Math> {
        let budget = self.budget;
        for symbol in value.all_functions() {
            let Some(own) = symbol.as_applied().filter(|own| own.function.is_circular()) else {
                continue;
            };
            for term in own.arguments[0].summands(budget)? {
                let (multiple, direction) = term.split_multiple(budget)?;
                let start = if self.reach == Reach::Expand && !direction.is_constant() {
                    Rational::from(1)
                } else {
                    Rational::from(0)
                };
                match self.units.iter_mut().find(|known| known.0.is_written_like(&direction)) {
                    Some((_, unit)) => *unit = (&*unit).gcd(multiple),
                    None => self.units.push((
                        direction,
                        if *multiple.denominator_ref() == 1u32 {
                            start.gcd(multiple)
                        } else {
                            multiple.abs()
                        },
                    )),
                }
            }
        }
        value.map_functions(budget, &mut |function, arguments| match function
            .as_sine_and_cosine()
            .filter(|_| function.is_circular())
        {
            Some([sines, cosines]) if let Some([s, c]) = self.pair_of(&arguments[0])? => {
                (s.pow(sines) * c.pow(cosines)).done()
            }
            _ => function.of(arguments, budget),
        })
    }

    /// The same again, with every angle that holds a variable as twice its half.
    pub(super) fn with_angles_halved(&mut self, value: &Math) -> Result<Math> {
        self.units.iter_mut().filter(|own| !own.0.is_constant()).for_each(|own| own.1 >>= 1u32);
        self.with_angles_apart(value)
    }

    /// `None` for an angle that does not come apart.
    fn pair_of(&self, angle: &Math) -> Result<Option<Pair<'a>>> {
        let budget = self.budget;
        let plain = |angle: &Math| [Sin, Cos].map(|function| calc(angle, budget).apply(function));
        let (terms, mut pairs) = (angle.summands(budget)?, Vec::new());
        for term in &terms {
            let (multiple, direction) = term.split_multiple(budget)?;
            let unit = self
                .units
                .iter()
                .find(|known| known.0.is_written_like(&direction))
                .map(|known| &known.1);
            let times = unit
                .and_then(|unit| Integer::try_from(&multiple / unit).ok())
                .filter(|times| *times.unsigned_abs_ref() <= MOST_MULTIPLE);
            match unit
                .zip(times)
                .filter(|(_, times)| *times != 1 && !direction.is_written_like(&Math::pi()))
            {
                Some((unit, times)) => pairs.push(pair_of_multiple(
                    &plain(&(calc(direction, budget) * unit).done()?),
                    &times,
                    budget,
                )),
                None if terms.len() == 1 => return Ok(None),
                None => pairs.push(plain(term)),
            }
        }
        Ok(pairs
            .into_iter()
            .reduce(|sum, pair| pair_of_sum(&sum, &pair))
            .filter(|_| terms.len() <= 8))
    }

    pub(super) fn elementary(&mut self, function: Function, arguments: &[Math]) -> Result<Math> {
        let (budget, facts) = (self.budget, self.facts);
        let Some(first) = arguments.first() else { return Ok(Math::pi()) };
        let (u, other) = (calc(first, budget), calc(arguments.last().unwrap_or(first), budget));
        let exp = |exponent| calc(exponent, budget).apply(Exp).done();
        match function {
            Ln => self.logarithm(first, &|part| Ln.of(std::slice::from_ref(part), budget)),
            Log if self.reach == Reach::Expand => {
                self.logarithm(first, &|part| part.log(&arguments[1], budget))
            }
            Root(index) => self.root(first, index),
            Abs | Sign if !first.is_constant() => match self.sign_of(first)? {
                Some(sign) if function == Abs => (u * sign).done(),
                Some(sign) if facts.sign_of(first, budget)?.is_none_or(|own| own.is_strict) => {
                    calc(sign, budget).done()
                }
                _ if function == Abs => first.abs_of_formula(facts, budget),
                _ => function.of(arguments, budget),
            },
            If(comparison) => {
                match facts.sign_of(first, budget)?.and_then(|sign| sign.truth(comparison)) {
                    Some(holds) => Ok(arguments[if holds { 1 } else { 2 }].clone()),
                    None => {
                        self.wanted.get_or_insert_with(|| first.clone());
                        function.of(arguments, budget)
                    }
                }
            }
            Power if self.reach == Reach::Expand => self.power(first, &arguments[1]),
            _ if self.reach == Reach::Expand => function.of(arguments, budget),
            Log => (calc(self.elementary(Ln, &arguments[..1]), budget)
                / self.elementary(Ln, &arguments[1..]))
            .done(),
            Power
                if first.to_integer().is_none_or(|base| base != -1)
                    && let Some(sign) = self.strict_sign_of(first)? =>
            {
                let size = calc(self.elementary(Ln, &[(&u * sign).done()?]), budget);
                (calc(sign, budget).raised(&other)
                    * self.elementary(Exp, &[(size * other).done()?]))
                .done()
            }
            Asinh | Acosh => self.without_angles(
                &function.by_basic_functions(arguments, &exp, budget)?.unwrap_or(Math::ZERO),
            ),
            _ if function != Power
                && let Some(basic) = function.by_basic_functions(arguments, &exp, budget)? =>
            {
                Ok(basic)
            }
            Min | Max => arguments[1..].iter().try_fold(first.clone(), |best, next| {
                let gap = calc(self.elementary(Abs, &[best.sub(next, budget)?]), budget);
                ((gap * if function == Min { -1 } else { 1 } + best + next) / 2).done()
            }),
            Total => Math::sum(arguments, budget),
            Exp if first.parts()[1].term_count() > 1 && first.parts()[0].term_count() <= 16 => {
                // Remainders by the denominator are unique, and so show which exponents are
                // related.
                let [whole, rest] = first.parts()[0]
                    .div_rem(first.parts()[1], &VariableOrder::ALPHABETICAL, budget)?
                    .map(Math::from);
                let terms = rest
                    .summands(budget)?
                    .into_iter()
                    .map(|term| (calc(term, budget) / first.parts()[1]).done());
                Math::product(terms.chain([Ok(whole)]).map(exp), budget)
            }
            Ceil => (-(-u).apply(Floor)).done(),
            _ => function.of(arguments, budget),
        }
    }

    /// A number's power goes by its primes, and a power of a power of what is positive is one
    /// power.
    fn power(&mut self, base: &Math, exponent: &Math) -> Result<Math> {
        let (budget, exponent) = (self.budget, calc(exponent, self.budget));
        if base.is_scalar()
            && base.sign(budget)?.is_gt()
            && let Some(primes) = base.algebraic("this", budget)?.prime_powers(budget)?
        {
            return Math::product(
                primes.into_iter().map(|(prime, times)| {
                    calc(Rational::from(prime), budget).raised(&exponent * times).done()
                }),
                budget,
            );
        }
        let Some((scalar, powers)) = base.as_product(budget)?.filter(|_| !base.is_constant())
        else {
            return base.raised(&exponent.done()?, budget);
        };
        let (mut outside, mut inside) = (calc(1, budget), calc(scalar, budget));
        for (symbol, times) in powers {
            let (own, inner) =
                match symbol.as_applied().map(|own| (own.function, &own.arguments[..])) {
                    Some((Power, [own, inner])) => (own.clone(), calc(inner, budget)),
                    Some((Root(index), [own])) => (own.clone(), calc(1, budget) / index as i64),
                    _ => (symbol.clone().into(), calc(1, budget)),
                };
            match self.facts.sign_of(&own, budget)? == Some(KnownSign::POSITIVE) {
                true => outside = outside * calc(own, budget).raised(inner * times * &exponent),
                false => inside = inside * calc(&symbol, budget).pow(times),
            }
        }
        (outside * inside.raised(exponent)).done()
    }

    /// Its factors, each with the sign that it is known to have.
    fn signed_factors(
        &mut self,
        value: &Math,
        needs_strict: bool,
    ) -> Result<(Math, Vec<(Math, i64, Option<i64>)>)> {
        let Factorisation { constant, factors } =
            value.rough_factors(&VariableOrder::ALPHABETICAL, self.budget)?;
        let mut signed = Vec::new();
        for (factor, times) in factors {
            let factor = Math::from(factor);
            let sign = self
                .facts
                .sign_of(&factor, self.budget)?
                .filter(|sign| sign.is_strict || !needs_strict);
            if sign.is_none() {
                self.wanted.get_or_insert_with(|| factor.clone());
            }
            signed.push((factor, times, sign.map(|sign| sign.unit())));
        }
        Ok((constant.into(), signed))
    }

    fn sign_of(&mut self, value: &Math) -> Result<Option<i64>> {
        self.product_of_signs(value, false)
    }

    fn strict_sign_of(&mut self, value: &Math) -> Result<Option<i64>> {
        self.product_of_signs(value, true)
    }

    fn product_of_signs(&mut self, value: &Math, needs_strict: bool) -> Result<Option<i64>> {
        if let Some(sign) =
            self.facts.sign_of(value, self.budget)?.filter(|sign| sign.is_strict || !needs_strict)
        {
            return Ok(Some(sign.unit()));
        } else if !value.is_real(self.budget)? {
            return Ok(None);
        }
        let (constant, factors) = self.signed_factors(value, needs_strict)?;
        let signs = factors
            .iter()
            .map(|(_, times, sign)| sign.map(|sign| if times % 2 == 0 { 1 } else { sign }));
        Ok(signs.chain([Some(constant.sign(self.budget)? as i64)]).product())
    }

    /// A factor's logarithm is split off if its sign is known, or its power is even.
    fn logarithm(&mut self, value: &Math, of: &dyn Fn(&Math) -> Result<Math>) -> Result<Math> {
        let budget = self.budget;
        if value.is_zero() {
            return of(value);
        }
        let (constant, factors) = self.signed_factors(value, false)?;
        let (mut sum, mut sign, mut unsigned) =
            (calc(0, budget), constant.sign(budget)? as i64, Vec::new());
        for (factor, times, own) in factors {
            let size = match own {
                Some(own) => calc(&factor, budget) * own,
                None if times % 2 == 0 => calc(&factor, budget).apply(Abs),
                None => {
                    unsigned.push((factor, times));
                    continue;
                }
            };
            sign *= if times % 2 == 0 { 1 } else { own.unwrap_or(1) };
            sum = sum + calc(self.logarithm_of_factor(&size.done()?, of), budget) * times;
        }
        let rest = match &unsigned[..] {
            [] if sign < 0 => {
                self.is_undefined = true;
                return Ln.held([value.clone()]);
            }
            [] => calc(0, budget),
            [(factor, times)] => {
                calc(self.logarithm_of_factor(&(calc(factor, budget) * sign).done()?, of), budget)
                    * *times
            }
            _ => calc(
                unsigned
                    .iter()
                    .fold(calc(sign, budget), |all, (factor, times)| {
                        all * calc(factor, budget).pow(*times)
                    })
                    .done()
                    .and_then(|rest| of(&rest)),
                budget,
            ),
        };
        let size = constant.abs(budget)?;
        let primes = if of(&size)?.has_functions() {
            size.algebraic("this", budget)?.prime_powers(budget)?
        } else {
            None
        };
        let of_prime =
            |(prime, exponent)| (calc(of(&Number::from(prime).into()), budget) * exponent).done();
        let scalar = primes.map_or_else(
            || of(&size),
            |primes: Vec<(malachite::Natural, Rational)>| {
                Math::sum(&primes.into_iter().map(of_prime).try_collect::<_, Vec<_>, _>()?, budget)
            },
        );
        (sum + rest + scalar).done()
    }

    fn logarithm_of_factor(
        &mut self,
        factor: &Math,
        of: &dyn Fn(&Math) -> Result<Math>,
    ) -> Result<Math> {
        let budget = self.budget;
        match factor.as_applied().map(|own| (own.function, &own.arguments[..])) {
            Some((Root(index), [radicand])) => {
                (calc(self.logarithm(radicand, of), budget) / index as i64).done()
            }
            Some((Power, [base, exponent])) if self.strict_sign_of(base)? == Some(1) => {
                (calc(self.logarithm(base, of), budget) * exponent).done()
            }
            _ => of(factor),
        }
    }

    fn root(&mut self, radicand: &Math, index: u64) -> Result<Math> {
        let budget = self.budget;
        if radicand.is_scalar() {
            return radicand.root(index, budget);
        } else if self.reach == Reach::Expand {
            return radicand.root_of_formula(index, self.facts, budget);
        }
        let (constant, factors) = self.signed_factors(radicand, true)?;
        let mut inside = calc(constant.sign(budget)? as i64, budget);
        let mut outside = calc(constant, budget).apply(Abs).apply(Root(index));
        for (factor, times, sign) in factors {
            match sign.or((index % 2 == 1).then_some(1)) {
                Some(sign) => {
                    (outside, inside) = (
                        outside * (calc(factor, budget) * sign).apply(Root(index)).pow(times),
                        inside * calc(sign, budget).pow(times),
                    )
                }
                None => inside = inside * calc(factor, budget).pow(times),
            }
        }
        let inside = inside.done()?;
        if index.is_multiple_of(2) && inside.to_integer().is_some_and(|sign| sign < 0) {
            self.is_undefined = true;
            return Root(index).held([radicand.clone()]);
        }
        (outside
            * if inside.is_scalar() {
                inside.root(index, budget)
            } else {
                inside.root_of_formula(index, self.facts, budget)
            })
        .done()
    }
}

impl Math {
    /// In the sines and cosines of one angle for each direction.
    pub(in crate::math) fn with_angles_apart(&self, budget: &Budget) -> Result<Self> {
        Rewriter::new(&Facts::NONE, Reach::Everything, budget).with_angles_apart(self)
    }

    /// In the strong normal form, but for its angles.
    pub(in crate::math) fn normalised(&self, facts: &Facts, budget: &Budget) -> Result<Self> {
        Rewriter::new(facts, Reach::Everything, budget).without_angles(self)
    }

    /// With logarithms and powers taken apart.
    pub(in crate::math) fn with_products_apart(
        &self,
        facts: &Facts,
        budget: &Budget,
    ) -> Result<Self> {
        Rewriter::new(facts, Reach::Expand, budget).without_angles(self)
    }

    /// How long it prints.
    pub(in crate::math) fn printed_size(&self, budget: &Budget) -> Result<usize> {
        Ok(super::Shaper::new(&VariableOrder::ALPHABETICAL, self.origin(), budget)
            .shape(self)?
            .size())
    }

    /// With the square of each cosine written by its sine, or the other way round.
    pub(in crate::math) fn without_squares_of(
        &self,
        function: Function,
        budget: &Budget,
    ) -> Result<Self> {
        let mut parts = self.parts().map(Clone::clone);
        for (symbol, own) in self.functions().filter(|(_, own)| own.function == function) {
            let partner =
                Symbol::applied(if function == Sin { Cos } else { Sin }, own.arguments.clone());
            let image = (-calc(&partner, budget).pow(2) + 1).done()?;
            for part in &mut parts {
                *part = part.with_square_as(symbol, image.parts()[0], budget)?;
            }
        }
        let [above, below] = parts.map(Self::from);
        Ok(above.div_freely(&below, budget)?.also_from(self.origin()))
    }
}
