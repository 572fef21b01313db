#!/usr/bin/env python3
"""Times the benchmarks with `--checks full` beside the default checks.

usage: scripts/full-checks.py PASC [BENCHMARK...]

Prints the least CPU seconds of three runs as a Markdown table, and the geometric mean.
"""

import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAMS = Path(__file__).resolve().parent.parent / "benches" / "programs"
RUNS = 3


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(program: Path, source: Path) -> float:
    before = children_seconds()
    with source.with_suffix(".in").open("rb") as data:
        output = subprocess.check_output([program], stdin=data, cwd=program.parent)
    if output != source.with_suffix(".out").read_bytes():
        sys.exit(f"{source.stem}: wrong output")
    return children_seconds() - before


def seconds(pasc: str, source: Path, checks: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / source.stem
        subprocess.check_call([pasc, "build", "--checks", checks, "-o", program, source])
        return min(run(program, source) for _ in range(RUNS))


def main(pasc: str, names: list[str]) -> None:
    sources = [PROGRAMS / f"{name}.pas" for name in names] or sorted(PROGRAMS.glob("*.pas"))
    print("| benchmark | default | full | ratio |\n|---|--:|--:|--:|")
    ratios = []
    for source in sources:
        usual, full = (seconds(pasc, source, checks) for checks in ("default", "full"))
        ratios.append(full / usual)
        print(f"| {source.stem} | {usual:.2f} | {full:.2f} | {ratios[-1]:.1f} |", flush=True)
    print(f"| geometric mean | | | {statistics.geometric_mean(ratios):.2f} |")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:])
