//! The sign and the digits of a real number, by balls of doubling precision. Balls cannot show that
//! a number lies exactly on a boundary, so after a few tries that is put to the zero test.

use super::{Encloser, Function};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::Decimal;
use crate::kernel::poly::Number;
use crate::kernel::real::{Enclosed, Precision, Real, Unknown};
use crate::math::number_fields::Algebraic;
use crate::math::{Math, Origin, Polynomial, calc};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::{Integer, Rational};
use std::cmp::Ordering;
use std::collections::BTreeMap;

const FIRST_BITS: u64 = 80;
/// Beyond the bits that are asked for, so many are spent before a number is undecided.
const MOST_SPARE_BITS: u64 = 1 << 17;
const TRIES_BEFORE_PROOF: usize = 3;

pub(crate) fn undecided(what: &str) -> Error {
    Error::new(format!("{what} is undecided: neither digits nor the known identities settle it"))
}

/// `None` where more bits may help.
pub(crate) fn settled<T>(outcome: Enclosed<T>) -> Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Unknown::Wide | Unknown::Undefined) => Ok(None),
        Err(Unknown::Huge) => {
            Err(Error::limit("this number passes the limit of what has digits that can be found"))
        }
        Err(Unknown::Halted(halt)) => Err(halt.into()),
    }
}

/// An answer, or the number whose order against the value would help to give one.
type Reading<T> = Result<T, Option<Rational>>;

impl Math {
    pub(crate) fn ball(&self, bits: u64, budget: &Budget) -> Enclosed {
        let precision = Precision { bits, budget };
        precision.check_room()?;
        Encloser::new(precision, []).value(self)
    }

    /// A rational within 2^-64 of a real number of a modest size, if that comes easily.
    pub(crate) fn estimate(&self, budget: &Budget) -> Result<Option<Rational>> {
        let outcome = self
            .ball(3 * FIRST_BITS, budget)
            .map_err(|error| if error == Unknown::Huge { Unknown::Wide } else { error });
        let ball = settled(outcome)?
            .filter(|ball| ball.error().magnitude() < -64 && ball.magnitude() < 200);
        Ok(ball.map(
            |ball| if ball.magnitude() < -200 { Rational::from(0) } else { ball.to_rational() },
        ))
    }

    /// Of a real number, if a few balls show it.
    pub(crate) fn evident_sign(&self, budget: &Budget) -> Result<Option<Ordering>> {
        if !self.has_functions() {
            return self.sign(budget).map(Some);
        } else if let Some((scalar, powers)) = self.as_product(budget)?
            && powers.iter().all(|(symbol, _)| {
                symbol
                    .as_applied()
                    .is_some_and(|own| own.exponent().is_some() || own.arguments.is_empty())
            })
        {
            return scalar.sign(budget).map(Some);
        }
        let is_costly = self.involves(&|own| matches!(own, Function::Integral(_)));
        for bits in if is_costly { [16, FIRST_BITS] } else { [FIRST_BITS, 4 * FIRST_BITS] } {
            match self.ball(bits, budget).map(|ball| ball.sign()) {
                Ok(Some(sign)) => return Ok(Some(sign)),
                Err(Unknown::Halted(halt)) => return Err(halt.into()),
                _ => {}
            }
        }
        Ok(None)
    }

    /// Reads ever narrower balls. `bits` gives those that are needed, from those before the point.
    /// `exactly` gives the answer if the value is the boundary in doubt.
    fn refine<T>(
        &self,
        bits: impl Fn(u64) -> u64,
        what: &str,
        budget: &Budget,
        read: impl Fn(&Real, Precision) -> Result<Reading<T>>,
        exactly: impl Fn(Self) -> Result<T>,
    ) -> Result<T> {
        let (mut spare, mut tries, mut magnitude) = (FIRST_BITS, 0, 0);
        let is_costly = self.involves(&|own| matches!(own, Function::Integral(_)));
        let most = if is_costly { 200 } else { MOST_SPARE_BITS + 8 * self.written_bits() };
        spare = if is_costly { 12 } else { spare };
        while spare <= most {
            let precision = Precision { bits: bits(magnitude).saturating_add(spare), budget };
            let ball = settled(self.ball(precision.bits, budget))?;
            tries += 1;
            magnitude = ball
                .as_ref()
                .filter(|ball| ball.accuracy() > 0)
                .map_or(magnitude, |ball| ball.magnitude().max(0) as u64);
            match ball.as_ref().map(|ball| read(ball, precision)).transpose()? {
                Some(Ok(answer)) => return Ok(answer),
                Some(Err(Some(boundary)))
                    if tries == TRIES_BEFORE_PROOF
                        && (calc(self, budget) - &boundary).done()?.is_provably_zero(budget)? =>
                {
                    return exactly(Number::from(boundary).into());
                }
                Some(Err(None)) if tries == TRIES_BEFORE_PROOF => tries -= 1,
                None if tries == TRIES_BEFORE_PROOF => tries -= 1,
                _ => {}
            }
            spare *= 4;
        }
        Err(undecided(what))
    }

    /// The length of the longest integer in it, which a ball may have to span.
    fn written_bits(&self) -> u64 {
        let own = self.parts().map(|part| part.terms().max_bits()).into_iter();
        own.chain(self.functions().flat_map(|(_, own)| &own.arguments).map(Self::written_bits))
            .max()
            .unwrap_or(0)
    }

    pub(in crate::math) fn sign_of_constant(&self, budget: &Budget) -> Result<Ordering> {
        let read = |ball: &Real, _: Precision| Ok(ball.sign().ok_or(Some(Rational::from(0))));
        self.evident_sign(budget)?.map_or_else(
            || self.refine(|_| 0, "the sign of this number", budget, read, |_| Ok(Ordering::Equal)),
            Ok,
        )
    }

    /// The integer nearest to a real number times `scale`, with halves away from zero.
    pub(in crate::math) fn nearest_integer(
        &self,
        scale: &Rational,
        budget: &Budget,
    ) -> Result<Integer> {
        let bits = crate::kernel::poly::size::log2(scale.numerator_ref()).max(0.0) as u64;
        let read = |ball: &Real, p: Precision| {
            let Some(scaled) = settled(p.rational(scale).and_then(|scale| p.mul(ball, &scale)))?
                .filter(|own| own.error().magnitude() < -2)
            else {
                return Ok(Err(None));
            };
            let [low, high] = p.add(&scaled, &Real::ONE.shifted(-1)).ends().map(|end| end.floor());
            let is_tie = scaled.is_exact()
                && Real::from(low.clone()).to_rational()
                    == scaled.to_rational() + Rational::from_signeds(1, 2);
            Ok(match low == high {
                true => Ok(if is_tie && low <= 0 { low - Integer::from(1) } else { low }),
                false => Err(Some((Rational::from(high) - Rational::from_signeds(1, 2)) / scale)),
            })
        };
        let exactly = |boundary: Self| {
            Ok((calc(boundary, budget) * scale)
                .done()?
                .round(&0.into(), budget)?
                .to_integer()
                .unwrap_or_default())
        };
        self.refine(|magnitude| bits + magnitude, "how this number rounds", budget, read, exactly)
    }

    /// Of a real number, whose exponent may be huge.
    pub(in crate::math) fn significant_digits(
        &self,
        digits: u64,
        budget: &Budget,
    ) -> Result<Decimal> {
        let read = |ball: &Real, p: Precision| {
            match ball.sign() {
                None => return Ok(Err(Some(Rational::from(0)))),
                Some(Ordering::Equal) => return Ok(Ok(Decimal::default())),
                Some(_) => {}
            }
            // A power of ten brings it near 1. How near does not matter.
            let tens =
                (i128::from(ball.magnitude()) * 30_102_999_566_398_119_521 / 10i128.pow(20)) as i64;
            let power = p.more(64).pow(&10.into(), tens.unsigned_abs());
            let scaled = power
                .and_then(|power| if tens < 0 { p.mul(ball, &power) } else { p.div(ball, &power) });
            let Some(scaled) = settled(scaled)?.filter(|own| own.accuracy() > 8) else {
                return Ok(Err(None));
            };
            let [low, high] = scaled.ends().map(|end| Decimal::round(&end.to_rational(), digits));
            Ok(match low == high {
                true => Ok(Decimal { exponent: low.exponent + tens, ..low }),
                false => Err((tens.abs() < 10_000).then(|| {
                    ((low.value() + high.value()) >> 1u32) * Rational::from(10).pow(tens)
                })),
            })
        };
        self.refine(
            |_| digits.saturating_mul(10) / 3,
            "how this number rounds",
            budget,
            read,
            |exact| Ok(exact.digits(digits, budget)?[0].clone()),
        )
    }
}

impl Math {
    /// With the number that multiplies each product of variables and their functions rounded.
    pub(crate) fn with_rounded_numbers(&self, digits: u64, budget: &Budget) -> Result<Self> {
        let [above, below] = self.parts().map(|part| Self::from(part.clone()));
        if !below.is_constant() {
            return above
                .with_rounded_numbers(digits, budget)?
                .div(&below.with_rounded_numbers(digits, budget)?, budget);
        }
        let mut groups = BTreeMap::<_, Vec<Self>>::new();
        for mut term in self.parts()[0].monomials(budget)? {
            let varying = term
                .powers
                .extract_if(.., |power| !power.0.free_variables().is_empty())
                .collect::<Vec<_>>();
            groups.entry(varying).or_default().push(term.to_polynomial(budget)?.into());
        }
        let term = |(powers, numbers): (_, Vec<Self>)| {
            let number = Self::of_decimals(
                &Self::sum(&numbers, budget)?.div(&below, budget)?.digits(digits, budget)?,
                budget,
            )?;
            number.mul(
                &super::pieces::Monomial { coefficient: Polynomial::ONE, powers }
                    .to_polynomial(budget)?
                    .into(),
                budget,
            )
        };
        Self::sum(&groups.into_iter().map(term).collect::<Result<Vec<_>>>()?, budget)
    }

    /// The number with this real and this imaginary part.
    pub(crate) fn of_decimals(parts: &[Decimal; 2], budget: &Budget) -> Result<Self> {
        let [real, imaginary] = parts
            .each_ref()
            .map(|part| calc(10, budget).pow(part.exponent) * Rational::from(&part.digits));
        Ok((real + imaginary * Self::from(Algebraic::imaginary_unit()))
            .done()?
            .with_origin(Origin::Decimal))
    }
}
