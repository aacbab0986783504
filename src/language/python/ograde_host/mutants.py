"""Lists small changes to a solution, each of which a good set of inputs should notice. It runs none of the code.

Usage: mutants FILE FUNCTION. Prints JSON: for each change its line, the code before and after, and the whole new text.
"""

from __future__ import annotations

import ast
import copy
import json
import sys
from collections.abc import Iterator

OTHER_COMPARISON: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}


def is_one(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and type(node.value) is int and node.value == 1


def changes(node: ast.AST) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Each expression of the node that can change, with what it becomes."""
    if isinstance(node, ast.Compare):
        for at, operator in enumerate(node.ops):
            if type(operator) in OTHER_COMPARISON:
                changed = copy.deepcopy(node)
                changed.ops[at] = OTHER_COMPARISON[type(operator)]()
                yield node, changed
    elif isinstance(node, ast.BinOp) and isinstance(node.op, (ast.Add, ast.Sub)) and is_one(node.right):
        yield node, node.left
    elif isinstance(node, ast.Call) and getattr(node.func, "id", "") == "range" and len(node.args) in (1, 2):
        end = node.args[-1]
        # Dropping its `+ 1` is the same change.
        if not (isinstance(end, ast.BinOp) and isinstance(end.op, ast.Add) and is_one(end.right)):
            shorter = ast.BinOp(end, ast.Sub(), ast.Constant(1))
            yield node, ast.Call(node.func, [*node.args[:-1], shorter], [])
    elif isinstance(node, (ast.If, ast.IfExp)):
        yield node.test, ast.Constant(False)


def reached_from(module: ast.Module, function: str) -> list[ast.stmt]:
    """The definitions that the function may use. Demo code is no part of a solution, unless that is a whole program."""
    if function == "main":
        return module.body
    left = {each.name: each for each in module.body if isinstance(each, (ast.FunctionDef, ast.ClassDef))}
    reached: list[ast.stmt] = [left.pop(function)] if function in left else [left.pop(name) for name in list(left)]
    for definition in reached:
        names = [node.id for node in ast.walk(definition) if isinstance(node, ast.Name)]
        reached += [left.pop(name) for name in dict.fromkeys(names) if name in left]
    return reached


def replaced(lines: list[bytes], old: ast.expr, new: ast.expr) -> str:
    """The parser counts columns in bytes."""
    last = old.end_lineno or old.lineno
    before = b"".join(lines[: old.lineno - 1]) + lines[old.lineno - 1][: old.col_offset]
    after = lines[last - 1][old.end_col_offset :] + b"".join(lines[last:])
    return f"{before.decode()}({ast.unparse(new)}){after.decode()}"


def main() -> None:
    name, function = sys.argv[1:]
    with open(name, "rb") as file:
        source = file.read()
    nodes = [node for definition in reached_from(ast.parse(source), function) for node in ast.walk(definition)]
    # Positions inside an f-string are not reliable before Python 3.12.
    in_strings = {id(part) for node in nodes if isinstance(node, ast.JoinedStr) for part in ast.walk(node)}
    found = [change for node in nodes if id(node) not in in_strings for change in changes(node)]
    found.sort(key=lambda change: (change[0].lineno, change[0].col_offset))
    lines = source.splitlines(keepends=True)
    mutants = [
        {"line": old.lineno, "before": ast.unparse(old), "after": ast.unparse(new), "text": replaced(lines, old, new)}
        for old, new in found
    ]
    print(json.dumps(mutants))
