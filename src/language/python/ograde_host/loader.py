"""Runs a prepared submission's top-level code, going on past statements that fail."""

from __future__ import annotations

import marshal
import sys
from _frozen_importlib import ModuleSpec  # type: ignore[import-not-found,unused-ignore]
from _frozen_importlib_external import PathFinder  # type: ignore[import-not-found,unused-ignore]

from . import wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType
    from typing import Any

MOST_WARNINGS = 5


class Loader:
    """Also the import system's finder for the submission's other files."""

    def __init__(self, prepared: str, skipped: list[str]) -> None:
        with open(prepared, "rb") as file:
            self.files: dict[str, Any] = marshal.loads(file.read())
        self.adapter = self.files.pop("/adapter", None)
        self.packages: list[str] = self.files.pop("/packages")
        self.outer: set[str] = set()
        self.main = next(iter(self.files))
        self.skipped = skipped
        self.errors: list[tuple[str, int, BaseException]] = []
        self.is_loading = True
        sys.meta_path.insert(0, self)

    def load(self) -> ModuleType:
        module = sys.modules["submission"] = type(sys)("submission")
        module.__package__ = "submission"
        module.__path__ = []
        if len(self.files) > 1 or self.adapter:
            sys.modules.setdefault(self.main.rpartition("/")[2].rpartition(".")[0], module)
        self.run(self.main, module)
        self.is_loading = False
        return module

    def adapt(self, student: ModuleType) -> ModuleType:
        """The adapter sees the student's names, and can also import them."""
        sys.modules.setdefault("solution", student)
        module = type(sys)("adapter")
        vars(module).update(vars(student), __name__="adapter")
        for _, _, code in self.adapter:
            exec(code, vars(module))
        return module

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        asker = sys._getframe(1)
        while asker.f_back and asker.f_code.co_filename.startswith(("<frozen", __file__[:-9])):
            asker = asker.f_back
        if not wire.is_students(asker) and asker.f_globals.get("__name__") != "adapter":
            return None
        package, _, last = name.rpartition(".")
        tail = "/" + (last if package in self.outer else name.removeprefix("submission.").replace(".", "/"))
        helpers = ["/" + file for file in self.files if file != self.main]
        for file in helpers:
            if file.endswith((tail + ".py", tail + "/__init__.py")):
                return ModuleSpec(name, self, origin=file[1:], is_package=True)  # type: ignore[arg-type,unused-ignore]
        if any(tail + "/" in "/" + file for file in self.files):
            return ModuleSpec(name, None, is_package=True)
        # The folder that was handed in may be one package of a larger project.
        is_outer = any((each + ".").startswith(name + ".") for each in self.packages)
        if is_outer and (package in self.outer or not PathFinder.find_spec(name)):
            self.outer.add(name)
            return ModuleSpec(name, None, is_package=True)
        return None

    def create_module(self, spec: Any) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        if not module.__spec__.origin.endswith("__init__.py"):
            module.__package__ = module.__spec__.name.rpartition(".")[0] or "submission"
        self.run(module.__spec__.origin, module)

    def run(self, name: str, module: ModuleType) -> None:
        if isinstance(self.files[name], str):
            raise SyntaxError(self.files[name])
        module.__file__ = name
        for line, is_demo, code in self.files[name]:
            place = f"{line}::{name}"
            if place in self.skipped:
                continue
            if self.is_loading:
                wire.send(wire.STEP, place, is_demo)
            try:
                exec(code, vars(module))
            except BaseException as error:
                if not self.is_loading:
                    raise
                self.errors.append((name, line, error))

    def warnings(self) -> list[str]:
        return [
            f"{name}, line {line}: top-level code "
            + ("asked for input" if isinstance(error, EOFError) else wire.describe(error))
            for name, line, error in self.errors[:MOST_WARNINGS]
        ]
