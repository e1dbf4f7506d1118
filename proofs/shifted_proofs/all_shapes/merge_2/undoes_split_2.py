"""Section 6.5: MERGE 2 tells which case SPLIT 2 took, and that case of MERGE 2 takes it back."""

from shifted_proofs.all_shapes.basics.members import between, by_row
from shifted_proofs.all_shapes.merge_2.cases import (
    Advanced,
    case_1_goes_back,
    case_2_goes_back,
    may_be_case_1,
    may_be_case_2,
)
from shifted_proofs.all_shapes.merge_2.extensions import Pair
from shifted_proofs.all_shapes.split_2.case_test import case_is_shown
from shifted_proofs.all_shapes.split_2.trial import follows_the_trial
from shifted_proofs.all_shapes.split_3.sorts import is_split_from, run_two_stages
from shifted_proofs.all_shapes.stage_1.splitting import waits
from shifted_proofs.checker import Proof, Theorem, eq
from shifted_reference import merge_2
from shifted_reference.slides import JS
from shifted_reference.split import SPLIT_1
from shifted_reference.split_2 import SPLIT_2, choose_case
from shifted_spec.candidates import HORIZONTAL, VERTICAL, candidates, shows_case_2
from shifted_spec.shapes import Shape


@Theorem
def merge_2_undoes_split_2(p: Proof) -> None:
    """Case 1 is undone in full. Of Case 2 the opening JS is left, which MERGE 1 takes back."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    p.given(T, H, i, has_row=S.has_row(i), **is_split_from(T, H, i + 1))
    _, s = run_two_stages(p, T, H, i)
    t, last = s.t, s.t.last
    T1, H1 = p.run(SPLIT_1, T, H, i)
    T2, H2 = p.run(SPLIT_2, T1, H1, i)
    p.use(case_is_shown, s)
    second = p.holds(shows_case_2, T2, H2, i)
    p.conclude(is_shown=eq(second, eq(p.run(choose_case, T1, H1, i).case, 2)))
    vertical = p.run(candidates, T2, H2, i, VERTICAL, 0)
    p.show("case verticals filled", lambda: [(i,)], leaves_one=second | ~vertical.is_empty())
    p.conclude(leaves_one=second | ~vertical.is_empty())

    a = Advanced(t, T2, H2, last, by_row(t.column_in_row))
    facts = a.facts()
    steps = {
        "off_the_diagonal": "_ordered",
        "_unstable_run": "_run",
        "chain": "verticals",
        "_pointed_at": "upper_pointers filled",
        "_advanced": "picture _R",
    }
    for name, using in steps.items():
        p.show_all({name: facts[name]}, using)
    p.show("_run", lambda: [(last - 1,)], lowest_waits=waits(H1, i, (last, last)))
    p.show("_run", lambda q: [(q - 1,)], _wait=between(i, last, lambda q: waits(H1, i, (q, q))))
    pointers = "_upper_pointers _lower_pointers _other_rows _wait"

    def show_equal(one: Pair, other: Pair, using: str) -> None:
        p.show("_upper_rows picture _R", lambda *c: [c], same=eq(one[0], other[0]))
        p.show(f"{pointers} {using}", lambda g, q: [(g, q), (q,)], same=eq(one[1], other[1]))
        p.conclude(undone=eq(one, other))

    with p.supposing(~second):
        p.show_all(may_be_case_1(a), "case _exact")
        p.use(case_1_goes_back, a)
        show_equal(p.run(merge_2.case_1, T2, H2, i, last), (T1, H1), "_exact")
    with p.supposing(second):
        p.show_all(may_be_case_2(a), "case _avoid")
        p.use(case_2_goes_back, a)
        e, next_row = T1[last, last], p.evaluate(Shape.row, S, last + 1)
        p.show("_R", _not_begun=t.picture(T1, last + 1))
        p.show("_turns", lambda: [(last,)], turns=S.contains((last, t.turn(last))))
        p.use(follows_the_trial, t, T1, e, next_row, last)
        opened = p.run(JS, T1, H1, i, e, next_row, HORIZONTAL)
        back = p.run(merge_2.case_2, T2, H2, i, last)
        p.show(
            "filled verticals retransferred",
            lambda: [(i, last), (last,)],
            stays=eq(back[1][i, last], H2[i, last]),
        )
        p.show(
            "_exact",
            lambda q: [(q,)],
            _opened=between(last, S.last(i), lambda q: eq(opened[1][i, q], H2[i, q])),
        )
        show_equal(back, opened, "_opened stays")
