"""Jobs on which python-flint's FLINT is much slower than one that is built for the processor.

Each job counts only a share of its time: what FLINT 3.6 with AVX2, or NTL 11.5 modulo 2, took of it
in one measurement on an AMD EPYC. That is an estimate of those peers, and no race with them.
"""

import random
from dataclasses import replace

from arithmetic import modular_product, product, remainder
from everyday import one_variable
from jobs import PRIME, factoring, on_numbers, residues
from race import race


def run(only: str) -> bool:
    rng, (friendly, lopsided, power, _, gcd, *_) = random.Random("tuned"), one_variable()
    huge = {name: rng.getrandbits(33_219_280) for name in "ab"}
    shares = [
        (friendly, 0.073),
        (modular_product(200_000, PRIME), 0.17),
        (product(100_000, 64), 0.33),
        (lopsided, 0.38),
        (remainder(100_000), 0.14),
        (gcd, 0.41),
        (power, 0.20),
        (factoring("degree 1,000 mod 32749", {"f": residues("f", 1001, 32749)}, 32749), 0.33),
        (modular_product(1_000_000, 2), 0.12),
        (on_numbers("integer product, 10^7 digits", ("a * b", None, "a * b"), huge), 0.35),
    ]
    jobs = [replace(job, share=share, tasks={p: job.tasks[p] for p in ("horner", "flint")}) for job, share in shares]
    return race("Beside a tuned FLINT, estimated", jobs, only)
