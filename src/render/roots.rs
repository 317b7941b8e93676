//! The report of `roots`.

use super::number::with_point;
use super::printer::Printed;
use super::{Format, Printer};
use crate::algebra::{Decimal, Root, Surd};
use crate::math::Origin;
use crate::value::Roots;

/// A rounded number starts with at most this many zeros after the point.
const LEADING_ZEROS: i64 = 5;

impl Printer<'_> {
    pub(super) fn roots(&mut self, report: &Roots) -> Printed {
        let Roots { polynomial, roots, .. } = report;
        match polynomial.coefficients().modulus() {
            _ if polynomial.is_zero() => {
                self.words("every number is a root of the zero polynomial")
            }
            _ if polynomial.as_number().is_some() => self.words("a non-zero constant has no roots"),
            Some(modulus) if roots.is_empty() => {
                self.words(&format!("no roots modulo {}", modulus.value()))
            }
            _ => self.lines(roots, |printer, root| printer.root(root, report)),
        }
    }

    fn root(&mut self, root: &Root, report: &Roots) -> Printed {
        self.variable(&report.variable)?;
        if let Some(exact) = &root.exact {
            self.push(" = ")?;
            self.surd(exact, report.origin)?;
            self.modulus(report.polynomial.coefficients().modulus())?;
        }
        if let Some([real, imaginary]) = &root.rounded {
            self.choose(" ≈ ", " ≈ ", r" \approx ")?;
            if real.digits != 0 {
                self.term_sign(true, real.digits < 0)?;
                self.rounded(real)?;
            }
            if imaginary.digits != 0 {
                self.term_sign(real.digits == 0, imaginary.digits < 0)?;
                self.rounded(imaginary)?;
                self.choose("i", "i", r"\,i")?;
            }
        }
        if root.multiplicity > 1 {
            self.words(&format!(" (multiplicity {})", root.multiplicity))?;
        }
        Ok(())
    }

    /// `-1/2 + 3*sqrt(5)/2*i`.
    pub(super) fn surd(
        &mut self,
        Surd { rational, coefficient, radicand }: &Surd,
        origin: Origin,
    ) -> Printed {
        if *rational != 0 || *coefficient == 0 {
            self.rational(rational, origin)?;
        }
        if *coefficient == 0 {
            return Ok(());
        }
        self.term_sign(*rational == 0, *coefficient < 0)?;
        let (above, below) = (coefficient.numerator_ref(), coefficient.denominator_ref());
        if *radicand != -1 {
            self.choose("", "", if *below != 1u32 { r"\frac{" } else { "" })?;
            if *above != 1u32 {
                self.natural(above)?;
                self.choose("*", "", "")?;
            }
            self.choose("sqrt(", "√", r"\sqrt{")?;
            self.natural(radicand.unsigned_abs_ref())?;
            self.choose(")", "", "}")?;
            if *below != 1u32 {
                self.choose("/", "/", "}{")?;
                self.natural(below)?;
                self.choose("", "", "}")?;
            }
        } else if above == below {
            return self.push("i");
        } else {
            self.magnitude(coefficient, origin)?;
        }
        if *radicand < 0 { self.choose("*i", "·i", r"\,i") } else { Ok(()) }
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
        match self.format {
            Format::Latex => self.push(&format!(r" \times 10^{{{leading_place}}}")),
            _ => self.push(&format!("e{leading_place}")),
        }
    }
}
