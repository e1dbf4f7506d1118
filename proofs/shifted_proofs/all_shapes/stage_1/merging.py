"""SPLIT 1 undoes MERGE 1, on any pair that is in the state of `stage_1` for the first column."""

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
from shifted_proofs.all_shapes.stage_1.splitting import row_frame, stays_in_G
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, MERGE_1, RJS, SPLIT_1
from shifted_reference.conditions import is_pair, row_is_unsplit
from shifted_reference.conditions.slides import can_be_reshifted
from shifted_spec.invariants import after_split_prime_1
from shifted_spec.paths import backward_path, smallest
from shifted_spec.tabloids import is_hook_tabloid, is_partial_hook_tabloid


def choosing_the_least(p: Proof, loop: Loop) -> Steps:
    """The least candidate goes back within G, and every candidate left of it lies above its path.

    So it passes no waiting entry, and RSHIFT leaves each pointer in the diagram.
    """

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        last = T.shape.last(i)
        have(p, there_is_one=~entries.is_empty(), by="filled pointers", at=[last])
        by_order(p)[smallest](T, entries, i)

    def slide_back(T: Tabloid, H: Hooks, i: Term, e: Term, home: Cells, role: Term) -> None:
        state, o, b = p.final(loop), p.latest(order_exists), T.cell_of(e)
        G, j = state.G, state.j
        have(p, is_a_candidate=T.holds(e) & eq(H[i, b[1]], b) & G(b))
        have(
            p,
            others_are_greater=for_ints(
                lambda q: implies(
                    is_horizontal(H, i, q) & ~eq(q, b[1]), o.less(b, H.at(i, q).value)
                )
            ),
        )
        r = p.use(reverse_slide, T, e, i, home)
        on = r.Q.has
        stays_in_G(p, G, r.Q)
        have(p, gets_home=eq(r.Q.last, (i, j)))
        have(p, on_its_way=each(on, lambda c: o.way(b, c)), induction=lambda g, k: level(b) - g - k)
        p.use(sides_of_a_way, o)
        bottom = lowest_rows(p, on, r.Q.last, b)
        have(
            p,
            lie_above=for_ints(
                lambda q: implies(
                    (q < b[1]) & is_horizontal(H, i, q), H.at(i, q).value[0] < bottom(q)
                )
            ),
        )
        have(
            p,
            passes_stable_cells=each(
                on, lambda c: eq(c, b) | (stable(T, c) & ~(T.shape.shifted & eq(c[0], c[1])))
            ),
        )
        newcomer = at_parent(T, i, b, T.at)
        have(p, fits=eq(r.Q.last, b) | ((newcomer <= T[down(b)]) & (newcomer <= T[right(b)])))
        p.use(reverse_slide_keeps_order, r)
        have(p, can_be_reshifted=p.holds(can_be_reshifted, T, H, i, e, home, role))

    return {smallest: choose, RJS: slide_back}


def after_a_reverse_slide(
    p: Proof, i: Term, before: LoopState, after: LoopState
) -> dict[str, Fn[Term]]:
    """A pass of MERGE 1 keeps the state.

    The new G is the path and all above it, moved one column to the right, and what the old G has
    beyond that column that is greater than the entry taken. A cell of the path gets a smaller
    entry, so no way back from the new G can cross the path.
    """
    r, o, bottom = p.latest(reverse_slide), p.latest(order_exists), p.latest(lowest_cells)
    G: Fn[Term] = before.G
    j: Term = before.j
    on, b = r.Q.has, r.Q.first

    def is_near(c: Cell) -> Term:
        return o.has(c) & (j < c[1]) & (c[1] <= b[1] + 1) & (c[0] <= bottom(c[1] - 1))

    def is_far(c: Cell) -> Term:
        return (c[1] > b[1]) & G(c) & o.less(b, c)

    new_G = p.define("G", Fn.of_cell(lambda c: is_near(c) | is_far(c)))

    def leads_back(where: Property) -> Term:
        return each(where, lambda c: eq(c, (i, j + 1)) | at_parent(after.T, i, c, new_G))

    have(
        p,
        is_on=each(
            lambda c: (j <= c[1]) & (c[1] <= b[1]) & (i <= c[0]) & (c[0] <= bottom(c[1])),
            lambda c: on(c) | ((c[1] > j) & (c[0] < bottom(c[1] - 1))),
        ),
        induction=lambda g, k: bottom(k) - g,
        by="chain lowest steps",
    )
    have(
        p,
        turns_up=each(
            lambda c: is_near(c) & (c[0] > i) & on(up((c[0], c[1] - 1))) & on(c[0], c[1] - 1),
            lambda c: after.T.at(c[0], c[1] - 1) < after.T.at(up(c)),
        ),
    )
    have(p, leads_back=leads_back(is_near), by="within lowest is_on turns_up")
    have(p, leads_back=leads_back(lambda c: is_far(c) & ~is_near(c)))
    state = row_state(after.T, after.H, i, j + 1, new_G)
    have(p, new_G_leads_back=state["G_leads_back"])
    have(p, new_G_within=state["G_within"])
    have(p, new_G_waits=state["G_waits"])
    have(
        p,
        new_pointers=state["pointers"],
        by="within lowest filled pointers lie_above others_are_greater",
    )
    have(p, new_order=state["ordered"], by="within lowest ordered stays_stable lie_above")
    have(p, new_hooks=p.holds(is_partial_hook_tabloid, after.H))
    return {"G": new_G}


def merging_loop(p: Proof, H: Hooks, i: Term, G: Fn[Term]) -> tuple[Loop, Steps]:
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
    ensures(p)
    loop, steps = merging_loop(p, H, i, G)
    T0, H0 = p.run(MERGE_1, T, H, i, before=steps, loops={MERGE_1: loop})
    have(p, in_the_hooks=p.holds(is_partial_hook_tabloid, H0))
    conclude(p, unsplit=p.holds(row_is_unsplit, T0, H0, i), other_rows=other_rows(H0, H, i))

    def slide_forth(U: Tabloid, _: Hooks, __: Term, e: Term, D: Cells, role: Term) -> None:
        p.use(same_way_forth, p.latest(reverse_slide), p.use(slide, U, e, D))

    back = p.run(SPLIT_1, T0, H0, i, before={JS: slide_forth}, loops={SPLIT_1: Undo(loop)})
    conclude(p, undone=eq(back, (T, H)))
    return T0, H0


def from_the_property(p: Proof, T: Tabloid, H: Hooks, i: Term) -> Steps:
    """A pair with AFTER_SPLIT' 1 is in the state that `merge_1` needs. G is all the ways back."""

    def find_the_order(*_: object) -> None:
        p.use(order_exists, T, i)

    def in_the_tree(_: Tabloid, e: Term, *__: object) -> None:
        p.use(is_a_way, p.use(order_exists, T, i), e, p.use(backward, T, e, i, NOWHERE))

    def merge(*_: object) -> None:
        o = p.use(order_exists, T, i)

        def is_on_a_way(c: Cell) -> Term:
            return some_int(lambda q: is_horizontal(H, i, q) & o.way(H.at(i, q).value, c))

        G = p.define("G", Fn.of_cell(is_on_a_way))
        have(p, row_state(T, H, i, T.shape.first(i), G))
        p.use(merge_1, T, H, i, G)

    return {after_split_prime_1: find_the_order, backward_path: in_the_tree, MERGE_1: merge}
