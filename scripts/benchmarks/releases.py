"""The time of a check, beside the last release's and beside the native limit."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import median

from . import checks, native
from .checks import Check
from .examples import LANGUAGES, Example
from .table import milliseconds, print_table


@dataclass
class Timed:
    own: Check
    released: Check
    limit: float | None


def measure(binary: str, released: str, examples: list[Example]) -> list[Timed]:
    for each in (binary, released):
        checks.fill_cache(each, examples)
    timed = []
    for number, example in enumerate(examples):
        # The two take turns to go first, so that a drift in the machine's speed favours neither.
        order = 1 if number % 2 else -1
        own, other = [checks.check(each, example) for each in (binary, released)[::order]][::order]
        timed.append(Timed(own, other, native.seconds(example)))
    return timed


def row(timed: list[Timed]) -> list[object]:
    own, released = median(each.own.seconds for each in timed), median(each.released.seconds for each in timed)
    ratio_by_file = median(each.own.seconds / each.released.seconds for each in timed)
    cells: list[object] = [len(timed), milliseconds(own), own / released, ratio_by_file]
    limits = [each.limit for each in timed if each.limit is not None]
    if not limits:
        return [*cells, "", "", ""]
    limit = median(limits)
    return [*cells, milliseconds(limit), f"{own / limit:.1f}", f"{released / limit:.1f}"]


def report(timed: list[Timed]) -> None:
    titles = ["Language", "Files", "Median, ms", "To the release", "The same, file by file"]
    titles += ["Native limit, ms", "To the limit", "The release to the limit"]
    correct = [each for each in timed if each.own.example.label == "pass"]
    for heading, chosen in [("A check", timed), ("A check of a correct file", correct)]:
        print(f"{heading}, with its ratios:\n")
        groups = {name: [each for each in chosen if each.own.example.language == name] for name in LANGUAGES.values()}
        print_table(titles, ([name, *row(own)] for name, own in groups.items() if own))
