"""One workload through Horner, PARI/GP and FLINT.

Each program builds the same inputs, times the operation alone, and prints a fingerprint of the
result: its value at a fixed point modulo a prime, unless the workload says otherwise.
"""
import random
import sys
from dataclasses import dataclass, field

from harness import GP, HORNER, Finished, best_time, execute, geometric_mean, header, installed, ratio, row

PRIME = 2**61 - 1
POINT = {"x": 1234567, "y": 89101, "z": 112131, "t": 41516, "u": 17181}
REPEATS = 5
# An operation that takes longer than this many milliseconds is timed once.
SLOW = 1500


@dataclass
class Workload:
    name: str
    horner: str
    gp: str
    flint: str
    # Each is a list of coefficients, constant first, or an expression that all three can read.
    inputs: dict[str, list[int] | str] = field(default_factory=dict)
    modulus: int | None = None
    variables: str = "x"
    # Whether the result is a factorisation, whose fingerprint is the sum of its factors' values.
    factors: bool = False


def coefficients(seed: str, count: int, bits: int) -> list[int]:
    rng = random.Random(seed)
    return [rng.choice((-1, 1)) * rng.getrandbits(bits) or 1 for _ in range(count)]


def residues(seed: str, count: int, modulus: int) -> list[int]:
    rng = random.Random(seed)
    return [rng.randrange(1, modulus) for _ in range(count)]


def horner_script(work: Workload, repeats: int) -> str:
    suffix = f" mod {work.modulus}" if work.modulus else ""
    lines = [f"{name} = {f'poly({value})' if isinstance(value, list) else value}{suffix}" for name, value in work.inputs.items()]
    lines += [f"r = 0\n:time r = {work.horner}"] * repeats
    point = ", ".join(f"{name} = {POINT[name]}" for name in work.variables)
    value = f"sum([pair[2] * eval(pair[1], {point}) for pair in r])" if work.factors else f"eval(r, {point})"
    return "\n".join([*lines, f"lift({value} mod {work.modulus or PRIME})", ""])


def gp_script(work: Workload, repeats: int) -> str:
    one = f" * Mod(1, {work.modulus})" if work.modulus else ""
    lines = [f"{name} = ({f'Polrev({value})' if isinstance(value, list) else value}){one};" for name, value in work.inputs.items()]
    lines += [f'r = 0; start = getwalltime(); r = {work.gp}; print("time: ", max(getwalltime() - start, 1), " ms");'] * repeats
    names, point = list(work.variables), [f"Mod({POINT[name]}, {work.modulus or PRIME})" for name in work.variables]
    at = lambda p: f"substvec({p}, [{', '.join(names)}], [{', '.join(point)}])"
    value = f"sum(k = 1, #r~, r[k, 2] * {at('r[k, 1]')})" if work.factors else at("r")
    return "\n".join([*lines, f"print(lift(Mod(1, {work.modulus or PRIME}) * {value}))", ""])


def flint_script(work: Workload, repeats: int) -> str:
    modulus = work.modulus or PRIME
    make = f"lambda c: flint.nmod_poly(c, {modulus})" if work.modulus else "flint.fmpz_poly"
    lines = ["import flint, sys, time", "sys.set_int_max_str_digits(0)", f"make = {make}", "x = make([0, 1])"]
    at = f"int(flint.nmod_poly([int(c) % {modulus} for c in p.coeffs()], {modulus})({POINT['x']}))"
    if len(work.variables) > 1:
        lines.append(f"{', '.join(work.variables)} = flint.fmpz_mpoly_ctx.get({tuple(work.variables)}, 'lex').gens()")
        at = f"int(p(*{[POINT[name] for name in work.variables]}))"
    for name, value in work.inputs.items():
        text = " ".join(map(str, value)) if isinstance(value, list) else None
        lines.append(f"{name} = make(list(map(int, '{text}'.split())))" if text else f"{name} = {value.replace('^', '**')}")
    timed = f"r = 0; start = time.perf_counter(); r = {work.flint}; print(f'time: {{1000 * (time.perf_counter() - start):.3f}} ms', flush=True)"
    value = "sum(times * at(p) for p, times in r)" if work.factors else "at(r)"
    return "\n".join([*lines, *[timed] * repeats, f"at = lambda p: {at}", f"print({value} % {modulus})", ""])


def measure(command: list[str], script, work: Workload) -> tuple[float, Finished]:
    """The best time, and the run that did the operation once, for its memory and fingerprint."""
    once = execute(command, script(work, 1))
    if best_time(once) > SLOW:
        return best_time(once), once
    return min(best_time(once), best_time(execute(command, script(work, REPEATS), watch_memory=False))), once


def horner(work: Workload, threads: int) -> tuple[float, Finished]:
    return measure([HORNER, "--threads", str(threads)], horner_script, work)


def race(title: str, workloads: list[Workload]) -> bool:
    peers = {"gp": (GP, gp_script), "flint": ([sys.executable, "-"], flint_script)}
    present = {name: installed(name) for name in peers}
    columns = "Horner, 1 thread", "2 threads", "PARI/GP", "FLINT", "÷ GP, 1", "2", "÷ FLINT, 1", "2", "MiB: Horner", "GP", "FLINT"
    header(f"{title} (ms)", "workload", *columns)
    agreed, all_ratios = True, []
    for work in workloads:
        ours = [horner(work, threads) for threads in (1, 2)]
        theirs = [measure(*peer, work) if present[name] else (None, None) for name, peer in peers.items()]
        runs = [finished for _, finished in ours + theirs]
        same = len({finished.out.split()[-1] for finished in runs if finished}) == 1
        agreed &= same
        ratios = [ratio(mine, other) for other, _ in theirs for mine, _ in ours]
        all_ratios.append(ratios)
        memory = [finished and finished.peak_mib for finished in runs[1:]]
        row(work.name + ("" if same else " (ANSWERS DIFFER)"), *[ms for ms, _ in ours + theirs], *ratios, *memory)
    if all_ratios:
        row("geometric mean", *[""] * 4, *[geometric_mean(list(column)) for column in zip(*all_ratios)], *[""] * 3)
    return agreed
