"""What it costs to find a solution whose function has another name than the statement's."""

from __future__ import annotations

import re
import statistics
import tempfile
from pathlib import Path

from . import checks
from .examples import LANGUAGES, Example
from .programs import SORTS
from .table import print_table


def report(binary: str, only: list[str] | None, round_count: int) -> None:
    rows: list[list[object]] = []
    for ending, language in LANGUAGES.items():
        stated = SORTS / f"merge_sort{ending}"
        if only is not None and stated.name not in only:
            continue
        with tempfile.TemporaryDirectory() as folder:
            renamed = Path(folder, f"work{ending}")
            renamed.write_text(re.sub(r"\b(merge_sort|mergeSort)\b", "go", stated.read_text()))
            ways = [(stated, "exact"), (stated, "any"), (renamed, "any")]
            # The first round fills the cache.
            rounds = [
                [checks.passing_seconds(binary, Example("merge-sort", path), "--match", match) for path, match in ways]
                for _ in range(round_count + 1)
            ][1:]
        exact, *others = map(statistics.median, zip(*rounds))
        rows.append([language, *(each / exact for each in others)])
    print("A merge sort with `--match any`, as a ratio to `--match exact`:\n")
    print_table(["Language", "The statement's name", "Another name"], rows)
