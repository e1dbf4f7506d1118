"""Plants a bug in the source of a function, for as long as a block lasts."""

import ast
import importlib
import inspect
from contextlib import contextmanager
from typing import NamedTuple


class Bug(NamedTuple):
    function: str
    old: str
    new: str

    def __str__(self):
        return f"{self.function.rpartition('.')[2]}: {self.new}"


@contextmanager
def planted(bug):
    module, _, name = bug.function.rpartition(".")
    function = inspect.unwrap(getattr(importlib.import_module(module), name))
    definition = ast.parse(inspect.getsource(function)).body[0]
    definition.decorator_list = []
    source = ast.unparse(definition)
    assert bug.old in source, f"{name} no longer has {bug.old!r}:\n{source}"
    namespace = dict(function.__globals__)
    exec(source.replace(bug.old, bug.new, 1), namespace)
    original, function.__code__ = function.__code__, namespace[name].__code__
    try:
        yield
    finally:
        function.__code__ = original
