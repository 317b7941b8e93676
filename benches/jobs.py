"""Seeded inputs, and ways to state one job in each program's language."""

import random
from collections.abc import Mapping
from enum import Enum, auto
from math import comb

from race import Job, Task

PRIME = 2**61 - 1
POINT = 1234567

Inputs = Mapping[str, list[int] | str]
"""Each is a list of coefficients, constant first, or an expression that every program can read."""
Spellings = tuple[str, str | None, str | None]
"""For Horner, PARI/GP and FLINT. A program with `None` does not take part."""

PRODUCT: Spellings = ("f * g", "f * g", "f * g")
GCD: Spellings = ("gcd(f, g)", "(d -> d / pollead(d))(gcd(f, g))", "f.gcd(g)")
FACTORS: Spellings = ("factors(f)", "factor(f)", "f.factor()[1]")
LENGTH: Spellings = ("len(r)", "matsize(r)[1]", "len(r)")
TRUTH: Spellings = ("if r then 1 else 0", "r", "int(r)")
RESIDUE: Spellings = (f"lift(r mod {PRIME})", f"lift(Mod(r, {PRIME}))", f"int(r % {PRIME})")


class Result(Enum):
    POLYNOMIAL = auto()
    INTEGER = auto()
    LIST = auto()


def coefficients(seed: str, count: int, bits: int) -> list[int]:
    rng = random.Random(seed)
    return [rng.choice((-1, 1)) * rng.getrandbits(bits) or 1 for _ in range(count)]


def monic(seed: str, degree: int, bits: int) -> list[int]:
    return [*coefficients(seed, degree, bits), 1]


def residues(seed: str, count: int, modulus: int) -> list[int]:
    rng = random.Random(seed)
    return [rng.randrange(modulus) for _ in range(count - 1)] + [1]


def prime(seed: str, bits: int) -> int:
    start = random.Random(seed).getrandbits(bits) | 1 << bits - 1 | 1
    return next(n for n in range(start, 2 * start, 2) if all(pow(base, n - 1, n) == 1 for base in (2, 3, 5, 7)))


def sparse(seed: str, variables: str, count: int, degree: int) -> str:
    rng = random.Random(seed)
    terms = [[str(rng.randrange(1, 1000))] + [f"{v}^{rng.randint(0, degree)}" for v in variables] for _ in range(count)]
    return "(" + " + ".join("*".join(term) for term in terms) + " + 1)"


def swinnerton_dyer(primes: list[int]) -> list[int]:
    """The coefficients of the polynomial whose roots are the sums of ±√p."""
    f = [0, 1]
    for p in primes:
        # f(x + √p) = a + b·√p, and the product with its conjugate is a² - p·b².
        parts = [[0] * len(f), [0] * len(f)]
        for n, c in enumerate(f):
            for k in range(n + 1):
                parts[k % 2][n - k] += c * comb(n, k) * p ** (k // 2)
        f = [0] * (2 * len(f) - 1)
        for part, factor in zip(parts, (1, -p), strict=True):
            for i, a in enumerate(part):
                for j, b in enumerate(part):
                    f[i + j] += factor * a * b
    return f


def spelled(name: str, work: Spellings, check: Spellings, setup: Spellings = ("", "", "")) -> Job:
    parts = zip(("horner", "gp", "flint"), work, check, setup, strict=True)
    return Job(name, {program: Task(own, test or "", first or "") for program, own, test, first in parts if own})


def on_numbers(
    name: str, work: Spellings, inputs: Mapping[str, int | list[int]] | None = None, check: Spellings = RESIDUE
) -> Job:
    """FLINT's integers are `Z`."""
    lines = {key: hex(value) if isinstance(value, int) else str(value) for key, value in (inputs or {}).items()}
    setup = (
        "\n".join(f"{key} = {text}" for key, text in lines.items()),
        "\n".join(f"{key} = {text};" for key, text in lines.items()),
        "\n".join(["Z = flint.fmpz", *(f"{key} = Z({text})" for key, text in lines.items())]),
    )
    return spelled(name, work, check, setup)


def definitions(inputs: Inputs, modulus: int | None, flint_opening: str) -> Spellings:
    suffix, unit = (f" mod {modulus}", f" * Mod(1, {modulus})") if modulus else ("", "")
    horner, gp, flint = [], [], [flint_opening]
    for name, value in inputs.items():
        if isinstance(value, list):
            # Python takes quadratic time to read one long line of a script.
            lines = "\n".join(map(str, value))
            own = f"poly({value})", f"Polrev({value})", f"make(list(map(int, '''{lines}'''.split())))"
        else:
            own = value, f"({value})", value.replace("^", "**")
        horner.append(f"{name} = {own[0]}{suffix}")
        gp.append(f"{name} = {own[1]}{unit};")
        flint.append(f"{name} = {own[2]}")
    return "\n".join(horner), "\n".join(gp), "\n".join(flint)


def univariate(
    name: str, work: Spellings, inputs: Inputs, modulus: int | None = None, result: Result = Result.POLYNOMIAL
) -> Job:
    if modulus is None:
        make = "flint.fmpz_poly"
    elif modulus < 2**64:
        make = f"lambda c: flint.nmod_poly(c, {modulus})"
    else:
        make = f"flint.fmpz_mod_poly_ctx({modulus})"
    m = modulus or PRIME
    checks: dict[Result, Spellings] = {
        Result.POLYNOMIAL: (
            f"lift(eval(r mod {m}, {POINT}))",
            f"lift(subst(r, x, Mod({POINT}, {m})))",
            f"int(flint.nmod_poly([int(c) % {m} for c in r.coeffs()], {m})({POINT}))",
        ),
        Result.INTEGER: (f"lift(r mod {m})", f"lift(Mod(r, {m}))", f"int(r % {m})"),
        Result.LIST: LENGTH,
    }
    return spelled(name, work, checks[result], definitions(inputs, modulus, f"make = {make}; x = make([0, 1])"))


def factoring(name: str, inputs: Inputs, modulus: int | None = None) -> Job:
    return univariate(f"factor {name}", FACTORS, inputs, modulus, Result.LIST)


def multivariate(
    name: str, work: Spellings, variables: str, inputs: Inputs, modulus: int | None = None, is_list: bool = False
) -> Job:
    names, m = tuple(variables), modulus or PRIME
    ring = f"nmod_mpoly_ctx.get({names}, modulus={m})" if modulus else f"fmpz_mpoly_ctx.get({names}, 'lex')"
    point = [POINT * (place + 1) ** 3 % m for place in range(len(names))]
    settings = ", ".join(f"{v} = {value}" for v, value in zip(names, point, strict=True))
    value: Spellings = (
        f"lift(eval(r mod {m}, {settings}))",
        f"lift(substvec(r, [{', '.join(names)}], {point} * Mod(1, {m})))",
        f"int(r(*{point})) % {m}",
    )
    opening = f"{', '.join(names)} = flint.{ring}.gens()"
    return spelled(name, work, LENGTH if is_list else value, definitions(inputs, modulus, opening))
