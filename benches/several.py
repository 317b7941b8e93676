"""Dense gcds in five variables, and factors over tiny fields."""

import itertools
import random

from jobs import multivariate, sparse
from race import Job, race


def full(seed: str, degree: int) -> str:
    """Every term up to a total degree, in brackets of 100 so that no parser nests deeply."""
    rng = random.Random(seed)
    powers = (own for own in itertools.product(range(degree + 1), repeat=5) if sum(own) <= degree)
    terms = [f"{rng.randint(1, 99)}*v^{a}*w^{b}*x^{c}*y^{d}*z^{e}" for a, b, c, d, e in powers]
    return " + ".join("(" + " + ".join(terms[start : start + 100]) + ")" for start in range(0, len(terms), 100))


def gcd(common: int, own: int, modulus: int | None) -> Job:
    inputs = {"a": full("a", own), "b": full("b", own), "c": full("c", common), "f": "a*c", "g": "b*c"}
    name = f"gcd of degree {common} in {common + own}" + (f" mod {modulus}" if modulus else "")
    return multivariate(name, ("gcd(f, g)", None, "f.gcd(g)"), "vwxyz", inputs, modulus)


def factors(prime: int) -> Job:
    product = {"f": "*".join(sparse(seed, "xyz", 20, 10) for seed in "abc")}
    work = "factors(f)", None, "f.factor()[1]"
    return multivariate(f"three sparse factors mod {prime}", work, "xyz", product, prime, is_list=True)


def run(only: str) -> bool:
    gcds = [gcd(common, own, modulus) for common, own in ((10, 10), (14, 3)) for modulus in (None, 32003, 3)]
    return race("Several variables", gcds + [factors(prime) for prime in (2, 3, 7)], only)
