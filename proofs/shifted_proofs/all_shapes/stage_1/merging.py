"""SPLIT 1 undoes MERGE 1, on any pair that is in the `row_state` for the first column."""

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    by_order,
    is_a_way,
    order_exists,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.pointers import is_horizontal, other_rows, row_state
from shifted_proofs.all_shapes.basics.slides import (
    backward,
    reverse_slide,
    reverse_slide_keeps_order,
    same_way_forth,
    slide,
)
from shifted_proofs.all_shapes.basics.staircases import lowest_cells, lowest_rows
from shifted_proofs.all_shapes.stage_1.splitting import (
    lie_above,
    others_are_greater,
    row_frame,
    stays_in_G,
)
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, MERGE_1, RJS, SPLIT_1
from shifted_reference.conditions import is_pair, row_is_unsplit
from shifted_spec.invariants import after_split_prime_1
from shifted_spec.paths import backward_path, smallest
from shifted_spec.tabloids import is_hook_tabloid


def choosing_the_least(p: Proof, loop: Loop) -> Steps:
    """A pass of MERGE 1 slides the smallest candidate, which is in b, back to (i, j)."""

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        # The last slot of the row can only point into its own column.
        have(p, there_is_one=~entries.is_empty(), by="filled pointers", at=[T.shape.last(i)])
        by_order(p)[smallest](T, entries, i)

    def slide_back(T: Tabloid, H: Hooks, i: Term, e: Term, home: Cells, role: Term) -> None:
        state, o, b = p.final(loop), p.latest(order_exists), T.cell_of(e)
        have(p, is_a_candidate=T.holds(e) & eq(H[i, b[1]], b) & state.G(b))
        have(p, others_are_greater=others_are_greater(o, H, b))
        # Its path stays in G, so it cannot miss (i, j).
        r = p.use(reverse_slide, T, e, i, home)
        on = r.Q.has
        stays_in_G(p, state.G, r.Q)
        have(p, gets_home=eq(r.Q.last, (i, state.j)))
        # The candidates left of b are greater, so they lie above the path, with room for RSHIFT.
        have(p, on_its_way=each(on, lambda c: o.way(b, c)), induction=lambda g, k: level(b) - g - k)
        p.use(sides_of_a_way, o)
        have(p, lie_above=lie_above(H, i, b, lowest_rows(p, on, r.Q.last, b)))
        # So the path passes no waiting entry, and hence no diagonal cell and no unstable one.
        passed = each(on, lambda c: eq(c, b) | (stable(T, c) & ~(T.shape.shifted & on_diagonal(c))))
        have(p, passes_stable_cells=passed)
        p.use(reverse_slide_keeps_order, r)

    return {smallest: choose, RJS: slide_back}


def after_a_reverse_slide(
    p: Proof, i: Term, before: LoopState, after: LoopState
) -> dict[str, Fn[Term]]:
    """A pass of MERGE 1 keeps the state. Returns the new G.

    Its near part is the path and all above it, moved one column to the right. Its far part is what
    the old G has right of b that is greater than b. RSHIFT moves the candidates above the path into
    the near part, and the others are in the far part.
    """
    r, o, bottom = p.latest(reverse_slide), p.latest(order_exists), p.latest(lowest_cells)
    G: Fn[Term] = before.G
    j: Term = before.j
    U, on, b = after.T, r.Q.has, r.Q.first

    def is_near(c: Cell) -> Term:
        return o.has(c) & (j < c[1]) & (c[1] <= b[1] + 1) & (c[0] <= bottom(c[1] - 1))

    def is_far(c: Cell) -> Term:
        return (c[1] > b[1]) & G(c) & o.less(b, c)

    def leads_back(where: Property) -> Term:
        return each(where, lambda c: eq(c, (i, j + 1)) | at_parent(U, i, c, new_G))

    new_G = p.define("G", Fn.of_cell(lambda c: is_near(c) | is_far(c)))
    # The path has no gap in a column. Where it goes up, the next cell on the right now rises.
    no_gap = each(
        lambda c: (j <= c[1]) & (c[1] <= b[1]) & (i <= c[0]) & (c[0] <= bottom(c[1])),
        lambda c: on(c) | ((c[1] > j) & (c[0] < bottom(c[1] - 1))),
    )
    have(p, no_gap=no_gap, induction=lambda g, k: bottom(k) - g, by="chain lowest steps")
    turns_up = each(
        lambda c: is_near(c) & (c[0] > i) & on(up(left(c))) & on(left(c)),
        lambda c: U.at(left(c)) < U.at(up(c)),
    )
    have(p, turns_up=turns_up)
    # So no backward path from the near part crosses the path. One from the far part stays in
    # the old G and greater than b, until it comes to the near part.
    have(p, leads_back=leads_back(is_near), by="within lowest no_gap turns_up")
    have(
        p,
        leads_back=leads_back(lambda c: is_far(c) & ~is_near(c)),
        by="G_leads_back as_its_parent lowest moved north_east_is_greater total within",
    )
    return {"G": new_G}


def merging_loop(p: Proof, H: Hooks, i: Term, G: Fn[Term]) -> tuple[Loop, Steps]:
    """The loop of MERGE 1, begun on H and G, and the steps to take ahead of its calls."""
    loop = Loop(
        lambda v: row_state(v.T, v.H, i, v.j, v.G) | row_frame(p, v.H, H, i),
        ghosts=lambda _: {"G": G},
        after_pass=lambda before, after: after_a_reverse_slide(p, i, before, after),
    )
    return loop, choosing_the_least(p, loop)


@lemma
def merge_1(p: Proof) -> tuple[Tabloid, Hooks]:
    """MERGE 1 ends with row i unsplit, and SPLIT 1 takes it back from there."""
    T, H, i, G = p.tabloid(S := p.shape()), p.hooks(S), p.unknown("i"), p.function("G", 2)
    given(p, T, H, i, G)
    requires(
        p,
        row_state(T, H, i, S.first(i), G),
        is_pair=p.holds(is_pair, T, H, i),
        is_filled=p.holds(is_hook_tabloid, H, i),
    )
    ensures(p, unsplit=lambda U, J: p.holds(row_is_unsplit, U, J, i))
    ensures(p, other_rows=lambda _, J: other_rows(J, H, i))
    ensures(p, undone=lambda U, J: eq(p.evaluate(SPLIT_1, U, J, i), (T, H)))

    def slide_forth(U: Tabloid, _: Hooks, __: Term, e: Term, D: Cells, role: Term) -> None:
        p.use(same_way_forth, p.latest(reverse_slide), p.use(slide, U, e, D))

    loop, steps = merging_loop(p, H, i, G)
    U, J = p.run(MERGE_1, T, H, i, before=steps, loops={MERGE_1: loop})
    p.run(SPLIT_1, U, J, i, before={JS: slide_forth}, loops={SPLIT_1: Undo(loop)})
    return U, J


def from_the_property(p: Proof, T: Tabloid, H: Hooks, i: Term) -> Steps:
    """A pair with AFTER_SPLIT' 1 is in the `row_state`: let G be its candidates' backward paths."""

    def find_the_order(*_: object) -> None:
        p.use(order_exists, T, i)

    def in_the_tree(_: Tabloid, e: Term, *__: object) -> None:
        p.use(is_a_way, p.use(order_exists, T, i), e, p.use(backward, T, e, i, NOWHERE))

    def merge(*_: object) -> None:
        o = p.use(order_exists, T, i)

        def is_on_a_way(c: Cell) -> Term:
            return some_int(lambda q: is_horizontal(H, i, q) & o.way(H.at(i, q).value, c))

        p.use(merge_1, T, H, i, p.define("G", Fn.of_cell(is_on_a_way)))

    return {after_split_prime_1: find_the_order, backward_path: in_the_tree, MERGE_1: merge}
