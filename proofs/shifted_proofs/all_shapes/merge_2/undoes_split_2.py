"""Section 6.5: MERGE 2 tells which case SPLIT 2 took, and that case of MERGE 2 takes it back."""

from collections.abc import Callable
from functools import cache

from shifted_proofs.all_shapes import theorems
from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_split_from, waits
from shifted_proofs.all_shapes.basics.slides import forward
from shifted_proofs.all_shapes.merge_2.cases import (
    Advanced,
    case_1_goes_back,
    case_2_goes_back,
    may_be_case_2,
)
from shifted_proofs.all_shapes.merge_2.extensions import Fillings
from shifted_proofs.all_shapes.split_2.first_sets import first_sets, rows_are_counted
from shifted_proofs.all_shapes.split_2.result import AfterSplit2, Split2
from shifted_proofs.all_shapes.split_2.trial import follows_the_trial
from shifted_proofs.all_shapes.split_2.which_case import case_is_shown
from shifted_proofs.all_shapes.split_3.sorts import run_two_stages
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, SPLIT_1, SPLIT_2, merge_2
from shifted_reference.split_2 import choose_case
from shifted_spec.candidates import VERTICAL, candidates, lowest_vertical_row, shows_case_2
from shifted_spec.invariants import (
    after_split_2_up_to_clause_3,
    can_be_taken_back,
    verticals_are_about_to_drop,
)
from shifted_spec.paths import forward_path


def without_advance(s: Split2) -> Advanced:
    """The result of SPLIT 2, in the terms in which the cases of MERGE 2 are described."""
    return Advanced(s.t, s.after.T, s.after.H, s.t.last, by_row(s.t.column_in_row))


@lemma
def after_two_stages(p: Proof) -> Split2:
    """After SPLIT 1 and SPLIT 2 the pair shows the case, and either case of MERGE 2 can read it."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")

    def has_a_vertical(s: Split2) -> Term:
        vertical: Family = p.evaluate(candidates, s.after.T, s.after.H, i, VERTICAL, 0)
        return ~vertical.is_empty()

    given(p, T, H, i)
    requires(p, is_split_from(T, H, i + 1), has_row=S.has_row(i))
    ensures(p, lambda s: together(s.after.facts(), s.facts(), without_advance(s).facts()))
    ensures(
        p,
        is_second=lambda s: eq(s.second, eq(p.evaluate(choose_case, s.t.T, s.H, i).case, 2)),
        is_shown=lambda s: eq(p.holds(shows_case_2, s.after.T, s.after.H, i), s.second),
        leaves_one=lambda s: s.second | has_a_vertical(s),
        wait=lambda s: between(i, s.t.last, lambda q: waits(s.H, i, (q, q))),
        avoid=lambda s: ~s.second | may_be_case_2(without_advance(s))["avoid_the_diagonal"],
    )

    _, s = run_two_stages(p, T, H, i)
    T1, H1 = p.run(SPLIT_1, T, H, i)
    T2, H2 = p.run(SPLIT_2, T1, H1, i)
    p.use(case_is_shown, s)
    p.use(rows_are_counted, T2, H2, i, s.t.last)
    p.run(lowest_vertical_row, T2, H2, i)
    p.run(choose_case, T1, H1, i)
    p.run(shows_case_2, T2, H2, i)
    p.run(candidates, T2, H2, i, VERTICAL, 0)
    # In Case 1 the run has more than one row.
    have(p, leaves_one=s.second | has_a_vertical(s), by="case filled verticals")
    return s


@lemma
def preconditions_can_be_tested(p: Proof) -> None:
    """After SPLIT 2, the tests that MERGE 2 makes of its input end, whatever they find."""
    a = AfterSplit2.arbitrary(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))
    pair = a.T, a.H, a.i
    given(p, a)
    requires(p, a.facts())
    ensures(p)

    p.use(first_sets, a)
    p.use(order_exists, a.T, a.i)
    before = {**by_order(p), forward_path: p.by(forward)}
    loops: Loops = {verticals_are_about_to_drop: [Loop(lambda _: {}), Loop(lambda _: {})]}

    def run_and_forget(test: Callable[..., bool]) -> None:
        """The answer gets a bare name, since its long formula would only distract the search."""
        answer = p.evaluate(test, *pair, before=before, loops=loops)
        (flag,) = p.obtain(
            "flag", some_int(lambda x: eq(x, choice(answer, constant(1), constant(0))))
        )
        p.restate(test, *pair, result=eq(flag, 1))
        p.run(test, *pair)

    run_and_forget(can_be_taken_back)
    run_and_forget(after_split_2_up_to_clause_3)


def undoing_the_cases(p: Proof, T: Tabloid, H: Hooks, i: Term) -> Steps:
    """Whichever routine calls a case of MERGE 2 must show that SPLIT 2 took that case."""

    def follow_the_trial(T1: Tabloid, _: Hooks, __: Term, e: Term, D: object, ___: Term) -> None:
        t = p.latest(after_two_stages).t
        p.use(follows_the_trial, t, T1, e, D, t.last)

    @cache
    def stages() -> tuple[Split2, Fillings]:
        s = p.use(after_two_stages, T, H, i)
        return s, p.run(theorems.opening_of_split_2, s.t.T, s.H, i, before={JS: follow_the_trial})

    def undo_case_1(*args: object) -> None:
        s, opened = stages()
        have(p, took_case_1=~s.second)
        p.use(case_1_goes_back, without_advance(s))
        p.restate(merge_2.case_1, *args, result=opened)

    def undo_case_2(*args: object) -> None:
        s, opened = stages()
        last, J = s.t.last, s.after.H
        have(p, took_case_2=s.second)
        p.use(case_2_goes_back, without_advance(s))
        # From slot `last` on, only the first slide of Case 2 has changed the pointers.
        have(p, opened=between(last, T.shape.last(i), lambda q: eq(opened[1][i, q], J[i, q])))
        p.restate(merge_2.case_2, *args, result=opened)

    return {
        SPLIT_1: lambda *_: stages(),
        theorems.merge_2_may_begin: lambda *_: p.use(
            preconditions_can_be_tested, stages()[0].after
        ),
        merge_2.case_1: undo_case_1,
        merge_2.case_2: undo_case_2,
    }
