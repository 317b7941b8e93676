//! The report of `roots`, and rounded numbers.

use super::Printer;
use super::notation::Operator;
use super::number::with_point;
use super::printer::Printed;
use crate::Error;
use crate::base::error::Result;
use crate::kernel::{Decimal, decimal_places};
use crate::language::value::Roots;
use crate::math::number_fields::DEFAULT_DIGITS;
use crate::math::{Math, Origin, Polynomial, Root};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use std::time::Duration;

/// A rounded number starts with at most this many zeros after the point.
const LEADING_ZEROS: i64 = 5;
const MOST_RADICAL_DEGREE: u64 = 12;
/// An integer of over 15 digits is followed by its size.
const LEAST_LONG: u64 = 10u64.pow(15);
const DIGITS_TIME: Duration = Duration::from_secs(2);

impl Printer<'_> {
    pub(super) fn roots(&mut self, report: &Roots) -> Printed {
        let Roots { of, roots, .. } = report;
        match of.coefficients().modulus() {
            _ if of.is_zero() => self.words("every number is a root of the zero polynomial"),
            _ if of.is_scalar() => self.words("a non-zero constant has no roots"),
            Some(field) if roots.is_empty() && field.galois().is_some() => {
                self.words("no roots in ").and_then(|()| self.field_name(field))
            }
            Some(modulus) if roots.is_empty() => {
                self.words(&format!("no roots modulo {}", modulus.value()))
            }
            None if roots.is_empty() => self.words("no roots"),
            _ => self.lines(roots, |printer, root| printer.root(root, report)),
        }
    }

    fn root(&mut self, root: &Root, report: &Roots) -> Printed {
        self.symbol(&report.of.parts()[0].first_variable())?;
        self.root_value(root, report.of.origin())?;
        if root.multiplicity > 1 {
            self.words(&format!(" (multiplicity {})", root.multiplicity))?;
        }
        Ok(())
    }

    /// ` = 1 + sqrt(2) ≈ 2.414213562`, or as much of that as there is.
    pub(super) fn root_value(&mut self, root: &Root, origin: Origin) -> Printed {
        let short = self.short_form(root)?;
        if let Some(exact) = root.exact().or(short.as_ref()) {
            self.push(" = ")?;
            self.exact_root(exact, origin)?;
            self.modulus(exact.coefficients().modulus())?;
        }
        match (&root.rounded, root.exact()) {
            (Some(parts), _) => self.approximately(parts),
            (None, Some(exact)) => self.digits_after(&Math::new(exact.clone(), origin)),
            (None, None) => Ok(()),
        }
    }

    /// At the prompt, a real root of a low degree that is a short sum of radicals.
    fn short_form(&self, root: &Root) -> Result<Option<Polynomial>> {
        if !self.approximates
            || !root.is_real
            || root.degree().is_none_or(|degree| degree > MOST_RADICAL_DEGREE)
        {
            return Ok(None);
        }
        let value = root.value(self.budget)?;
        Ok((!self.is_nameless(&value.clone().into())?
            && self.capture(|printer| printer.exact_root(&value, Origin::Exact))?.len() <= 40)
            .then_some(value))
    }

    fn approximately(&mut self, parts: &[Decimal; 2]) -> Printed {
        self.operator(Operator::Approximately)?;
        self.rounded_parts(parts)
    }

    pub(super) fn exact_root(&mut self, root: &Polynomial, origin: Origin) -> Printed {
        self.writing_i(true, |printer| printer.polynomial(root, origin))
    }

    /// ` # ≈ 1.414213562`, after a number that does not show its size.
    pub(super) fn approximation(&mut self, math: &Math) -> Printed {
        let is_euler = matches!(math.free_variables(), [only] if only.name() == "e")
            && !self.order.declares("e")
            && math.coefficients().modulus().is_none();
        let number = if is_euler { math.with_euler(self.budget)? } else { math.clone() };
        let Some(parts) = self.unless_evident(&number)? else { return Ok(()) };
        self.push("  # ≈ ")?;
        self.rounded_parts(&parts)
    }

    /// The digits of a number that does not show its size as it is.
    fn unless_evident(&self, math: &Math) -> Result<Option<[Decimal; 2]>> {
        let Some(number) = math.as_polynomial().filter(|_| math.is_plain_number()) else {
            return self.quick_digits(math);
        };
        let summands = self.summands_of(number)?;
        let is_rational = summands.iter().all(|summand| summand.surds.is_empty());
        let is_evident = |value: &Rational| {
            value.abs() < LEAST_LONG
                && decimal_places(value)
                    .is_some_and(|places| places == 0 || math.origin() == Origin::Decimal)
        };
        if is_rational && summands.iter().all(|summand| is_evident(&summand.coefficient)) {
            return Ok(None);
        }
        let mut parts = math.digits(DEFAULT_DIGITS, self.budget)?;
        parts.iter_mut().filter(|_| is_rational).for_each(Decimal::drop_zeros);
        Ok(Some(parts))
    }

    /// Of a number with functions. They are an extra, so they are left out if they cannot be had
    /// soon.
    pub(super) fn quick_digits(&self, math: &Math) -> Result<Option<[Decimal; 2]>> {
        if !math.is_constant() {
            return Ok(None);
        }
        let digits = math.digits(DEFAULT_DIGITS, &self.budget.clone().with_timeout(DIGITS_TIME));
        self.budget.check_time()?;
        Ok(digits.ok())
    }

    /// ` ≈ 1.414213562`, after an irrational solution, and at the prompt after a fraction too.
    pub(super) fn digits_after(&mut self, math: &Math) -> Printed {
        let has_surd = || {
            Ok::<_, Error>(
                math.is_plain_number()
                    && self
                        .summands_of(math.parts()[0])?
                        .iter()
                        .any(|summand| !summand.surds.is_empty()),
            )
        };
        let is_wanted = self.approximates || math.has_functions() || has_surd()?;
        match is_wanted.then(|| self.unless_evident(math)).transpose()?.flatten() {
            Some(parts) => self.approximately(&parts),
            None => Ok(()),
        }
    }

    fn rounded_parts(&mut self, parts: &[Decimal; 2]) -> Printed {
        self.signed_parts(parts, Self::rounded)
    }

    pub(super) fn signed_parts(
        &mut self,
        [real, imaginary]: &[Decimal; 2],
        magnitude: fn(&mut Self, &Decimal) -> Printed,
    ) -> Printed {
        if real.digits != 0 || imaginary.digits == 0 {
            self.term_sign(true, real.digits < 0)?;
            magnitude(self, real)?;
        }
        if imaginary.digits != 0 {
            self.term_sign(real.digits == 0, imaginary.digits < 0)?;
            magnitude(self, imaginary)?;
            self.operator(Operator::ThinSpace)?;
            self.push("i")?;
        }
        Ok(())
    }

    /// The magnitude, with every significant digit and no zero that is not one.
    pub(super) fn rounded(&mut self, decimal: &Decimal) -> Printed {
        let digits = decimal.digits.unsigned_abs_ref().to_string();
        let leading_place = decimal.exponent + digits.len() as i64 - 1;
        if decimal.exponent <= 0 && leading_place >= -LEADING_ZEROS - 1 {
            return self.push(&with_point(&digits, decimal.exponent.unsigned_abs() as usize));
        }
        self.scientific(decimal)
    }

    /// The magnitude, with one digit before the point and an exponent.
    pub(super) fn scientific(&mut self, decimal: &Decimal) -> Printed {
        let digits = decimal.digits.unsigned_abs_ref().to_string();
        let leading_place = decimal.exponent + digits.len() as i64 - 1;
        self.push(&with_point(&digits, digits.len() - 1))?;
        self.push(&self.notation.power_of_ten(leading_place))
    }
}
