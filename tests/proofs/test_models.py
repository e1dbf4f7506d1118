"""The checker's models of Python and of the spec's containers, against CPython.

Each sample is read once, for unknown arguments. The unknowns are then tied to random values.
Either CPython raises and a condition stays open, or CPython's result is proved and no other.
"""

import inspect
import operator
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proving import readable
from shifted_proofs.all_shapes.examples import pins
from shifted_proofs.checker import (
    BOOL,
    ENTRY,
    INT,
    Proof,
    all_of,
    choice,
    constant,
    eq,
    library,
    terms,
)
from shifted_proofs.checker.context import Condition
from shifted_proofs.search import settle
from shifted_reference.ordinary import mirrored, mirrored_pointers
from shifted_spec.candidates import HORIZONTAL, VERTICAL, Candidate, candidates, role_of
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import Stage, StageBegan, emit, emit_slide
from shifted_spec.shapes import Shape
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import HookTabloid, Tabloid, has_distinct_entries, is_hook_tabloid

ERRORS = (
    ImpossibleState,
    IndexError,
    KeyError,
    StopIteration,
    TypeError,
    UnboundLocalError,
    ValueError,
)
ROUNDS = 25


def shapes(T, H, i, j, e):
    S = T.shape
    return (i, j) in S, S.r, S.columns(i).start, S.columns(i).stop, (i, j) in S.MD | S.row(j)


def orders_of_cells(T, H, i, j, e):
    later = [cell for cell in T.shape.total_order if cell >= (i, j)]
    return T.shape.cells[-1], later[0], later[-1]


def entries(T, H, i, j, e):
    return T[i, j] < T[j, i], T[i, j] == T[i, j + 1], min(T[1, 2], e) == e, e in T.values


def places(T, H, i, j, e):
    emit(StageBegan(T, H, i, Stage.SPLIT_1))
    emit_slide(T, T, H, i, e)
    return T.cell_of(e), is_standard(T), has_distinct_entries(T), bool(T.row(i))


def exchanges(T, H, i, j, e):
    U = T.exchanged((1, 1), (i, j))
    return U, U.cell_of(T[1, 1]), U == T


def pointers(T, H, i, j, e):
    return H[i, j], None in H.row(i), is_hook_tabloid(H, i), HookTabloid.empty(H.shape) == H


def missing_pointers(T, H, i, j, e):
    return H[i, j][0] + 1, role_of((j, j), H.pointer((j, j))) is VERTICAL


def updates(T, H, i, j, e):
    moved = {(1, k): (k, j) for k in range(i, j)}
    return H.updated({(1, 1): (i, i), **moved, (1, i): None})


def mirrors(T, H, i, j, e):
    if T.shape.shifted or (j, i) not in T.shape:
        return None
    is_empty = mirrored_pointers(H)[i, j] is None
    return (i + 1, j) in T.shape.conjugate(), mirrored(T)[i, j] == T[j, i], is_empty


def ranges(T, H, i, j, e):
    down = range(j, i - 2, -1)
    return down.stop, 2 in down, list(down)[-1], next(k for k in reversed(down)), len(range(i, j))


def extremes(T, H, i, j, e):
    cells = [(p, q) for p in range(1, i + 1) for q in T.shape.columns(p)]
    widest = max((q for _, q in cells if q < j), default=None)
    return widest, max(cells, key=lambda c: c[0]), min(reversed(cells), key=lambda c: c[0])


def sorting(T, H, i, j, e):
    ordered = sorted(T.shape.cells, key=lambda c: c[1] - i)
    return ordered[-1], next(c for c in ordered if c[1] >= j)


def joining(T, H, i, j, e):
    both = [k + 1 for k in range(i, j)] + [k - 1 for k in range(j, 3)]
    listed = (*both, i, *T.shape.columns(i))
    return both[0], both[-1], j in both, listed[-1], any(k > 3 for k in listed)


def lists(T, H, i, j, e):
    numbers = [min(k, 2) for k in range(i, 4)]
    numbers.append(j)
    first = numbers.pop(0)
    numbers.remove(2)
    return first, numbers[0], numbers[-1]


def records(T, H, i, j, e):
    members = [Candidate(x, HORIZONTAL) for x in candidates(T, H, 1, HORIZONTAL)]
    members.append(Candidate(e, HORIZONTAL))
    members[members.index(Candidate(e, HORIZONTAL))] = Candidate(e, VERTICAL)
    return members[-1].role is VERTICAL, members[0].entry == e


def paths_sets_and_tables(T, H, i, j, e):
    path, seen, ends = [(2, 2)], set(), {}
    if (i, j) != (2, 2):
        path.append((i, j))
    seen.add((j, i))
    ends[i] = (j, j)
    ends[1] = (i, j)
    early = next(c for c in tuple(path) if c[0] <= 2)
    return path[-1], early, (1, 2) in path, (i, j) in seen, ends[j]


def hidden_names(T, H, i, j, e):
    return any(k > 2 for k in range(i, 2) if j for j in range(0, 1))


def short_circuits(T, H, i, j, e):
    if i > 1 and (target := H[1, j]) is not None and 1 < j <= target[1]:
        return target[0], i - 2 or j, not j - 1
    if i <= j < 3:
        return i + (j < 2), H.pointer((1, i))[1] if H[1, i] else 0, all(k < 2 for k in (i, j))
    raise ValueError


SAMPLES = [
    readable(function)
    for function in [*globals().values()]
    if inspect.isfunction(function) and function.__module__ == __name__
]


@st.composite
def arguments(draw):
    shifted = draw(st.booleans())
    shape = Shape(draw(st.sampled_from([(3, 1), (3, 2, 1), (2,), (4, 2), (2, 1)])), shifted)
    if not shifted and draw(st.booleans()):
        shape = Shape((shape.parts[0], *shape.parts[:2]), shifted)
    T = Tabloid(shape, tuple(draw(st.permutations(range(1, shape.n + 1)))))
    targets = [st.sampled_from([*shape.hook(cell), None, (1, 1)]) for cell in shape.cells]
    H, near = HookTabloid(shape, draw(st.tuples(*targets))), st.sampled_from([1, 2, 3, 0, 2, 1])
    return T, H, draw(near), draw(near), draw(st.integers(1, 5))


MODELS_MET = set()


@cache
def reading(function):
    p = Proof()
    S = p.shape()
    unknowns = p.tabloid(S), p.hooks(S), *p.integers("i j"), p.unknown("e", ENTRY)
    before = {real: lambda *_, real=real: MODELS_MET.add(real) for real in library.FUNCTIONS}
    return unknowns, p.evaluate(function, *unknowns, before=before), p


def test_each_model_of_a_function_is_in_some_sample():
    for function in SAMPLES:
        reading(function)
    assert set(library.FUNCTIONS) == MODELS_MET


def agree(function, args):
    unknowns, result, p = reading(function)
    pinned = tuple(pins(unknowns, args))
    # Every small number is worth a try, since the values are small.
    hints = tuple((constant(k),) for k in range(-1, 6))

    def follows(facts, goal):
        return settle(Condition("", (*facts, *pinned), goal, hints), ROUNDS).closed

    is_safe = all(follows(each.facts, each.goal) for each in p.conditions)
    try:
        expected = function(*args)
    except ERRORS:
        assert not is_safe
    else:
        is_right = all_of(pins(result, expected))
        assert is_safe
        assert follows(p.context.known(), is_right)
        assert not follows(p.context.known(), ~is_right)


@pytest.mark.parametrize("function", SAMPLES)
@pytest.mark.parametrize("examples", [3, pytest.param(20, marks=pytest.mark.slow)])
def test_the_model_does_what_cpython_does(function, examples):
    @settings(max_examples=examples, phases=["generate"])
    @given(arguments())
    def check(args):
        agree(function, args)

    check()


X, Y = terms.variables([INT, INT])
ARITHMETIC = st.sampled_from([operator.add, operator.sub])
ORDER = st.sampled_from([operator.le, operator.lt, operator.ge, operator.gt])
CONNECTIVES = st.sampled_from([operator.and_, operator.or_])


def pairs_of(x, y):
    """A strategy for a formula together with its value, which Python computes."""

    def applied(function, *pairs):
        return function(*(term for term, _ in pairs)), function(*(value for _, value in pairs))

    def formulas_on(numbers):
        atoms = st.builds(applied, ORDER, numbers, numbers)
        atoms |= st.builds(lambda a, b: (eq(a[0], b[0]), a[1] == b[1]), numbers, numbers)
        atoms |= atoms.map(lambda a: (~a[0], not a[1]))
        return atoms | st.builds(applied, CONNECTIVES, atoms, atoms)

    def chosen(test, a, b):
        return choice(test[0], a[0], b[0]), a[1] if test[1] else b[1]

    leaves = st.sampled_from([(X, x), (Y, y), *((constant(k), k) for k in (-1, 0, 2))])
    sums = leaves | st.builds(applied, ARITHMETIC, leaves, leaves)
    numbers = sums | st.builds(chosen, formulas_on(sums), sums, sums)
    return formulas_on(numbers | st.builds(applied, ARITHMETIC, numbers, sums))


@settings(max_examples=40)
@given(st.integers(-2, 2), st.integers(-2, 2), st.data())
def test_a_formula_means_the_same_to_python_to_substitution_and_to_the_solver(x, y, data):
    formula, value = data.draw(pairs_of(x, y))
    put = terms.substitution({X.data: constant(x), Y.data: constant(y)})
    assert put(formula) is constant(value, BOOL)
    assert settle(Condition("", (eq(X, x), eq(Y, y)), formula)).closed == value
