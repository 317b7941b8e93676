"""Series, sums, partial fractions and recurrences."""

from jobs import PRIME, Spellings, coefficients, definitions, monic, residues, spelled, univariate
from race import race

FRIENDLY = 998244353


def run(only: str) -> bool:
    value: Spellings = f"lift(eval(r mod {PRIME}, 123))", f"lift(subst(r, x, Mod(123, {PRIME})))", None
    dense = {"f": monic("f", 200, 7), "g": [3, *monic("g", 200, 7)]}
    inverse = "series(1/f, 200000)", "truncate(1/(f + O(x^200000)))", "f.inverse_series_trunc(200000)"
    parts = {f"p{k}": monic(f"p{k}", 10, 7) for k in range(30)}
    apart = (
        "latex(apart(1/f))",
        "Str([lift(1/Mod(f/d, d))/d | d <- factor(f)[, 1]])",
        "[str(flint.fmpq_poly(f // d % d).xgcd(d)[1]) for d, _ in f.factor()[1]]",
    )
    summand, terms = coefficients("summand", 1001, 15), residues("terms", 20_000, FRIENDLY)
    heights = residues("heights", 500, 10**6)
    jobs = [
        spelled(
            "series of a dense quotient, 2,000 terms",
            ("series(f/g, 2000)", "truncate((f + O(x^2000))/g)", None),
            value,
            definitions(dense, None, ""),
        ),
        univariate(
            "series mod 998244353, 200,000 terms", inverse, {"f": [1, *residues("f", 200_000, FRIENDLY)]}, FRIENDLY
        ),
        spelled(
            "apart, 30 factors of degree 10",
            apart,
            ("1", "1", "1"),
            definitions({**parts, "f": "*".join(parts)}, None, "make = flint.fmpz_poly"),
        ),
        spelled(
            "sum of a polynomial of degree 1,000",
            ("sum(g, k = 1..x)", "sumformal(g)", None),
            value,
            (f"g = poly({summand}, k)", f"g = Polrev({summand});", None),
        ),
        spelled(
            "recurrence mod 998244353, 20,000 terms",
            ("recurrence(l)", None, "R.minpoly(l)"),
            ("lift(eval(r, 123))", None, "int(r.monic()(123))"),
            (f"l = {terms} mod {FRIENDLY}", None, f"l = {terms}; R = flint.fmpz_mod_poly_ctx({FRIENDLY})"),
        ),
        spelled(
            "interpolation over Q, 500 points",
            ("interpolate(1..500, l)", "polinterpolate(l)", None),
            value,
            (f"l = {heights}", f"l = {heights};", None),
        ),
    ]
    return race("Series and sums", jobs, only)
