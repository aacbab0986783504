"""The time of a check beside that of another build, such as the last release."""

from __future__ import annotations

import statistics

from . import checks
from .examples import LANGUAGES, Example
from .table import print_table


def report(binary: str, other: str, examples: list[Example]) -> None:
    for each in (binary, other):
        checks.fill_cache(each, examples)
    pairs: dict[str, list[tuple[float, float]]] = {language: [] for language in LANGUAGES.values()}
    for number, example in enumerate(examples):
        # The two take turns to go first, so that a drift in the machine's speed favours neither.
        order = 1 if number % 2 else -1
        own, others = [checks.check(each, example).seconds for each in (binary, other)[::order]][::order]
        pairs[example.language].append((own, others))

    rows = []
    for language in filter(pairs.get, pairs):
        ours, theirs = zip(*pairs[language])
        ratio_of_medians = statistics.median(ours) / statistics.median(theirs)
        ratios = [own / others for own, others in zip(ours, theirs)]
        rows.append([language, len(ours), ratio_of_medians, statistics.median(ratios), sum(ours) / sum(theirs)])
    print("A check, as a ratio to the other build's:\n")
    print_table(["Language", "Files", "Ratio of medians", "Median of ratios", "Ratio of sums"], rows)
