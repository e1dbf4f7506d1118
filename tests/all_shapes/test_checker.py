"""What the checker must not accept: unknown syntax, loops that may not end, and unsound steps."""

import functools

import pytest

from proving import first_open, readable
from shifted_differential.all_shapes.checker import (
    ENTRY,
    FALSE,
    INT,
    TRUE,
    Fn,
    Loop,
    Proof,
    Refused,
    Theorem,
    Undo,
    constant,
    eq,
    for_ints,
    implies,
    some_int,
)
from shifted_differential.all_shapes.search import settle
from shifted_differential.all_shapes.theorems import slides
from shifted_differential.all_shapes.theorems.cells import NOWHERE
from shifted_reference.contracts import require
from shifted_reference.jeu_de_taquin import JT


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
    return bool(UNKNOWN)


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


UNKNOWN = [
    (catches, "the statement try"),
    (multiplies, "Mult"),
    (adds_to_an_entry, "arithmetic"),
    (compares_an_entry_with_a_number, "sorts"),
    (shares_a_list, "may be shared"),
    (changes_a_list_that_it_runs_over, "may be shared"),
    (spends_a_generator_twice, "not used at once"),
    (keeps_a_closure, "not used at once"),
    (recurses, "recursive"),
    (reads_what_may_be_unbound, "may be unbound"),
    (reads_a_global_list, "a global"),
    (calls_the_unmodelled, "a call of abs"),
    (asks_for_the_identity_of_numbers, "`is`"),
    (has_a_loop_without_an_invariant, "may not end"),
    (is_decorated, "the decorator negated"),
]


@pytest.mark.parametrize(("function", "why"), UNKNOWN)
def test_what_it_has_no_rule_for_is_refused(function, why):
    p = Proof()
    with pytest.raises(Refused, match=why):
        p.evaluate(readable(function), p.tabloid(p.shape()), p.unknown("n"))


@require(lambda n: n != 1000)
def guarded(n):
    return n


def raises(n):
    if n == 1000:
        raise ValueError
    return n


def binds_on_one_side(n):
    if n == 1000 or (m := n) > 0:
        return m
    return n


@pytest.mark.parametrize("function", [guarded, raises, binds_on_one_side])
def test_a_possible_exception_is_an_open_condition(function):
    for is_excluded in (True, False):
        p = Proof()
        n = p.unknown("n")
        p.given(n, small=n < 1000 if is_excluded else TRUE)
        p.evaluate(readable(function), n)
        assert (first_open(p.conditions) is None) == is_excluded


def counts_down(n):
    total = 0
    while n != 0:
        n, total = n - 1, total + 1
    return total


def counting(least, variant=lambda v: v.n, slack=0):
    p = Proof()
    n = p.unknown("n")
    p.given(n, least=n >= least)
    loop = Loop(lambda v: {"sum": eq(v.n + v.total, n + slack), "sign": v.n >= least}, variant)
    total = p.evaluate(readable(counts_down), n, loops={counts_down: loop})
    p.conclude(counted=eq(total, n + slack))
    return first_open(p.conditions)


def test_a_while_loop_needs_a_true_invariant_and_a_falling_variant():
    assert counting(0) is None
    assert counting(0, lambda v: (constant(1), v.n)) is None
    assert counting(0, slack=1) == "counts_down: sum, at first"
    assert counting(-1) == "counts_down: sign, after a pass"
    for variant in (lambda v: v.total, lambda v: v.n - 5, lambda v: (v.total, v.n)):
        assert counting(0, variant) == "counts_down: the loop ends"
    with pytest.raises(Refused, match="may not end"):
        counting(0, None)


def adds(x, low, high):
    for k in range(low, high):
        x = x + k
    return x


def takes(x, low, high):
    for k in reversed(range(low, high)):
        x = x - k
    return x


def takes_too_much(x, low, high):
    for k in reversed(range(low, high)):
        x = x - k - (k == 1000)
    return x


@pytest.mark.parametrize(
    ("back", "extra", "longer", "doubt"),
    [
        (takes, 0, 0, None),
        (takes, 1, 0, "takes: x is as the earlier loop left it"),
        (takes, 0, 1, "takes: the two loops have one range"),
        (takes_too_much, 0, 0, "takes_too_much: a pass restores x"),
    ],
)
def test_a_loop_is_undone_only_from_its_end_and_pass_by_pass(back, extra, longer, doubt):
    p, loop = Proof(), Loop(lambda _: {})
    x, low, high = p.integers("x low high")
    y = p.evaluate(readable(adds), x, low, high, loops={adds: loop})
    assert p.evaluate(readable(back), y + extra, low, high + longer, loops={back: Undo(loop)}) is x
    assert first_open(p.conditions) == doubt
    with pytest.raises(Refused, match="direction"):
        p.evaluate(adds, y, low, high, loops={adds: Undo(loop)})


def test_a_loop_over_an_empty_range_proves_nothing_of_its_bounds():
    p = Proof()
    x, low, high = p.integers("x low high")
    p.evaluate(readable(adds), x, low, high, loops={adds: Loop(lambda v: {"past": v.k >= low})})
    p.conclude(not_empty=high >= low)
    assert first_open(p.conditions) == "not_empty"


def test_nothing_is_concluded_within_a_pass_that_may_never_come():
    p = Proof()
    x, low, high = p.integers("x low high")
    loop = Loop(lambda _: {}, before_pass=lambda _: p.conclude(not_empty=low < high))
    with pytest.raises(Refused, match="within a routine"):
        p.evaluate(readable(adds), x, low, high, loops={adds: loop})


@pytest.mark.parametrize(("floor", "doubt"), [(lambda k: k >= 0, None), (lambda k: TRUE, "all")])
def test_induction_needs_a_measure_with_a_floor(floor, doubt):
    p = Proof()
    f = p.function("f", 1)
    p.given(f, start=f(0), step=for_ints(lambda k: implies(f(k - 1), f(k))))
    p.show(all=for_ints(lambda k: implies(floor(k), f(k))), induction=lambda k: k)
    assert first_open(p.conditions) == doubt


def test_a_witness_depends_on_the_index_that_it_was_found_for():
    p = Proof()

    def find(k):
        with p.supposing(k > 0):
            return p.obtain("above", some_int(lambda m: m > k))[0]

    above = p.for_any([INT], find)
    p.show(each=above(3) > 3)
    p.show(one_for_all=above(3) > 4)
    assert first_open(p.conditions) == "one_for_all"


def test_substitution_captures_no_variable():
    p = Proof()
    f = p.function("f", 2)
    has_partner = Fn.of([INT], lambda k: some_int(lambda m: f(k, m) & (m > k[0])))

    @Theorem
    def repeats(p):
        g = p.function("g", 1)
        p.given(g)
        return for_ints(lambda k: g(k))

    everywhere = p.use(repeats, has_partner)
    p.given(f, successors=for_ints(lambda k: eq(f(k, k + 1), TRUE) & ~f(k, k)))
    with p.supposing(everywhere):
        p.show(consistent=FALSE)
    assert first_open(p.conditions) == "consistent"


def test_what_is_learnt_in_a_block_stays_there():
    p = Proof()
    n = p.unknown("n")
    with p.supposing(n > 0):
        p.show(inside=n >= 0)
    p.show(outside=n >= 0)
    assert first_open(p.conditions) == "outside"
    with p.aside():
        (m,) = p.obtain("m", some_int(lambda k: k > n))
    with pytest.raises(Refused, match="outside the block"):
        p.show(leaked=m > n)


def test_a_theorem_is_used_only_with_its_hypotheses_and_its_types():
    p = Proof()
    T, e = p.tabloid(p.shape()), p.unknown("e", ENTRY)
    p.use(slides.slide, T, e, NOWHERE)
    assert first_open(p.conditions) == "slide needs is_entry"
    with pytest.raises(Refused, match="another sort"):
        p.use(slides.slide, T, p.unknown("n"), NOWHERE)
    with pytest.raises(Refused, match="no invariant"):
        p.evaluate(JT, T, p.unknown("other", ENTRY), NOWHERE)


def test_only_unknowns_can_be_given():
    p = Proof()
    zero = p.define("zero", Fn.of([INT], lambda _: constant(0)))
    with pytest.raises(Refused, match="unknowns"):
        p.given(zero)


def test_a_proof_cannot_use_itself():
    @Theorem
    def anything(p):
        p.given()
        p.use(anything)
        p.conclude(absurd=FALSE)

    with pytest.raises(Refused, match="circular"):
        _ = anything.proof


def test_a_solver_out_of_resources_proves_nothing():
    (condition,) = (each for each in slides.slide.proof.conditions if each.name == "moved")
    assert settle(condition).closed
    assert not settle(condition, resources=50).closed
    assert not settle(condition, most_rounds=1).closed
