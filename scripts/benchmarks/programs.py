"""The time of a whole program's check, beside that of the same code as a function."""

from __future__ import annotations

import statistics

from . import checks
from .examples import EXERCISES, LANGUAGES, Example
from .table import print_table

SORTS = EXERCISES.parent / "tests" / "fixtures" / "programs"
ONLY_PROGRAMS = {".js": "JavaScript", ".rb": "Ruby", ".go": "Go"}
AS_A_PROGRAM = ("--stdin", r"{n}\n{a}\n")
ROUNDS = 5


def seconds(binary: str, ending: str, *flags: str) -> float:
    done = checks.check(binary, Example("merge-sort", SORTS / f"merge_sort{ending}"), *flags)
    if done.verdict != "pass":
        raise SystemExit(f"{done.example} got {done.verdict}")
    return done.seconds


def report(binary: str, y: float) -> None:
    names = LANGUAGES | ONLY_PROGRAMS
    ways = [(ending, flags) for ending in names for flags in ((), AS_A_PROGRAM) if flags or ending in LANGUAGES]
    # Every round has them all, so that a drift in the machine's speed favours none.
    rounds = [{way: seconds(binary, way[0], *way[1]) for way in ways} for _ in range(ROUNDS)]
    median = {way: statistics.median(each[way] for each in rounds) for way in ways}
    rows = []
    for ending, name in names.items():
        own, function = median[ending, AS_A_PROGRAM], median.get((ending, ()))
        rows.append([name, own / y, own / function if function else "", own / median[".java", AS_A_PROGRAM]])
    print("A merge sort as a whole program:\n")
    print_table(["Language", "In Y", "As a ratio to the function", "As a ratio to the Java program"], rows)
