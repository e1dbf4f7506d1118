"""Section 3: what SPLIT 2 leaves for SPLIT 3, in either of its cases."""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, by_order, order_exists
from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.pointers import (
    is_filled_from,
    is_horizontal,
    is_vertical,
    other_rows,
    row_state,
    waits,
)
from shifted_proofs.all_shapes.basics.slides import backward
from shifted_proofs.all_shapes.split_2.trial import (
    Trial,
    by_the_trial,
    points_at_the_run,
    the_rest_drops,
    trial_is_described,
    trial_sorts,
)
from shifted_proofs.all_shapes.stage_1.splitting import stays_in_G
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT_2
from shifted_reference.split_2 import case_1, choose_case, drop_one_row, end_of_run, trial
from shifted_spec.invariants import after_split_1_up_to_clause_3, after_split_prime_1
from shifted_spec.paths import backward_path


def after_stage_1(T: Tabloid, H: Hooks, i: Term, G: Fn[Term]) -> Facts:
    state = row_state(T, H, i, i, G)
    return {
        "has_row": T.shape.has_row(i),
        "filled": is_filled_from(H, i),
        **{f"{name}": state[name] for name in state if name != "filled"},
    }


@dataclass(frozen=True)
class AfterSplit2:
    """There is a vertical candidate in each row from i + 1 to `last`.

    If there is a `leader`, it is a horizontal candidate in the cell (last + 1, k). The other
    horizontal candidates below row `last` are in G, which lies right of column k down there.
    """

    T: Tabloid
    H: Hooks
    i: Term
    last: Term
    leader: Term
    k: Term
    G: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof, T: Tabloid, i: Term) -> AfterSplit2:
        (last, k), leader = p.integers("last k"), p.unknown("leader", BOOL)
        return AfterSplit2(T, p.hooks(T.shape), i, last, leader, k, p.function("G", 2))

    @property
    def lead(self) -> Cell:
        return self.last + 1, self.k

    def is_low(self, q: Term) -> Term:
        """This column of row i points at a horizontal candidate below the vertical ones."""
        return is_horizontal(self.H, self.i, q) & (self.H.at(self.i, q).value[0] > self.last)

    def facts(self) -> Facts:
        T, H, i, last, k, G = self.T, self.H, self.i, self.last, self.k, self.G

        def may_be_unsorted(c: Cell) -> Term:
            is_candidate = (i < c[0]) & (c[0] <= last) & eq(H[i, c[0] - 1], c)
            leads = self.leader & eq(c, self.lead) & ~stable(T, c)
            return is_candidate | (c[0] > last) & waits(H, i, c) | leads

        def is_in_G(q: Term) -> Term:
            return self.leader & eq(q, k) | G(H.at(i, q).value)

        def leads_back(c: Cell) -> Term:
            is_inside = T.shape.contains(c) & (c[1] > k)
            return is_inside & (eq(c[0], last + 1) | at_parent(T, i, c, G))

        return {
            "rows": (i >= 1) & (i <= last) & (last <= T.shape.r),
            "filled": is_filled_from(H, i),
            "verticals": for_ints(lambda q: eq(is_vertical(H, i, q), (i <= q) & (q < last))),
            "mostly_least": are_least(T, lambda c: (c[0] >= i) & ~may_be_unsorted(c)),
            "leader": implies(self.leader, eq(H[i, k], self.lead)),
            "verticals_are_right": between(
                i, last - 1, lambda q: implies(self.leader, k <= H.at(i, q).value[1])
            ),
            "low_are_in_G": for_ints(lambda q: implies(self.is_low(q), is_in_G(q))),
            "G_is_right": each(lambda c: G(c) & (c[0] > last), leads_back),
        }


def is_a_run(T: Tabloid, H: Hooks, i: Term, last: Term) -> Term:
    return between(i, last - 1, lambda g: waits(H, i, (g + 1, g + 1)) & ~stable(T, (g, g)))


def is_clear_of(t: Trial, G: Fn[Term]) -> Term:
    return each(lambda c: G(c) & (c[0] > t.last), lambda c: c[1] > t.turn(t.last))


def run_ends(T: Tabloid, H: Hooks, i: Term, last: Term) -> Term:
    return stable(T, (last, last)) | ~waits(H, i, (last + 1, last + 1))


@lemma
def run_is_found(p: Proof) -> Term:
    """`end_of_run` goes down the diagonal, and no further than the last row."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, has_row=S.has_row(i), filled=is_filled_from(H, i))
    ensures(p)

    def so_far(last: Term) -> Facts:
        return {"rows": (i <= last) & (last <= S.r), "run": is_a_run(T, H, i, last)}

    loop = Loop(
        lambda v: {name.lstrip("_"): fact for name, fact in so_far(v.k - 1).items()},
        variant=lambda v: S.r - v.k,
    )
    last: Term = p.run(end_of_run, T, H, i, loops={end_of_run: loop})
    conclude(p, so_far(last), run_ends=run_ends(T, H, i, last))
    return last


@lemma
def keeps_clear_of_G(p: Proof) -> None:
    """Below the run, G lies right of where the lowest entry of the run turns.

    If that entry moves at all, the next diagonal cell is not in G. So G goes up into the row of
    the entry by a comparison, and the same comparison makes the entry drop before that column.
    """
    t, G = Trial.arbitrary(p), p.function("G", 2)
    T, H, i, last = t.T, p.hooks(t.T.shape), t.i, t.last
    given(p, t, H, G)
    requires(p, t.facts(), after_stage_1(T, H, i, G), run_ends=run_ends(T, H, i, last))
    ensures(p)
    clear = is_clear_of(t, G)
    have(p, clear=clear, induction=lambda g, q: g + q)
    conclude(p, clear=clear)


def lower_pointers(t: Trial, H: Hooks, old: Hooks) -> Facts:
    """What both cases do to the pointers from column `last` on."""
    i, last, k = t.i, t.last, t.turn(t.last)

    def is_sound(q: Term) -> Term:
        is_low = is_horizontal(H, i, q) & (H.at(i, q).value[0] > last)
        return ~is_vertical(H, i, q) & implies(is_low, eq(q, k) & (t.h > last))

    return {
        "still_filled": is_filled_from(H, i),
        "leader": implies(t.h > last, eq(H[i, k], (last + 1, k))),
        "up_to_the_turn": between(last, k, is_sound),
        "past_the_turn": for_ints(lambda q: implies(q > k, eq(H[i, q], old[i, q]))),
    }


def upper_pointers(t: Trial, H: Hooks) -> Term:
    def holds_the_run(q: Term) -> Term:
        column = H.at(t.i, q).value[1]
        return eq(H[t.i, q], (q + 1, column)) & eq(column, t.column_in_row(q + 1))

    return between(t.i, t.last - 1, holds_the_run)


@lemma
def picture_is_ready(p: Proof) -> None:
    """An entry that is laid over R only makes its cell greater, so the others are least as in R."""
    t, G = Trial.arbitrary(p), p.function("G", 2)
    T, old, i, last, S = t.T, p.hooks(t.T.shape), t.i, t.last, t.T.shape
    U, H = p.like("U", T), p.hooks(S)
    given(p, t, old, G, U, H)
    requires(
        p,
        t.facts(),
        after_stage_1(T, old, i, G),
        lower_pointers(t, H, old),
        run_ends=run_ends(T, old, i, last),
        picture=t.picture(U, i),
        upper_pointers=upper_pointers(t, H),
    )
    ensures(p)
    p.use(keeps_clear_of_G, t, old, G)
    have(p, off_the_diagonal=t.is_stable_off_the_diagonal())
    p.use(trial_sorts, t)
    after = AfterSplit2(U, H, i, last, t.h > last, t.turn(last), G)
    have(p, no_less_than_R=each(lambda c: S.contains(c) & (c[0] >= i), lambda c: t.R(c) <= U.at(c)))
    have(
        p,
        still_waits=between(
            last + 1, S.r, lambda g: stable(T, (g, g)) | waits(H, i, (g, g)) & (g > after.k)
        ),
    )

    def is_bare(c: Cell) -> Term:
        return (c[0] >= i) & ~t.is_laid_over(c, i) & ((c[0] <= last) | ~waits(H, i, c))

    have(p, bare_are_least=are_least(U, is_bare))
    have(p, stable_leader=are_least(U, lambda c: after.leader & eq(c, after.lead) & stable(U, c)))
    row = ["upper_pointers", "up_to_the_turn", "past_the_turn", "pointers", "turns"]
    steps = {
        "verticals": [*row, "filled", "still_filled"],
        "mostly_least": ["bare_are_least", "stable_leader", "upper_pointers"],
        "verticals_are_right": ["upper_pointers", "recedes"],
        "low_are_in_G": row,
        "G_is_right": ["clear", "G_within", "G_leads_back", "picture", "R"],
    }
    for name, using in steps.items():
        have(p, {name: after.facts()[name]})
    conclude(p, after.facts())


@lemma
def split_2_may_begin(p: Proof) -> None:
    """The state after SPLIT 1 meets the preconditions of SPLIT 2. G reaches back to (i, i)."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    G = p.function("G", 2)
    given(p, T, H, i, G)
    requires(p, after_stage_1(T, H, i, G))
    ensures(p)
    have(p, reaches_the_root=each(G, lambda _: G(i, i)), induction=lambda g, q: g + q)
    have(
        p,
        root_waits=waits(H, i, (i, i)),
        at=[S.last(i), (i, S.last(i))],
        by="G_waits filled pointers reaches_the_root",
    )
    state = row_state(T, H, i, i, G)
    have(p, {name: state[name] for name in state if name != "filled"})
    before: Steps = {backward_path: lambda *args: stays_in_G(p, G, p.use(backward, *args))}
    conclude(
        p,
        root_waits=waits(H, i, (i, i)),
        clauses_1_to_3=p.run(after_split_1_up_to_clause_3, T, H, i),
        property=p.run(after_split_prime_1, T, H, i, before=before),
    )


@dataclass(frozen=True)
class Split2:
    """SPLIT 2 takes the tabloid of the trial t, with H, to `after`. It takes the `second` case or
    the first, as the `order` in the result of the trial tells it.
    """

    t: Trial
    H: Hooks
    after: AfterSplit2
    second: Term
    order: Order

    @staticmethod
    def arbitrary(p: Proof) -> Split2:
        t, leader, k = Trial.arbitrary(p), p.unknown("leader", BOOL), p.unknown("k")
        H, new = p.hooks(t.T.shape), p.hooks(t.T.shape)
        after = AfterSplit2(p.like("V", t.T), new, t.i, t.last, leader, k, p.function("G", 2))
        order = Order.of(p, p.like("U", t.T), t.i)
        return Split2(t, H, after, p.unknown("second", BOOL), order)

    def case(self) -> Term:
        t, a = self.t, self.after
        lowest = t.last, t.turn(t.last - 1)
        overtaken = some_int(lambda q: a.is_low(q) & self.order.less(a.H.at(t.i, q).value, lowest))
        return eq(self.second, eq(t.last, t.i) | (t.h > t.last) | eq(t.h, t.last) & overtaken)

    def exact_pointers(self) -> Term:
        """From column `last` on. Case 1 notes the offset of the entry that rests."""
        t, H, new = self.t, self.H, self.after.H
        i, last, k = t.i, t.last, t.turn(t.last)

        def points(q: Term) -> Term:
            (g, x), (row, column) = H.at(i, q + 1).value, new.at(i, q).value
            shifted = ite(eq(g, i), (g, x), (g - 1, x - 1))
            by_JS = eq(new[i, q], ite(q < k, shifted, (choice(t.h > last, last + 1, last), k)))
            changed = choice(self.second, by_JS, eq(column - row, t.turn(t.h) - t.h))
            return choice(q <= choice(self.second, k, last), changed, eq(new[i, q], H[i, q]))

        return for_ints(lambda q: implies(q >= last, points(q)))

    def facts(self) -> Facts:
        t, H, a = self.t, self.H, self.after
        T, i, last, k = t.T, t.i, t.last, t.turn(t.last)
        first = after_stage_1(T, H, i, a.G)
        rules = self.order.rules()
        return {
            **t.facts(),
            **first,
            "filled": first["filled"] & is_filled_from(a.H, i),
            **{f"trial_{name}": rule for name, rule in rules.items()},
            "leads": eq(a.leader, t.h > last) & eq(a.k, k) & waits(H, i, (i, i)),
            "run": is_a_run(T, H, i, last),
            "clear": is_clear_of(t, a.G),
            "high": is_high_up_to_the_turn(t, H),
            "picture": t.picture(a.T, i),
            "upper_pointers": upper_pointers(t, a.H),
            "exact": self.exact_pointers(),
            "other_rows": other_rows(a.H, H, i),
            "case": self.case(),
            "as_tried": each(
                lambda c: T.shape.contains(c) & eq(t.h, last),
                lambda c: eq(self.order.T.at(c), a.T.at(c)),
            ),
        }


def is_high_up_to_the_turn(t: Trial, H: Hooks) -> Term:
    return between(
        t.last,
        t.turn(t.last),
        lambda q: implies(H.shape.contains((t.i, q)), H.at(t.i, q).value[0] <= t.last),
    )


@lemma
def split_2(p: Proof) -> Split2:
    """After SPLIT 1, SPLIT 2 ends, and leaves the tabloid and pointers that `Split2` describes.

    Both cases end in the picture of the trial. They differ in the pointers alone.

    In Case 2 the shift ends where the lowest entry turns, and so spares every waiting entry.
    """
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    G = p.function("G", 2)
    given(p, T, H, i, G)
    requires(p, after_stage_1(T, H, i, G))
    ensures(p)
    p.use(split_2_may_begin, T, H, i, G)
    last = p.use(run_is_found, T, H, i)
    t = p.use(trial_is_described, T, i, last)
    p.use(keeps_clear_of_G, t, H, G)
    have(p, lowest_waits=waits(H, i, (last, last)))
    have(p, turns_inside=S.contains((last, t.turn(last))))
    have(p, picture=t.picture(T, last + 1))
    have(p, high_up_to_the_turn=is_high_up_to_the_turn(t, H))
    have(p, none_is_vertical=for_ints(lambda q: ~is_vertical(H, i, q)))

    def below_h(v: LoopState) -> Facts:
        pointers = points_at_the_run(t, v.H, H, v.g, last - 1)
        return {"picture": t.picture(v.T, v.g + 1), "pointers": pointers}

    pointers = ["pointers", "filled", "turns", "high_up_to_the_turn", "none_is_vertical"]

    def drop(T: Tabloid, H: Hooks, _: Term, start: Term) -> None:
        have(p, above_h=start < t.h)
        p.use(the_rest_drops, t, T, H, start)
        have(p, filled_so_far=is_filled_from(H, i))
        filled = is_filled_from(p.latest(the_rest_drops), i)
        have(p, still_filled=filled)

    tried = p.evaluate(trial, T, i, last)[0]
    order = p.use(order_exists, tried, i)
    case = p.evaluate(choose_case, T, H, i, before=by_order(p)).case
    second = eq(p.obtain("is_second", some_int(lambda x: eq(x, case)))[0], 2)
    before = {**by_the_trial(p, t), drop_one_row: drop}
    U, H2 = p.run(SPLIT_2, T, H, i, before=before, loops={case_1: Loop(below_h)})
    have(p, picture=t.picture(U, i))
    have(p, still_filled=is_filled_from(H2, i))
    have(p, {"upper_pointers": upper_pointers(t, H2)} | lower_pointers(t, H2, H))
    p.use(picture_is_ready, t, H, G, U, H2)
    after = AfterSplit2(U, H2, i, last, t.h > last, t.turn(last), G)
    have(p, after.facts())
    conclude(p, after.facts())

    def is_as_low(q: Term) -> Term:
        was_low = is_horizontal(H, i, q) & (H.at(i, q).value[0] > last)
        return eq(after.is_low(q), was_low) & implies(was_low, eq(H2[i, q], H[i, q]))

    done = Split2(t, H, after, second, order)
    facts = done.facts()
    for case in second, ~second:
        with p.supposing(case):
            have(p, exact=facts["exact"])
    have(p, exact=facts["exact"])
    have(p, other_rows=facts["other_rows"])
    have(p, as_tried=facts["as_tried"])
    have(
        p,
        has_dropped=implies(
            eq(t.h, last) & (i < last),
            eq(tried.cell_of(T.at(last - 1, last - 1)), (last, t.turn(last - 1))),
        ),
        by="higher_drop laid_over turns",
    )
    have(p, same_low=for_ints(lambda q: implies(eq(t.h, last), is_as_low(q))))
    have(p, case=facts["case"], by="is_second same_low filled")
    conclude(p, facts)
    conclude(p, is_second=eq(second, eq(p.run(choose_case, T, H, i).case, 2)))
    return done
