"""Lemma 3: what SPLIT 2 leaves for SPLIT 3, in either of its cases."""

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
from shifted_proofs.all_shapes.split_2.trial import (
    Trial,
    by_the_trial,
    points_at_the_run,
    the_rest_drops,
    trial_is_described,
    trial_sorts,
)
from shifted_proofs.all_shapes.stage_1.splitting import ways_stay_in_G
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT_2
from shifted_reference.split_2 import case_1, choose_case, drop_one_row, end_of_run, trial
from shifted_spec.invariants import after_split_1_up_to_clause_3, after_split_prime_1


def after_stage_1(T: Tabloid, H: Hooks, i: Term, G: Fn[Term]) -> Facts:
    """The `row_state` in which SPLIT 1 ends. The lower rows have their pointers too."""
    return row_state(T, H, i, i, G) | {
        "has_row": T.shape.has_row(i),
        "filled": is_filled_from(H, i),
    }


@dataclass(frozen=True)
class AfterSplit2:
    """A pair as SPLIT 2 leaves it. There is a vertical candidate in each row from i + 1 to `last`.

    A horizontal candidate below row `last` is called low. If `leader` is true, the lowest entry of
    the run has dropped, and is a low candidate in the cell `lead`, which is (last + 1, k). The
    other low candidates are in G, which lies right of column k down there. Every entry is least,
    except the vertical candidates, the low ones that wait, and the leader if it is unstable.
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
    """Down to row `last`, each diagonal entry below row i waits, and the one above is unstable."""
    return between(i, last - 1, lambda g: waits(H, i, (g + 1, g + 1)) & ~stable(T, (g, g)))


def is_clear_of(t: Trial, G: Fn[Term]) -> Term:
    """Below the run, G lies right of the column in which the lowest entry of the run turns."""
    return each(lambda c: G(c) & (c[0] > t.last), lambda c: c[1] > t.turn(t.last))


def run_ends(T: Tabloid, H: Hooks, i: Term, last: Term) -> Term:
    return stable(T, (last, last)) | ~waits(H, i, (last + 1, last + 1))


@lemma
def run_is_found(p: Proof) -> Term:
    """`end_of_run` returns the last row of the run."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")

    def so_far(last: Term) -> Facts:
        return {"rows": (i <= last) & (last <= S.r), "run": is_a_run(T, H, i, last)}

    given(p, T, H, i)
    requires(p, has_row=S.has_row(i), filled=is_filled_from(H, i))
    ensures(p, so_far, run_ends=lambda last: run_ends(T, H, i, last))

    loop = Loop(lambda v: so_far(v.k - 1), variant=lambda v: S.r - v.k)
    last: Term = p.run(end_of_run, T, H, i, loops={end_of_run: loop})
    return last


@lemma
def keeps_clear_of_G(p: Proof) -> None:
    """The lowest entry of the run turns left of all backward paths of the lower candidates."""
    t, G = Trial.arbitrary(p), p.function("G", 2)
    T, H, i, last = t.T, p.hooks(t.T.shape), t.i, t.last
    given(p, t, H, G)
    requires(p, t.facts(), after_stage_1(T, H, i, G), run_ends=run_ends(T, H, i, last))
    ensures(p, clear=is_clear_of(t, G))

    # If that entry moves at all, the next diagonal cell is not in G. So G goes up into the row of
    # the entry by a comparison, and the same comparison makes the entry turn before that column.
    have(p, clear=is_clear_of(t, G), induction=lambda g, q: g + q)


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
    """Each slot q before `last` points at the entry of the run that is now in row q + 1."""

    def holds_the_run(q: Term) -> Term:
        column = H.at(t.i, q).value[1]
        return eq(H[t.i, q], (q + 1, column)) & eq(column, t.column_in_row(q + 1))

    return between(t.i, t.last - 1, holds_the_run)


@lemma
def picture_is_ready(p: Proof) -> None:
    """The picture of the trial, with these pointers, is a pair as `AfterSplit2` describes it."""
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
    ensures(p, AfterSplit2(U, H, i, last, t.h > last, t.turn(last), G).facts())

    p.use(keeps_clear_of_G, t, old, G)
    p.use(trial_sorts, t)

    def still_waits(g: Term) -> Term:
        return stable(T, (g, g)) | waits(H, i, (g, g)) & (g > t.turn(last))

    def is_bare(c: Cell) -> Term:
        return (c[0] >= i) & ~t.is_laid_over(c, i) & ((c[0] <= last) | ~waits(H, i, c))

    # A waiting entry below the run is in G, so its slot is past the turn and has not changed.
    have(p, still_waits=between(last + 1, S.r, still_waits))
    # An entry that is laid over R only makes its cell greater, so the others are least as in R.
    have(p, no_less_than_R=each(lambda c: S.contains(c) & (c[0] >= i), lambda c: t.R(c) <= U.at(c)))
    have(p, bare_are_least=are_least(U, is_bare))


@lemma
def split_2_may_begin(p: Proof) -> tuple[Term, Term]:
    """The state after SPLIT 1 meets the preconditions of SPLIT 2."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    G = p.function("G", 2)
    given(p, T, H, i, G)
    requires(p, after_stage_1(T, H, i, G))
    ensures(p, root_waits=waits(H, i, (i, i)))
    ensures(p, lambda clauses, whole: {"clauses_1_to_3": clauses, "property": whole})

    # The last slot has a horizontal candidate, and its backward path takes G to (i, i).
    have(p, reaches_the_root=each(G, lambda _: G(i, i)), induction=lambda g, q: g + q)
    have(
        p,
        root_waits=waits(H, i, (i, i)),
        at=[(i, S.last(i))],
        by="G_waits filled pointers reaches_the_root",
    )
    clauses = p.run(after_split_1_up_to_clause_3, T, H, i)
    return clauses, p.run(after_split_prime_1, T, H, i, before=ways_stay_in_G(p, G))


@dataclass(frozen=True)
class Split2:
    """All that is known of SPLIT 2. It begins with the pair (t.T, H), makes the trial t, and
    leaves the pair `after`. `second` says that it takes Case 2.

    To choose the case it compares entries in the tabloid that the trial leaves, which has this
    `order`. If only the lowest entry rests, SPLIT 2 leaves that very tabloid (`as_tried`).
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
        """When Case 2 is taken. `lowest` is where the entry above the lowest has dropped to."""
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
        return {
            **t.facts(),
            **after_stage_1(T, H, i, a.G),
            **prefixed("trial", self.order.rules()),
            "filled": is_filled_from(H, i) & is_filled_from(a.H, i),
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
    """No slot from `last` to the turn of the lowest entry points below the run."""
    return between(
        t.last,
        t.turn(t.last),
        lambda q: implies(H.shape.contains((t.i, q)), H.at(t.i, q).value[0] <= t.last),
    )


@lemma
def split_2(p: Proof) -> Split2:
    """Lemma 3: after SPLIT 1, SPLIT 2 ends, and does what `Split2` describes."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    G = p.function("G", 2)
    given(p, T, H, i, G)
    requires(p, after_stage_1(T, H, i, G))
    ensures(p, lambda s: s.after.facts())
    ensures(p, Split2.facts)
    ensures(p, is_second=lambda s: eq(s.second, eq(p.evaluate(choose_case, T, H, i).case, 2)))

    p.use(split_2_may_begin, T, H, i, G)
    last = p.use(run_is_found, T, H, i)
    t = p.use(trial_is_described, T, i, last)
    # The shift of Case 2 ends where the lowest entry turns, so it spares every low candidate.
    p.use(keeps_clear_of_G, t, H, G)
    have(p, high=is_high_up_to_the_turn(t, H))

    def below_h(v: LoopState) -> Facts:
        pointers = points_at_the_run(t, v.H, H, v.g, last - 1)
        return {"picture": t.picture(v.T, v.g + 1), "pointers": pointers}

    def drop(T: Tabloid, H: Hooks, _: Term, start: Term) -> None:
        J = p.use(the_rest_drops, t, T, H, start)[1]
        # Each pointer stays in its hook, both before the higher entries drop and after.
        have(p, filled_so_far=is_filled_from(H, i))
        have(p, still_filled=is_filled_from(J, i), by="filled_so_far higher_drop pointers turns")

    # Both cases end in the picture of the trial. They differ in the pointers alone.
    tried = p.evaluate(trial, T, i, last)[0]
    order = p.use(order_exists, tried, i)
    second = eq(called(p, "is_second", p.run(choose_case, T, H, i, before=by_order(p)).case), 2)
    before = {**by_the_trial(p, t), drop_one_row: drop}
    U, J = p.run(SPLIT_2, T, H, i, before=before, loops={case_1: Loop(below_h)})
    p.use(picture_is_ready, t, H, G, U, J)
    done = Split2(t, H, AfterSplit2(U, J, i, last, t.h > last, t.turn(last), G), second, order)
    for case in second, ~second:
        with p.supposing(case):
            have(p, exact=done.exact_pointers())

    def is_as_low(q: Term) -> Term:
        was_low = is_horizontal(H, i, q) & (H.at(i, q).value[0] > last)
        return eq(done.after.is_low(q), was_low) & implies(was_low, eq(J[i, q], H[i, q]))

    # If only the lowest entry rests, the test that chose the case compared the entry above it
    # with the very candidates that are low now.
    has_dropped = eq(tried.cell_of(T.at(last - 1, last - 1)), (last, t.turn(last - 1)))
    have(
        p,
        has_dropped=implies(eq(t.h, last) & (i < last), has_dropped),
        by="higher_drop laid_over turns",
    )
    have(p, same_low=for_ints(lambda q: implies(eq(t.h, last), is_as_low(q))))
    have(p, case=done.case(), by="is_second same_low filled")
    return done
