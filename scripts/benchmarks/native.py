"""The least that a check could take: compiling the file with the usual command, and starting it once."""

from __future__ import annotations

import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from .examples import Example

# Demonstration code may never end, and it is no part of the limit.
LONGEST_SECONDS = 20
C_MAIN = "\n#undef main\nint main(void) { return 0; }\n"
JAVA_MAIN = "\nclass StartsOnce { public static void main(String[] arguments) {} }\n"
RUST_MAIN = '#[path = "solution.rs"] mod solution;\nfn main() {}\n'


def files_and_commands(example: Example) -> tuple[dict[str, str], list[list[str]]]:
    """A function is given an empty `main`, in the place of any that the file has."""
    code, ending = example.path.read_text(errors="replace"), example.path.suffix
    name = f"solution{ending}"
    if ending in (".c", ".cpp"):
        compiler = "gcc" if ending == ".c" else "g++"
        return {name: code + C_MAIN}, [[compiler, "-O2", "-Dmain=own_main", name, "-lm"], ["./a.out"]]
    if ending == ".rs":
        # The function is never called, and would be left out.
        rustc = ["rustc", "--edition=2021", "-Copt-level=2", "-Clink-dead-code", "main.rs"]
        return {name: code, "main.rs": RUST_MAIN}, [rustc, ["./main"]]
    if ending == ".java":
        public = re.search(r"(?m)^public (?:final )?class (\w+)", code)
        name = f"{public[1]}.java" if public else name
        return {name: code + JAVA_MAIN}, [["javac", "-d", ".", name], ["java", "StartsOnce"]]
    if ending == ".ml":
        return {name: code}, [["ocamlopt", name], ["./a.out"]]
    # `python3` on the PATH may be a shell script that starts the real one.
    return {name: code}, [[sys.executable, "-B", "-c", "import solution"]]


def seconds(example: Example) -> float | None:
    """None if the file does not compile or does not end."""
    files, commands = files_and_commands(example)
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text)
        began = time.perf_counter()
        for command in commands:
            try:
                run = subprocess.run(
                    command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=LONGEST_SECONDS
                )
            except subprocess.TimeoutExpired:
                return None
            if run.returncode and command is not commands[-1]:
                return None
        return time.perf_counter() - began
