#!/usr/bin/env python3
"""Draws the README's picture, docs/report.png, from a real check of examples/quickselect.py. It needs Chromium."""

from __future__ import annotations

import argparse
import html
import os
import re
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COMMAND = ["ograde", "check", "examples/quickselect.py"]
# The picture ends with the plot, so that it fits on the README's first screen.
LAST_LINE = re.compile(r"^ +n = \d+ +\d+$")
STYLES = {"1": "font-weight:bold", "2": "opacity:.6", "31": "color:#ff7b72", "32": "color:#7ee787"}
WIDTH, LINE_HEIGHT, MARGIN = 660, 15, 14
PAGE = """<meta charset="utf-8"><body style="margin:0;background:#161b22">
<pre style="margin:{margin}px;color:#e6edf3;font:13px/{line_height}px 'DejaVu Sans Mono',monospace">{text}</pre>"""


def as_html(coloured: str) -> str:
    parts, open_spans = re.split(r"\x1b\[(\d+)m", coloured), 0
    text = html.escape(parts[0])
    for code, after in zip(parts[1::2], parts[2::2]):
        text += "</span>" * open_spans if code == "0" else f'<span style="{STYLES[code]}">'
        open_spans = 0 if code == "0" else open_spans + 1
        text += html.escape(after)
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    command = [parser.parse_args().binary.resolve(), *COMMAND[1:]]
    run = subprocess.run(command, cwd=ROOT, env={**os.environ, "CLICOLOR_FORCE": "1"}, capture_output=True, text=True)
    lines = [f"$ {' '.join(COMMAND)}", *run.stdout.splitlines()]
    ends = [number for number, line in enumerate(lines) if LAST_LINE.match(line)]
    if not ends:
        raise SystemExit(f"the report has no plot:\n{run.stdout}{run.stderr}")
    shown = lines[: ends[0] + 1]
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "report.html")
        page.write_text(PAGE.format(margin=MARGIN, line_height=LINE_HEIGHT, text=as_html("\n".join(shown))))
        flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--hide-scrollbars"]
        flags += [f"--user-data-dir={folder}/profile", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
        flags += [f"--window-size={WIDTH},{len(shown) * LINE_HEIGHT + 2 * MARGIN}", "--force-device-scale-factor=2"]
        picture = f"--screenshot={ROOT / 'docs/report.png'}"
        subprocess.run(["chromium", *flags, picture, page.as_uri()], check=True, capture_output=True)


if __name__ == "__main__":
    main()
