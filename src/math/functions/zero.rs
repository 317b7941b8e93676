//! Whether a value is zero wherever it is defined. There are three answers.
//!
//! It is not if a ball at some point excludes zero. It is if its strong normal form vanishes, for
//! each choice of the signs that the form depends on. Otherwise it is undecided, as it must
//! sometimes be (Richardson, 1968).

use super::Encloser;
use super::Function::*;
use super::digits::undecided;
use super::rewrite::{Reach, Rewriter};
use super::signs::{Facts, KnownSign};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::real::{Precision, Real, Unknown};
use crate::kernel::{self};
use crate::math::number_fields::Algebraic;
use crate::math::{Math, Polynomial, Symbol, VariableOrder, calc};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{Lcm, Mod};
use malachite::{Integer, Natural, Rational};
use std::cmp::Ordering;

/// What variables are set to, in 64ths. Some functions are defined only near zero, some only far
/// from it, and some only at integers.
const SAMPLES: [i32; 24] = [
    37, -23, 149, -171, 11, 419, -523, 83, 192, -128, 320, 64, -64, 0, 128, 448, -192, -53, 1789,
    -2011, 3, -5, 8191, 250,
];
const MOST_SIGNS: usize = 6;
const MOST_ORDER: u32 = 1440;

impl Math {
    pub(crate) fn vanishes(&self, budget: &Budget) -> Result<Option<bool>> {
        self.vanishes_given(&Facts::NONE, budget)
    }

    pub(crate) fn vanishes_given(&self, facts: &Facts, budget: &Budget) -> Result<Option<bool>> {
        if !self.has_functions() {
            return Ok(Some(self.is_zero()));
        } else if !self.is_real(budget)? {
            let [real, imaginary] =
                [0, 1].map(|part| self.part(part, budget)?.vanishes_given(facts, budget));
            return Ok([real?, imaginary?]
                .into_iter()
                .min_by_key(|own| own.map_or(1, |is_zero| 2 * u8::from(is_zero)))
                .flatten());
        } else if self.is_constant() && self.evident_sign(budget)?.is_some_and(Ordering::is_ne)
            || self.is_seen_nonzero(facts, 80, budget)?
        {
            return Ok(Some(false));
        } else if self.proof_by_cases(facts, 0, budget)? == Some(true) {
            return Ok(Some(true));
        }
        for bits in if self.involves(&|own| matches!(own, Integral(_))) {
            &[128][..]
        } else if self.is_constant() && !self.involves(&|own| own == Zero) {
            &[1 << 10, 1 << 13, 1 << 16][..]
        } else {
            &[1 << 10]
        } {
            if self.is_seen_nonzero(facts, *bits, budget)? {
                return Ok(Some(false));
            }
        }
        Ok(None)
    }

    /// An error if that is undecided.
    pub(crate) fn is_zero_throughout(&self, budget: &Budget) -> Result<bool> {
        self.vanishes(budget)?.ok_or_else(|| undecided("whether this is zero"))
    }

    /// Whether dividing by it would be dividing by zero.
    pub(crate) fn is_zero_divisor(&self, budget: &Budget) -> Result<bool> {
        let is_plain = |symbol: &Symbol| {
            symbol.as_applied().is_none_or(|own| {
                own.exponent().is_some()
                    || own.arguments.is_empty()
                    || !own.function.can_jump()
                        && !matches!(own.function, Min | Max)
                        && own.arguments.iter().all(|inner| !inner.has_functions())
                        && !symbol.free_variables().is_empty()
            })
        };
        let above = self.parts()[0];
        if above.term_count() == 1 && above.generators().iter().all(is_plain) {
            return Ok(false);
        }
        Self::from(above.clone())
            .vanishes(budget)?
            .ok_or_else(|| undecided("whether this divisor is zero"))
    }

    pub(super) fn is_provably_zero(&self, budget: &Budget) -> Result<bool> {
        Ok(self.proof_by_cases(&Facts::NONE, 0, budget)? == Some(true))
    }

    fn is_seen_nonzero(&self, facts: &Facts, bits: u64, budget: &Budget) -> Result<bool> {
        let variables =
            self.free_variables().iter().chain(facts.variables()).unique().collect_vec();
        let rounds = match variables.len() {
            0 => 1,
            1 => SAMPLES.len(),
            _ => 4 * SAMPLES.len(),
        };
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..rounds {
            let mut sample = |at: usize| match round / SAMPLES.len() {
                0 if at == 0 => SAMPLES[round % SAMPLES.len()],
                1 => SAMPLES[random.usize(..SAMPLES.len())].abs(),
                2 => 64 * random.i32(1..12),
                _ => SAMPLES[random.usize(..SAMPLES.len())],
            };
            let point = variables
                .iter()
                .enumerate()
                .map(|(at, &variable)| (variable.clone(), Real::from(sample(at)).shifted(-6)));
            let mut encloser = Encloser::new(Precision { bits, budget }, point);
            match encloser.value(self).map(|ball| ball.sign()) {
                Ok(Some(Ordering::Less | Ordering::Greater)) if facts.hold_at(&mut encloser) => {
                    return Ok(true);
                }
                Err(Unknown::Halted(halt)) => return Err(halt.into()),
                _ => {}
            }
        }
        Ok(false)
    }

    /// Whether the form vanishes in every case. `None` if the value is defined in none.
    fn proof_by_cases(&self, facts: &Facts, depth: usize, budget: &Budget) -> Result<Option<bool>> {
        if self.follows_from_a_zero(budget)? {
            return Ok(Some(true));
        }
        let mut rewriter = Rewriter::new(facts, Reach::Everything, budget);
        let above = Self::from(self.parts()[0].clone());
        let form = rewriter.rewrite(&above)?;
        if rewriter.is_undefined {
            // What is not defined may lie in a branch that is not taken.
            return Ok(self.involves(&|function| matches!(function, If(_))).then_some(false));
        }
        // Taking angles apart can leave roots and logarithms that the first pass has not seen.
        let form = form.map_functions(budget, &mut |function, arguments| {
            let arguments: Vec<_> =
                arguments.iter().map(|own| own.without_squares_of(Cos, budget)).try_collect()?;
            function.of(&arguments, budget)
        })?;
        let form = rewriter
            .rewrite(&form.without_squares_of(Cos, budget)?)?
            .without_squares_of(Cos, budget)?;
        let form = Self::from(form.parts()[0].clone());
        if form.is_zero()
            || form.vanishes_at_roots_of_unity(budget)?
            || form.is_constant() && form.is_relation_of_inverses(budget)?
        {
            return Ok(Some(true));
        }
        let Some(wanted) = rewriter.wanted.filter(|_| depth < MOST_SIGNS) else {
            return Ok(Some(false));
        };
        let mut verdict = None;
        for is_negative in [false, true] {
            let facts =
                facts.clone().with(wanted.clone(), KnownSign { is_negative, is_strict: true });
            match self.proof_by_cases(&facts, depth + 1, budget)? {
                Some(false) => return Ok(Some(false)),
                own => verdict = verdict.or(own),
            }
        }
        // Where the sign is zero, a value that cannot jump is the limit of those beside.
        if self.involves(&|function| function.can_jump()) {
            let Some(variable) = wanted
                .as_polynomial()
                .filter(|own| own.total_degree() == 1)
                .and_then(|own| own.generators().first())
                .filter(|_| !wanted.has_functions())
            else {
                return Ok(Some(false));
            };
            let root = (calc(variable, budget)
                - calc(&wanted, budget) / wanted.derivative(variable, 1, budget))
            .done()?;
            let mut encloser = Encloser::new(
                Precision { bits: 80, budget },
                settled_point(variable, &root, budget),
            );
            if encloser.value(self) != Err(Unknown::Undefined)
                || !root.is_constant()
                || self.free_variables().len() > 1
            {
                let there = above.substitute(&[(variable.clone(), root)], budget)?;
                return Ok(Some(there.proof_by_cases(facts, depth + 1, budget)? != Some(false)));
            }
        }
        Ok(verdict)
    }

    /// Whether it is a multiple of what defines an isolated zero in it.
    fn follows_from_a_zero(&self, budget: &Budget) -> Result<bool> {
        for symbol in self.all_functions() {
            let Some(own) = symbol.as_applied().filter(|own| own.function == Zero) else {
                continue;
            };
            let there = own.arguments[0].substitute(
                &[(own.arguments[1].generators()[0].clone(), symbol.clone().into())],
                budget,
            )?;
            if !there.is_zero()
                && self.in_sines_and_cosines(budget)?.parts()[0]
                    .try_div(there.parts()[0], budget)?
                    .is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// With the sines and cosines of multiples of π as powers of one root of unity, each
    /// coefficient must have that as a root.
    fn vanishes_at_roots_of_unity(&self, budget: &Budget) -> Result<bool> {
        let mut angles = Vec::new();
        for (symbol, own) in self.functions().filter(|(_, own)| matches!(own.function, Sin | Cos)) {
            let (turns, rest) = own.arguments[0].split_turns(budget)?;
            angles.extend(rest.is_zero().then_some((symbol, own.function, turns >> 1u32)));
        }
        let order = angles
            .iter()
            .fold(Natural::from(4u32), |order, own| order.lcm(own.2.denominator_ref()));
        let Some(order) = u64::try_from(&order)
            .ok()
            .filter(|&order| order <= u64::from(MOST_ORDER) && !angles.is_empty())
        else {
            return Ok(false);
        };
        let root = Symbol::temporary("ζ");
        let power = |turns: Rational| {
            calc(&root, budget).pow(
                Integer::try_from(turns.mod_op(Rational::from(1)) * Rational::from(order))
                    .unwrap_or_default(),
            )
        };
        let images = angles.into_iter().map(|(symbol, function, turns)| {
            let turns = if function == Sin { turns - Rational::from_signeds(1, 4) } else { turns };
            Ok((symbol.clone(), ((power(turns.clone()) + power(-turns)) / 2).done()?))
        });
        let value = self.replaced_freely(&images.collect::<Result<Vec<_>>>()?, budget)?;
        let cyclotomic = Polynomial::new(
            std::slice::from_ref(&root),
            kernel::cyclotomic(order, budget)?,
            budget,
        )?;
        let mut coefficients = vec![value.parts()[0].clone()];
        for other in value.generators().iter().filter(|&own| *own != root) {
            coefficients = coefficients
                .iter()
                .map(|own| own.powers_of(other, budget))
                .flatten_ok()
                .map_ok(|power| power.1)
                .try_collect()?;
        }
        let turn = calc(Self::pi(), budget) * 2 / order as i64;
        for coefficient in coefficients {
            let rest = coefficient.rem(&cyclotomic, &VariableOrder::ALPHABETICAL, budget)?;
            if rest.is_zero() {
                continue;
            } else if !Self::from(rest.clone()).is_irrational() {
                return Ok(false);
            }
            // Over a number field it has only some of the roots. Ours is one if the others are not
            // ours.
            let others = cyclotomic
                .div_exact(&rest.gcd(&cyclotomic, &VariableOrder::ALPHABETICAL, budget)?, budget)?;
            let at_root = others.powers_of(&root, budget)?.iter().fold(
                calc(0, budget),
                |sum, (exponent, coefficient)| {
                    sum + (&turn * *exponent as i64 * Self::from(Algebraic::imaginary_unit()))
                        .apply(Exp)
                        * coefficient
                },
            );
            let at_root = at_root.done()?;
            let [real, imaginary] =
                [0, 1].map(|part| at_root.part(part, budget)?.evident_sign(budget));
            if ![real?, imaginary?].iter().any(|sign| sign.is_some_and(Ordering::is_ne)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A sum of logarithms is zero if its exponential is 1, and a small sum of angles if its sine
    /// is 0.
    fn is_relation_of_inverses(&self, budget: &Budget) -> Result<bool> {
        let is_linear = self.parts()[0].total_degree() == 1
            && !self.is_irrational()
            && self.term_count() == self.generators().len();
        let are_all = |wanted: &[super::Function]| {
            self.functions().all(|(_, own)| {
                wanted.contains(&own.function) && own.arguments.iter().all(Self::is_scalar)
            })
        };
        if !is_linear || !(are_all(&[Ln]) || are_all(&[Pi, Asin, Atan])) {
            return Ok(false);
        }
        let (turns, rest) = self.split_multiple(budget)?.1.split_turns(budget)?;
        if rest.parts()[0].terms().max_bits() > 10 {
            return Ok(false);
        } else if are_all(&[Ln]) {
            return Ok((calc(rest, budget).apply(Exp) - 1).done()?.is_zero());
        }
        let mut pair = [calc(0, budget), calc(1, budget)];
        for term in rest.summands(budget)? {
            let (times, angle) = term.split_multiple(budget)?;
            let Some(own) = angle.pair_of_inverse(budget)? else { return Ok(false) };
            pair = super::angles::pair_of_sum(
                &pair,
                &super::angles::pair_of_multiple(
                    &own,
                    &Integer::try_from(times).unwrap_or_default(),
                    budget,
                ),
            );
        }
        let whole = (calc(Self::pi(), budget) * turns + rest).done()?;
        Ok(pair[0].clone().done()?.is_zero()
            && whole.estimate(budget)?.is_some_and(|near| near > -1 && near < 1))
    }
}

fn settled_point(variable: &Symbol, value: &Math, budget: &Budget) -> Option<(Symbol, Real)> {
    Some((variable.clone(), value.ball(80, budget).ok()?))
}
