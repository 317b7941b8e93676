"""Products, powers, division and composition."""
from race import PRIME, Workload, coefficients, race, residues


def product(count: int, bits: int) -> Workload:
    inputs = {name: coefficients(name, count, bits) for name in "fg"}
    return Workload(f"product, {count:,} terms of {bits:,} bits", "f * g", "f * g", "f * g", inputs)


def modular_product(count: int) -> Workload:
    inputs = {name: residues(name, count, 32749) for name in "fg"}
    return Workload(f"product, {count:,} terms mod 32749", "f * g", "f * g", "f * g", inputs, 32749)


def power(exponent: int) -> Workload:
    return Workload(f"a cubic to the power {exponent:,}", f"f^{exponent}", f"f^{exponent}", f"f**{exponent}", {"f": [7, 1, -4, 1]})


def quotient(degree: int) -> Workload:
    half = degree // 2
    inputs = {"q": coefficients("q", half + 1, 32), "g": coefficients("g", half, 32) + [1], "s": coefficients("s", half, 32), "f": "q*g + s"}
    return Workload(f"quotient, degree {degree:,} by monic {half:,}", "quo(f, g)", r"f \ g", "f // g", inputs)


def remainder(degree: int) -> Workload:
    inputs = {"f": residues("f", degree + 1, PRIME), "g": residues("g", degree // 2 + 1, PRIME)}
    return Workload(f"remainder, degree {degree:,} by {degree // 2:,}, mod 2^61-1", "f % g", "f % g", "f % g", inputs, PRIME)


def shift(degree: int) -> Workload:
    inputs = {"p": coefficients("p", degree + 1, 64)}
    return Workload(f"p(x+1), degree {degree:,}", "p(x + 1)", "subst(p, x, x + 1)", "p(x + 1)", inputs)


def fateman(n: int) -> Workload:
    inputs = {"f": f"(1+x+y+z+t)^{n}", "g": "f + 1"}
    return Workload(f"Fateman, n = {n}", "f * g", "f * g", "f * g", inputs, variables="xyzt")


def pearce(n: int) -> Workload:
    inputs = {"f": f"(1+x+y+2*z^2+3*t^3+5*u^5)^{n}", "g": f"(1+u+t+2*z^2+3*y^3+5*x^5)^{n}"}
    return Workload(f"Pearce, n = {n}", "f * g", "f * g", "f * g", inputs, variables="xyztu")


def run(only: str) -> bool:
    workloads = [
        product(100_000, 64),
        product(2000, 2000),
        modular_product(100_000),
        power(3000),
        quotient(10_000),
        remainder(100_000),
        shift(3000),
        fateman(20),
        pearce(12),
    ]
    return race("Arithmetic", [work for work in workloads if only in work.name])
