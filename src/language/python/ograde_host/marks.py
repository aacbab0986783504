"""Puts the marks of the probed variant into a syntax tree. They call probe.py and own_bans.py."""

from __future__ import annotations

import ast

CALL = "__ograde_call__"


def helper(name: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(f"__ograde_{name}__", ast.Load()), list(arguments), [])


class AddMarks(ast.NodeTransformer):
    def __init__(self, reads_keys: bool, has_own_bans: bool) -> None:
        self.reads_keys, self.has_own_bans = reads_keys, has_own_bans
        self.file = ""
        # Each as `line:function:file`.
        self.places: list[str] = []

    def mark(self, node: ast.stmt | ast.expr, name: str) -> ast.expr:
        self.places.append(f"{node.lineno}:{name}:{self.file}")
        return ast.Constant(len(self.places) - 1)

    def turn(self, node: ast.stmt | ast.expr) -> ast.expr:
        return ast.copy_location(helper("turn", self.mark(node, ""), ast.Name(CALL, ast.Load())), node)

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.AsyncFunctionDef) -> ast.stmt:
        self.generic_visit(node)
        entry = ast.Assign([ast.Name(CALL, ast.Store())], helper("enter", self.mark(node, node.name)))
        node.body.insert(int(ast.get_docstring(node) is not None), ast.copy_location(entry, node))
        return node

    visit_AsyncFunctionDef = visit_FunctionDef

    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        self.generic_visit(node)
        both = ast.Tuple([helper("enter", self.mark(node, "lambda")), node.body], ast.Load())
        node.body = ast.copy_location(ast.Subscript(both, ast.Constant(1), ast.Load()), node)
        return node

    def visit_For(self, node: ast.For | ast.While) -> ast.stmt:
        self.generic_visit(node)
        node.body.insert(0, ast.copy_location(ast.Expr(self.turn(node)), node))
        return node

    visit_While = visit_For

    def visit_comprehension(self, node: ast.comprehension) -> ast.comprehension:
        self.generic_visit(node)
        node.ifs.insert(0, self.turn(node.target))
        return node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        # A whole program makes its own keys, as in `int(word)` and `map(int, words)`.
        for name in [node.func, *node.args[: getattr(node.func, "id", "") == "map"]]:
            if self.reads_keys and isinstance(name, ast.Name) and name.id == "int":
                name.id = "__ograde_int__"
        if self.has_own_bans:
            # A function that is passed on, as in `map(sorted, rows)`, is as good as called.
            for passed in node.keywords:
                passed.value = self.checked("passed", passed.value)
            node.args = [self.checked("passed", passed) for passed in node.args]
            node.func = self.checked("called", node.func)
        return node

    def checked(self, how: str, node: ast.expr) -> ast.expr:
        is_checked = how == "called" or isinstance(node, (ast.Name, ast.Attribute))
        return ast.copy_location(helper(how, node), node) if is_checked else node
