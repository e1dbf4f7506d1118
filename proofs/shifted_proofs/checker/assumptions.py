"""What the checker assumes of the code that it does not read. It is checked before each proof.

A few members of the spec have a model in `fillings` and `library`, and the contracts' wrapper is
taken to pass a call on. Tests compare these with the real code, but a test cannot see a change
that shows only on a large input. So the code that was compared is also fixed here by a digest.
Comments, docstrings, annotations and the words of error messages do not count.
"""

import ast
import hashlib
import itertools
import math
import sys
from contextlib import nullcontext
from contextvars import ContextVar
from functools import cache, cached_property
from inspect import getattr_static
from types import CodeType, FunctionType, ModuleType
from typing import Any

from shifted_proofs.checker.classes import check_class, fields_of
from shifted_proofs.checker.constants import bindings_in
from shifted_proofs.checker.source import definition_of
from shifted_proofs.checker.terms import Refused
from shifted_reference import contracts
from shifted_spec import events, shapes, tabloids

# The members that have a model, and those that they call.
NOT_READ: dict[Any, str] = {
    shapes.Shape: "__post_init__ __contains__ n r first_column columns cells positions "
    "total_order conjugate",
    tabloids.Tabloid: "__post_init__ __getitem__ row updated cell_of exchanged",
    tabloids.HookTabloid: "__post_init__ __getitem__ row updated empty",
    tabloids: "has_distinct_entries",
    events: "emit emit_slide",
    contracts: "checked contract require ensure cross_check",
    contracts.Clause: "__init__ check",
}
FIELDS: dict[type, tuple[str, ...]] = {
    shapes.Shape: ("parts", "shifted"),
    tabloids.Tabloid: ("shape", "values"),
    tabloids.HookTabloid: ("shape", "values"),
}
DIGESTS = {
    "Shape.__post_init__": "e211e29df186",
    "Shape.__contains__": "ebe1797f3365",
    "Shape.n": "00a5ae0ce24b",
    "Shape.r": "9a3db14b7935",
    "Shape.first_column": "c03d978bb081",
    "Shape.columns": "0e947dfd6413",
    "Shape.cells": "e703e532fe9a",
    "Shape.positions": "a834ae4ec1b3",
    "Shape.total_order": "d418821a539e",
    "Shape.conjugate": "dd4776565d38",
    "Filling.__post_init__": "ab18bfd372d1",
    "Tabloid.__getitem__": "690f1db71675",
    "Filling.row": "c344d8d76859",
    "Filling.updated": "dc0befd50961",
    "Tabloid.cell_of": "d93aed2ecacd",
    "Tabloid.exchanged": "352d9f66292d",
    "HookTabloid.__getitem__": "59b925021369",
    "HookTabloid.empty": "5838975ef831",
    "has_distinct_entries": "689a96d2d445",
    "emit": "c15e839e8189",
    "emit_slide": "eae603160ec6",
    "checked": "ea8299baee1a",
    "contract": "180761f0d6e3",
    "require": "e6b142028da9",
    "ensure": "b41d514f105a",
    "cross_check": "64bf92208f0a",
    "Clause.__init__": "6cd2673d75a2",
    "Clause.check": "060ac391c8b8",
}


def check_assumptions() -> None:
    if type(tabloids.INFINITY) is not float or math.inf != tabloids.INFINITY:
        raise Refused(f"INFINITY is {tabloids.INFINITY!r}, which does not exceed every entry")
    check_the_wrapper()
    for kind, fields in FIELDS.items():
        if fields_of(kind) != fields:
            raise Refused(f"the model of {kind.__name__} has just the fields {', '.join(fields)}")
        check_class(kind, modelled=NOT_READ[kind].split())
    for owner, names in NOT_READ.items():
        for name in names.split():
            function = function_in(owner, name)
            digest = digest_of(function)
            if function.__name__ != name or DIGESTS.get(function.__qualname__) != digest:
                raise Refused(
                    f"{function.__qualname__} has changed, or a global that it uses has, and the "
                    "checker has a model of it. Compare the two, run tests/proofs/test_models.py, "
                    f"and then enter the digest {digest} in checker/assumptions.py"
                )


def check_the_wrapper() -> None:
    """The routine runs once, on the very arguments of the call, and its result comes back."""
    calls: list[tuple[object, ...]] = []

    def routine(one: object, two: object = None, three: object = None) -> object:
        calls.append((one, two, three))
        return calls[-1]

    wrapper, given = contracts.checked(routine), (object(), object(), object())
    for is_checked, by_position in itertools.product((True, False), range(4)):
        named = dict([*zip(("one", "two", "three"), given, strict=True)][by_position:])
        calls.clear()
        try:
            with nullcontext() if is_checked else contracts.unchecked():
                result = wrapper(*given[:by_position], **named)
        except TypeError:
            result = None
        if calls != [given] or result is not calls[0]:
            raise Refused("the contracts' wrapper does not pass a call on as it was made")


def function_in(owner: Any, name: str) -> FunctionType:
    member = getattr_static(owner, name, None)
    holders = {property: "fget", cached_property: "func", classmethod: "__func__"}
    function = getattr(member, holders[type(member)]) if type(member) in holders else member
    if type(function) is not FunctionType:
        raise Refused(f"the checker has a model of {owner.__name__}.{name}, which is no function")
    return function


class _Bare(ast.NodeTransformer):
    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.body, node.returns = node.body[bool(ast.get_docstring(node)) :], None
        return self.generic_visit(node)

    def visit_arg(self, node: ast.arg) -> ast.AST:
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return node.value and ast.Assign([node.target], self.visit(node.value), lineno=0)

    def visit_Raise(self, node: ast.Raise) -> ast.AST:
        return ast.Raise()


@cache
def _bare_source(function: FunctionType, code: CodeType) -> tuple[str, list[str]]:
    tree = _Bare().visit(definition_of(function))
    return ast.unparse(tree), sorted({x.id for x in ast.walk(tree) if isinstance(x, ast.Name)})


def _described(value: object) -> str:
    """A constant by its value, and a module, class or function by the name that leads to it."""
    if type(value) in (int, float, str, frozenset):
        return repr(value)
    if type(value) is ModuleType:
        return value.__name__ if sys.modules.get(value.__name__) is value else "a made-up module"
    module, name = getattr(value, "__module__", ""), getattr(value, "__qualname__", "")
    if name and getattr(sys.modules.get(module), name, None) is value:
        return f"{module}.{name}"
    # The switch of the contracts and the context variables, whose values may differ between runs.
    return type(value).__name__ if type(value) in (bool, ContextVar) else "unknown"


def digest_of(function: FunctionType) -> str:
    """It covers which names are globals, what each is bound to, and by how many statements."""
    text, names = _bare_source(function, function.__code__)
    space, bindings = function.__globals__, bindings_in(function.__globals__)
    own = [
        (name, _described(space.get(name)), len(bindings.get(name, ())))
        for name in names
        if name in space or name in bindings
    ]
    return hashlib.sha256(f"{text}{own}".encode()).hexdigest()[:12]
