"""Lemma 2: SPLIT 1 establishes its property, and MERGE 1 undoes it pass by pass.

Both go through the states of `row_state`. The heart of a state is a set G of cells that holds every
horizontal candidate together with its backward path, as far as the column last done.
"""

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    by_order,
    order_exists,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.pointers import is_horizontal, other_rows, row_state, waits
from shifted_proofs.all_shapes.basics.slides import (
    backward,
    by_slides,
    retraces,
    reverse_slide,
    same_way_back,
    slide,
    slide_keeps_order,
)
from shifted_proofs.all_shapes.basics.staircases import lowest_rows
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE_1, RJS, SPLIT_1
from shifted_reference.conditions import row_is_unsplit
from shifted_spec.invariants import after_split_prime_1
from shifted_spec.paths import backward_path, smallest
from shifted_spec.tabloids import is_partial_hook_tabloid


def row_frame(p: Proof, H: Hooks, old: Hooks, i: Term) -> Facts:
    """The rest of the invariant, which only the preconditions of JS and RJS ask for."""
    return {
        "other_rows": other_rows(H, old, i),
        "in_the_hooks": p.holds(is_partial_hook_tabloid, H),
    }


def stays_in_G(p: Proof, G: Fn[Term], Q: Path) -> None:
    """A backward path from a cell of G stays in G, if it goes no further than G does."""
    have(p, starts_in_G=G(Q.first))
    have(p, stays_in_G=each(Q.has, G), induction=lambda g, k: level(Q.first) - g - k)


def ways_stay_in_G(p: Proof, G: Fn[Term]) -> Steps:
    """For `before`, where a predicate asks for the backward paths of the candidates."""
    return {backward_path: lambda *args: stays_in_G(p, G, p.use(backward, *args))}


def lie_above(H: Hooks, i: Term, b: Cell, bottom: Fn[Term]) -> Term:
    """The candidates left of b are above a path whose lowest row in column q is `bottom(q)`."""
    return for_ints(
        lambda q: implies((q < b[1]) & is_horizontal(H, i, q), H.at(i, q).value[0] < bottom(q))
    )


def others_are_greater(o: Order, H: Hooks, b: Cell) -> Term:
    """The horizontal candidates outside the column of b are greater than b."""
    return for_ints(
        lambda q: implies(is_horizontal(H, o.i, q) & ~eq(q, b[1]), o.less(b, H.at(o.i, q).value))
    )


def after_a_slide(p: Proof, i: Term, before: LoopState, after: LoopState) -> dict[str, Fn[Term]]:
    """A pass of SPLIT 1, which slides from (i, j) to b, keeps the state. Returns the new G."""
    T, H, G, j, s = before.T, before.H, before.G, before.j, p.latest(slide)
    S, on, b = T.shape, s.P.has, s.P.last
    bottom = lowest_rows(p, on, (i, j), b)
    # Where the slide would first get above a backward path in G, the two would have compared the
    # same two entries and disagreed.
    passes_below = for_ints(lambda g, h, q: implies(G(g, q) & on(h, q), g <= h))
    have(p, passes_below=passes_below, induction=lambda g, h, q: g + h + q)
    # It stops at the diagonal, and hence left of every waiting entry. So it passes stable cells.
    none_waits = for_ints(lambda k: implies(k <= b[1], ~waits(H, i, (k, k))))
    have(p, none_waits=none_waits, by="entered filled lowest passes_below pointers within")
    p.use(slide_keeps_order, s)
    p.use(retraces, s)
    # SHIFT moves each candidate that the slide passes up and to the left.
    have(p, lie_above=lie_above(after.H, i, b, bottom))

    def is_in_new_G(c: Cell) -> Term:
        above_the_path = S.contains(c) & (c[0] >= i) & (c[1] >= j) & (c[0] <= bottom(c[1]))
        return choice(c[1] > b[1], G(c), above_the_path)

    def is_on_or_above(c: Cell) -> Term:
        return on(c) | (c[0] < choice(eq(c[1], j), i, bottom(c[1] - 1)))

    # The new G is all on or above the path, and the old G right of b. The path has no gap in a
    # column, so a backward path could leave that set only from the path, which it retraces.
    new_G = p.define("G", Fn.of_cell(is_in_new_G))
    no_gap = each(lambda c: (j <= c[1]) & (c[1] <= b[1]) & (c[0] <= bottom(c[1])), is_on_or_above)
    have(p, no_gap=no_gap, induction=lambda g, k: bottom(k) - g, by="chain entered lowest")
    state = row_state(after.T, after.H, i, j, new_G)
    have(p, G_waits=state["G_waits"], by="lowest steps within")
    return {"G": new_G}


def undoing_a_slide(p: Proof, i: Term, undo: Undo) -> Steps:
    """A pass of MERGE 1 takes the entry that slid last, which is in b, back the way it came."""

    def choose(U: Tabloid, entries: Family, _: Term) -> None:
        s, o, partner = p.latest(slide), p.use(order_exists, U, i), p.final(undo)
        b, G, H = s.P.last, partner.G, partner.H
        # The way back from b retraces the slide, so the candidates left of b lie above it.
        p.use(sides_of_a_way, o)
        have(
            p,
            on_its_way=each(s.P.has, lambda c: o.way(b, c)),
            by="within chain steps retraces way_ends way_steps",
            induction=lambda g, k: level(b) - g - k,
        )
        # The way back from any other stays in G, so it enters the column of b no lower than b.
        further = each(lambda c: G(c) & (c[1] > b[1]), lambda c: o.less(b, c))
        have(p, further_is_greater=further, induction=lambda g, k: g + k)
        have(
            p,
            others_are_greater=others_are_greater(o, H, b),
            by="filled pointers lowest lie_above on_its_way above_is_greater further_is_greater",
        )
        # The entry in b is a candidate itself, and hence the smallest.
        have(p, is_a_candidate=eq(H[i, b[1]], b) & U.holds(s.e))
        have(p, there_is_one=~entries.is_empty(), by="", at=[b[1]])
        best = by_order(p)[smallest](U, entries, i)
        have(
            p, is_least=eq(best, s.e), at=[b[1]], by="is_one_of_them others_are_greater total wins"
        )
        p.restate(smallest, U, entries, i, result=s.e)

    def slide_back(U: Tabloid, H: Hooks, _: Term, e: Term, home: Cells, role: Term) -> None:
        p.use(same_way_back, p.latest(slide), p.use(reverse_slide, U, e, i, home))

    return {smallest: choose, RJS: slide_back}


@dataclass(frozen=True)
class AfterSplit1:
    """The pair that SPLIT 1 returns, with the set G of its `row_state`."""

    T: Tabloid
    H: Hooks
    G: Fn[Term]


def splitting_loop(p: Proof, H: Hooks, i: Term) -> Loop:
    """The loop of SPLIT 1, begun on the hook tabloid H."""
    return Loop(
        lambda v: row_state(v.T, v.H, i, v.j + 1, v.G) | row_frame(p, v.H, H, i),
        ghosts=lambda _: {"G": Fn.of_cell(lambda _: FALSE)},
        after_pass=lambda before, after: after_a_slide(p, i, before, after),
    )


@lemma
def split_1(p: Proof) -> AfterSplit1:
    """Lemma 2: SPLIT 1 ends in the state for the first column, and MERGE 1 undoes it."""
    T, H, i = p.tabloid(S := p.shape()), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, unsplit=p.holds(row_is_unsplit, T, H, i))
    ensures(p, lambda new: row_state(new.T, new.H, i, S.first(i), new.G))
    ensures(p, lambda new: row_frame(p, new.H, H, i))
    ensures(p, undone=lambda new: eq(p.evaluate(MERGE_1, new.T, new.H, i), (T, H)))

    loop = splitting_loop(p, H, i)
    U, J = p.run(SPLIT_1, T, H, i, before=by_slides(p), loops={SPLIT_1: loop})
    undo = Undo(loop)
    p.run(MERGE_1, U, J, i, before=undoing_a_slide(p, i, undo), loops={MERGE_1: undo})
    return AfterSplit1(U, J, p.final(loop).G)


@lemma
def split_1_establishes_its_property(p: Proof) -> tuple[Term, tuple[Tabloid, Hooks]]:
    """SPLIT 1 establishes AFTER_SPLIT' 1, as the specification words it, and MERGE 1 undoes it."""
    T, H, i = p.tabloid(S := p.shape()), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, unsplit=p.holds(row_is_unsplit, T, H, i))
    ensures(p, lambda has_it, back: {"established": has_it, "undone": eq(back, (T, H))})

    # The backward path of a candidate never leaves G, which meets the diagonal in waiting entries.
    G = p.use(split_1, T, H, i).G
    U, J = p.run(SPLIT_1, T, H, i)
    return p.run(after_split_prime_1, U, J, i, before=ways_stay_in_G(p, G)), p.run(MERGE_1, U, J, i)
