"""SPLIT 1 undoes MERGE 1, on any pair that is in the state of `stage_1` for the first column."""

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    WAYS,
    by_order,
    is_a_way,
    order_exists,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.cells import (
    NOWHERE,
    Property,
    at_parent,
    down,
    each,
    level,
    lowest_cells,
    lowest_rows,
    right,
    stable,
    up,
)
from shifted_proofs.all_shapes.basics.slides import (
    backward,
    reverse_slide,
    reverse_slide_keeps_order,
    same_way_forth,
    slide,
)
from shifted_proofs.all_shapes.stage_1.splitting import (
    PATH,
    is_horizontal,
    other_rows,
    row_frame,
    row_state,
    stays_in_G,
)
from shifted_proofs.checker import (
    Cell,
    Cells,
    Family,
    Fn,
    Hooks,
    Loop,
    LoopState,
    Proof,
    Steps,
    Tabloid,
    Term,
    Theorem,
    Undo,
    eq,
    for_ints,
    implies,
    some_int,
)
from shifted_reference.conditions import is_pair, row_is_unsplit
from shifted_reference.conditions.slides import can_be_reshifted
from shifted_reference.merge import MERGE_1
from shifted_reference.slides import JS, RJS
from shifted_reference.split import SPLIT_1
from shifted_spec.invariants import after_split_prime_1
from shifted_spec.paths import backward_path, smallest
from shifted_spec.tabloids import is_hook_tabloid, is_partial_hook_tabloid


def choosing_the_least(p: Proof, loop: Loop) -> Steps:
    """The least candidate goes back within G, and every candidate left of it lies above its path.

    So it passes no waiting entry, and RSHIFT leaves each pointer in the diagram.
    """

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        last = T.shape.last(i)
        p.show(there_is_one=~entries.is_empty(), at=[last], using="filled pointers")
        by_order(p)[smallest](T, entries, i)

    def slide_back(T: Tabloid, H: Hooks, i: Term, e: Term, home: Cells, role: Term) -> None:
        state, o, b = p.final(loop), p.latest(order_exists), T.cell_of(e)
        G, j = state.G, state.j
        p.show(
            is_a_candidate=T.holds(e) & eq(H[i, b[1]], b) & G(b),
            using="is_one_of_them pointers",
        )
        p.show(
            others_are_greater=for_ints(
                lambda q: implies(
                    is_horizontal(H, i, q) & ~eq(q, b[1]), o.less(b, H.at(i, q).value)
                )
            ),
            using="wins pointers",
        )
        r = p.use(reverse_slide, T, e, i, home)
        on = r.Q.has
        stays_in_G(p, G, r.Q)
        p.show(gets_home=eq(r.Q.last, (i, j)), using="stays_in_G G_within")
        p.show(
            _on_its_way=each(on, lambda c: o.way(b, c)),
            induction=lambda g, k: level(b) - g - k,
            using=f"{PATH} _way_ends _way_steps",
        )
        p.use(sides_of_a_way, o)
        bottom = lowest_rows(p, on, r.Q.last, b)
        p.show(
            lie_above=for_ints(
                lambda q: implies(
                    (q < b[1]) & is_horizontal(H, i, q), H.at(i, q).value[0] < bottom(q)
                )
            ),
            using="filled pointers lowest _on_its_way left_is_less others_are_greater total",
        )
        p.show(
            passes_stable_cells=each(
                on, lambda c: eq(c, b) | (stable(T, c) & ~(T.shape.shifted & eq(c[0], c[1])))
            ),
            using="within lowest stays_in_G G_waits lie_above ordered",
        )
        newcomer = at_parent(T, i, b, T.at)
        p.show(
            fits=eq(r.Q.last, b) | ((newcomer <= T[down(b)]) & (newcomer <= T[right(b)])),
            using="within steps passes_stable_cells ordered",
        )
        p.use(reverse_slide_keeps_order, r)
        p.show(
            can_be_reshifted=p.holds(can_be_reshifted, T, H, i, e, home, role),
            using="within lowest filled pointers lie_above",
        )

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

    p.show(
        _is_on=each(
            lambda c: (j <= c[1]) & (c[1] <= b[1]) & (i <= c[0]) & (c[0] <= bottom(c[1])),
            lambda c: on(c) | ((c[1] > j) & (c[0] < bottom(c[1] - 1))),
        ),
        induction=lambda g, k: bottom(k) - g,
        hints=lambda g, k: [(g + 1, k)],
        using="within chain steps lowest",
    )
    p.show(
        _turns_up=each(
            lambda c: is_near(c) & (c[0] > i) & on(up((c[0], c[1] - 1))) & on(c[0], c[1] - 1),
            lambda c: after.T.at(c[0], c[1] - 1) < after.T.at(up(c)),
        ),
        using="within chain steps moved passes_stable_cells",
    )
    p.show(_leads_back=leads_back(is_near), using="within lowest _is_on _turns_up")
    p.show(
        _leads_back=leads_back(lambda c: is_far(c) & ~is_near(c)),
        hints=lambda g, k: [bottom(b[1])],
        using=(
            "within lowest moved G_within G_leads_back total as_its_parent north_east_is_greater"
        ),
    )
    state = row_state(after.T, after.H, i, j + 1, new_G)
    p.show(_new_G_leads_back=state["G_leads_back"], using="_leads_back")
    p.show(_new_G_within=state["G_within"], using="G_within")
    p.show(_new_G_waits=state["G_waits"], using="within lowest G_waits")
    p.show(
        _new_pointers=state["pointers"],
        using="within lowest filled pointers lie_above others_are_greater",
    )
    p.show(
        _new_order=state["ordered"],
        using="within lowest ordered stays_stable lie_above",
    )
    p.show("_in_the_hooks _new_pointers", _new_hooks=p.holds(is_partial_hook_tabloid, after.H))
    return {"G": new_G}


def merging_loop(p: Proof, H: Hooks, i: Term, G: Fn[Term]) -> tuple[Loop, Steps]:
    loop = Loop(
        lambda v: row_state(v.T, v.H, i, v.j, v.G) | row_frame(p, v.H, H, i),
        ghosts=lambda _: {"G": G},
        after_pass=lambda before, after: after_a_reverse_slide(p, i, before, after),
    )
    return loop, choosing_the_least(p, loop)


@Theorem
def merge_1(p: Proof) -> tuple[Tabloid, Hooks]:
    """MERGE 1 ends with row i unsplit, and SPLIT 1 takes it back from there."""
    T, H, i, G = p.tabloid(S := p.shape()), p.hooks(S), p.unknown("i"), p.function("G", 2)
    p.given(
        T,
        H,
        i,
        G,
        is_pair=p.holds(is_pair, T, H, i),
        is_filled=p.holds(is_hook_tabloid, H, i),
        **row_state(T, H, i, S.first(i), G),
    )
    loop, steps = merging_loop(p, H, i, G)
    T0, H0 = p.run(MERGE_1, T, H, i, before=steps, loops={MERGE_1: loop})
    p.show(in_the_hooks=p.holds(is_partial_hook_tabloid, H0))
    p.conclude(unsplit=p.holds(row_is_unsplit, T0, H0, i), other_rows=other_rows(H0, H, i))

    def slide_forth(U: Tabloid, _: Hooks, __: Term, e: Term, D: Cells, role: Term) -> None:
        p.use(same_way_forth, p.latest(reverse_slide), p.use(slide, U, e, D))

    back = p.run(SPLIT_1, T0, H0, i, before={JS: slide_forth}, loops={SPLIT_1: Undo(loop)})
    p.conclude(undone=eq(back, (T, H)))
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
        p.show_all(row_state(T, H, i, T.shape.first(i), G), f"{WAYS} ends in_the_path")
        p.use(merge_1, T, H, i, G)

    return {after_split_prime_1: find_the_order, backward_path: in_the_tree, MERGE_1: merge}
