"""The functions that are mutated."""

import ast
import importlib
import inspect
import pkgutil
from collections import defaultdict
from collections.abc import Iterator
from types import FunctionType, ModuleType

import shifted_reference
from shifted_fast import kernels


def modules_of(package: ModuleType) -> list[ModuleType]:
    found = pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
    return [importlib.import_module(each.name) for each in found if not each.ispkg]


def functions_of(module: ModuleType) -> Iterator[FunctionType]:
    """Those that it defines at its top level."""
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef):
            yield inspect.unwrap(getattr(module, node.name))


def names_in_use(modules: list[ModuleType], roots: list[str]) -> set[str]:
    """What the roots refer to, and so on. A contract, which is a decorator, does not count."""
    refers: dict[str, set[str]] = defaultdict(set)
    for node in (node for module in modules for node in ast.parse(inspect.getsource(module)).body):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            name, node.decorator_list = node.name, []
        elif isinstance(node, ast.Assign):
            name = ast.unparse(node.targets[0])
        else:
            continue
        refers[name] |= {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}
    used = set(roots)
    while more := {other for name in used for other in refers[name]} - used:
        used |= more
    return used


def reference_functions() -> list[FunctionType]:
    """The public routines, and all with which they compute their results."""
    modules = modules_of(shifted_reference)
    used = names_in_use(modules, shifted_reference.__all__)
    return [f for module in modules for f in functions_of(module) if f.__name__ in used]


def kernel_functions() -> list[FunctionType]:
    return [function for module in modules_of(kernels) for function in functions_of(module)]
