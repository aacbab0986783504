"""The time of a check, beside the last release's and beside the native limit."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import median

from . import checks, native
from .checks import Check
from .examples import LANGUAGES, Example
from .table import milliseconds, print_table

# In seconds. A check this long cannot move a median, so it is run once.
FAR_ABOVE_THE_MEDIAN = 2


@dataclass
class Timed:
    own: Check
    released: Check
    limit: float | None


def middle(runs: list[Check]) -> Check:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def measure(binary: str, released: str, examples: list[Example], rounds: int) -> list[Timed]:
    """Each file's time is its median over the rounds."""
    for each in (binary, released):
        checks.fill_cache(each, examples)
    timed = []
    for number, example in enumerate(examples):
        own: list[Check] = []
        other: list[Check] = []
        while len(own) < rounds and not (own and own[0].seconds > FAR_ABOVE_THE_MEDIAN):
            # The two take turns to go first, so that a drift in the machine's speed favours neither.
            for each, runs in [(binary, own), (released, other)][:: 1 if (number + len(own)) % 2 else -1]:
                runs.append(checks.check(each, example))
        timed.append(Timed(middle(own), middle(other), native.seconds(example)))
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
