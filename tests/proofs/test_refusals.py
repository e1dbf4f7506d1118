"""Python for which the checker has no rule, or for which its rules would be wrong."""

import functools
import inspect

import pytest

from proving import readable
from shifted_proofs.checker import Loop, Proof, Refused
from shifted_spec.tabloids import HookTabloid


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


REFUSED = [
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
