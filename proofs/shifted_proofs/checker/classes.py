"""The classes whose instances the checker knows: named tuples, frozen dataclasses and enums.

Python calls a special method where the source shows no call: in `if x`, `==`, `in` and a dozen
other places. So a class is compared with a bare one that has the same fields, and may differ from
it only in ordinary methods and properties, which are read where they are named.
"""

import dataclasses
from collections import namedtuple
from collections.abc import Collection
from enum import Enum, EnumType, StrEnum
from functools import cache
from inspect import getattr_static
from types import FunctionType
from typing import Any

from shifted_proofs.checker.source import behaviour_of
from shifted_proofs.checker.terms import BOOL, ENTRY, INT, Refused

# Special names that describe a class or print an instance. No accepted routine depends on them.
INERT = {
    f"__{name}__"
    for names in (
        "annotate_func annotations annotations_cache class_getitem dataclass_fields",
        "dataclass_params dict doc firstlineno init_subclass match_args module orig_bases",
        "parameters repr slotnames slots static_attributes str type_params weakref",
    )
    for name in names.split()
}
# An enum is a sort of the logic, and the sort has its name.
enums: dict[str, type | None] = dict.fromkeys([BOOL, ENTRY, INT])


def is_record(kind: object) -> bool:
    """Whether a class is meant only to hold what it is given. If it does more, it is refused."""
    if not (isinstance(kind, type) and kind.__module__.startswith("shifted_")):
        return False
    if kind.__module__.startswith(__package__):
        return False
    if not (issubclass(kind, tuple) or dataclasses.is_dataclass(kind)):
        return False
    check_class(kind)
    return True


def fields_of(kind: Any) -> tuple[str, ...]:
    if issubclass(kind, tuple):
        return tuple(getattr(kind, "_fields", ()))
    return tuple(field.name for field in dataclasses.fields(kind))


@cache
def _bare(is_tuple: bool, fields: tuple[str, ...], has_post_init: bool) -> type:
    if is_tuple:
        return namedtuple("Bare", fields)
    members = {"__post_init__": None} if has_post_init else {}
    return dataclasses.make_dataclass("Bare", fields, namespace=members, frozen=True)


def check_class(kind: type, modelled: Collection[str] = ()) -> None:
    """`modelled` names the special methods for which the checker has a model, or no use."""
    fields = fields_of(kind)
    bare = _bare(issubclass(kind, tuple), fields, "__post_init__" in modelled)
    if type(kind) is not type:
        raise Refused(f"the class {kind.__name__} has a metaclass")
    special = {name for name in _names_in(kind) if name.startswith("__")}
    for name in sorted((special | _names_in(bare)) - INERT - {*modelled, "_field_defaults"}):
        if not _is_same(getattr_static(kind, name, kind), getattr_static(bare, name, bare)):
            raise Refused(f"the class {kind.__name__} has a {name} of its own")
    for name in fields:
        if not hasattr(bare, name) and hasattr(getattr_static(kind, name, None), "__set__"):
            raise Refused(f"the class {kind.__name__} computes its field {name}")


def _names_in(kind: type) -> set[str]:
    return {name for base in kind.__mro__ for name in vars(base)}


def _is_same(member: Any, bare: Any) -> bool:
    if member is bare or type(member) is not type(bare):
        return member is bare
    match member:
        case staticmethod() | classmethod():
            return _is_same(member.__func__, bare.__func__)
        case FunctionType():
            return behaviour_of(member.__code__) == behaviour_of(bare.__code__)
        case tuple():
            return bool(member == bare)
    # What is left of a bare class is the reader of one field of a named tuple.
    is_reader = type(member).__name__ == "_tuplegetter"
    return is_reader and member.__reduce__()[1][0] == bare.__reduce__()[1][0]


def check_enum(kind: type[Enum]) -> None:
    """Its members are modelled as distinct constants, of which nothing else is known."""
    if type(kind) is not EnumType or kind.__bases__ not in ((Enum,), (StrEnum,)):
        raise Refused(f"{kind.__name__} is no plain enum")
    for name, member in vars(kind).items():
        is_inherited = any(member is getattr(base, name, kind) for base in (Enum, str))
        if name.startswith("__") and name not in INERT and not is_inherited:
            raise Refused(f"the class {kind.__name__} has a {name} of its own")
    if enums.setdefault(kind.__qualname__, kind) is not kind:
        raise Refused(f"two types are called {kind.__qualname__}")
