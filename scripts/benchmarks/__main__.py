"""Times checks and classes beside the last release, the native limit and two simpler graders."""

from __future__ import annotations

import argparse
import os
import shutil
from pathlib import Path

from . import baselines, checks, classes, finding, gradebook, packages, programs, releases
from .examples import EXERCISES, find

PARTS = ["checks", "baselines", "programs", "finding", "packages", "classes", "gradebook"]


def located(binary: str) -> str:
    return os.path.abspath(shutil.which(binary) or binary)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument(
        "--binary", type=located, required=True, help="the build to measure; this checkout's by default"
    )
    parser.add_argument(
        "--against", type=located, required=True, help="the build to compare with; the last release's by default"
    )
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--exercises", nargs="+", default=list(baselines.CALLS), metavar="ID", help="or `all`")
    parser.add_argument("--examples", type=Path, default=EXERCISES, help="a folder that has ID/.../VERDICT/FILE")
    parser.add_argument("--only", nargs="+", metavar="FILE", help="the names of the examples to keep")
    parser.add_argument("--students", type=int, default=50, help="in the smaller class; the gradebook has 6 times that")
    parser.add_argument("--rounds", type=int, default=3, help="of every part but the baselines")
    arguments = parser.parse_args()
    examples = find(arguments.examples, arguments.exercises, arguments.only)
    if not examples:
        parser.error("no example matches")
    binary, released, parts = arguments.binary, arguments.against, set(arguments.parts)

    print(f"Cores: {len(os.sched_getaffinity(0))}.\n")
    timed = releases.measure(binary, released, examples, arguments.rounds) if parts & {"checks", "baselines"} else []
    own_checks = [each.own for each in timed]
    if "checks" in parts:
        releases.report(timed)
        checks.report(own_checks)
    if "baselines" in parts:
        baselines.report(binary, own_checks)
    if "programs" in parts:
        programs.report(binary, arguments.only, arguments.rounds)
    if "finding" in parts:
        finding.report(binary, arguments.only, arguments.rounds)
    if "packages" in parts:
        packages.report(binary, arguments.rounds)
    if "classes" in parts:
        for each in (binary, released):
            checks.fill_cache(each, [example for example in examples if example.language in ("Python", "Java")])
        classes.report(binary, released, arguments.students, arguments.rounds)
    if "gradebook" in parts:
        gradebook.report(binary, 6 * arguments.students, arguments.rounds)


main()
