"""Python for which the checker has no rule, or for which its rules would be wrong."""

import functools
import inspect
from textwrap import dedent

import pytest

from programs import loaded
from proving import readable
from shifted_proofs.checker import Loop, Proof, Refused
from shifted_proofs.checker.queries import Query
from shifted_spec.candidates import Candidate
from shifted_spec.tabloids import HookTabloid, has_distinct_entries


def catches(T, n):
    try:
        return n
    except ValueError:
        return 0


def multiplies(T, n):
    return n * n


def adds_to_an_entry(T, n):
    return T[1, 1] + 1


def compares_an_entry_with_a_number(T, n):
    return T[1, 1] < n


def shares_a_list(T, n):
    numbers = list(range(0, n))
    alias = numbers
    numbers.append(1)
    return alias


def changes_a_list_that_it_runs_over(T, n):
    numbers = list(range(0, n))
    for k in numbers:
        numbers.remove(k)
    return n


def spends_a_generator_twice(T, n):
    numbers = (k for k in range(0, n))
    return any(numbers) == any(numbers)


def keeps_a_closure(T, n):
    read = lambda: n  # noqa: E731
    n = 0
    return read()


def recurses(T, n):
    return recurses(T, n)


def reads_what_may_be_unbound(T, n):
    if n > 0:
        m = 1
    return m


def reads_a_global_list(T, n):
    return bool(REFUSED)


def calls_the_unmodelled(T, n):
    return abs(n)


def asks_for_the_identity_of_numbers(T, n):
    return n is n + 0


def has_a_loop_without_an_invariant(T, n):
    while n > 0:
        n -= 1
    return n


def negated(function):
    return functools.wraps(function)(lambda T, n: -function(T, n))


@negated
def is_decorated(T, n):
    return n


def plain(T, n):
    return n


wrapped_by_hand = negated(plain)
with_a_keyword = functools.partial(readable(plain), n=1)


def calls_a_partial_function(T, n):
    return with_a_keyword(T, n)


def has_a_default(T, n, read=lambda T, n, read=None: 0):
    return n


def divides(T, n):
    return n // 2


def indexes_by_a_variable(T, n):
    return T.shape.cells[n]


def indexes_from_the_end(T, n):
    return T.shape.cells[-2]


def is_a_generator(T, n):
    if False:
        yield
    return n


def makes_a_global_local(T, n):
    if False:
        del plain  # noqa: F821
    return plain(T, n)


def leaves_a_for_loop(T, n):
    for k in range(0, n):
        if k == 5:
            break
    return n


def changes_a_list_under_a_generator(T, n):
    numbers = list(range(0, n))
    for k in (k for k in numbers):
        numbers.remove(k)
    return n


def changes_a_variable_under_a_generator(T, n):
    for k in (m + n for m in range(0, 3)):
        n = k
    return n


def assigns_before_a_generator_runs(T, n):
    return max((m + n for m in range(0, 3)), default=(n := 0))


def changes_a_list_after_reading_it(T, n):
    numbers = list(range(0, n))
    return numbers, numbers.append(1)


def shares_a_list_under_a_false_name(T, n):
    sorted, numbers = plain, list(range(0, n))
    alias = sorted(T, n)
    alias.append(1)
    return numbers


def binds_none_or_perhaps_a_number(T, n):
    m = None
    if n > 0:
        n = 1 if n > 5 and (m := 1) else 0
    return m is None


def looks_for_a_tuple_among_entries(T, n):
    return (T[1, 1],) in T.values


def asks_for_the_cell_of_a_tuple(T, n):
    return T.cell_of((T[1, 1],))


def looks_up_a_tuple_for_a_number(T, n):
    return {n: n}[(n,)]


def stores_a_tuple_for_a_number(T, n):
    return {(n,): n}[n]


def makes_a_set_with_none(T, n):
    return bool(frozenset(HookTabloid.empty(T.shape).row(1)))


def extends_a_list_that_may_be_none(T, n):
    numbers = list(range(0, n))
    alias = numbers if n > 0 else None
    alias += list(range(0, 1))
    return numbers


def shares_a_list_through_a_tuple(T, n):
    one, other = list(range(0, 1)), list(range(0, n))
    alias = next(each for each in (one, other) if each)
    one.pop(0)
    return bool(alias)


def keeps_a_method(T, n):
    find = T.cell_of
    return find(T[1, 1])


def passes_a_key_by_position(T, n):
    return sorted(range(0, n), lambda k: k)


def names_an_argument_of_a_built_in(T, n):
    return list(items=range(0, n))


def asks_about_the_entries_of_pointers(T, n):
    return has_distinct_entries(HookTabloid.empty(T.shape))


def fills_a_tabloid_for_a_shape(T, n):
    return HookTabloid.empty(T)


def keeps_a_generator_as_a_default(T, n):
    return max(range(0, n), default=(k for k in range(0, n)))


def rebinds_what_a_later_generator_reads(T, n):
    return [k for k in range(0, n) for k in (k + j for j in range(0, 2))]


def loses_the_type_of_none_in_a_loop(T, n):
    m = None
    for k in range(0, n):
        m = 1
        if k > 1:
            m = (1, 1)
    return m is None


def takes_a_tuple_for_a_record_that_it_has_met(T, n):
    return entry_of(Candidate(n, n)) + entry_of((n, n))


def entry_of(candidate):
    return candidate.entry


readable(entry_of)


REFUSED = [
    (extends_a_list_that_may_be_none, "in place"),
    (shares_a_list_through_a_tuple, "may be shared"),
    (keeps_a_method, "not used at once"),
    (passes_a_key_by_position, "a call of sorted"),
    (names_an_argument_of_a_built_in, "the keyword items"),
    (asks_about_the_entries_of_pointers, "this call on a Hooks"),
    (fills_a_tabloid_for_a_shape, "this call on a Tabloid"),
    (keeps_a_generator_as_a_default, "not used at once"),
    (rebinds_what_a_later_generator_reads, "one variable twice"),
    (loses_the_type_of_none_in_a_loop, "have no one type"),
    (takes_a_tuple_for_a_record_that_it_has_met, "the attribute entry of a tuple"),
    (catches, "the statement try"),
    (multiplies, "Mult"),
    (divides, "FloorDiv"),
    (indexes_by_a_variable, "this index"),
    (indexes_from_the_end, "this index"),
    (adds_to_an_entry, "arithmetic"),
    (compares_an_entry_with_a_number, "sorts"),
    (shares_a_list, "may be shared"),
    (changes_a_list_that_it_runs_over, "may be shared"),
    (changes_a_list_after_reading_it, "may be shared"),
    (shares_a_list_under_a_false_name, "not Python's own"),
    (changes_a_list_under_a_generator, "while a generator"),
    (changes_a_variable_under_a_generator, "while a generator"),
    (assigns_before_a_generator_runs, "while a generator"),
    (spends_a_generator_twice, "not used at once"),
    (keeps_a_closure, "not used at once"),
    (recurses, "recursive"),
    (reads_what_may_be_unbound, "may be unbound"),
    (binds_none_or_perhaps_a_number, "may be unbound"),
    (reads_a_global_list, "a global"),
    (calls_the_unmodelled, "a call of abs"),
    (calls_a_partial_function, "a global"),
    (asks_for_the_identity_of_numbers, "`is`"),
    (has_a_loop_without_an_invariant, "may not end"),
    (leaves_a_for_loop, "left early"),
    (is_decorated, "wrapped"),
    (wrapped_by_hand, "wrapped"),
    (inspect.unwrap(is_decorated), "the decorator negated"),
    (has_a_default.__defaults__[0], "no plain function"),
    (is_a_generator, "no plain function"),
    (makes_a_global_local, "the statement del"),
    (looks_for_a_tuple_among_entries, "where an entry is due"),
    (asks_for_the_cell_of_a_tuple, "where an entry is due"),
    (looks_up_a_tuple_for_a_number, "where a cell is due"),
    (stores_a_tuple_for_a_number, "where a cell is due"),
    (makes_a_set_with_none, "a set of what are no cells"),
]


@pytest.mark.parametrize(("function", "why"), REFUSED)
def test_it_is_refused(function, why):
    p = Proof()
    loops = {} if function is has_a_loop_without_an_invariant else {function: Loop(lambda _: {})}
    with pytest.raises(Refused, match=why):
        p.evaluate(readable(function), p.tabloid(p.shape()), p.unknown("n"), loops=loops)


IMPORTS = """\
import os
from dataclasses import dataclass, field
from enum import Enum, IntEnum
from functools import cached_property, wraps
from inspect import signature
from typing import NamedTuple
from shifted_reference.contracts import require
from shifted_spec.tabloids import Tabloid
"""
PAIR = "class R(NamedTuple):\n x: int\n"
FROZEN = "@dataclass(frozen=True)\nclass R:\n x: int"
G = "def g(x): return x\n"
NO_CELLS = ["(k, None)", "(None, k)", "(k, k > 0)", "(k, T[1, 1])", "(k, 1, 1)", "(k, k or None)"]
SPECIAL = ["__bool__", "__len__", "__eq__", "__lt__", "__iter__", "__getitem__", "__contains__"]

# The rest of a module, what its routine returns, and a part of the refusal.
MODULES = [
    *((f"{PAIR} def {name}(self): pass", "R(n)", f"a {name} of its own") for name in SPECIAL),
    (f"{PAIR}class Q(R):\n x = property(lambda _: 0)", "Q(n).x", "a x of its own"),
    (f"{PAIR}class Q(R):\n def __new__(cls, x): pass", "Q(n)", "a __new__ of its own"),
    (f"{PAIR} @cached_property\n def y(self): return 0", "R(n).y", "the attribute y"),
    (f"{PAIR} def y(self): return self.__x", "R(n).y()", "means something else"),
    (f"{FROZEN}\n def __post_init__(self): pass", "R(n)", "of its own"),
    (f"{FROZEN}\n def __getattribute__(self, _): pass", "R(n).x", "of its own"),
    (f"{FROZEN} = field(compare=False)", "R(n)", "a __eq__ of its own"),
    ("@dataclass\nclass R:\n x: int", "R(n)", "of its own"),
    ("class U(Tabloid): pass", "U(T.shape, T.values)", "of its own"),
    ("class R:\n x = 1", "R.x", "the attribute x"),
    ("class E(Enum):\n A = 1\n def __eq__(self, _): pass", "E.A", "a __eq__ of its own"),
    ("class E(IntEnum):\n A = 1", "E.A", "no plain enum"),
    (
        "class Role(Enum):\n A = 1\nfrom shifted_spec.candidates import VERTICAL",
        "VERTICAL is Role.A",
        "two types are called",
    ),
    ("class I(int): pass\nX = I(1)", "X", "a global of the type I"),
    ("class C:\n def __call__(self): pass\nX = C()", "X", "a global of the type C"),
    ("X = 1\ndef g():\n global X\n X = 2", "X", "not bound once"),
    ("def g():\n global min\n min = max", "min(n, 0)", "not bound once"),
    ("X = 'A' in os.environ", "X", "is computed"),
    (f"{G}if 'A' in os.environ:\n g = abs", "g(n)", "not bound once"),
    ("from shifted_reference.contracts import ENABLED", "ENABLED", "is computed"),
    ("def g(x, y='A' in os.environ): return x", "g(n)", "a default of g is computed"),
    ("def g(x, y=[]): return x", "g(n)", "a global of the type list"),
    (f"{G}g.__signature__ = signature(lambda y: 0)", "g(y=n)", "no plain function"),
    (f"{G}g.__code__ = g.__code__.replace(co_varnames=('y',))", "g(n)", "not that of its source"),
    (f"@require(lambda: 1)\n{G}require(lambda: 0)(g)", "g(n)", "not those above"),
    (f"def p(): pass\n@require(p)\n{G}p = lambda: 1", "g(n)", "not those above"),
    (f"@require(lambda: 1)\n{G}g.__wrapped__ = lambda x: 0", "g(n)", "more than its own"),
    ("def g(x):\n assert (x := 1)\n return x", "g(n)", "within `assert`"),
    *(("", f"{{{key}: 0 for k in range(n)}}", "keys are no cells") for key in NO_CELLS),
    *(("", f"frozenset({key} for k in range(n))", "what are no cells") for key in NO_CELLS),
    *(("", use, "is no term") for use in ["{(n, None): 0}", "{(None, n)}", "T[n, None]"]),
    ("", "(n, None) in T.shape", "is no term"),
    ("", "T.shape.cells[::-1]", "slices are not supported"),
    *(
        (f"def p({parameters}): return True\n@require(p)\n{G}", "g(n)", "by name or by position")
        for parameters in ["x, /", "*x", "**x", "*, x"]
    ),
    (f"@require(lambda x, /: True)\n{G}", "g(n)", "the function lambda"),
    ("p = len\n@require(p)\ndef g(obj): return 0", "g(T.values)", "no plain function"),
    (
        "@require(lambda: 1)\ndef p(x, y): return x < y\n"
        "p.__signature__ = signature(lambda y, x: 0)\n@require(p)\ndef g(x, y): return x",
        "g(1, 0)",
        "by name or by position",
    ),
    (
        "@require(lambda x: x > 0)\ndef g(x=0): return x\ng.__wrapped__.__defaults__ = (1,)",
        "g()",
        "a signature has changed",
    ),
]


@pytest.mark.parametrize(("module", "result", "why"), MODULES)
def test_what_a_routine_takes_from_its_module_is_refused(module, result, why):
    routine = loaded(f"{IMPORTS}{module}\ndef routine(T, n): return {result}\n")["routine"]
    p = Proof()
    with pytest.raises(Refused, match=why):
        p.evaluate(routine, p.tabloid(p.shape()), p.unknown("n"))


def test_a_harmless_edit_changes_no_condition():
    def reading(body):
        p = Proof()
        routine = loaded(f"def routine(n):{dedent(body)}".replace("\n", "\n "))["routine"]
        result = p.evaluate(routine, p.unknown("n"))
        return result.digest, [Query(each).script() for each in p.conditions]

    plain = """
        numbers = list(range(0, n))
        a = 1
        b = 1
        return numbers.pop(0) + a + b"""
    edited = """
        '''A docstring.'''
        numbers: list[int] = list(range(n))
        b: Unknown
        pass
        a = b = 1
        return numbers.pop(0) + a + b"""
    assert reading(plain) == reading(edited)
