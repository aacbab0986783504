"""The labelled submissions."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

EXERCISES = Path(__file__).resolve().parents[2] / "exercises"
LANGUAGES = {".c": "C", ".ml": "OCaml", ".rs": "Rust", ".cpp": "C++", ".py": "Python", ".java": "Java"}


@dataclass(frozen=True)
class Example:
    exercise: str
    path: Path

    @property
    def label(self) -> str:
        return self.path.parent.name

    @property
    def language(self) -> str:
        return LANGUAGES[self.path.suffix]

    def __str__(self) -> str:
        return f"{self.exercise}/{self.label}/{self.path.name}"


def find(root: Path, exercises: list[str], names: list[str] | None) -> list[Example]:
    if exercises == ["all"]:
        exercises = sorted(folder.name for folder in root.iterdir())
    return [
        Example(exercise, path.resolve())
        for exercise in exercises
        for pattern in ("*/*", "submissions/*/*")
        for path in sorted((root / exercise).glob(pattern))
        if path.suffix in LANGUAGES and (names is None or path.name in names)
    ]
