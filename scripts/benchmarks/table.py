"""Markdown output."""

from __future__ import annotations

from collections.abc import Iterable, Sequence


def milliseconds(seconds: float) -> int:
    return round(1000 * seconds)


def print_table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    def line(cells: Sequence[object]) -> str:
        return "| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |"

    print(line(titles), "|---" * len(titles) + "|", *map(line, rows), "", sep="\n", flush=True)
