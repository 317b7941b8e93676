"""Products, determinants, systems and normal forms."""

import random

from jobs import PRIME, Spellings, spelled
from race import Job, race

Rows = list[list[int]]
ITSELF: Spellings = "r", "r", "r"
TRACE: Spellings = "trace(r)", "trace(r)", "sum(r[i, i] for i in range(r.nrows()))"


def rows(seed: str, height: int, width: int, bound: int) -> Rows:
    rng = random.Random(seed)
    return [[rng.randint(-bound, bound) for _ in range(width)] for _ in range(height)]


def of_rank(rank: int, height: int, width: int) -> Rows:
    left, columns = rows("left", height, rank, 9), rows("right", width, rank, 9)
    return [[sum(a * b for a, b in zip(row, column, strict=True)) for column in columns] for row in left]


def matrix(name: str, work: Spellings, number: Spellings, given: dict[str, Rows], modulus: int | None = None) -> Job:
    """`number` makes a rational or a residue of the result."""
    m, (suffix, unit) = modulus or PRIME, (f" mod {modulus}", f" * Mod(1, {modulus})") if modulus else ("", "")
    make = f"lambda rows: flint.nmod_mat(rows, {m})" if modulus else "flint.fmpz_mat"
    setup = (
        "\n".join(f"{key} = {value}{suffix}" for key, value in given.items()),
        "\n".join(f"{key} = matconcat({value}~){unit};" for key, value in given.items()),
        "\n".join(f"import json; {key} = ({make})(json.loads('{value}'))" for key, value in given.items()),
    )
    residue = f"int({number[2]})" if modulus else f"(lambda q: q.p * pow(q.q, -1, {m}) % {m})(flint.fmpq({number[2]}))"
    return spelled(name, work, (f"lift(({number[0]}) mod {m})", f"lift(({number[1]}) * Mod(1, {m}))", residue), setup)


def knapsack(size: int) -> Rows:
    """A planted relation is by far its shortest vector, and so comes first in every reduced basis."""
    rng = random.Random("knapsack")
    weights = [rng.getrandbits(1000) for _ in range(size - 1)]
    weights.append(sum(rng.choice((-1, 1)) * weight for weight in weights))
    return [[int(i == j) for j in range(size)] + [weight] for i, weight in enumerate(weights)]


def run(only: str) -> bool:
    def square(size: int, bound: int) -> dict[str, Rows]:
        return {name: rows(name, size, size, bound) for name in "AM"}

    product = "A*M", "A*M", "A*M"
    system = {"A": rows("A", 500, 500, 99), "M": rows("M", 500, 1, 99)}
    jobs = [
        matrix("product, 400 by 400 of 64 bits", product, TRACE, square(400, 2**63)),
        matrix("product mod 2^31-1, 700 by 700", product, TRACE, square(700, 2**30), 2**31 - 1),
        matrix("power 2,000 of 40 by 40", ("A^2000", "A^2000", "A**2000"), TRACE, square(40, 9)),
        matrix("det, 400 by 400", ("det(A)", "matdet(A)", "A.det()"), ITSELF, square(400, 127)),
        matrix("inverse, 120 by 120", ("inverse(A)", "A^-1", "A.inv()"), TRACE, square(120, 99)),
        matrix(
            "linsolve, 500 by 500",
            ("linsolve(A, transpose(M)[1])", "matsolve(A, M)", "A.solve(M)"),
            ("r[1]", "r[1, 1]", "r[0, 0]"),
            system,
        ),
        matrix(
            "rank mod 2, 2,000 by 2,000", ("rank(A)", "matrank(A)", "A.rank()"), ("r", "r", "r % 2"), square(2000, 1), 2
        ),
        matrix(
            "rref, 150 by 200 of rank 120",
            ("rref(A)", None, "A.rref()"),
            ("r[1][200]", None, "flint.fmpq(r[0][0, 199], r[1])"),
            {"A": of_rank(120, 150, 200)},
        ),
        matrix(
            "nullspace, 200 by 201",
            ("nullspace(A)", "matker(A)", "A.nullspace()[0]"),
            ("r[1][1]/r[1][2]", "r[1, 1]/r[2, 1]", "flint.fmpq(r[0, 0], r[1, 0])"),
            {"A": rows("A", 200, 201, 99)},
        ),
        matrix(
            "charpoly, 120 by 120",
            ("charpoly(A)", "charpoly(A)", "A.charpoly()"),
            ("eval(r, 123)", "subst(r, x, 123)", "r(123)"),
            square(120, 99),
        ),
        # PARI's form is by columns, from the last.
        matrix(
            "hnf, 100 by 100",
            ("hnf(A)", "mathnf(matconcat(Vecrev(Vec(A)))~)", "A.hnf()"),
            ("sum([sum(v) for v in r])", "vecsum(vecsum(Vec(r)))", "sum(r.entries())"),
            square(100, 99),
        ),
        matrix(
            "snf, 80 by 80",
            ("snf(A)", "matsnf(A)", "A.snf()"),
            (TRACE[0], "vecsum(r)", TRACE[2]),
            {"A": of_rank(80, 80, 80)},
        ),
        matrix(
            "lll, a knapsack of 60 by 1,000 bits",
            ("lll(A)", "A~*qflll(A~)", "A.lll()"),
            ("sum([c^2 for c in r[1]])", "norml2(r[, 1])", "sum(c**2 for c in r.tolist()[0])"),
            {"A": knapsack(60)},
        ),
    ]
    return race("Matrices", jobs, only)
