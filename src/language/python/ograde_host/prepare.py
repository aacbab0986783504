"""Compiles a submission, one top-level statement at a time, without running any of it.

Usage: prepare FOLDER FUNCTIONS OPTIONS ADAPTER FILE..., with the main file first,
and with `;` between the functions that will be called.
Writes `plain`, `metered` and `probed` in FOLDER, and prints the places of the last one's marks,
after the line `incomplete` if some code could not be marked. OGRADE_GIVEN lists the instructor's files.
A syntax error is printed instead, with status 9, or 10 for the adapter's. The options are:

- `guards`: operators and array methods need guards;
- `prints`: what is printed is the answer;
- `free-shifts`: splits and shifts of long integers are not counted;
- `reads-keys`: a whole program's keys are watched;
- `own-bans`: each call is checked against the instructor's own bans.

Modules that few submissions need are imported where they are used, as they would double the time that this takes.
"""

from __future__ import annotations
import __future__

import ast
import marshal
import os
import sys
import warnings
from functools import cache
from types import CodeType

from .marks import AddMarks

SYNTAX_ERROR, ADAPTER_ERROR = 9, 10
CELL = "# %% cell "
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)
OPERATORS = {ast.Mult: "mul", ast.Pow: "pow", ast.MatMult: "matmul"}
WATCHED_METHODS = {"sort", "argsort", "partition", "argpartition", "searchsorted", "dot"}
WATCHED_METHODS |= {"__mul__", "__rmul__", "__matmul__"}
HARMLESS_CALLS = {"print", "len", "str", "repr", "format", "join", "map", "list", "range"}


def call(name: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])


class AddGuards(ast.NodeTransformer):
    """Shows the guards what no patched function can: operators, and methods of foreign types."""

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        name = OPERATORS.get(type(node.op))
        if name is None or isinstance(node.left, (ast.Constant, ast.List)):
            return node
        return ast.copy_location(call(f"__ograde_{name}__", node.left, node.right), node)

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        self.generic_visit(node)
        name = OPERATORS.get(type(node.op))
        if name and is_harmless(node.target):
            import copy

            left = copy.deepcopy(node.target)
            left.ctx = ast.Load()
            node.value = call("__ograde_operand__", ast.Constant(name), left, node.value)
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        self.generic_visit(node)
        if node.attr in WATCHED_METHODS and isinstance(node.ctx, ast.Load):
            guarded = call("__ograde_method__", node.value, ast.Constant(node.attr))
            return ast.copy_location(guarded, node)
        return node


class DropPrints(ast.NodeTransformer):
    """A debug print of a whole list would otherwise count as linear work."""

    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        if isinstance(node.value, ast.Call) and name_of(node.value) == "print":
            goes_elsewhere = any(keyword.arg == "file" for keyword in node.value.keywords)
            if is_harmless(node) and not goes_elsewhere:
                return ast.copy_location(ast.Pass(), node)
        return node


class FreeShifts(DropPrints):
    """Sends the operations that are quadratic on long integers to where the meter can be paused."""

    OPERATORS = {ast.Mult: "mul", ast.FloorDiv: "floordiv", ast.Mod: "mod", ast.Pow: "pow"}
    FUNCTIONS = {"str", "repr", "int", "divmod", "pow", "format"}

    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        kept = super().visit_Expr(node)
        self.generic_visit(kept)
        return kept

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        name = self.OPERATORS.get(type(node.op))
        return call("__ograde_operate__", ast.Constant(name), node.left, node.right) if name else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        self.generic_visit(node)
        name = self.OPERATORS.get(type(node.op))
        if not name or not isinstance(node.target, ast.Name):
            return node
        value = call("__ograde_operate__", ast.Constant("i" + name), ast.Name(node.target.id, ast.Load()), node.value)
        return ast.copy_location(ast.Assign([node.target], value), node)

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        is_builtin = isinstance(node.func, ast.Name) and node.func.id in self.FUNCTIONS and not node.keywords
        return call("__ograde_convert__", node.func, *node.args) if is_builtin else node


def name_of(node: ast.Call) -> str:
    return getattr(node.func, "id", None) or getattr(node.func, "attr", "")


def is_harmless(tree: ast.AST) -> bool:
    return not any(
        isinstance(node, (ast.NamedExpr, ast.Yield, ast.YieldFrom, ast.Await))
        or (isinstance(node, ast.Call) and name_of(node) not in HARMLESS_CALLS)
        for node in ast.walk(tree)
    )


def names_in(code: CodeType) -> set[str]:
    nested = (names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*nested)


def bound_by(statement: ast.stmt) -> set[str]:
    if isinstance(statement, DEFINITIONS):
        shared = (node.names for node in ast.walk(statement) if isinstance(node, ast.Global))
        return {statement.name}.union(*shared)
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, DEFINITIONS):
            names.add(node.name)
        elif isinstance(node, ast.alias):
            names.add((node.asname or node.name).split(".")[0])
    return names


def demo_flags(body: list[ast.stmt], codes: list[CodeType], function: str) -> list[bool]:
    """A statement is demo code if nothing that it can reach is data that the function uses."""
    binds = [bound_by(statement) for statement in body]
    uses = [names_in(code) for code in codes]

    def reachable(names: set[str]) -> set[str]:
        more = names.union(*(used for bound, used in zip(binds, uses) if bound & names))
        return names if more == names else reachable(more)

    needed = reachable(set(function.split(";")))
    data: set[str] = set()
    for statement, bound in zip(body, binds):
        if not isinstance(statement, IMPORTS):
            data |= (bound & needed) - {getattr(statement, "name", "")}
    return [
        not isinstance(statement, DEFINITIONS + IMPORTS) and not bound & needed and not reachable(used) & data
        for statement, bound, used in zip(body, binds, uses)
    ]


def statements(
    name: str, text: str, change: ast.NodeTransformer, function: str | None
) -> list[tuple[int, bool, CodeType]]:
    if isinstance(change, Unchanged) or type(change) is DropPrints and "print" not in text:
        return unchanged_statements(name, text, function)
    return compiled(name, text, ast.fix_missing_locations(change.visit(ast.parse(text, name))).body, function)


@cache
def unchanged_statements(name: str, text: str, function: str | None) -> list[tuple[int, bool, CodeType]]:
    return compiled(name, text, ast.parse(text, name).body, function)


def compiled(name: str, text: str, body: list[ast.stmt], function: str | None) -> list[tuple[int, bool, CodeType]]:
    codes = [compile(ast.Module([each], []), name, "exec", future_flags(name, text), True) for each in body]
    has_only_definitions = all(isinstance(each, DEFINITIONS + IMPORTS) for each in body)
    demos = demo_flags(body, codes, function) if function and not has_only_definitions else [False] * len(body)
    return [(each.lineno, is_demo, code) for each, is_demo, code in zip(body, demos, codes)]


@cache
def future_flags(name: str, text: str) -> int:
    """Annotations are not evaluated, as in Python 3.14: a judge's site may supply names such as `List`.

    A dataclass reads its own, so there the file decides.
    Compiling the whole file also finds the errors that no statement has by itself.
    """
    own, unevaluated = compile(text, name, "exec", dont_inherit=True).co_flags, __future__.annotations.compiler_flag
    return own & unevaluated if "dataclass" in text else unevaluated


class Unchanged(ast.NodeTransformer):
    def visit(self, node: ast.AST) -> ast.AST:
        return node


def marked_statements(name: str, text: str, marks: AddMarks, function: str | None) -> list[tuple[int, bool, CodeType]]:
    """An instructor's file gets no marks. Nor does code that is too deep for them, which is no fault of its own."""
    if name not in os.environ["OGRADE_GIVEN"].split("\n"):
        try:
            return statements(name, text, marks, function)
        except (SyntaxError, RecursionError):
            print("incomplete")
    return statements(name, text, Unchanged(), function)


def report(name: str, error: Exception) -> str:
    if isinstance(error, SyntaxError):
        import traceback

        error.filename = name
        return "".join(traceback.format_exception_only(type(error), error))
    return f"{name}: {error or 'the code is nested too deeply'}"


def without_broken_cells(text: str, function: str) -> str:
    """A notebook runs cell by cell, so one that does not parse stops no other."""
    cells = text.split(CELL)
    for number, cell in enumerate(cells):
        try:
            compile(CELL + cell, "cell", "exec", dont_inherit=True)
        except SyntaxError:
            is_last_definition = f"def {function}(" in cell and f"def {function}(" not in "".join(cells[number + 1 :])
            cells[number] = cell if is_last_definition else "\n" * cell.count("\n")
    return CELL.join(cells)


def outer_packages(names: list[str]) -> list[str]:
    """The packages that the files are imported from, as `week2` in `from week2.helpers import swap`."""
    if len(names) == 1:
        return []
    import re

    stems = "|".join(re.escape(name.rpartition("/")[2].rpartition(".")[0]) for name in names[1:])
    found = []
    for name in names:
        with open(name, encoding="utf-8") as file:
            found += re.findall(rf"(?m)^\s*(?:from|import)\s+([\w.]+)\.(?:{stems})\b", file.read())
    return found


def main() -> None:
    folder, function, listed, adapter, *names = sys.argv[1:]
    options = listed.split(",")
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(5000)
    marks = AddMarks("reads-keys" in options, "own-bans" in options)
    changes = {
        "plain": AddGuards() if "guards" in options else Unchanged(),
        "metered": Unchanged() if "prints" in options else FreeShifts() if "free-shifts" in options else DropPrints(),
        "probed": marks,
    }
    for variant, change in changes.items():
        modules: dict[str, object] = {}
        for name in [*names, adapter] if adapter else names:
            with open(name, encoding="utf-8") as file:
                text = file.read()
            is_main, marks.file = name == names[0], name
            if name.lower().endswith(".ipynb"):
                text = without_broken_cells(text, function)
            try:
                if name == adapter:
                    # An absolute name marks code that is not the student's.
                    modules["/adapter"] = statements("/" + name, text, Unchanged(), None)
                elif change is marks:
                    modules[name] = marked_statements(name, text, marks, function if is_main else None)
                else:
                    modules[name] = statements(name, text, change, function if is_main else None)
            except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
                if is_main or name == adapter:
                    print(report(name, error))
                    sys.exit(SYNTAX_ERROR if is_main else ADAPTER_ERROR)
                # A neighbour's error matters only if it is imported.
                modules[name] = report(name, error)
        modules["/packages"] = outer_packages(names)
        with open(f"{folder}/{variant}", "wb") as prepared:
            marshal.dump(modules, prepared)
    print(*marks.places, sep="\n", flush=True)
    # Tidying up would take a tenth of the time.
    os._exit(0)
