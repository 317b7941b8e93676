//! Built-ins for primes, divisors, Chinese remainders and bits.

use super::call::to_natural;
use super::{Builtin, Call, Group, MANY, OnWords, Slot};
use crate::base::budget::Budget;
use crate::base::error::{At, Error, Result, abridged};
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::size::bytes_of;
use crate::kernel::poly::small_primes::{factor_word, is_prime_word};
use crate::kernel::poly::{Modulus, Number, is_prime};
use crate::kernel::{Effort, Factors, factor_natural};
use crate::language::value::Value;
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, ExtendedGcd, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::{Integer, Natural};

const COUNT: &[Slot] = &[Slot::Count];

pub(super) const GROUP: Group = Group {
    title: "integers",
    builtins: &[
        Builtin::new(
            "isprime(n)",
            1..=1,
            "Whether n is prime: proven below 2^64, and above by the Baillie-PSW test, which no \
             known composite passes.",
            &["isprime(2^127 - 1)"],
            |call| {
                let n = Natural::try_from(call.integer(0)?).unwrap_or_default();
                Ok(Value::Boolean(is_prime(&n, call.budget)?))
            },
        )
        .taking(COUNT)
        .compiled(OnWords::Test(|n| u64::try_from(n).is_ok_and(is_prime_word))),
        Builtin::new(
            "nextprime(n)",
            1..=1,
            "The least prime above n, by the test of `isprime`.",
            &["nextprime(100)"],
            next_prime,
        )
        .taking(COUNT),
        Builtin::new(
            "divisors(n)",
            1..=1,
            "The positive divisors, ascending.",
            &["divisors(28)"],
            divisors,
        )
        .taking(COUNT),
        Builtin::new(
            "totient(n)",
            1..=1,
            "How many of the numbers from 1 to n share no factor with it.",
            &["totient(100)"],
            |call| {
                let of_power = |(prime, times): (Natural, u64)| {
                    (&prime).pow(times - 1) * (prime - Natural::ONE)
                };
                Ok(call.count(factors(call)?.into_iter().map(of_power).product::<Natural>()))
            },
        )
        .compiled(OnWords::Number(totient_of_word))
        .taking(COUNT),
        Builtin::new(
            "crt(l, …)",
            1..=MANY,
            "The residue that agrees with all those of a list, or with the arguments, by the \
             Chinese remainder theorem. The moduli may share factors.",
            &["crt([2 mod 3, 3 mod 5])"],
            chinese_remainder,
        ),
        Builtin::new(
            "xor(l, …)",
            1..=MANY,
            "The exclusive or of a list's natural numbers, or of the arguments.",
            &["xor(12, 10)"],
            xor,
        )
        .taking(&[Slot::Number, Slot::Number]),
        Builtin::new(
            "bytes(text)",
            1..=1,
            "The bytes of a string in UTF-8.",
            &[r#"bytes("12é")"#],
            |call| {
                let text = call.value(0).to_text().at(call.span(0))?;
                call.list_of(text.bytes().map(Value::number))
            },
        ),
    ],
};

fn next_prime(call: &mut Call) -> Result<Value> {
    let mut candidate = Natural::try_from(call.integer(0)?).unwrap_or_default();
    loop {
        call.budget.check()?;
        candidate += Natural::ONE;
        if is_prime(&candidate, call.budget)? {
            return Ok(Value::number(candidate));
        }
    }
}

fn totient_of_word(arguments: &[i64]) -> Option<i64> {
    let (&[n @ 1..=i64::MAX], mut count) = (arguments, 1) else { return None };
    factor_word(n as u64, |prime, times| count *= prime.pow(times - 1) * (prime - 1));
    Some(count as i64)
}

fn factors(call: &Call) -> Result<Factors> {
    let n = call.integer(0)?;
    if n <= 0 {
        return Err(Error::wrong_kind("a positive integer", call.quote(0)).at(call.span(0)));
    }
    Ok(factor_natural(n.unsigned_abs_ref(), Effort::Unlimited, call.budget)?)
}

fn divisors(call: &mut Call) -> Result<Value> {
    let (factors, mut all) = (factors(call)?, vec![Natural::ONE]);
    let count: f64 = factors.iter().map(|(_, times)| *times as f64 + 1.0).product();
    call.budget
        .check_room(count * (bytes_of(&call.integer(0)?) + 2.0 * size_of::<Value>() as f64))?;
    for (prime, times) in factors {
        for at in 0..all.len() * times as usize {
            call.budget.check_at(at)?;
            all.push(&all[at] * &prime);
        }
    }
    all.sort_unstable();
    call.list_of(all.into_iter().map(Value::number))
}

fn xor(call: &mut Call) -> Result<Value> {
    let mut all = Natural::ZERO;
    for item in call.operands()?.iter(call.budget) {
        all ^= to_natural(call.context.ordinary(&item?)?.to_integer()?)?;
    }
    Ok(call.divided(Number::from(all)))
}

fn chinese_remainder(call: &mut Call) -> Result<Value> {
    let mut residues = Vec::new();
    for item in call.operands()?.iter(call.budget) {
        let item = item?;
        let residue = item
            .as_math()
            .and_then(|math| math.as_number())
            .and_then(|number| Some((number.numerator(), number.modulus()?)));
        let Some((residue, modulus)) = residue.filter(|(_, modulus)| modulus.galois().is_none())
        else {
            return Err(item.mismatch("a residue, such as 2 mod 3"));
        };
        residues.push([residue, modulus.value().into()]);
    }
    if residues.is_empty() {
        return Err(Error::new("there is no residue in an empty list"));
    }
    let [known, step] = common_residue(&residues, call.budget)?;
    Ok(Modulus::new(step)?.integer(known).into())
}

/// Of at least one residue and its modulus, by halves. Malachite's `crt` needs coprime moduli.
fn common_residue(residues: &[[Integer; 2]], budget: &Budget) -> Result<[Integer; 2]> {
    if let [only] = residues {
        return Ok(only.clone());
    }
    let (left, right) = residues.split_at(residues.len() / 2);
    let ([known, step], [residue, modulus]) =
        (common_residue(left, budget)?, common_residue(right, budget)?);
    budget.check_room(WORKSPACE * (bytes_of(&step) + bytes_of(&modulus)))?;
    let (shared, inverse, _) = (&step).extended_gcd(&modulus);
    let (gap, shared) = (residue - &known, Integer::from(shared));
    if !(&gap).divisible_by(&shared) {
        let message =
            format!("there is no such residue: these disagree modulo {}", abridged(&shared));
        return Err(Error::new(message));
    }
    let more = modulus.div_exact(&shared);
    Ok([known + &step * (gap.div_exact(shared) * inverse % &more), step * more])
}
