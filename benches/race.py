"""One job through Horner and its peers.

Each program builds the same inputs, times the operation alone, and prints an integer that depends
on the result `r`. All that finish must agree on it.
"""

import sys
from collections.abc import Iterable
from dataclasses import dataclass

from harness import GP, HORNER, execute, geometric_mean, header, installed, ratio, row, times
from summary import record

REPEATS = 4
SLOW_MS = 1500
"""An operation that takes longer is timed once."""
LIMIT_SECONDS = 20
"""A program that takes longer is stopped, and counts as having taken this."""
PEERS = {"gp": "PARI/GP", "flint": "FLINT", "Singular": "Singular"}


@dataclass(frozen=True)
class Task:
    """A job in one program's language."""

    work: str
    check: str
    setup: str = ""


@dataclass(frozen=True)
class Job:
    name: str
    tasks: dict[str, Task]
    is_special_case: bool = False
    """Horner recognises the input, so the job is left out of the mean."""
    is_cold: bool = False
    """Each timing needs a process of its own."""
    share: float = 1
    """Of the fastest peer's time, that counts."""


@dataclass(frozen=True)
class Timing:
    ms: float
    answer: str | None
    peak_mib: float | None


def script(program: str, task: Task, repeats: int) -> str:
    work = task.work
    timed, report = {
        "horner": (f"r = 0\n:time r = {work}", task.check),
        "gp": (
            f'r = 0; T = getwalltime(); r = {work}; print("time: ", max(getwalltime() - T, 1), " ms");',
            f"print({task.check})",
        ),
        "flint": (
            f"r = 0; T = clock(); r = {work}; print(f'time: {{1e3 * (clock() - T):.3f}} ms', flush=True)",
            f"print({task.check})",
        ),
        "Singular": (f'T = rtimer; r = {work}; "time: " + string(rtimer - T) + " ms";', f"{task.check}; quit;"),
    }[program]
    opening = {
        "flint": "import flint, sys; from time import perf_counter as clock; sys.set_int_max_str_digits(0)",
        "Singular": 'system("--ticks-per-sec", 1000); option(redSB); int T;',
    }.get(program, "")
    return "\n".join([opening, task.setup, *[timed] * repeats, report, ""])


def measure(program: str, task: Task, threads: int = 1, is_cold: bool = False, limit: float = LIMIT_SECONDS) -> Timing:
    """The best time. The memory and the answer are those of a run that works once."""
    command = {
        "horner": [HORNER, "--threads", str(threads)],
        "gp": GP,
        "flint": [sys.executable, "-"],
        "Singular": ["Singular", "-q"],
    }[program]
    once = execute(command, script(program, task, 1), limit=limit)
    if once.timed_out:
        return Timing(1000.0 * limit, None, None)
    found = times(once)
    if found[0] < SLOW_MS:
        for repeats in [1] * REPEATS if is_cold else [REPEATS]:
            found += times(execute(command, script(program, task, repeats), watch_memory=False))
    if once.status:
        raise RuntimeError(f"{program} failed on {task.work}: {once.err[-500:]}")
    return Timing(min(found), once.out.split()[-1], once.peak_mib)


def race(title: str, all_jobs: Iterable[Job], only: str) -> bool:
    """Prints a table. Returns whether Horner answered, and agreed with its peers, on every job."""
    jobs = [job for job in all_jobs if only in job.name]
    peers = [peer for peer in PEERS if any(peer in job.tasks for job in jobs) and installed(peer)]
    header(f"{title} (ms)", "job", "Horner", "2 threads", *[PEERS[peer] for peer in peers], "ratio", "MiB")
    agreed, ratios = True, []
    for job in jobs:
        one, two = (measure("horner", job.tasks["horner"], threads, job.is_cold) for threads in (1, 2))
        theirs = {peer: measure(peer, job.tasks[peer], 1, job.is_cold) for peer in peers if peer in job.tasks}
        answers = {two.answer} | {timing.answer for timing in theirs.values() if timing.answer}
        same = one.answer is not None and answers == {one.answer}
        agreed &= same
        fastest = min((job.share * timing.ms for timing in theirs.values()), default=None)
        to_fastest = ratio(one.ms, fastest)
        if fastest and not job.is_special_case:
            ratios.append(to_fastest)
            record(title, job.name, one.ms, fastest)
        name = job.name + (" (not in the mean)" if job.is_special_case else "") + ("" if same else " (ANSWERS DIFFER)")
        cells = [theirs[peer].ms if peer in theirs else None for peer in peers]
        row(name, one.ms, two.ms, *cells, to_fastest, one.peak_mib)
    row("geometric mean", *[""] * (2 + len(peers)), geometric_mean(ratios), "")
    return agreed
