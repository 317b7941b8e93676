"""How time and memory grow with ten times the size, beside FLINT's."""

import arithmetic as work
from harness import header, installed, ratio, row
from jobs import PRIME
from race import measure

# Python takes longer to read the larger inputs than a race allows.
LIMIT_SECONDS = 300


def run(only: str) -> bool:
    pairs = [
        (work.product(100_000, 64), work.product(1_000_000, 64)),
        (work.product(2000, 2000), work.product(20_000, 2000)),
        (work.modular_product(100_000), work.modular_product(1_000_000)),
        (work.modular_product(100_000, PRIME), work.modular_product(1_000_000, PRIME)),
        (work.power(1000), work.power(10_000)),
        (work.quotient(10_000), work.quotient(100_000)),
        (work.remainder(100_000), work.remainder(1_000_000)),
        (work.shift(1000), work.shift(10_000)),
        # This has about ten times the pairs of terms.
        (work.fateman(20), work.fateman(27)),
    ]
    programs = ["horner", "flint"] if installed("flint") else ["horner"]
    header("Growth on one thread", "larger job", *["ms", "time ×", "MiB", "FLINT: ms", "time ×", "MiB"])
    agreed = True
    for small, large in (pair for pair in pairs if only in pair[1].name):
        cells: list[float | None] = []
        answers = set()
        for program in programs:
            before, after = (measure(program, job.tasks[program], limit=LIMIT_SECONDS) for job in (small, large))
            cells += [after.ms, ratio(after.ms, before.ms), after.peak_mib]
            answers.add(after.answer)
        agreed &= len(answers) == 1
        row(large.name, *cells)
    return agreed
