#!/usr/bin/env python3
"""Feeds a build of Horner random calls, damaged statements and damaged files, under small limits.

It prints whatever panics, outlasts its time limit or passes its memory limit. Linux only.
"""

import argparse
import io
import os
import random
import re
import resource
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIMEOUT = 0.1
GRACE = 2.5
MEMORY_MIB = 32
PEAK_MIB = 1.25 * MEMORY_MIB + 50
# A run that ignores its limit must not take the machine with it.
ADDRESS_SPACE = 4 << 30
BATCH = 20

VALUES = """0; 1; 2; 3; 7; 12; -1; -3; 2.5; 1/3; 255; 5040; 10^6; 2^31; 2^63 - 1; 2^64; -2^70; 10^400; 2^9999 + 1
1e-900; (3 mod 7); (0 mod 4); (2 mod 2^61 - 1); (5 mod 2^200); x; y; 2x + 1; x^2 - 2; x^5 - x - 1; (x + 1)^40
x^(2^62) + x + 1; x^100000 - 1; x^3000 + 7x + 1; x y + 1; (x + y + z)^9; x^(2^40) y - z^(2^33); 10^90 x^3 - 1
(2x^2 + 1 mod 4); (x y + y mod 2); (x^127 + x + 1 mod 2); (x^9 - x mod 3); (x^(2^35) + 1 mod 7); 1/(x - 1)
(x + y)/(x^2 - y^3); x^-(2^61); (y/(x + 1) mod 5); sqrt(2); (1 + sqrt(-2)); 2^(1/97); sqrt(1 + cbrt(2))
root(x^5 - x - 1, 2); sqrt(3) x^2 - cbrt(2); 1/(x - sqrt(5)); GF(9); GF(2^64); GF(7); (a mod GF(4))
(x^2 + a x mod GF(9)); (a^9 + 1 mod GF(3^19)); (x y^2 + a mod GF(2^8)); true; ""; "lex"; "x"; []; [0]; [1 2]
[x, y]; [[1, 2], [x]]; [3 5 5 8 -10]; [2 mod 3, 3 mod 6]; [x^2 - y, x y - 1]; [sqrt(2), 1/x]; (1..10^30); (1..3000)
permutations(1..30); subsets([1 2 3]); factor(12); roots(x^3 - 2); roots(0); (change [1] 2); (change [1 2] 3)
solve(x^2 > 2); solve(x^2 = 2, y = x); apart(1/(x^2 - 1)); horner(x^9 + 1); bits(x); inf; -inf; f; |x - 1|; sqrt(x)
pi; e^x; sin(x); ln(2); 30°; 15%; sin(1/x); x^x; tan(x)^2 + 1; ln(ln(x)); atan(10^50); exp(10^9); exp(exp(exp(x)))
sin(10^300); floor(x); 2^x - x; sqrt(1 - x^2); (if x < 0 then 1 else x); x!; 1/sin(x); sin(x^9999); ln(4) - 2ln(2)
[[1, 2], [3, 4]]; [[0, 1], [0, 0]]; [[x, 1], [1, y]]; [[1, 2, 3]]; identity(40); ([[2, 1], [4, 3]] mod 6); [[], []]
[[sqrt(2), pi], [1, 0]]; ([[a, 1], [1, 1]] mod GF(4)); "left"; k = 1..inf; x = 0..pi; x = -inf..inf; sin(x) = 1/2
x = 0; x = inf; x = -1..2; k = 1..n; x = y; x^2 < 3"""
VALUE_LIST = [value.strip() for value in re.split("[;\n]", VALUES)]
OPERATORS = [" + ", " - ", " * ", " / ", " % ", "^", " == ", " < ", " ∘ ", " = ", ".."]
MODULI = ["2", "6", "7", "2^61 - 1", "2^64", "2^127 - 1", "GF(4)", "GF(3^5)"]
NOISE = [b"\0", b'"', b"\n", b",", b";", b"\t", b"-", b"9" * 30, b"1e999999", b"\xff\xfe", b"<", b"XFD1048576"]


class Statements:
    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.signatures = re.findall(r"^### `(\w+)\((.*)\)`", (ROOT / "docs/builtins.md").read_text(), re.MULTILINE)
        samples = [*ROOT.glob("tests/transcripts/*"), *ROOT.glob("grammar/*.txt"), ROOT / "tests/newcomers.txt"]
        pages = "".join(page.read_text() for page in sorted(ROOT.glob("docs/*.md")))
        self.examples = re.findall(r"^> (.*)", pages, re.MULTILINE)
        self.lines = self.examples + [line for path in samples for line in path.read_text().splitlines() if line]

    def value(self, depth: int) -> str:
        if depth == 0 or self.rng.random() < 0.75:
            return self.rng.choice(VALUE_LIST)
        if self.rng.random() < 0.5:
            return self.call(depth - 1)
        return f"({self.value(depth - 1)}){self.rng.choice(OPERATORS)}({self.value(depth - 1)})"

    def call(self, depth: int) -> str:
        name, parameters = self.rng.choice(self.signatures)
        least = parameters.split("[")[0].replace(", …", "").count(",") + 1
        count = self.rng.randint(least, parameters.count(",") + 1)
        return f"{name}({', '.join(self.value(depth) for _ in range(count))})"

    def built_in(self) -> str:
        if self.rng.random() < 0.1:
            return f"{self.rng.choice(['', ':steps '])}{self.value(1)}{self.rng.choice(OPERATORS)}{self.value(1)}"
        return (
            self.rng.choice(["", "", "", ":steps "])
            + self.call(2)
            + (f" mod {self.rng.choice(MODULI)}" if self.rng.random() < 0.15 else "")
        )

    def varied(self) -> str:
        """An example with other values in it, which gets further than a random call."""
        pieces = re.findall(r'"[^"]*"|:?\w+|.', self.rng.choice(self.examples))
        places = [at for at, piece in enumerate(pieces) if piece.isdigit() or piece in ("x", "y")]
        for at in self.rng.sample(places, min(len(places), self.rng.randint(1, 2))):
            pieces[at] = f"({self.value(1)})"
        return harmless("".join(pieces))

    def damaged(self) -> str:
        def pieces() -> list[str]:
            return re.findall(r"\w+|.", self.rng.choice(self.lines))

        line = pieces()
        for _ in range(self.rng.randint(1, 3)):
            at, other = self.rng.randint(0, len(line)), pieces()
            start = self.rng.randrange(len(other))
            piece = other[start : start + self.rng.randint(0, 3)] * self.rng.choice([1] * 30 + [15, 1200])
            line[at : at + self.rng.randint(0, 2)] = piece
        return harmless("".join(line)[:20_000])


def harmless(text: str) -> str:
    """Keeps a statement from files outside the working folder."""
    return "0" if ":save" in text or ":load" in text or re.search('["“][/~.]', text) else text


def shortened(line: str) -> str:
    """Damage is often one piece many times over, with the cause of the fault before it or after."""
    return line if len(line) <= 400 else f"{line[:200]} … {line[-200:]}"


def damaged_bytes(data: bytes, rng: random.Random) -> bytes:
    """An archive mostly stays whole, so that the damage reaches what reads its members."""
    if data.startswith(b"PK") and rng.random() < 0.8:
        with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
            members = [(name, old.read(name)) for name in old.namelist()]
            chosen = rng.choice([name for name, _ in members if re.search("sheet|content|Strings|book|styles", name)])
            for name, member in members:
                new.writestr(name, damaged_bytes(member, rng) if name == chosen else member)
        return packed.getvalue()
    changed = bytearray(data)
    for _ in range(rng.randint(1, 5)):
        at, numbers = rng.randint(0, len(changed)), list(re.finditer(rb"\d+", changed))
        if numbers and rng.random() < 0.3:
            number = rng.choice(numbers)
            changed[number.start() : number.end()] = b"%d" % (2 ** rng.choice([0, 16, 20, 31, 32, 64]) - 1)
        elif rng.random() < 0.5:
            changed[at : at + 2] = rng.choice([rng.randbytes(2), b"\xff\xff", b"\xff\x7f", b"\0\0"])
        else:
            changed[at : at + rng.choice([0, 1, 20])] = rng.choice(NOISE) * rng.choice([0, 1, 1, 1, 500])
    return bytes(changed)


def fault(program: str, arguments: list[str], folder: str, searches: int) -> str | None:
    limits = ["--timeout", str(TIMEOUT), "--max-memory", f"{MEMORY_MIB}M", "--threads", "1"]
    with tempfile.TemporaryFile() as errors:
        child = subprocess.Popen([program, *limits, *arguments], cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)
        timer = threading.Timer(searches * TIMEOUT + GRACE, child.kill)
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        timer.cancel()
        errors.seek(0)
        crash = re.search(
            r"(panicked at|internal error|overflowed its stack).*\n.*", errors.read().decode(errors="replace")
        )
    if crash:
        return crash[0]
    if os.waitstatus_to_exitcode(status) not in range(4):
        return "it had to be killed, or crashed"
    return f"it took {usage.ru_maxrss // 1024} MiB" if usage.ru_maxrss / 1024 > PEAK_MIB else None


def try_statements(program: str, make: Callable[[], str], rng: random.Random, folder: str) -> list[str]:
    style = rng.choice(["text", "text", "unicode", "latex", "json"])

    def run(lines: list[str]) -> str | None:
        arguments = ["--keep-going", "--format", style, "-e", "f(t) = t^2 + 1", *(f"--eval={line}" for line in lines)]
        return fault(program, arguments, folder, len(lines))

    batch = [make() for _ in range(BATCH)]
    if not (whole := run(batch)):
        return []
    alone = [f"{shortened(line)} in {style}: {found}" for line in batch if (found := run([line]))]
    return alone or [f"{batch}: {whole}"]


def try_file(program: str, sample: Path, rng: random.Random, folder: str) -> list[str]:
    path = Path(folder) / f"{rng.getrandbits(32):x}{sample.suffix}"
    path.write_bytes(damaged_bytes(sample.read_bytes(), rng))
    options = rng.choice([["12.50"], ["1", "-5", "--from", "2020-01-01"], ["--against", str(path), "--days", "3"]])
    if found := fault(program, ["match", str(path), *options], folder, 5):
        return [f"{path} {options}: {found}"]
    path.unlink()
    return []


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="best built with overflow checks")
    parser.add_argument("tables", nargs="*", type=Path, help="more CSV files, workbooks or statements to damage")
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))
    program, rng, folder = str(arguments.program.resolve()), random.Random(arguments.seed), tempfile.mkdtemp()
    statements, tables = (
        Statements(rng),
        [*arguments.tables, *ROOT.glob("examples/*.csv"), *ROOT.glob("tests/ledgers/*")],
    )
    end, rounds, faults = time.monotonic() + arguments.seconds, 0, 0
    while time.monotonic() < end:
        found = try_statements(program, statements.built_in, rng, folder)
        found += try_statements(program, statements.varied, rng, folder)
        found += try_statements(program, statements.damaged, rng, folder)
        found += [line for _ in range(3) for line in try_file(program, rng.choice(tables), rng, folder)]
        for line in found:
            print(line, flush=True)
        rounds, faults = rounds + 1, faults + len(found)
    print(f"{rounds * BATCH} each of calls, examples and damaged statements, and {3 * rounds} files: {faults} faults")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
