#!/usr/bin/env python3
"""Builds large programs of several shapes at two sizes, under a 2 GB cap on memory.

usage: scripts/scaling.py PASC [SHAPE...]

Prints CPU seconds and peak memory as a Markdown table. Growth near 4 is linear.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

CAPPED = ["prlimit", f"--as={2 << 30}", "--cpu=60"]


def each(count: int, item: Callable[[int], str]) -> str:
    return "\n".join(item(n) for n in range(1, count + 1))


def program(declarations: str, statements: str) -> str:
    return (
        f"var n, m: integer; a: array [0..99] of integer;\n{declarations}\n"
        f"begin read(n); m := 0;\n{statements}\n;writeln(n + m) end.\n"
    )


def expression(size: int) -> str:
    return program("", "m := 0" + each(size, lambda i: f" + a[{i % 100}] * n"))


def else_if(size: int) -> str:
    return program("", each(size, lambda i: f"if n = {3 * i} then m := a[{i % 100}] + {i} else"))


def case(size: int) -> str:
    arms = each(size, lambda i: f"{3 * i}: m := a[{i % 100}] + {i};")
    return program("", f"case n of {arms} end")


def routine(size: int) -> str:
    lines = [
        "a[abs(m) mod 100] := n + {i};",
        "if a[{k}] > n then m := m + {k} else n := n - 1;",
        "for i := 0 to {k} do m := (m + a[i]) mod 1000;",
        "writeln(m, ' at {i}');",
    ]
    body = each(size, lambda i: lines[i % 4].format(i=i, k=i % 100))
    return program(f"procedure long; var i: integer; begin\n{body}\nend;", "long")


def names(size: int) -> str:
    variables = each(size, lambda i: f"v{i}: integer;")
    return program(f"var v0: integer; {variables}", each(size, lambda i: f"v{i} := v{i - 1} + n;"))


def routines(size: int) -> str:
    chain = each(size, lambda i: f"procedure p{i}; begin if n > {i} then m := m + 1; p{i - 1} end;")
    return program(f"procedure p0; begin end;\n{chain}", f"p{size}")


def array(size: int) -> str:
    return program(f"var big: array [1..{size << 20}] of byte;", "big[n] := 1; m := big[high(big)]")


def live(size: int) -> str:
    tests = each(size, lambda i: f"v{i} := random(9); if n = {i} then writeln;")
    variables = each(size, lambda i: f"v{i}: integer;")
    return program(f"var {variables}", tests + each(size, lambda i: f"writeln(v{i});"))


def jumps(size: int, target: Callable[[int], int]) -> str:
    step = "m := (m * 5 + {0}) mod 1009; n := n + 1; if (m mod 3 = 0) and (n < 99999) then"
    lines = each(size, lambda i: f"l{i}: {step.format(i)} goto l{target(i)};")
    return program(f"label l0{each(size, lambda i: f', l{i}')};", f"l0: ;{lines}")


def backward(size: int) -> str:
    return jumps(size, lambda i: max(0, i - i * 7 % 20))


def tangled(size: int) -> str:
    return jumps(size, lambda i: i * 1009 % size)


SHAPES: list[tuple[Callable[[int], str], int, str]] = [
    (expression, 20_000, "terms in an expression"),
    (else_if, 5_000, "arms of `else if`"),
    (case, 5_000, "arms of `case`"),
    (routine, 20_000, "lines in a routine"),
    (names, 100_000, "variables, each assigned"),
    (routines, 20_000, "routines that call one another"),
    (live, 1_000, "variables live across as many branches"),
    (backward, 5_000, "labels, each with a `goto` a little way back"),
    (tangled, 5_000, "labels, each with a `goto` to anywhere"),
    (array, 1_024, "MiB in an array"),
]


def measure(pasc: str, text: str, level: str) -> tuple[float, int]:
    """The CPU seconds and peak megabytes of one build."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "p.pas").write_text(text)
        command = [*CAPPED, pasc, "build", "p.pas", level, "--warnings", "off"]
        child = subprocess.Popen(command, cwd=scratch)
        _, status, usage = os.wait4(child.pid, 0)
    return (usage.ru_utime + usage.ru_stime if status == 0 else float("nan"), usage.ru_maxrss >> 10)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    pasc, wanted = str(Path(sys.argv[1]).resolve()), sys.argv[2:]
    print("| Program | `-O0` | Growth | `-O2` | Growth |\n|---|---|---|---|---|")
    for shape, size, title in SHAPES:
        if wanted and shape.__name__ not in wanted:
            continue
        row = f"| {size:,} {title} |"
        for level in ("-O0", "-O2"):
            quarter, _ = measure(pasc, shape(size // 4), level)
            seconds, megabytes = measure(pasc, shape(size), level)
            row += f" {seconds:.2f} s, {megabytes} MB | {seconds / quarter:.1f} |"
        print(row, flush=True)


if __name__ == "__main__":
    main()
