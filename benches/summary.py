"""The results of one run, by kind of job, and the jobs that were lost."""

from collections import defaultdict

from harness import geometric_mean, header, row

DRAW = 1.25
"""Times vary by this much between runs."""

RESULTS: defaultdict[str, list[tuple[str, float, float]]] = defaultdict(list)


def record(kind: str, job: str, ours: float, fastest_peer: float) -> None:
    RESULTS[kind].append((job, ours, fastest_peer))


def show() -> None:
    header("Summary", "kind of job", "jobs", "mean ratio", "worst")
    for kind, results in RESULTS.items():
        ratios = [ours / theirs for _, ours, theirs in results]
        row(kind, len(ratios), geometric_mean([*ratios]), max(ratios))
    header("Losses (ms)", "job", "Horner", "peer", "ratio")
    named = [(f"{kind}: {job}", a, b) for kind, results in RESULTS.items() for job, a, b in results]
    for name, ours, theirs in sorted(named, key=lambda result: result[2] / result[1]):
        if ours > DRAW * theirs:
            row(name, ours, theirs, ours / theirs)
