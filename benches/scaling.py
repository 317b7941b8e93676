"""How time and memory grow with ten times the size, beside FLINT's."""
import sys

import arithmetic as work
from harness import header, installed, ratio, row
from race import flint_script, horner, measure


def run(only: str) -> bool:
    pairs = [
        (work.product(100_000, 64), work.product(1_000_000, 64)),
        (work.product(2000, 2000), work.product(20_000, 2000)),
        (work.modular_product(100_000), work.modular_product(1_000_000)),
        (work.power(1000), work.power(10_000)),
        (work.quotient(10_000), work.quotient(100_000)),
        (work.remainder(100_000), work.remainder(1_000_000)),
        (work.shift(3000), work.shift(30_000)),
        # These have about ten times the pairs of terms.
        (work.fateman(20), work.fateman(27)),
        (work.pearce(9), work.pearce(12)),
    ]
    installed("flint")
    header("Growth on one thread", "larger workload", "ms", "time ×", "FLINT's ×", "MiB", "memory ×", "FLINT's ×")
    agreed = True
    for pair in (pair for pair in pairs if only in pair[1].name):
        (small_ms, small), (large_ms, large) = (horner(size, 1) for size in pair)
        their_time = their_memory = None
        if installed("flint"):
            before, after = (measure([sys.executable, "-"], flint_script, size) for size in pair)
            their_time, their_memory = ratio(after[0], before[0]), ratio(after[1].peak_mib, before[1].peak_mib)
            agreed &= after[1].out.split()[-1] == large.out.split()[-1]
        row(pair[1].name, large_ms, large_ms / small_ms, their_time, large.peak_mib, ratio(large.peak_mib, small.peak_mib), their_memory)
    return agreed
