"""Sections 3 and 5: SPLIT 1 establishes its property, and MERGE 1 undoes it pass by pass.

Both go through the same states. The heart of a state is a set G of cells that holds every
horizontal candidate together with its whole way back, as far as the column last done.
"""

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    by_order,
    order_exists,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.pointers import is_horizontal, other_rows, row_state, waits
from shifted_proofs.all_shapes.basics.slides import (
    backward,
    by_slides,
    entered_from_the_larger,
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


def after_a_slide(p: Proof, i: Term, before: LoopState, after: LoopState) -> dict[str, Fn[Term]]:
    """A pass of SPLIT 1 keeps the state.

    The new path passes below G, by the argument of Lemma 2. So it stops left of every waiting
    entry, and SHIFT leaves each candidate that it moves above the path. The new G is all that
    lies on or above the path, and the old G right of its end.
    """
    T, H, G, j, s = before.T, before.H, before.G, before.j, p.latest(slide)
    S, on, b = T.shape, s.P.has, s.P.last
    bottom = lowest_rows(p, on, (i, j), b)
    have(
        p,
        passes_below=for_ints(lambda g, h, q: implies(G(g, q) & on(h, q), g <= h)),
        induction=lambda g, h, q: g + h + q,
    )
    have(
        p,
        none_waits=for_ints(lambda k: implies(k <= b[1], ~waits(H, i, (k, k)))),
        by="entered filled lowest passes_below pointers within",
    )
    have(
        p,
        stable_so_far=each(
            lambda c: S.contains(c) & precedes((i, j), c) & (c[1] <= b[1]), lambda c: stable(T, c)
        ),
    )
    have(p, from_the_larger=entered_from_the_larger(s))
    p.use(slide_keeps_order, s)
    p.use(retraces, s)

    def is_in_new_G(c: Cell) -> Term:
        above_the_path = S.contains(c) & (c[0] >= i) & (c[1] >= j) & (c[0] <= bottom(c[1]))
        return choice(c[1] > b[1], G(c), above_the_path)

    new_G = p.define("G", Fn.of_cell(is_in_new_G))
    have(
        p,
        is_on=each(
            lambda c: (j <= c[1]) & (c[1] <= b[1]) & (c[0] <= bottom(c[1])),
            lambda c: on(c) | (c[0] < choice(eq(c[1], j), i, bottom(c[1] - 1))),
        ),
        induction=lambda g, k: bottom(k) - g,
        by="chain entered lowest",
    )
    have(
        p,
        moved_above=for_ints(
            lambda q: implies(
                (q < b[1]) & is_horizontal(after.H, i, q), after.H.at(i, q).value[0] < bottom(q)
            )
        ),
    )

    def leads_back(where: Property) -> Term:
        return each(
            lambda c: new_G(c) & where(c), lambda c: eq(c, (i, j)) | at_parent(after.T, i, c, new_G)
        )

    have(p, leads_back=leads_back(lambda c: c[1] <= b[1]))
    have(p, leads_back=leads_back(lambda c: c[1] > b[1]))
    state = row_state(after.T, after.H, i, j, new_G)
    have(p, new_G_leads_back=state["G_leads_back"])
    have(p, new_G_waits=state["G_waits"])
    have(p, new_pointers=state["pointers"])
    have(p, new_order=state["ordered"])
    have(p, new_hooks=p.holds(is_partial_hook_tabloid, after.H))
    return {"G": new_G}


def undoing_a_slide(p: Proof, i: Term, undo: Undo) -> Steps:
    """A pass of MERGE 1 takes the entry that moved last: every other candidate is greater.

    Those left of it lie above its backward path. The way back from the others stays in G, so it
    enters the column of that entry no lower than the entry.
    """

    def choose(U: Tabloid, entries: Family, _: Term) -> None:
        s, o, partner = p.latest(slide), p.use(order_exists, U, i), p.final(undo)
        b, G, H = s.P.last, partner.G, partner.H
        p.use(sides_of_a_way, o)
        have(
            p,
            on_its_way=each(s.P.has, lambda c: o.way(b, c)),
            by="within chain steps retraces way_ends way_steps",
            induction=lambda g, k: level(b) - g - k,
        )
        have(
            p,
            further_is_greater=each(lambda c: G(c) & (c[1] > b[1]), lambda c: o.less(b, c)),
            induction=lambda g, k: g + k,
        )
        have(
            p,
            others_are_greater=for_ints(
                lambda q: implies(
                    is_horizontal(H, i, q) & ~eq(q, b[1]), o.less(b, H.at(i, q).value)
                )
            ),
            by=(
                "filled pointers lowest moved_above on_its_way above_is_greater further_is_greater"
            ),
        )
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
    T: Tabloid
    H: Hooks
    G: Fn[Term]


def splitting_loop(p: Proof, H: Hooks, i: Term) -> Loop:
    return Loop(
        lambda v: row_state(v.T, v.H, i, v.j + 1, v.G) | row_frame(p, v.H, H, i),
        ghosts=lambda _: {"G": Fn.of_cell(lambda _: FALSE)},
        after_pass=lambda before, after: after_a_slide(p, i, before, after),
    )


@lemma
def split_1(p: Proof) -> AfterSplit1:
    """SPLIT 1 ends in the state for the first column, and MERGE 1 takes it back from there."""
    T, H, i = p.tabloid(S := p.shape()), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, unsplit=p.holds(row_is_unsplit, T, H, i))
    ensures(p)
    loop = splitting_loop(p, H, i)
    T1, H1 = p.run(SPLIT_1, T, H, i, before=by_slides(p), loops={SPLIT_1: loop})
    G = p.final(loop).G
    conclude(p, in_the_hooks=p.holds(is_partial_hook_tabloid, H1))
    conclude(p, row_state(T1, H1, i, S.first(i), G), other_rows=other_rows(H1, H, i))
    undo = Undo(loop)
    back = p.run(MERGE_1, T1, H1, i, before=undoing_a_slide(p, i, undo), loops={MERGE_1: undo})
    conclude(p, undone=eq(back, (T, H)))
    return AfterSplit1(T1, H1, G)


@lemma
def split_1_establishes_its_property(p: Proof) -> None:
    """SPLIT 1 establishes AFTER_SPLIT' 1, as the specification words it, and MERGE 1 undoes it.

    The backward path of a candidate never leaves G.
    """
    T, H, i = p.tabloid(S := p.shape()), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, unsplit=p.holds(row_is_unsplit, T, H, i))
    ensures(p)
    done = p.use(split_1, T, H, i)
    T1, H1 = p.run(SPLIT_1, T, H, i)
    before: Steps = {backward_path: lambda *args: stays_in_G(p, done.G, p.use(backward, *args))}
    conclude(p, established=p.run(after_split_prime_1, T1, H1, i, before=before))
    conclude(p, undone=eq(p.run(MERGE_1, T1, H1, i), (T, H)))


def stays_in_G(p: Proof, G: Fn[Term], Q: Path) -> None:
    """A backward path from a cell of G stays in G, if it goes no further than G does."""
    have(p, starts_in_G=G(Q.first))
    have(p, stays_in_G=each(Q.has, G), induction=lambda g, k: level(Q.first) - g - k)
