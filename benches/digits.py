"""Constants and functions to many digits. Every program keeps its constants, so each run is a new process."""

from dataclasses import replace

from jobs import PRIME, spelled
from race import Job, race

SPARE = 10
"""So many more places are found and then cut off, since Horner rounds and the others do not."""


def digits(formula: str, places: int, in_gp: str, in_flint: str) -> Job:
    kept = places + SPARE
    work = (
        f"round({formula}, {kept})",
        f"floor(({in_gp}) * 10^{kept})",
        f"(({in_flint}) * flint.fmpz(10)**{kept}).floor().unique_fmpz()",
    )
    check = f"floor(r*10^{places}) % {PRIME}", rf"r \ 10^{SPARE} % {PRIME}", f"r // 10**{SPARE} % {PRIME}"
    setup = "", f"default(realprecision, {kept + 30});", f"A = flint.arb; flint.ctx.dps = {kept + 30}"
    return replace(spelled(f"{formula} to {places:,} places", work, check, setup), is_cold=True)


def run(only: str) -> bool:
    term = "sin(k)*log(k + 1)*exp(1/k)*atan(k)"
    in_flint = "sum(k.sin() * (k + 1).log() * (1/k).exp() * k.atan() for k in map(A, range(1, 10001)))"
    jobs = [
        digits("pi", 10**6, "Pi", "A.pi()"),
        digits("exp(1)", 10**6, "exp(1)", "A.const_e()"),
        digits("ln(2)", 10**6, "log(2)", "A.const_log2()"),
        digits("ln(1 + sqrt(3))", 10**5, "log(1 + sqrt(3))", "(1 + A(3).sqrt()).log()"),
        *(digits(f"{f}(sqrt(2))", 10**5, f"{f}(sqrt(2))", f"A(2).sqrt().{f}()") for f in ("exp", "sin", "atan")),
        digits(f"sum({term.replace('log', 'ln')}, k = 1..10^4)", 30, f"sum(k = 1, 10^4, {term})", in_flint),
    ]
    return race("Digits", jobs, only)
