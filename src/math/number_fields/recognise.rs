//! Finds the sum of square roots that a number is, however it was made.
//!
//! The conjugates of such a sum are its changes of sign. So for each of its terms there is a way to
//! add half of the conjugates and subtract the others that leaves d times that term alone, where d
//! is the degree, and its square is rational. All the ways are tried in enclosures, and the sum
//! that they suggest is then checked exactly.

use super::{Algebraic, Ball, Conjugates, Tower};
use crate::base::budget::Budget;
use crate::base::error::Result;
use itertools::Itertools;
use malachite::base::num::factorization::traits::IsSquare;
use malachite::{Integer, Rational};

/// A number is looked at if its tower has at most this degree.
const MOST_TOWER_DEGREE: f64 = 32.0;
/// At this degree there are 6,435 ways to choose the signs, and at the next 300 million.
const MOST_DEGREE: u64 = 16;

impl Algebraic {
    /// The same number without listed or nested roots, if it is a sum of square roots of rationals.
    pub(super) fn as_square_roots(&self, budget: &Budget) -> Result<Option<Self>> {
        let degree = self.tower.field(budget).degree();
        if self.tower.roots().next().is_none() || degree > MOST_TOWER_DEGREE || degree % 2.0 == 1.0
        {
            return Ok(None);
        }
        let polynomial = self.minimal_polynomial(budget)?;
        let count = polynomial.degree(0);
        if count > MOST_DEGREE || !count.is_power_of_two() {
            return Ok(None);
        }
        if count == 2 {
            let candidates = Self::solve(&Tower::default(), &polynomial.monic(budget)?, budget)?;
            return self.among(candidates, budget).map(Some);
        }
        // Times the leading coefficient the conjugates are algebraic integers, and the squares
        // integers.
        let (leading, bits) =
            (polynomial.numerator_at(0).into_owned(), 4 * polynomial.max_bits() + 128);
        let trace =
            polynomial.coefficient_in(0, count - 1).leading_coefficient().neg().into_value();
        let conjugates = Conjugates::new(polynomial.into());
        let all = conjugates.all(budget)?;
        let balls: Vec<Ball> = all
            .iter()
            .map(|root| Ok(root.ball(bits, budget)?.times(&leading)))
            .collect::<Result<_>>()?;
        let place_of = |number: &Self| {
            number.refine(budget, |ball| {
                let ball = ball.times(&leading);
                balls.iter().positions(|other| other.may_equal(&ball)).exactly_one().ok()
            })
        };
        let own = place_of(self)?;
        let mut sum = Self::from(trace);
        for (square, ball) in largest_squares(&balls, own, budget)? {
            let root = Self::from(Rational::from(square)).root(2, budget)?;
            let is_opposite = !root.ball(bits, budget)?.may_equal(&ball);
            sum = sum.add(&if is_opposite { root.neg() } else { root }, budget)?;
        }
        let sum = sum.scale(
            Rational::from_integers(1.into(), leading.clone() * Integer::from(count)),
            budget,
        )?;
        if sum.tower.field(budget).degree() > super::join::MOST_DEGREE
            || sum.minimal_polynomial(budget)? != **conjugates.polynomial()
        {
            return Ok(None);
        }
        Ok((place_of(&sum)? == own).then_some(sum))
    }
}

/// Among the signed sums that count the `own` conjugate positively and may square to an integer,
/// the largest with each square root, with its square. Smaller ones hold only a share of a term.
fn largest_squares(balls: &[Ball], own: usize, budget: &Budget) -> Result<Vec<(Integer, Ball)>> {
    let total = balls[1..].iter().fold(balls[0].clone(), |sum, ball| sum.add(ball));
    let mut found: Vec<(Integer, Ball)> = Vec::new();
    for negative in (0..balls.len()).filter(|&at| at != own).combinations(balls.len() / 2) {
        budget.check()?;
        let sum = negative
            .into_iter()
            .fold(total.clone(), |sum, at| sum.add(&balls[at].times(&(-2).into())));
        let Some(square) = sum.mul(&sum).nearby_integer().filter(|square| *square != 0) else {
            continue;
        };
        let is_alike = |other: &Integer| {
            (other * &square) > 0 && (other * &square).unsigned_abs_ref().is_square()
        };
        match found.iter_mut().find(|(other, _)| is_alike(other)) {
            Some(known) if known.0.unsigned_abs_ref() >= square.unsigned_abs_ref() => {}
            Some(known) => *known = (square, sum),
            None => found.push((square, sum)),
        }
    }
    Ok(found)
}
