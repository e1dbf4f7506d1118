"""Small Python programs in and near the subset that the checker reads, and a judge of each.

A grammar maps a symbol to its forms, and `$symbol` within a form is expanded in turn. The first
form of a symbol ends the expansion. Each topic adds a few symbols to the common ones, so that the
features which can interfere with each other often meet in one program.
"""

import itertools
import linecache
import re
from contextlib import suppress
from textwrap import indent

from hypothesis import strategies as st

from shifted_differential.jobs.time_limit import cpu_limit
from shifted_proofs.all_shapes.examples import pins
from shifted_proofs.checker import Loop, Proof, Refused, all_of, constant
from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.proofs import MISFITS
from shifted_proofs.search import settle
from shifted_spec.tabloids import HookTabloid

ROUNDS = 12
DEPTH = 3

COMMON = {
    "module": [""],
    "parameters": ["n, m"],
    "start": ["pass"],
    "body": ["$statement", "$statement\n$statement", "$statement\n$statement\n$statement"],
    "seen": ["0"],
    "name": ["a", "b"],
    "int": ["n", "m", "a", "b", "0", "1", "7", "$int + 1", "$name - $int", "min($int, $int)"],
    "test": ["n > 0", "m <= n", "$int == $int", "not $test", "($test and $test)", "$int < $int"],
    "range": ["range(0, 2)", "range(n)", "range(n, m)", "range(2, n, -1)"],
    "simple": ["$name = $int"],
    "statement": [
        *["$simple"] * 5,
        "if $test:\n    $simple",
        "if $test:\n    $simple\nelse:\n    $simple",
        "for k in $range:\n    $simple",
        "w = m\nwhile w > 0:\n    w -= 1\n    $simple",
    ],
}

# A symbol of a topic replaces the common one, and a symbol that begins with + adds to it.
TOPICS = {
    "second names": {
        "module": ["def same(x):\n    return x"],
        "start": ["xs, ys = $new, $new\nzs = $alias"],
        "new": ["list(range(0, 2))", "[k + 1 for k in $range]", "[n, m]", "sorted($range)"],
        "list": ["xs", "ys", "xs"],
        "alias": ["$holder", "$holder if $test else None"],
        "holder": [
            *["$list", "list($list)", "$list + $list", "($list or $list)", "same($list)"],
            *["($list if $test else $list)", "($list, n)[0]", "$list"],
            *["next(x for x in ($list, $list))", "[$list, $list][-1]", "{0: $list}[0]"],
            *["max((xs, ys), key=lambda x: 0)"],
        ],
        "test": ["n > -1", "m > 0", "ys"],
        "simple": ["xs.append(7)", "zs += [7, n]", "$other"],
        "other": ["xs.pop(0)", "zs.append(7)", "xs += [7, n]", "ys.remove(1)", "zs = $alias"],
        "body": ["$simple", "$simple", "if $test:\n    $simple", "$simple\n$other"],
        "seen": ["bool(xs), 7 in xs, 7 in ys, bool(zs) and 7 in zs"],
    },
    "sequences": {
        "start": ["xs = $new"],
        "new": ["list($range)", "list($items)", "sorted($items, key=$key)", "[$int, *$items]"],
        "key": ["lambda k: -k", "lambda k: min(k, 1)", "lambda k: a - k", "None", "abs"],
        "items": [
            *["$range", "xs", "reversed($range)", "(k + a for k in $items)", "(n, m, 1)"],
            *["[k for k in $items if k != $int]", "(k for j in $range for k in range(j, 2))"],
            *["(a for a in $range for a in (a + k for k in (0, 1)))", "xs[1:]"],
        ],
        "+int": ["xs[0]", "xs[-1]", "len(xs)", "max($items)", "next(k for k in $items)"],
        "+test": ["$int in xs", "any(k > $int for k in $items)", "all($items)", "xs == $new"],
        "+simple": [
            *["xs.append($int)", "xs.remove($int)", "$name = xs.pop(0)", "xs = $new"],
            *["xs[xs.index($int)] = $int", "$name = min($items, key=$key, default=$int)"],
        ],
        "+statement": ["for k in $items:\n    $simple"],
        "seen": ["bool(xs), 1 in xs, xs[-1] if xs else 9"],
    },
    "classes": {
        "module": ["$head\n    x: int\n    y: int\n    $member\n$other\n$first"],
        "head": [
            *["class R(NamedTuple):"] * 4,
            *["@dataclass(frozen=True)\nclass R:", "@dataclass(eq=False)\nclass R:"],
        ],
        "member": [
            *["pass", "z: int = 3", "@property\n    def z(self): return self.x + 1"],
            *["def $special(self, *_): return $answer", "def $special(self, *_): return $answer"],
        ],
        "special": ["__bool__", "$rarer"],
        "rarer": ["__len__", "__eq__", "__contains__", "__getitem__", "equals"],
        "answer": ["self.x == 1", "self.x != self.y", "False"],
        "other": [
            "class Q(NamedTuple):\n    y: int\n    x: int",
            "class Q(R):\n    pass",
            "class Q(R):\n    x = property(lambda self: 7)",
        ],
        "first": ["def first(r):\n    return r.x"],
        "start": ["r = R(n, m)", "r = $record"],
        "record": ["R(n, m)", "R($int, $int)", "R(y=n, x=m)", "Q(n, m)", "(n, m)"],
        "+int": ["r.x", "r.z", "r[1]", "first(r)", "first($record)"],
        "+test": ["r", "r == $record", "$int in r"],
        "+simple": ["r = $record", "a, b = r", "a = 1 if r else 0", "b = first($record)"],
        "seen": ["not r, r == R(n, m), n in r, r[0]", "not r, first(r)", "first(r), r == R(n, m)"],
    },
    "names": {
        "module": ["G = $global\n$helper\n$later"],
        "global": ["3", "True", "None", "type('I', (int,), {'__add__': lambda *_: 7})(3)"],
        "helper": [
            "def g(x, y=G):\n    return x + y",
            "def g(x, /, *, y=1):\n    return x - y",
            "@require(lambda x: x > 0)\ndef g(x, y=1):\n    return y",
            "@lambda f: wraps(f)(lambda x, y=0: 7)\ndef g(x, y=1):\n    return x",
            "def g(x, y=1):\n    global G\n    G = x\n    return y",
        ],
        "later": [
            *["", "", "", "g = require(lambda x: x > 1)(g)", "require(lambda x: x > 1)(g)"],
            *["g.__defaults__ = (7,)", "g.__code__ = (lambda x, y=1: 7).__code__", "min = max"],
            "g.__signature__ = signature(lambda y, x=0: 0)",
        ],
        "+int": ["G + 1", "g($int)", "g($int, $int)", "g(y=$int, x=$int)", "g($int, y=$int)", "c"],
        "+test": ["(c := $int) > 0", "($test or (a := $int))", "c is None"],
        "+simple": [
            *["c = $int", "c = None", "c = (1, 2)", "c: int = $int", "c: int", "a = c = $int"],
            *["$name += $int", "G = $int", "assert $test", "b = g($int)", "return (7,)"],
        ],
        "start": ["pass", "c = None", "c = 1"],
        "+statement": ["for k in $range:\n    for c in $range:\n        $simple"],
        "seen": ["0", "c is None", "g(n)"],
    },
    "sets and tables": {
        "start": ["s, d = set(), {}"],
        "cell": ["(n, m)", "(1, 1)", "($int, $int)", "d[$int]"],
        "cells": ["s", "frozenset({$cell})", "set((k, k) for k in $range)", "($cells | $cells)"],
        "+test": ["$cell in $cells", "$cells", "$cell < $cell", "$cell == $cell"],
        "+int": ["$cell[0]", "$cell[-1]"],
        "+simple": [
            *["s.add($cell)", "d[$int] = $cell", "s = set($cells)", "d = {**d, $int: $cell}"],
            *["t = s", "s |= $cells", "a, b = $cell", "d = {(k, 1): (k, n) for k in $range}"],
        ],
        "seen": ["bool(s), (1, 1) in s", "d[n]"],
    },
    # `updated` goes through a whole dictionary, so it shows a key that the model has lost.
    "keys": {
        "parameters": ["n, m, H"],
        "start": ["k, s, d = 1, set(), $table"],
        "part": ["1", "1", "1", "n", "None", "None", "(1 if n > 0 else None)", "True"],
        "key": ["(1, k)", "($part, k)", "($part, k)", "(k, $part)", "$odd"],
        "odd": ["k", "None", "(1, k, 1)", "((1, k), 1)", "((1, k) if m > 0 else None)"],
        "range": ["range(1, 3)", "range(1, n + 1)"],
        "table": ["{$key: None for k in $range}"] * 3 + ["{$key: (1, 2)}", "{**$table, **$table}"],
        "cells": ["s", "{$key}", "frozenset($key for k in $range)", "set([$key for k in $range])"],
        "simple": ["a = n", "d[$key] = None", "s.add($key)", "a = $key in $cells", "a = H[$key]"],
        "body": ["pass", "$simple"],
        "seen": ["H.updated(d)[1, 1], bool(s)"],
    },
}

PROGRAM = """\
from dataclasses import dataclass
from functools import wraps
from inspect import signature
from typing import NamedTuple
from shifted_reference.contracts import require
{module}
def program({parameters}):
    a, b = 1, m
{body}
    return a, b, {seen}
"""


@st.composite
def programs(draw, topic):
    grammar = dict(COMMON)
    for symbol, forms in TOPICS[topic].items():
        name = symbol.removeprefix("+")
        grammar[name] = forms if name == symbol else [*grammar[name], *forms]

    def expanded(symbol, depth=0):
        forms = grammar[symbol]
        form = forms[0] if depth > DEPTH else draw(st.sampled_from(forms))
        return re.sub(r"\$([a-z]+)", lambda found: expanded(found[1], depth + 1), form)

    body = indent(f"{expanded('start')}\n{expanded('body')}", "    ")
    (parameters,) = grammar["parameters"]
    module, seen = expanded("module"), expanded("seen")
    return PROGRAM.format(module=module, parameters=parameters, body=body, seen=seen)


ARGUMENTS = st.tuples(st.sampled_from([1, 2, 0, -1]), st.sampled_from([2, 1, 0, 3]))
POINTERS = HookTabloid.from_rows([[(1, 1), (1, 2)]])
_serial = itertools.count()


def loaded(text):
    """The globals of a module with this source, which `inspect` can find."""
    file = f"<sample {next(_serial)}>"
    linecache.cache[file] = len(text), None, text.splitlines(keepends=True), file
    space = {"__name__": "shifted_samples", "__file__": file}
    exec(compile(text, file, "exec"), space)
    return space


class Disagreement(AssertionError):
    pass


def judged(text, arguments):
    """How the checker fares on a program. Raises if it proves what CPython does not do.

    The program is read for unknown arguments, which are then tied to these. No loop has an
    invariant, so the checker may know less than the whole result.
    """
    try:
        program = loaded(text)["program"]
    except (AttributeError, SyntaxError, TypeError, ValueError):
        return "no program"
    p, counter = Proof(), re.findall(r"^ *(for|while) ", text, re.MULTILINE)
    loops = [Loop(lambda _: {}, (lambda v: v.w) if each == "while" else None) for each in counter]
    unknowns = p.integers("n m")
    if "H" in program.__code__.co_varnames:
        unknowns, arguments = (*unknowns, p.hooks(p.shape())), (*arguments, POINTERS)
    try:
        result = p.evaluate(program, *unknowns, loops={program: loops})
    except (Refused, *MISFITS):
        return "refused"
    pinned, hints = tuple(pins(unknowns, arguments)), tuple((constant(k),) for k in range(-1, 4))

    def follows(facts, goal):
        return settle(Condition("", (*facts, *pinned), goal, hints), ROUNDS).closed

    def is_proved_safe():
        return all(follows(each.facts, each.goal) for each in p.conditions)

    try:
        with cpu_limit(5):
            expected = program(*arguments)
    except Exception as error:
        if is_proved_safe():
            raise Disagreement(f"CPython raises {error!r} on {arguments}:\n{text}") from error
        return "raises, and a condition is open"
    is_right = None
    with suppress(Refused, ValueError, TypeError):  # the model gives a value of another type
        is_right = all_of(pins(result, expected))
    if (is_right is None or follows(p.context.known(), ~is_right)) and is_proved_safe():
        raise Disagreement(f"CPython returns {expected} on {arguments}:\n{text}")
    is_proved = is_right is not None and follows(p.context.known(), is_right)
    return "the result is proved" if is_proved else "the result is possible"
