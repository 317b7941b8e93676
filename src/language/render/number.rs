//! Numbers as integers, fractions or decimals.

use super::notation::{Fence, Operator};
use super::printer::Printed;
use super::{Format, Printer};
use crate::base::budget::Budget;
use crate::kernel::big::WORKSPACE;
use crate::kernel::decimal_places;
use crate::kernel::poly::Modulus;
use crate::kernel::poly::size::log2;
use crate::language::value::Radix;
use crate::math::{Math, Origin, VariableOrder};
use malachite::base::num::arithmetic::traits::{DivExact, Pow};
use malachite::{Natural, Rational};

/// The places that show all of some amounts of money in full.
pub(crate) fn money_places<'a>(amounts: impl Iterator<Item = &'a Rational>) -> u64 {
    amounts.filter_map(decimal_places).fold(2, u64::max)
}

/// An amount of money, as a solution of `change` shows it.
pub(crate) fn amount_text(amount: &Rational, places: Option<u64>) -> String {
    let (order, budget) = (VariableOrder::ALPHABETICAL, Budget::default());
    let text = Printer::new(Format::Text, &order, &budget)
        .capture(|printer| printer.amount(amount, places));
    text.unwrap_or_else(|_| amount.to_string())
}

/// `digits` with a decimal point before the last `places` of them.
pub(super) fn with_point(digits: &str, places: usize) -> String {
    let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = padded.split_at(padded.len() - places);
    if places == 0 { padded } else { [whole, fraction].join(".") }
}

impl Printer<'_> {
    pub(super) fn natural(&mut self, n: &Natural) -> Printed {
        if let Ok(word) = u64::try_from(n) {
            return self.word(word);
        }
        let digits = log2(n) * std::f64::consts::LOG10_2;
        match self.cells_left().map(|room| digits - room as f64 - 2.0) {
            // Digits that will be cut off need not be worked out.
            Some(surplus @ 1.0..) => {
                let surplus = surplus as u64;
                self.push(&((n >> surplus) / Natural::from(5u32).pow(surplus)).to_string())
            }
            _ => {
                self.budget.check_room(WORKSPACE * log2(n) / 8.0)?;
                self.push(&n.to_string())
            }
        }
    }

    pub(super) fn word(&mut self, word: u64) -> Printed {
        self.push(itoa::Buffer::new().format(word))
    }

    /// An integer, or a polynomial whose coefficients are residues, by their digits in a base.
    pub(super) fn literals(&mut self, math: &Math, radix: Radix) -> Printed {
        let (symbols, terms) = (math.generators(), math.parts()[0].terms());
        if terms.is_zero() {
            return self.literal(&Natural::from(0u32), radix);
        }
        for term in 0..terms.len() {
            let digits = terms.numerator_at(term);
            self.term_sign(term == 0, *digits < 0)?;
            self.literal(digits.unsigned_abs_ref(), radix)?;
            for (at, exponent) in terms.powers(term) {
                self.operator(Operator::Dot)?;
                self.symbol(&symbols[at])?;
                self.exponent(exponent)?;
            }
        }
        if math.coefficients().modulus().is_some_and(|own| own.galois().is_none()) {
            self.modulus(math.coefficients().modulus())?;
        }
        Ok(())
    }

    fn literal(&mut self, n: &Natural, radix: Radix) -> Printed {
        self.budget.check_room(log2(n))?;
        self.words(&match radix {
            Radix::Binary => format!("{n:#b}"),
            Radix::Octal => format!("{n:#o}"),
            Radix::Hexadecimal => format!("{n:#x}"),
        })
    }

    pub(super) fn sign(&mut self, value: &Rational) -> Printed {
        self.push(if *value < 0 { "-" } else { "" })
    }

    pub(super) fn rational(&mut self, value: &Rational, origin: Origin) -> Printed {
        self.sign(value)?;
        self.magnitude(value, origin)
    }

    /// The absolute value.
    pub(super) fn magnitude(&mut self, value: &Rational, origin: Origin) -> Printed {
        if *value.denominator_ref() == 1u32 {
            return self.natural(value.numerator_ref());
        }
        if let Some(places) = (origin == Origin::Decimal).then(|| decimal_places(value)).flatten() {
            return self.decimal(value, places);
        }
        self.over(
            |printer, _| printer.natural(value.numerator_ref()),
            "/",
            |printer, _| printer.natural(value.denominator_ref()),
        )
    }

    /// The absolute value, which must terminate within `places`.
    fn decimal(&mut self, value: &Rational, places: u64) -> Printed {
        self.budget.check_room(4.0 * places as f64)?;
        let scale = Natural::from(10u32).pow(places).div_exact(value.denominator_ref());
        self.push(&with_point(&(scale * value.numerator_ref()).to_string(), places as usize))
    }

    /// An amount of money with a fixed number of places, or exactly if that will not hold it.
    pub(super) fn amount(&mut self, value: &Rational, places: Option<u64>) -> Printed {
        self.sign(value)?;
        match places.zip(decimal_places(value)) {
            Some((wanted, needed)) => self.decimal(value, wanted.max(needed)),
            None => self.magnitude(value, Origin::Exact),
        }
    }

    pub(super) fn modulus(&mut self, modulus: Option<&Modulus>) -> Printed {
        let Some(modulus) = modulus else { return Ok(()) };
        self.fenced(Fence::Modulus, |printer| match modulus.galois() {
            Some(_) => printer.field_name(modulus),
            None => printer.natural(modulus.value()),
        })
    }

    pub(super) fn signed_exponent(&mut self, exponent: i64) -> Printed {
        match u64::try_from(exponent) {
            Ok(exponent) => self.exponent(exponent),
            Err(_) => self.push(&self.notation.exponent(true, exponent.unsigned_abs())),
        }
    }

    /// An exponent other than 1.
    pub(super) fn exponent(&mut self, exponent: u64) -> Printed {
        if exponent == 1 { Ok(()) } else { self.push(&self.notation.exponent(false, exponent)) }
    }
}
