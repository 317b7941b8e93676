"""Reduced Gröbner bases in the order grevlex."""

from collections import Counter
from collections.abc import Iterable, Iterator

from race import Job, Task, race


def katsura(n: int) -> list[str]:
    """Like terms and like factors are collected, as msolve needs."""

    def written(terms: Iterable[str]) -> str:
        return " + ".join(f"{count}*{term}" for term, count in Counter(terms).items())

    def products(m: int) -> Iterator[str]:
        pairs = (sorted((abs(i), abs(m - i))) for i in range(m - n, n + 1))
        return (f"x{i}^2" if i == j else f"x{i}*x{j}" for i, j in pairs)

    return [written(f"x{abs(i)}" for i in range(-n, n + 1)) + " - 1"] + [
        f"{written(products(m))} - x{m}" for m in range(n)
    ]


def eco(n: int) -> list[str]:
    def equation(k: int) -> str:
        terms = [f"x{k}", *(f"x{i}*x{i + k + 1}" for i in range(n - k - 2))]
        return " + ".join(f"{term}*x{n - 1}" for term in terms) + f" - {k + 1}"

    return [*map(equation, range(n - 1)), " + ".join(f"x{i}" for i in range(n - 1)) + " + 1"]


def cyclic(n: int) -> list[str]:
    ring = [f"x{index}" for index in range(n)] * 2
    arcs = [" + ".join("*".join(ring[start : start + length]) for start in range(n)) for length in range(1, n)]
    return [*arcs, "*".join(ring[:n]) + " - 1"]


def basis(name: str, equations: list[str], prime: int = 0) -> Job:
    listed, variables = ", ".join(equations), ", ".join(f"x{index}" for index in range(len(equations)))
    suffix = f" mod {prime}" if prime else ""
    tasks = {
        "horner": Task('groebner(l, "grevlex")', "len(r)", f"l = [{listed}]{suffix}"),
        "Singular": Task("std(I)", "size(r)", f"ring R = {prime}, ({variables}), dp; ideal I = {listed}; ideal r;"),
    }
    return Job(name + (suffix or " over Q"), tasks)


def run(only: str) -> bool:
    modular = [basis("Katsura 9", katsura(9), 32003), basis("cyclic 7", cyclic(7), 32003)]
    return race(
        "Gröbner bases, beside Singular", [*modular, basis("Katsura 7", katsura(7)), basis("cyclic 6", cyclic(6))], only
    )
