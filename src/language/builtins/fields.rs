//! Built-ins for finite fields and multiplicative groups.

use super::algebra::in_x;
use super::{Builtin, Call, Group, Slot};
use crate::base::error::{At, Result};
use crate::kernel::Units;
use crate::kernel::poly::{Domain, Modulus, Number, Terms};
use crate::language::value::{Radix, Style, Value};
use crate::math::{self, Math};
use malachite::base::num::logic::traits::{BitAccess, BitIterable};
use malachite::{Integer, Natural};

pub(super) const GROUP: Group = Group {
    title: "finite fields",
    builtins: &[
        Builtin::new(
            "GF(q[, f])",
            1..=2,
            "The field of q elements, to use after `mod` or to call for an element. f is its \
             polynomial, or the number with those digits; the generator is f's variable, or `a`.",
            &["a^4 mod GF(16)", "F = GF(2^8, 0x11b); bits(F(0x57) * F(0x83))"],
            |call| {
                let polynomial = call
                    .has(1)
                    .then(|| call.plain(1).and_then(Math::into_polynomial))
                    .transpose()?;
                math::field(&call.natural(0)?, polynomial.as_ref(), call.budget).map(Value::Field)
            },
        )
        .taking(&[Slot::Count, Slot::Count]),
        Builtin::new(
            "order(e)",
            1..=1,
            "The multiplicative order of a residue or an element, or the period of a polynomial \
             over a finite field.",
            &["order(2 mod 101)", "order(from_bits(0x11021))"],
            |call| Ok(call.count(call.univariate(0)?.order(call.budget).at(call.span(0))?)),
        ),
        Builtin::new(
            "isprimitive(f)",
            1..=1,
            "Whether a polynomial over a finite field is primitive, or a residue or an element \
             generates all that are invertible.",
            &["isprimitive(x^127 + x + 1 mod 2)"],
            |call| {
                call.univariate(0)?.is_primitive(call.budget).map(Value::Boolean).at(call.span(0))
            },
        ),
        Builtin::new(
            "primitive_root(m)",
            1..=1,
            "The least primitive root modulo m, or in a field.",
            &["primitive_root(71)", "primitive_root(GF(2^8, 0x11b))"],
            primitive_root,
        )
        .taking(&[Slot::Count]),
        Builtin::new(
            "dlog(b, g)",
            2..=2,
            "The least n with g^n = b, for residues or elements.",
            &["dlog(3, 2 mod 101)"],
            |call| {
                let (power, base) = (call.polynomial(0)?, call.polynomial(1)?);
                Ok(call.count(power.logarithm(&base, call.budget)?))
            },
        ),
        Builtin::new(
            "recurrence(list[, v])",
            1..=2,
            "The monic characteristic polynomial, in x or in v, of the shortest linear recurrence \
             that the items follow. Twice its degree of them settle it.",
            &["recurrence([1 1 2 3 5 8])", "recurrence([1 0 0 0 1 0 0 1 1] mod 2)"],
            |call| {
                let items: Result<_> =
                    call.items(0)?.iter().map(|item| call.bring_in(item)).collect();
                let variable = call.variable_or_x(1)?;
                Ok(call.result(math::recurrence(items.at(call.span(0))?, &variable, call.budget)?))
            },
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "from_bits(n)",
            1..=1,
            "The polynomial modulo 2 whose coefficients are the bits of n.",
            &["from_bits(0x11b)"],
            from_bits,
        )
        .taking(&[Slot::Count]),
        Builtin::new(
            "bits(f)",
            1..=1,
            "The integer whose bits are the coefficients of f modulo 2, or of an element of \
             GF(2^k). It prints in hexadecimal.",
            &["bits(x^8 + x^4 + x^3 + x + 1)"],
            bits,
        ),
    ],
};

fn primitive_root(call: &mut Call) -> Result<Value> {
    let modulus = match call.value(0) {
        Value::Field(field) => field.clone(),
        _ => Modulus::new(call.integer(0)?).at(call.span(0))?,
    };
    let none = || {
        call.error(
            0,
            "there is no primitive root: only 2, 4, and the powers of an odd prime and their \
             doubles have one",
        )
    };
    Ok(modulus
        .number(Units::new(&modulus, call.budget)?.least_generator()?.ok_or_else(none)?)
        .into())
}

fn from_bits(call: &mut Call) -> Result<Value> {
    let n = call.natural(0)?;
    call.budget.check_room(2.0 * n.bits().len() as f64 * size_of::<Integer>() as f64)?;
    let coefficients = n.bits().map(|bit| u8::from(bit).into()).collect();
    in_x(call, Terms::from_dense(coefficients, Domain::Residues(Modulus::new(2)?)))
}

fn bits(call: &mut Call) -> Result<Value> {
    let mut f = call.polynomial(0)?;
    if let Some(field) = f.coefficients().modulus().filter(|modulus| modulus.galois().is_some()) {
        if *field.value() != 2u32 || !f.is_scalar() {
            return Err(call.error(
                0,
                "only an element of a field of size 2^k, or a polynomial modulo 2, has bits",
            ));
        }
        f = f.lifted(call.budget)?;
    }
    let f = f.modulo(&Modulus::new(2)?, call.budget).at(call.span(0))?;
    let horner = f.to_horner().ok_or_else(|| call.needs_one_variable(f.free_variables()))?;
    call.budget.check_room(horner.degree() as f64 / 2.0)?;
    let mut n = Natural::default();
    horner.terms().for_each(|(_, exponent)| n.set_bit(exponent));
    Ok(call.context.count(Value::from(Number::from(n)).styled(Style::Literal(Radix::Hexadecimal))))
}
