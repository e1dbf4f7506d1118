"""What the checker must not accept: exceptions, loops that may not end, and unsound steps."""

from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple

import pytest

from proving import first_open, readable
from shifted_proofs.all_shapes.basics import slides
from shifted_proofs.all_shapes.examples import conditions_on
from shifted_proofs.all_shapes.vocabulary import NOWHERE
from shifted_proofs.checker import (
    BOOL,
    CELL,
    ENTRY,
    FALSE,
    INT,
    SAME,
    TRUE,
    Family,
    Fn,
    K,
    Loop,
    Proof,
    Refused,
    Theorem,
    Undo,
    constant,
    eq,
    for_cells,
    for_ints,
    implies,
    some_int,
)
from shifted_proofs.search import settle
from shifted_reference.contracts import require
from shifted_reference.jeu_de_taquin import JT
from shifted_spec.tabloids import Tabloid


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


def leaves_in_three_ways(n):
    k = 0
    while k < n:
        if k == 1000:
            break
        if n == 500:
            return -1
        k += 1
    return k


@pytest.mark.parametrize("n", [-3, 0, 7, 500, 1000, 2000])
def test_each_way_out_of_a_while_loop_gives_what_cpython_gives(n):
    p, n = Proof(), constant(n)
    loop = Loop(
        lambda v: {"k": eq(v.k, 0) | ((v.k > 0) & (v.k <= 1000) & (v.k <= n) & ~eq(n, 500))},
        variant=lambda v: n - v.k,
    )
    k = p.evaluate(readable(leaves_in_three_ways), n, loops={leaves_in_three_ways: loop})
    p.show(right=eq(k, leaves_in_three_ways(n.data)), absurd=FALSE)
    assert first_open(p.conditions) == "absurd"


def last_by_a_loop(n):
    best = 0
    for k in list(range(0, n)):
        best = k
    return best


def last_by_reduce(n):
    return reduce(lambda _, k: k, list(range(0, n)))


def last_by_a_loop_backwards(n):
    best = 0
    for k in reversed(list(range(0, n))):
        best = k
    return best


@pytest.mark.parametrize(
    ("function", "least", "doubt"),
    [
        (last_by_a_loop, 1, None),
        (last_by_reduce, 1, None),
        (last_by_reduce, 0, "last_by_reduce: the sequence is not empty"),
        (last_by_a_loop_backwards, 1, "last_by_a_loop_backwards: greatest, after a pass"),
    ],
)
def test_a_loop_takes_a_list_in_its_order(function, least, doubt):
    p = Proof()
    n = p.unknown("n")
    p.given(n, least=n >= least)
    loop = Loop(lambda v: {"greatest": for_ints(lambda k: implies(v.done(k), k <= v.best))})
    best = p.evaluate(readable(function), n, loops={function: loop})
    p.show(is_last=best >= n - 1, hints=lambda: [(n - 1,)])
    assert first_open(p.conditions) == doubt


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


def adds_again(x, low, high):
    for k in range(low, high):
        x = x + k
    return x


def adds_but_once(x, low, high):
    for k in range(low, high):
        x = x + k + (k == 1000)
    return x


@pytest.mark.parametrize(
    ("later", "longer", "doubt"),
    [
        (adds_again, 0, None),
        (adds_again, 1, "adds_again: the two loops have one range"),
        (adds_but_once, 0, "adds_but_once: ahead, after a pass"),
    ],
)
def test_a_loop_beside_another_keeps_their_relation_pass_by_pass(later, longer, doubt):
    p, loop = Proof(), Loop(lambda _: {})
    x, low, high = p.integers("x low high")
    y = p.evaluate(readable(adds), x, low, high, loops={adds: loop})
    beside = Loop(lambda v: {"ahead": eq(v.x, v.partner[0] + 1)}, beside=loop)
    z = p.evaluate(readable(later), x + 1, low, high + longer, loops={later: beside})
    p.show(still_ahead=eq(z, y + 1), absurd=FALSE)
    assert first_open(p.conditions) == (doubt or "absurd")
    with pytest.raises(Refused, match="direction"):
        p.evaluate(readable(takes), y, low, high, loops={takes: beside})


def calls_either(n):
    return (guarded if n < 1000 else raises)(n + 1)


@pytest.mark.parametrize(("n", "is_safe"), [(998, True), (999, False), (1000, True)])
def test_a_call_of_one_function_or_another_reads_the_one_that_is_chosen(n, is_safe):
    p = Proof()
    readable(guarded), readable(raises)
    p.given(m := p.unknown("m"), is_n=eq(m, n))
    p.evaluate(readable(calls_either), m)
    assert (first_open(p.conditions) is None) == is_safe


def test_two_theorems_on_one_call_speak_of_one_result():
    def write(p):
        x, low, high = p.integers("x low high")
        p.given(x, low, high)
        return p.run(readable(adds), x, low, high, loops={adds: Loop(lambda _: {})})

    p = Proof()
    x, low, high = p.integers("x low high")
    one, same, other = (p.use(Theorem(write), start, low, high) for start in (x, x, x + 1))
    p.show(same=eq(one, same), other=eq(one, other))
    assert first_open(p.conditions) == "other"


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


def test_a_shape_or_a_sequence_is_given_whole():
    """Or a user could pass parts that make none, and learn what is true only of those that do."""
    p = Proof()
    S = p.shape()
    with pytest.raises(Refused, match="whole"):
        p.given(S.shifted, S.r, S.last)
    p = Proof()
    entries = p.entries("entries")
    with pytest.raises(Refused, match="whole"):
        p.given(entries.has, entries.item, entries.rank)


SECOND = constant(1), constant(2)


@Theorem
def entries_differ(p):
    T = p.tabloid(S := p.shape())
    p.given(T)
    p.conclude(differ=implies(S.contains(SECOND), ~eq(T.at(1, 1), T.at(SECOND))))


def repeats_an_entry(T):
    return Tabloid(T.shape, tuple(T[1, 1] for _ in T.shape.cells))


def exchanges_with_no_cell(T):
    return T.exchanged((1, 1), (0, 0)).exchanged((1, 2), (0, 1))


@pytest.mark.parametrize("function", [repeats_an_entry, exchanges_with_no_cell])
def test_a_call_that_is_never_made_gives_no_false_tabloid(function):
    p = Proof()
    T = p.tabloid(S := p.shape())
    p.given(T, wide=S.contains(SECOND), outside=eq(T.at(0, 0), T.at(0, 1)))
    with p.supposing(FALSE):
        U = p.evaluate(readable(function), T)
    p.use(entries_differ, U)
    p.show(absurd=FALSE)
    assert first_open(p.conditions) == "absurd"


def test_a_pass_is_not_undone_within_its_own_undoing():
    """The inner loop would be checked for that one pass alone."""
    p, loop = Proof(), Loop(lambda _: {})
    x, low, high = p.integers("x low high")
    y = p.evaluate(readable(adds), x, low, high, loops={adds: loop})

    def again(*_):
        p.evaluate(readable(takes_too_much), y, low, high, loops={takes_too_much: Undo(loop)})

    with pytest.raises(Refused, match="within itself"):
        p.evaluate(readable(takes), y, low, high, loops={takes: Undo(loop, again)})


def starts_above_0(n):
    return next(k for k in range(n, n + 1)) > 0


@Theorem
def says_nothing(p):
    p.given()


STEPS = {
    "unknown": lambda p, k: p.unknown("n"),
    "tabloid": lambda p, k: p.tabloid(p.shape()),
    "obtain": lambda p, k: p.obtain("m", some_int(lambda m: m > k)),
    "define": lambda p, k: p.define("f", Fn.of([INT], lambda _: k)),
    "for_any": lambda p, k: p.for_any([INT], lambda m: m),
    "show": lambda p, k: p.show(claim=k > 0),
    "conclude": lambda p, k: p.conclude(claim=k > 0),
    "admit": lambda p, k: p.admit(claim=k > 0),
    "given": lambda p, k: p.given(),
    "use": lambda p, k: p.use(says_nothing),
    "run": lambda p, k: p.run(readable(raises), k),
    "restate": lambda p, k: p.restate(readable(raises), k, result=k),
    "a search": lambda p, k: p.holds(readable(starts_above_0), k),
    "a loop": lambda p, k: p.evaluate(readable(adds), 0, 0, k, loops={adds: Loop(lambda _: {})}),
}
BINDERS = {
    "quantifier": lambda p, body: for_ints(body),
    "function": lambda p, body: Fn.of([INT], lambda key: body(key[0])),
    "measure": lambda p, body: p.show(all=for_ints(lambda k: k > 0), induction=body),
}


@pytest.mark.parametrize("binder", BINDERS)
@pytest.mark.parametrize("step", STEPS)
def test_no_step_is_taken_under_a_binder(step, binder):
    """What it makes would be one unknown for all values of the variable."""
    p = Proof()
    with pytest.raises(Refused, match="needs `for_any`"):
        BINDERS[binder](p, lambda k: STEPS[step](p, k))


def test_a_call_under_a_binder_must_be_safe_for_every_value():
    p = Proof()
    for_ints(lambda k: p.evaluate(readable(guarded), k) > 0)
    assert first_open(p.conditions) == "guarded: requires n != 1000"


@dataclass(frozen=True)
class Rows:
    r: object
    last: object


class RowsTuple(NamedTuple):
    r: object
    last: object


class RowsWithAttributes(RowsTuple):
    pass


@pytest.mark.parametrize("kind", [Rows, RowsWithAttributes])
def test_an_attribute_that_is_no_field_gives_nothing_whole(kind):
    """A user of the lemma would match the fields alone, and could pass parts that make no shape."""
    p = Proof()
    S = p.shape(True)
    rows = kind(S.r, S.last)
    vars(rows)["shape"] = S
    with pytest.raises(Refused, match="whole"):
        p.given(rows)


def test_an_attribute_of_a_class_gives_nothing_whole():
    p = Proof()
    S = p.shape(True)
    with pytest.raises(Refused, match="whole"):
        p.given(S.r, S.last, dataclass(type("Holder", (), {"shape": S})))


@dataclass
class Changeable:
    part: object


@dataclass(frozen=True)
class Forgetful:
    part: object

    def __post_init__(self):
        pass


class Evasive(NamedTuple("Evasive", [("part", object)])):
    def __iter__(self):
        return iter(())


@pytest.mark.parametrize("kind", [Changeable, Forgetful, Evasive])
def test_a_value_whose_parts_could_change_is_refused(kind):
    p = Proof()
    with pytest.raises(Refused, match="of its own"):
        p.given(kind(p.unknown("b", BOOL)))


def test_what_is_supposed_for_a_conclusion_must_be_met_by_the_example():
    @Theorem
    def with_many_rows(p):
        p.given(T := p.tabloid(S := p.shape()))
        with p.supposing(S.r > 1), p.aside():
            p.conclude(has_a_row=T.shape.r > 0)

    for rows, doubt in [([[2, 3], [1]], None), ([[1]], "what is supposed for has_a_row")]:
        conditions = conditions_on((Tabloid.from_rows(rows),), with_many_rows.proof)
        assert first_open(conditions) == (doubt and f"the example meets {doubt}")


def test_an_invariant_cannot_speak_of_one_pass_of_the_earlier_loop():
    """It would hold "in step", and yet be false at the end."""
    p, seen = Proof(), []
    first = Loop(lambda _: {}, before_pass=lambda v: seen.append(v.k))
    p.evaluate(readable(adds), 0, 0, 2, loops={adds: first})
    beside = Loop(lambda v: {"i": eq(v.k, 0) | (eq(v.k, 1) & eq(seen[0], 0))}, beside=first)
    with pytest.raises(Refused, match="outside the block"):
        p.evaluate(readable(adds_again), 0, 0, 2, loops={adds_again: beside})


def test_a_proof_cannot_change_the_state_of_a_loop():
    """A larger `n` before the pass would make any variant fall."""
    loop = Loop(lambda _: {}, lambda v: v.n, before_pass=lambda v: setattr(v, "n", v.n + 9))
    with pytest.raises(Refused, match="cannot assign"):
        Proof().evaluate(readable(counts_down), -1, loops={counts_down: loop})


def test_a_block_that_is_not_left_properly_spoils_the_proof():
    """What the block supposed would stay in force."""

    def give_up(_):
        raise KeyError

    @Theorem
    def catches(p):
        p.given(n := p.unknown("n"))
        with suppress(KeyError):
            loop = Loop(lambda _: {}, before_pass=give_up)
            p.evaluate(readable(adds), 0, 0, n, loops={adds: loop})

    @Theorem
    def stays_within(p):
        p.given()
        with ExitStack() as blocks:
            before = {raises: lambda _: blocks.enter_context(p.supposing(FALSE))}
            p.evaluate(readable(raises), 1000, before=before)

    for theorem in (catches, stays_within):
        with pytest.raises(Refused, match="was not left"):
            _ = theorem.proof


@pytest.mark.parametrize(
    "make_up",
    [
        lambda T: replace(T, at=Fn.of_cell(lambda _: T.at(1, 1))),
        lambda T: replace(T.shape, r=constant(-1)),
        lambda T: replace(T.shape.cells, has=Fn.of_cell(lambda _: TRUE)),
        lambda T: Family.of("list", 1, lambda _: TRUE, lambda key: key[0]),
        lambda T: Fn.over([T.shape.r], T.shape)(-1),
    ],
)
def test_a_proof_cannot_make_up_a_value_that_breaks_the_axioms(make_up):
    p = Proof()
    with pytest.raises(Refused, match="cannot make up"):
        make_up(p.tabloid(p.shape()))


def test_the_plain_hints_are_short_for_functions():
    p = Proof()
    f, n = p.function("f", 2), p.unknown("n")
    p.show(one=for_cells(lambda c: f(c)), at=[SAME, n, (n, K - 1), (*CELL, 0)])
    ((x, y), *others) = p.conditions[-1].hints
    assert p.conditions[-1].goal is f(x, y)
    assert others == [(n,), (n, x - 1), (x, y, constant(0))]
    with pytest.raises(Refused, match="for all cells"):
        p.show(two=for_ints(lambda k: f(k, k)), at=[CELL])


def test_a_fact_is_listed_by_its_formula_or_by_its_name():
    p = Proof()
    f, g = p.function("f", 1), p.function("g", 1)
    p.given(f, g, all_f=(all_f := for_ints(lambda k: f(k))), all_g=for_ints(lambda k: g(k)))
    positive = p.show([all_f], positive=for_ints(lambda k: implies(k > 0, f(k))))
    p.show([positive, "all_g"], both=f(1) & g(1))
    p.show([positive], too_few=g(2))
    assert first_open(p.conditions) == "too_few"
    with pytest.raises(Refused, match="similar names: all_g"):
        p.show("al_g", misspelt=g(3))
    with pytest.raises(Refused, match="has not been shown"):
        p.show([for_ints(lambda k: ~f(k))], unknown=g(4))
