//! Finite fields, and their elements as polynomials in the generator.

use super::Printer;
use super::printer::Printed;
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::{Domain, Galois, Modulus, Number, Terms};
use crate::math::Origin;
use malachite::Natural;

/// A polynomial of up to this degree modulo 2 prints as its bits.
const HEXADECIMAL_DEGREE: usize = 64;

fn in_generator(index: &Natural, field: &Galois) -> Terms {
    Terms::from_dense(field.prime.digits(index), Domain::INTEGERS)
}

/// Whether it is an element with several terms.
pub(super) fn is_long_element(number: &Number) -> bool {
    number
        .modulus()
        .and_then(Modulus::galois)
        .is_some_and(|field| in_generator(number.value().numerator_ref(), field).len() > 1)
}

impl Printer<'_> {
    /// Without the modulus.
    pub(super) fn number(&mut self, number: &Number, origin: Origin) -> Printed {
        match number.modulus().and_then(Modulus::galois) {
            Some(field) => {
                let terms = in_generator(number.value().numerator_ref(), field);
                self.terms(&[field.generator.clone().into()], &terms, Origin::Exact)
            }
            None => self.rational(&number.value(), origin),
        }
    }

    /// `GF(2^8, 0x11b)`.
    pub(super) fn field_name(&mut self, modulus: &Modulus) -> Printed {
        self.call("GF")?;
        self.natural(modulus.value())?;
        if let Some(field) = modulus.galois() {
            self.exponent(field.degree() as u64)?;
            let has_bits = *modulus.value() == 2u32
                && field.generator.name() == "a"
                && field.degree() <= HEXADECIMAL_DEGREE;
            if field.is_default {
                return self.push(")");
            } else if has_bits && self.notation.is_linear() {
                self.push(&format!(
                    ", {:#x}",
                    Natural::from(field.polynomial.to_bits(self.budget)?)
                ))?;
            } else {
                self.push(", ")?;
                self.terms(&[field.generator.clone().into()], &field.polynomial, Origin::Exact)?;
            }
        }
        self.push(")")
    }
}
