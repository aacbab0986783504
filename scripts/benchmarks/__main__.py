"""Times checks, two simpler graders and whole classes, and prints Markdown tables."""

from __future__ import annotations

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

from . import baselines, checks, classes, gradebook, packages, programs, releases
from .examples import EXERCISES, find

PARTS = ["checks", "baselines", "programs", "packages", "classes", "gradebook"]
CHECKS_BETWEEN_YS = 6


def time_of_y() -> float:
    command = ["valgrind", "--tool=cachegrind", "--cache-sim=no", f"--cachegrind-out-file={os.devnull}"]
    began = time.perf_counter()
    # `python3` on the PATH may be a shell script that starts the real one.
    subprocess.run([*command, sys.executable, "-S", "-c", "pass"], check=True, capture_output=True)
    return time.perf_counter() - began


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--binary", default="ograde", help="the release build by default")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--exercises", nargs="+", default=list(baselines.CALLS), metavar="ID", help="or `all`")
    parser.add_argument("--examples", type=Path, default=EXERCISES, help="a folder that has ID/.../VERDICT/FILE")
    parser.add_argument("--only", nargs="+", metavar="FILE", help="the names of the examples to keep")
    parser.add_argument(
        "--students", type=int, default=50, help="in the smaller class; the gradebook has 6 times as many"
    )
    parser.add_argument(
        "--rounds", type=int, default=6, help="of programs, of packages, of the gradebook, and of the smaller class"
    )
    parser.add_argument("--against", metavar="BINARY", help="only compare the time of a check with this build's")
    arguments = parser.parse_args()
    binary = os.path.abspath(shutil.which(arguments.binary) or arguments.binary)
    examples = find(arguments.examples, arguments.exercises, arguments.only)
    if not examples:
        parser.error("no example matches")
    if arguments.against:
        releases.report(binary, os.path.abspath(arguments.against), examples)
        return

    checks.fill_cache(binary, examples)
    ys = [time_of_y() for _ in range(2)]
    timed = []
    for number, example in enumerate(examples if {"checks", "baselines"} & set(arguments.parts) else []):
        # A machine's speed drifts, so Y is sampled throughout.
        if number % CHECKS_BETWEEN_YS == 0:
            ys.append(time_of_y())
        timed.append(checks.check(binary, example))
    y = statistics.median(ys)
    print(f"Y is {y:.2f} s, from {min(ys):.2f} to {max(ys):.2f}. Cores: {len(os.sched_getaffinity(0))}.\n")
    if "checks" in arguments.parts:
        checks.report(timed, y)
    if "baselines" in arguments.parts:
        baselines.report(binary, timed, y)
    if "programs" in arguments.parts:
        programs.report(binary, arguments.only, arguments.rounds, y)
    if "packages" in arguments.parts:
        packages.report(binary, arguments.rounds, y)
    if "classes" in arguments.parts:
        classes.report(binary, arguments.students, arguments.rounds, y)
    if "gradebook" in arguments.parts:
        gradebook.report(binary, 6 * arguments.students, arguments.rounds)


main()
