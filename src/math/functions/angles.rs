//! The sine, the cosine and their four quotients.

use super::Function::{self, *};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::{Calc, Math, calc};
use malachite::base::num::arithmetic::traits::{Floor as _, Mod};
use malachite::{Integer, Rational};

/// The multiples of π with these denominators have values in short square roots.
pub(super) const KNOWN_DENOMINATORS: [u32; 9] = [1, 2, 3, 4, 5, 6, 8, 10, 12];
/// The largest multiple of an inverse function whose sine is worked out.
const MOST_MULTIPLE: u32 = 8;

/// A sine and a cosine.
pub(super) type Pair<'a> = [Calc<'a>; 2];

pub(super) fn pair_of_sum<'a>([s, c]: &Pair<'a>, [t, d]: &Pair<'a>) -> Pair<'a> {
    [s * d + c * t, c * d - s * t]
}

pub(super) fn pair_of_multiple<'a>(
    pair: &Pair<'a>,
    times: &Integer,
    budget: &'a Budget,
) -> Pair<'a> {
    let one = if *times < 0 { [-&pair[0], pair[1].clone()] } else { pair.clone() };
    let steps = (0u64..).take_while(|step| times.unsigned_abs_ref() > step);
    steps.fold([calc(0, budget), calc(1, budget)], |sum, _| pair_of_sum(&sum, &one))
}

pub(super) fn is_known(turns: &Rational) -> bool {
    KNOWN_DENOMINATORS.iter().any(|known| turns.denominator_ref() == known)
}

/// `cos(turns·π)`, for a known multiple.
fn cosine<'a>(turns: &Rational, budget: &'a Budget) -> Calc<'a> {
    let turns = turns.mod_op(Rational::from(2));
    let part = |n: i32| turns == Rational::from_signeds(n, 15);
    match () {
        () if turns > 1 => cosine(&-turns, budget),
        () if &turns << 1u32 > 1 => -cosine(&(Rational::from(1) - turns), budget),
        () if part(0) => calc(1, budget),
        () if part(5) => calc(1, budget) / 2,
        () if part(3) => (calc(5, budget).sqrt() + 1) / 4,
        () if part(6) => (calc(5, budget).sqrt() - 1) / 4,
        () => ((cosine(&(turns << 1u32), budget) + 1) / 2).sqrt(),
    }
}

fn known_pair<'a>(turns: &Rational, budget: &'a Budget) -> Pair<'a> {
    [cosine(&(Rational::from_signeds(1, 2) - turns), budget), cosine(turns, budget)]
}

impl Math {
    /// The multiple of π that is one of its terms, and the other terms.
    pub(crate) fn split_turns(&self, budget: &Budget) -> Result<(Rational, Self)> {
        let pi = Self::pi();
        if self.generators().contains(&pi.generators()[0]) {
            for term in self.summands(budget)? {
                if let Some(turns) = term.div_freely(&pi, budget)?.to_rational() {
                    return Ok((turns, self.sub(&term, budget)?));
                }
            }
        }
        Ok((Rational::from(0), self.clone()))
    }

    /// For a multiple of `asin`, `acos` or `atan`: a whole one, or half of one for a number.
    pub(super) fn pair_of_inverse<'a>(&self, budget: &'a Budget) -> Result<Option<Pair<'a>>> {
        let (multiple, direction) = self.split_multiple(budget)?;
        let Some(own) =
            direction.as_applied().filter(|own| matches!(own.function, Asin | Acos | Atan))
        else {
            return Ok(None);
        };
        let u = calc(&own.arguments[0], budget);
        let mut pair = match own.function {
            Asin => [u.clone(), (-u.pow(2) + 1).sqrt()],
            Acos => [(-u.pow(2) + 1).sqrt(), u],
            _ => [&u / (u.pow(2) + 1).sqrt(), (u.pow(2) + 1).sqrt().pow(-1)],
        };
        let halves = *multiple.denominator_ref() == 2u32 && own.arguments[0].is_scalar();
        if *multiple.numerator_ref() > MOST_MULTIPLE
            || *multiple.denominator_ref() != 1u32 && !halves
        {
            return Ok(None);
        } else if halves {
            let sign = direction.sign(budget)? as i64;
            pair = [((-&pair[1] + 1) / 2).sqrt() * sign, ((&pair[1] + 1) / 2).sqrt()];
        }
        let times = Integer::from_sign_and_abs_ref(multiple > 0, multiple.numerator_ref());
        Ok(Some(pair_of_multiple(&pair, &times, budget)))
    }
}

impl Function {
    pub(super) fn of_angle(self, angle: &Math, budget: &Budget) -> Result<Math> {
        let (turns, rest) = angle.split_turns(budget)?;
        let [sines, cosines] = self.as_sine_and_cosine().unwrap_or_default();
        let undefined = || {
            Error::new(format!(
                "`{}` is not defined there, since it would divide by zero",
                self.name()
            ))
        };
        if is_known(&turns) && rest.term_count() <= 4 {
            let pairs: Option<Vec<_>> = rest
                .summands(budget)?
                .iter()
                .map(|term| term.pair_of_inverse(budget))
                .collect::<Result<_>>()?;
            if let Some(pairs) = pairs {
                let [s, c] = pairs
                    .iter()
                    .fold(known_pair(&turns, budget), |sum, pair| pair_of_sum(&sum, pair));
                let (s, c) = (s.done()?, c.done()?);
                if s.is_zero() && sines < 0 || c.is_zero() && cosines < 0 {
                    return Err(undefined());
                }
                return (calc(s, budget).pow(sines) * calc(c, budget).pow(cosines)).done();
            }
        }
        let leading = if rest.is_zero() { turns.clone() } else { rest.split_multiple(budget)?.0 };
        if leading < 0 {
            return ((-calc(angle, budget)).apply(self) * if sines == 0 { 1 } else { -1 }).done();
        }
        // Whole quarter turns come out. Of another shift, only whole turns do.
        let quarters = &turns << 1u32;
        let quarters = match *quarters.denominator_ref() == 1u32 {
            true => quarters.floor(),
            false if !(-2..=2).contains(&turns) => (&turns >> 1u32).floor() << 2u32,
            false => Integer::from(0),
        };
        let angle = (calc(angle, budget)
            - calc(Math::pi(), budget) * (Rational::from(&quarters) >> 1u32))
            .done()?;
        let (function, sign) = match u8::try_from(&quarters.mod_op(Integer::from(4))) {
            Ok(0) => (self, 0),
            Ok(1) => (self.kin([cosines, sines]), cosines),
            Ok(2) => (self, sines + cosines),
            _ => (self.kin([cosines, sines]), sines),
        };
        let divisor = function
            .as_sine_and_cosine()
            .and_then(|powers| powers.iter().position(|&power| power < 0));
        if let Some(at) = divisor
            && [Sin, Cos][at].held([angle.clone()])?.is_zero_divisor(budget)?
        {
            return Err(undefined());
        }
        (calc(function.held([angle]), budget) * if sign % 2 == 0 { 1 } else { -1 }).done()
    }
}
