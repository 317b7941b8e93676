#!/usr/bin/env python3
"""Races the release build of Horner against its peers, on seeded inputs, in one run.

    python3 benches/run.py [SUITE]... [--only TEXT]

Peers are PARI/GP (`gp`), Singular, msolve, python-flint and OR-Tools. One that is missing is skipped with a note.
"""

import argparse
import importlib
import subprocess
import sys

import summary
from harness import ROOT, describe_machine

SUITES = [
    "arithmetic",
    "process",
    "scaling",
    "algebra",
    "everyday",
    "algebraic",
    "systems",
    "fields",
    "integers",
    "series",
    "several",
    "loops",
    "matrices",
    "digits",
    "tuned",
    "msolve",
    "change",
    "searches",
]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(SUITES)}; all by default")
    parser.add_argument("--only", default="", metavar="TEXT", help="run only the rows whose name has this text")
    parser.add_argument("--no-build", action="store_true", help="use the binary as it is")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"unknown suite: {', '.join(unknown)}")
    if not arguments.no_build:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    print(describe_machine())
    agreed = [importlib.import_module(suite).run(arguments.only) for suite in arguments.suites or SUITES]
    summary.show()
    if not all(agreed):
        print("\nSome answers DIFFER.")
    return int(not all(agreed))


if __name__ == "__main__":
    sys.exit(main())
