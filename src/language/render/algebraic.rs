//! Irrational numbers, as sums of multiples of roots.

use super::Printer;
use super::notation::Operator;
use super::printer::Printed;
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::math::number_fields::{Summand, Surd};
use crate::math::{Math, Origin, Polynomial, Symbol};
use malachite::Natural;

/// What the letters that numbers are written with must allow for, so that those can be typed back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Letters {
    /// Whether `i` stands for the root of -1.
    pub(crate) has_i: bool,
    /// Whether `e` is free to stand for Euler's number.
    pub(crate) has_e: bool,
    /// A variable for the polynomial in `root(p, k)`.
    pub(crate) free: &'static str,
}

impl Default for Letters {
    fn default() -> Self {
        Self { has_i: false, has_e: true, free: "x" }
    }
}

impl Printer<'_> {
    /// Prints something in which the root of -1 is `i`, or is not.
    pub(super) fn writing_i(
        &mut self,
        has_i: bool,
        print: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        let outer = std::mem::replace(&mut self.letters.has_i, has_i);
        let outcome = print(self);
        self.letters.has_i = outer;
        outcome
    }

    /// Of a constant that is not zero.
    pub(super) fn summands_of(&self, constant: &Polynomial) -> Result<Vec<Summand>> {
        match constant.as_number() {
            Some(number) => Ok(vec![number.value().into_owned().into()]),
            None => {
                Math::from(constant.clone()).algebraic("this", self.budget)?.summands(self.budget)
            }
        }
    }

    /// `first` tells whether they start a sum, or go on with one.
    pub(super) fn summands(
        &mut self,
        summands: &[Summand],
        origin: Origin,
        first: bool,
    ) -> Printed {
        summands.iter().enumerate().try_for_each(|(at, summand)| {
            self.term_sign(first && at == 0, summand.coefficient < 0)?;
            self.unsigned_summand(summand, origin)
        })
    }

    /// `3*sqrt(5)/2*i`.
    pub(super) fn unsigned_summand(&mut self, summand: &Summand, origin: Origin) -> Printed {
        let Summand { coefficient, surds, is_imaginary } = summand;
        let (above, below) = (coefficient.numerator_ref(), coefficient.denominator_ref());
        if surds.is_empty() && *is_imaginary && above == below {
            return self.imaginary_unit();
        } else if surds.is_empty() {
            self.magnitude(coefficient, origin)?;
        } else {
            let top = |printer: &mut Self, _| printer.multiple_of_surds(above, surds);
            match *below == 1u32 {
                true => top(self, true)?,
                false => self.over(top, "/", |printer, _| printer.natural(below))?,
            }
        }
        if *is_imaginary {
            self.operator(Operator::TimesImaginary)?;
            self.imaginary_unit()?;
        }
        Ok(())
    }

    fn multiple_of_surds(&mut self, multiple: &Natural, surds: &[(Surd, u64)]) -> Printed {
        if *multiple != 1u32 {
            self.natural(multiple)?;
            let has_sign = surds[0].0.index().is_some_and(|index| index <= 3) && surds[0].1 == 1;
            if self.notation.is_linear() {
                self.operator(if has_sign { Operator::Coefficient } else { Operator::Times })?;
            }
        }
        self.join(surds, self.notation.operator(Operator::Times), |printer, (surd, exponent)| {
            deep(|| printer.surd(surd, *exponent))
        })
    }

    fn imaginary_unit(&mut self) -> Printed {
        match self.letters.has_i {
            true => self.push("i"),
            false => self.radical(2, 1, false, |printer| printer.push("-1")),
        }
    }

    fn surd(&mut self, surd: &Surd, exponent: u64) -> Printed {
        match surd {
            Surd::Radical(base, index) => {
                self.radical(*index, exponent, true, |printer| printer.natural(base))
            }
            Surd::Nested(radicand, index) => {
                let summands = radicand.summands(self.budget)?;
                self.radical(*index, exponent, false, |printer| {
                    printer.summands(&summands, Origin::Exact, true)
                })
            }
            Surd::Listed(polynomial, place) => {
                self.call("root")?;
                self.terms(&[Symbol::named(self.letters.free)], polynomial, Origin::Exact)?;
                self.push(", ")?;
                self.natural(&Natural::from(place + 1))?;
                self.push(")")?;
                self.exponent(exponent)
            }
        }
    }

    /// A power of a root. A `bare` radicand needs no brackets.
    pub(super) fn radical(
        &mut self,
        index: u64,
        exponent: u64,
        bare: bool,
        radicand: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        if self.notation.calls_roots() && index <= 3 && exponent == 1 {
            self.call(if index == 2 { "sqrt" } else { "cbrt" })?;
            return self.between(["", ")"], radicand);
        }
        let [open, close] = self.notation.root(index, exponent, bare);
        self.between([&open, &close], radicand)
    }
}
