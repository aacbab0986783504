"""The time of a whole program's check, beside that of the same code as a function."""

from __future__ import annotations

import statistics

from . import checks
from .examples import EXERCISES, LANGUAGES, Example
from .table import milliseconds, print_table

SORTS = EXERCISES.parent / "tests" / "fixtures" / "programs"
ONLY_PROGRAMS = {".js": "JavaScript", ".rb": "Ruby", ".go": "Go"}
AS_A_PROGRAM = ("--stdin", r"{n}\n{a}\n")


def seconds(binary: str, ending: str, *flags: str) -> float:
    return checks.passing_seconds(binary, Example("merge-sort", SORTS / f"merge_sort{ending}"), *flags)


def report(binary: str, only: list[str] | None, round_count: int) -> None:
    every = (LANGUAGES | ONLY_PROGRAMS).items()
    names = {ending: name for ending, name in every if only is None or f"merge_sort{ending}" in only}
    ways = [(ending, flags) for ending in names for flags in ((), AS_A_PROGRAM) if flags or ending in LANGUAGES]
    # The first round fills the cache. Every round has them all, so that a drift in the machine's speed favours none.
    rounds = [{way: seconds(binary, way[0], *way[1]) for way in ways} for _ in range(round_count + 1)][1:]
    median = {way: statistics.median(each[way] for each in rounds) for way in ways}
    rows = []
    for ending, name in names.items():
        own = median[ending, AS_A_PROGRAM]
        function = median.get((ending, ()))
        rows.append([name, milliseconds(own), own / function if function else ""])
    print("A merge sort as a whole program:\n")
    print_table(["Language", "Median, ms", "As a ratio to the function"], rows)
