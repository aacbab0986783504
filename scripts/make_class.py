#!/usr/bin/env python3
"""Writes a made-up class's Moodle download, its worksheet, and the verdict that each student should get."""

from __future__ import annotations

import argparse
import csv
import io
import json
import tarfile
import zipfile
from collections.abc import Callable
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "exercises/quickselect/submissions"
SUBMISSIONS = [
    "pass/rand_three_way.c",
    "pass/retry_until_good_pivot.py",
    "pass/random_device_three_way.cpp",
    "pass/own_xorshift_three_way.rs",
    "pass/new_random_boxed_lists.java",
    "pass/self_init_trois_listes.ml",
    "too-slow/last_element_pivot.c",
    "too-slow/rand_pivot_two_way_partition.c",
    "wrong-answer/zero_based_k.py",
    "wrong-answer/swap_truncates_to_int.c",
    "crash/exits_when_k_equals_n.c",
]
COMMENTS = {".py": "# {}\n", ".ml": "(* {} *)\n"}

Files = dict[str, bytes]


class DosName(zipfile.ZipInfo):
    """An entry as Windows writes it: in a DOS code page, with no mark of its encoding."""

    def _encodeFilenameFlags(self) -> tuple[bytes, int]:
        return self.filename.encode("cp850"), self.flag_bits


def zipped(files: Files, entry: type[zipfile.ZipInfo] = zipfile.ZipInfo) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, contents in files.items():
            archive.writestr(entry(name), contents, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def tarred(files: Files) -> bytes:
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        for name, contents in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(contents)
            archive.addfile(entry, io.BytesIO(contents))
    return buffer.getvalue()


# The ways to hand in one file, given its ending. The last three add checks, so only C files get them.
PACKINGS: list[Callable[[str, bytes], Files]] = [
    lambda ending, code: {f"Quick_Select{ending}": code},
    lambda ending, code: {f"Quick_Select (1){ending}": code, "report.pdf": b"%PDF-1.7"},
    lambda ending, code: {f"Quick_Select{ending}": b"\xef\xbb\xbf" + code.replace(b"\n", b"\r\n")},
    lambda ending, code: {f"Quick_Select{ending}": code, f"old/Quick_Select{ending}": code[: len(code) // 2]},
    lambda ending, code: {"tp.zip": zipped({f"é/q{ending}": code, f"__MACOSX/é/._q{ending}": b"\0\5"}, DosName)},
    lambda ending, code: {"tp.tar.gz": tarred({f"é/q{ending}": code})},
    lambda ending, code: {"all.zip": zipped({"tp.tgz": tarred({f"q{ending}": code})})},
]


def upload(number: int, examples: list[Path], is_distinct: bool) -> tuple[Files, str]:
    if number % 50 == 17:
        return {"report.pdf": b"%PDF-1.7"}, "missing"
    if number % 50 == 29:
        return {}, "missing"
    path = examples[number % len(examples)]
    code = path.read_bytes()
    if is_distinct:
        code += COMMENTS.get(path.suffix, "// {}\n").format(f"student {number}").encode()
    packings = PACKINGS if is_distinct or path.name == "rand_three_way.c" else PACKINGS[:4]
    return packings[number // len(examples) % len(packings)](path.suffix, code), path.parent.name


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("students", type=int)
    parser.add_argument("--distinct", action="store_true", help="give no two students the same file")
    parser.add_argument("--endings", nargs="+", metavar="END", help="hand in all the examples that end so, such as .py")
    arguments = parser.parse_args()
    examples = [EXAMPLES / name for name in SUBMISSIONS]
    if arguments.endings:
        examples = sorted(path for path in EXAMPLES.glob("*/*") if path.suffix in arguments.endings)

    download: Files = {}
    expected: dict[str, str] = {}
    rows = [["Identifiant", "Nom complet", "Note", "Note maximale", "Feedback par commentaires"]]
    for number in range(arguments.students):
        # Every hundredth student has a namesake.
        name, identifier = f"Élève {number - (number % 100 == 1):04}", str(1000 + number)
        files, expected[identifier] = upload(number, examples, arguments.distinct)
        download |= {f"{name}_{identifier}_assignsubmission_file/{file}": data for file, data in files.items()}
        rows.append([f"Participant{identifier}", name, "", "20,00", ""])

    folder: Path = arguments.folder
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "class.zip").write_bytes(zipped(download))
    (folder / "expected.json").write_text(json.dumps(expected))
    (folder / "grading.toml").write_text('seed = 1\n\n[[exercise]]\nid = "quickselect"\npoints = 10\n')
    with (folder / "sheet.csv").open("w", encoding="utf-8-sig", newline="") as sheet:
        csv.writer(sheet, delimiter=";").writerows(rows)


if __name__ == "__main__":
    main()
