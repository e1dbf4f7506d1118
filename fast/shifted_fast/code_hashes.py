"""A name for the code that is loaded, which need not be the code that is now in its files."""

import hashlib
from collections.abc import Iterator
from enum import EnumMeta
from types import CodeType, FunctionType, ModuleType


def names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from names_in(constant)


def described(value: object, packages: set[str], seen: set[object]) -> object:
    """Plain data that covers all that `value` refers to within some packages."""

    def within(*parts: object) -> list[object]:
        return [described(part, packages, seen) for part in parts]

    match value:
        case FunctionType() if value not in seen and value.__module__.split(".")[0] in packages:
            seen.add(value)
            names, scope = [*dict.fromkeys(names_in(value.__code__))], value.__globals__
            used = [scope[name] for name in names if name in scope]
            modules = [vars(each) for each in used if isinstance(each, ModuleType)]
            used += [module[name] for module in modules for name in names if name in module]
            return within(value.__code__, value.__defaults__, *used)
        case CodeType():
            return value.co_code, value.co_names, value.co_varnames, within(*value.co_consts)
        case EnumMeta():
            return repr(dict(value.__members__))
        case type():
            return value.__qualname__, getattr(value, "_fields", ())
        case tuple() | list():
            return within(*value)
        case dict():
            return within(*value.items())
        case set() | frozenset():
            return sorted(map(repr, within(*value)))
        case int() | float() | str() | bytes() | None:
            return repr(value)
        case _ if hasattr(value, "tolist") and not callable(value):
            return within(value.tolist())
        case _:
            return getattr(value, "__name__", type(value).__name__)


def code_hash(kernel: FunctionType, *settings: object) -> str:
    """A hash of a kernel's bytecode, of all that it calls or reads, and of some settings."""
    packages = {__name__.split(".")[0], kernel.__module__.split(".")[0]}
    text = repr(described([kernel, *settings], packages, set()))
    return hashlib.sha256(text.encode()).hexdigest()[:12]
