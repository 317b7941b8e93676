"""`change` and `change best` beside OR-Tools CP-SAT on two workers."""

import random
import time

from harness import HORNER, execute, header, installed, ratio, row, times

SECONDS = 60
PEER_SECONDS = 10


def planted(name: str, count: int, top: int, chosen: int) -> tuple[str, list[int], int]:
    rng = random.Random(name)
    amounts = [rng.randint(1, top) for _ in range(count)]
    return name, amounts, sum(rng.sample(amounts, chosen))


def uniform(name: str, count: int, top: int, step: int = 1) -> tuple[str, list[int], int]:
    """Martello and Toth's families. With a step of 2 the amounts are even and the target odd."""
    rng = random.Random(name)
    return name, [step * rng.randint(1, top // step) for _ in range(count)], count * top // 4 + step - 1


def avis(n: int) -> tuple[str, list[int], int]:
    amounts = [n * (n + 1) + j for j in range(1, n + 1)]
    return f"Avis, n = {n:,}", amounts, (n - 1) // 2 * n * (n + 1) + n * (n - 1) // 2


def todd(n: int) -> tuple[str, list[int], int]:
    k = n.bit_length() - 1
    amounts = [2 ** (k + n + 1) + 2 ** (k + j) + 1 for j in range(1, n + 1)]
    return f"Todd, n = {n}", amounts, sum(amounts) // 2


def instances() -> list[tuple[str, list[int], int]]:
    return [
        planted("1,000 up to 10^4", 1000, 10**4, 500),
        planted("10,000 up to 10^6", 10_000, 10**6, 5000),
        planted("200 up to 500,000, 7 planted", 200, 500_000, 7),
        *[planted(f"{n} of {n} bits", n, 2**n - 1, n // 2) for n in (40, 44, 50)],
        uniform("pthree, n = 1,000", 1000, 10**3),
        uniform("psix, n = 1,000", 1000, 10**6),
        uniform("evenodd, n = 1,000", 1000, 10**3, step=2),
        avis(1000),
        todd(40),
        planted("60 of 60 bits", 60, 2**60 - 1, 30),
    ]


def horner(amounts: list[int], target: int, mode: str) -> tuple[float, float | None, int | str]:
    """The time, the peak memory, and the number of items or else the verdict."""
    script = f"amounts = {amounts}\n:time change {mode} amounts {target}\n"
    finished = execute([HORNER, "--timeout", str(SECONDS), "--max-memory", "1G"], script)
    memory = finished.peak_mib if finished.wall_ms > 50 else None  # Too brief to be sampled.
    if finished.status == 3:
        return 1000.0 * SECONDS, memory, "gave up"
    if "=" not in finished.out:
        return times(finished)[0], memory, "none"
    items = [int(item) for item in finished.out.split("=")[1].split("+")]
    assert sum(items) == target and all(items.count(item) <= amounts.count(item) for item in set(items))
    return times(finished)[0], memory, len(items)


def cp_sat(amounts: list[int], target: int, fewest: bool) -> tuple[float | None, int | str | None]:
    """The time of solving alone, without that of building the model."""
    if not installed("ortools") or sum(amounts) >= 2**62:
        return None, None
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    taken = [model.new_bool_var("") for _ in amounts]
    model.add(cp_model.LinearExpr.weighted_sum(taken, amounts) == target)
    if fewest:
        model.minimize(sum(taken))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.max_time_in_seconds = PEER_SECONDS
    start = time.perf_counter()
    status = solver.solve(model)
    elapsed = 1000 * (time.perf_counter() - start)
    if status == cp_model.OPTIMAL:
        return elapsed, sum(map(solver.value, taken))
    return (elapsed, "none") if status == cp_model.INFEASIBLE else (1000.0 * PEER_SECONDS, "gave up")


def run(only: str) -> bool:
    installed("ortools")
    header("Subset sum (ms)", "instance", "mode", "Horner", "CP-SAT", "ratio", "items", "CP-SAT's", "MiB")
    agreed = True
    for name, amounts, target in instances():
        for mode in ("", "best") if only in name else ():
            ours, memory, answer = horner(amounts, target, mode)
            theirs, their_answer = cp_sat(amounts, target, mode == "best")
            if "gave up" not in (answer, their_answer) and their_answer is not None:
                agreed &= answer == their_answer if mode else (answer == "none") == (their_answer == "none")
            row(name, mode or "any", ours, theirs, ratio(ours, theirs), answer, their_answer, memory)
    return agreed
