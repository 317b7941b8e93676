"""Finite fields and integers."""

from jobs import (
    FACTORS,
    GCD,
    LENGTH,
    PRODUCT,
    TRUTH,
    Spellings,
    multivariate,
    residues,
    sparse,
    spelled,
    univariate,
)
from race import Job, race

NONZERO: Spellings = ("nterms(r)", "hammingweight(r)", "sum(c != 0 for c in r.coeffs())")


def in_field(name: str, prime: int, modulus: list[int], degree: int, work: Spellings, check: Spellings) -> Job:
    """On random monic f and g. An element is given by the integer that has its digits."""
    k = len(modulus) - 1
    horner = [f"F = GF({prime}^{k}, poly({modulus}, a))"]
    gp = [
        f"A = ffgen(Mod(1, {prime}) * Polrev({modulus}, a));",
        f"element(n) = A^0 * subst(Pol(digits(n, {prime})), x, A);",
    ]
    flint = [
        f"F = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx({prime})({modulus}))",
        f"element = lambda n: F([n // {prime}**place % {prime} for place in range({k})])",
    ]
    for letter in "fg":
        indexes = residues(letter, degree + 1, prime**k)
        horner.append(f"{letter} = poly([F(n) for n in {indexes}])")
        gp.append(f"{letter} = Polrev(apply(element, {indexes}));")
        flint.append(f"{letter} = flint.fq_default_poly_ctx(F)(list(map(element, {indexes})))")
    title = f"{name} over GF({prime}^{k}), degree {degree:,}"
    return spelled(title, work, check, ("\n".join(horner), "\n".join(gp), "\n".join(flint)))


def integer(name: str, n: int) -> Job:
    return spelled(f"factor {name}", (f"factors({n})", f"factor({n})", None), LENGTH)


def run(only: str) -> bool:
    def bits(degree: int) -> dict[str, list[int]]:
        return {name: residues(name, degree + 1, 2) for name in "fg"}

    frobenius = "powmod(g, 2^4423, f)", "lift(Mod(g, f)^(2^4423))", "g.pow_mod(2**4423, f)"
    trinomial = "irreducible(x^4423 + x^271 + 1 mod 2)", "polisirreducible(Mod(1, 2) * (x^4423 + x^271 + 1))", None
    aes, three_parts = [1, 1, 0, 1, 1, 0, 0, 0, 1], {"f": "*".join(sparse(seed, "txyz", 30, 8) for seed in "abc")}
    factor = "factors(f)", None, "f.factor()[1]"
    jobs = [
        univariate("product mod 2, degree 10^6", PRODUCT, bits(10**6), 2),
        univariate("gcd mod 2, degree 10^5", GCD, bits(10**5), 2),
        univariate("powmod mod 2, degree 4,423", frobenius, {**bits(4423), "g": "x"}, 2),
        spelled("irreducibility mod 2, degree 4,423", trinomial, TRUTH),
        in_field("product", 2, aes, 20_000, PRODUCT, NONZERO),
        in_field("factor", 2, aes, 400, FACTORS, LENGTH),
        in_field("factor", 3, [1, 0, 2, *[0] * 16, 1], 60, FACTORS, LENGTH),
        multivariate("factor mod 32003, 4 variables", factor, "txyz", three_parts, 32003, is_list=True),
        integer("two primes of 25 digits", (7 * 10**24 + 61) * (9 * 10**24 + 67)),
        integer("2^256 - 1", 2**256 - 1),
    ]
    return race("Finite fields and integers", jobs, only)
