"""Greatest common divisors and factoring."""
from math import comb

from race import Workload, coefficients, race, residues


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
        for part, factor in zip(parts, (1, -p)):
            for i, a in enumerate(part):
                for j, b in enumerate(part):
                    f[i + j] += factor * a * b
    return f


def factoring(name: str, inputs: dict, modulus: int | None = None) -> Workload:
    return Workload(f"factor {name}", "factors(f)", "factor(f)", "f.factor()[1]", inputs, modulus, factors=True)


def run(only: str) -> bool:
    positive = lambda seed, degree: coefficients(seed, degree, 32) + [2**31 + 11]
    common = {name: positive(name, 5000) for name in "abc"} | {"f": "a*c", "g": "b*c"}
    workloads = [
        Workload("gcd, degree 10,000 with 5,000 common", "gcd(f, g)", "gcd(f, g)", "f.gcd(g)", common),
        factoring("three of degree 100", {name: positive(name, 100) for name in "abc"} | {"f": "a*b*c"}),
        factoring("x^1260 - 1", {"f": "x^1260 - 1"}),
        factoring("Swinnerton-Dyer, degree 128", {"f": swinnerton_dyer([2, 3, 5, 7, 11, 13, 17])}),
        factoring("degree 1,000 mod 32749", {"f": residues("f", 1000, 32749) + [1]}, 32749),
    ]
    return race("Algebra", [work for work in workloads if only in work.name])
