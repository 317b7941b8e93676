"""The language itself: loops, calls and lists."""

from jobs import PRIME, on_numbers, spelled
from race import race

LOOPS = {
    "% and a condition, 10^6 turns": (
        "sum([k^2 % 1009 for k in 1..10^6 if k % 3 == 1 or k % 5 == 0])",
        "sum(k = 1, 10^6, if(k % 3 == 1 || k % 5 == 0, k^2 % 1009))",
    ),
    "300,000 inverses under mod": (
        "lift(sum([k/(k^2 + 1) for k in 1..300000]) mod 1000000007)",
        "lift(sum(k = 1, 300000, k/Mod(k^2 + 1, 1000000007)))",
    ),
    "isprime of 300,000 from 10^12": (
        "len([k for k in 10^12..10^12 + 300000 if isprime(k)])",
        "sum(k = 10^12, 10^12 + 300000, isprime(k))",
    ),
    "totient of 300,000": ("sum([totient(k) for k in 1..300000])", "sum(k = 1, 300000, eulerphi(k))"),
}


def run(only: str) -> bool:
    calls = "sum([f(f(f(k))) for k in 1..300000])", "sum(k = 1, 300000, f(f(f(k))))", None
    collatz = "f(n) = if n % 2 == 0 then n/2 else 3n + 1", "f(n) = if(n % 2 == 0, n/2, 3*n + 1);", None
    item = f"(k^3 * 1234567890123456789) % {PRIME}"
    unsorted = f"l = [{item} for k in 1..10^6]", f"l = vector(10^6, k, {item});", None
    jobs = [
        *(on_numbers(name, (*pair, None)) for name, pair in LOOPS.items()),
        spelled("900,000 calls", calls, ("r", "r", None), collatz),
        spelled("sorting 10^6 numbers", ("sort(l)", "vecsort(l)", None), ("r[4321]", "r[4321]", None), unsorted),
    ]
    return race("Loops", jobs, only)
