//! Built-ins for significant digits, other bases and bits.

use super::call::{Call, to_natural};
use super::{Builtin, Group, MANY, Slot};
use crate::base::error::{At, Error, Result};
use crate::kernel::poly::Number;
use crate::kernel::poly::size::log2;
use crate::language::value::{Radix, Style, Value};
use crate::math::Math;
use crate::math::number_fields::DEFAULT_DIGITS;
use malachite::base::num::conversion::traits::{Digits, SaturatingFrom};
use malachite::{Integer, Natural};

const COUNTS: &[Slot] = &[Slot::Count, Slot::Count];

pub(super) const GROUP: Group = Group {
    title: "digits and bits",
    builtins: &[
        Builtin::new(
            "approx(a[, digits])",
            1..=2,
            "a to 10 significant digits, or to so many, with an exponent if it is very large or \
             small. It computes as that decimal.",
            &["approx(2^1000)", "approx(2/3, 3)"],
            |call| rounded(call, false),
        )
        .on_numbers()
        .taking(COUNTS),
        Builtin::new(
            "scientific(a[, digits])",
            1..=2,
            "Like `approx`, but always with an exponent, and with no trailing zeros.",
            &["scientific(0.00025)"],
            |call| rounded(call, true),
        )
        .on_numbers()
        .taking(COUNTS),
        Builtin::new(
            "hex(n)",
            1..=1,
            "Prints n in hexadecimal, or the items of a list, or the coefficients of a polynomial \
             over GF(2^k). It still computes as n.",
            &["hex(255)", "hex([1, 171])"],
            |call| literal(call, Radix::Hexadecimal),
        ),
        Builtin::new("bin(n)", 1..=1, "Prints n in binary.", &["bin(10)"], |call| {
            literal(call, Radix::Binary)
        }),
        Builtin::new("oct(n)", 1..=1, "Prints n in octal.", &["oct(493)"], |call| {
            literal(call, Radix::Octal)
        }),
        Builtin::new(
            "digits(n[, b])",
            1..=2,
            "The digits of a natural number in base 10 or b, highest first.",
            &["digits(255, 16)"],
            digits,
        )
        .taking(COUNTS),
        Builtin::new(
            "from_digits(l[, b])",
            1..=2,
            "The number with these digits in base 10 or b, highest first.",
            &["from_digits([1, 0, 1], 2)"],
            from_digits,
        )
        .taking(COUNTS),
        Builtin::new(
            "bitand(l, …)",
            1..=MANY,
            "The bits that all of a list's integers have, or all the arguments. Negative ones are \
             in two's complement.",
            &["bitand(12, 10)"],
            |call| bitwise(call, -1, |a, b| a & b),
        )
        .taking(&[Slot::Number, Slot::Number]),
        Builtin::new(
            "bitor(l, …)",
            1..=MANY,
            "The bits that any of them has.",
            &["bitor(12, 10)"],
            |call| bitwise(call, 0, |a, b| a | b),
        )
        .taking(&[Slot::Number, Slot::Number]),
    ],
};

fn rounded(call: &Call, has_exponent: bool) -> Result<Value> {
    let digits = if call.has(1) { u64::saturating_from(&call.integer(1)?) } else { DEFAULT_DIGITS };
    if digits == 0 {
        return Err(call.error(1, "the number of digits must be at least 1"));
    }
    call.budget.check_room(8.0 * digits as f64)?;
    call.entrywise(&|value| {
        let (exact, budget) = (call.outside(value)?, call.budget);
        if !exact.free_variables().is_empty() {
            return Ok(exact.with_rounded_numbers(digits, budget)?.into());
        }
        let mut parts = exact.digits(digits, budget)?;
        let value = Math::of_decimals(&parts, budget)?;
        if has_exponent {
            parts.iter_mut().for_each(|part| part.drop_all_zeros());
        } else if value.is_written_like(&exact) {
            parts.iter_mut().for_each(|part| part.drop_zeros());
        }
        Ok(Value::from(value).styled(Style::Rounded { parts: parts.into(), has_exponent }))
    })
}

fn literal(call: &Call, radix: Radix) -> Result<Value> {
    call.entrywise(&|value| {
        let value = call.context.finish(value)?;
        let math = value.to_math()?;
        let is_fit = match math.coefficients().modulus() {
            Some(field) if field.galois().is_some() => {
                *field.value() == 2u32 && math.as_polynomial().is_some()
            }
            Some(_) => math.is_scalar(),
            None => math.to_integer().is_some(),
        };
        if is_fit {
            Ok(call.context.count(value.styled(Style::Literal(radix))))
        } else {
            Err(value.mismatch("an integer, or a polynomial over GF(2^k)"))
        }
    })
}

fn base(call: &Call) -> Result<Natural> {
    let base = if call.has(1) { call.natural(1)? } else { 10u32.into() };
    if base < 2u32 { Err(call.error(1, "a base must be at least 2")) } else { Ok(base) }
}

fn digits(call: &mut Call) -> Result<Value> {
    let (n, base) = (call.natural(0)?, base(call)?);
    call.budget
        .check_room(log2(&n) / log2(&base) * (size_of::<Value>() + size_of::<Natural>()) as f64)?;
    let digits: Vec<Natural> = if n == 0u32 { vec![n] } else { n.to_digits_desc(&base) };
    call.list_of(digits.into_iter().map(|digit| call.count(digit)))
}

fn from_digits(call: &mut Call) -> Result<Value> {
    let digit = |item: &Value| to_natural(call.context.ordinary(item)?.to_integer()?);
    let (digits, base) = (
        call.items(0)?.iter().map(digit).collect::<Result<Vec<_>>>().at(call.span(0))?,
        base(call)?,
    );
    call.budget.check_room(digits.len() as f64 * log2(&base))?;
    Natural::from_digits_desc(&base, digits.into_iter())
        .map(Value::number)
        .ok_or_else(|| Error::new(format!("each digit must be below the base, {base}")))
}

fn bitwise(call: &Call, start: i8, operation: fn(Integer, Integer) -> Integer) -> Result<Value> {
    let step = |all, item: Result<Value>| {
        Ok::<_, Error>(operation(all, call.context.ordinary(&item?)?.to_integer()?))
    };
    Ok(call.divided(Number::from(call.operands()?.iter(call.budget).try_fold(start.into(), step)?)))
}
