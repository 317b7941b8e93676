"""Primes, powers, and numbers of a million digits."""

import random

from jobs import LENGTH, PRIME, TRUTH, Spellings, on_numbers, prime, spelled
from race import race


def run(only: str) -> bool:
    rng = random.Random("integers")
    shared, large = rng.getrandbits(1000), {name: rng.getrandbits(3_321_928) for name in "ab"}
    moduli = sorted({prime(f"modulus {k}", 60) for k in range(10_000)})
    congruences = {"m": moduli, "v": [rng.randrange(modulus) for modulus in moduli]}
    crt = "lift(crt([(v[k] mod m[k]) for k in 1..len(m)]))", "lift(chinese(vector(#m, k, Mod(v[k], m[k]))))", None
    candidates = (2 * prime(f"safe {k}", 49) + 1 for k in range(10**6))
    safe = next(p for p in candidates if pow(2, p - 1, p) == 1)
    power = pow(4, rng.randrange(safe), safe)
    root = "sqrtint(2*100^(10^6))", "(2*Z(100)**10**6).isqrt()"
    rounded: Spellings = "round(sqrt(2), 10^6)", r"(sqrtint(8*100^(10^6)) + 1)\2", "((8*Z(100)**10**6).isqrt() + 1)//2"
    scaled: Spellings = f"(r*10^(10^6)) % {PRIME}", f"r % {PRIME}", f"int(r % {PRIME})"
    fraction = f"lift(r mod {PRIME})", f"lift(Mod(r, {PRIME}))", f"int(r.p * pow(r.q, -1, {PRIME}) % {PRIME})"
    semiprime, middle = prime("left", 100) * prime("right", 100), "binomial(2*10^6, 10^6)"
    jobs = [
        on_numbers(
            "isprime, 2,000 digits",
            ("isprime(n)", "ispseudoprime(n)", "n.is_probable_prime()"),
            {"n": 10**1999 + 7321},
            TRUTH,
        ),
        on_numbers("nextprime, 2,000 digits", ("nextprime(n)", "nextprime(n)", None), {"n": 10**1999 + 7100}),
        on_numbers(
            "powmod, 8,192 bits",
            ("powmod(a, b, m)", "lift(Mod(a, m)^b)", "pow(a, b, m)"),
            {name: rng.getrandbits(8192) | 1 for name in "abm"},
        ),
        on_numbers("floor(sqrt(2)*10^(10^6))", ("floor(sqrt(2)*10^(10^6))", *root)),
        on_numbers("round(sqrt(2), 10^6)", rounded, check=scaled),
        on_numbers("printing 10^6 digits", ("latex(a)", "Str(a)", "a.str()"), large, ("1", "1", "1")),
        on_numbers("factorial(10^6)", ("factorial(10^6)", "(10^6)!", "Z.fac_ui(10**6)")),
        on_numbers("binomial(2*10^6, 10^6)", (middle, middle, "Z.bin_uiui(2*10**6, 10**6)")),
        on_numbers(
            "gcd, 10^6 digits", ("gcd(a, b)", "gcd(a, b)", "a.gcd(b)"), {k: v * shared for k, v in large.items()}
        ),
        on_numbers(
            "quotient, 4*10^6 by 2*10^6 digits",
            ("quo(a, b)", r"a \ b", "a // b"),
            {"a": rng.getrandbits(13_287_712), "b": rng.getrandbits(6_643_856)},
        ),
        on_numbers(
            "harmonic sum to 10^5",
            ("sum(1/k, k = 1..10^5)", "harmonic(10^5)", "flint.fmpq.harmonic(10**5)"),
            check=fraction,
        ),
        on_numbers("crt, 10^4 primes of 60 bits", crt, congruences),
        on_numbers("dlog, 50 bits", (f"dlog({power}, 4 mod {safe})", f"znlog({power}, Mod(4, {safe}))", None)),
        spelled("factor two primes of 30 digits", (f"factors({semiprime})", f"factor({semiprime})", None), LENGTH),
    ]
    return race("Integers", jobs, only)
