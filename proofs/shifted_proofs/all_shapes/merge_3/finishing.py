"""Section 5: the rows that MERGE 3 has finished, and clause 2 of AFTER_SPLIT 2.

A step changes the rows down to z + 1 in one cell at most, where a candidate comes to rest.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, order_exists
from shifted_proofs.all_shapes.basics.cells import (
    Facts,
    down,
    each,
    goes_up,
    left,
    north_west,
    right,
    up,
)
from shifted_proofs.all_shapes.basics.members import (
    are_least,
    between,
    by_row,
    is_filled_from,
    is_vertical,
)
from shifted_proofs.all_shapes.basics.slides import forward
from shifted_proofs.all_shapes.merge_3.state import Merge3State, on_diagonal
from shifted_proofs.all_shapes.stage_1.splitting import PATH, waits
from shifted_proofs.checker import (
    INT,
    SAME,
    Cell,
    Fn,
    Hooks,
    K,
    Loop,
    Loops,
    LoopState,
    Proof,
    Steps,
    Tabloid,
    Term,
    Theorem,
    choice,
    eq,
    for_ints,
    implies,
)
from shifted_spec.invariants import verticals_are_about_to_drop, verticals_decrease
from shifted_spec.paths import forward_path


def vertical_in(H: Hooks, i: Term, g: Term) -> Cell:
    return g, H.at(i, g - 1).value[1]


def are_finished(T: Tabloid, H: Hooks, i: Term, z: Term, depth: Fn[Term]) -> Facts:
    """The way back from each vertical candidate stays left of the one above. And in its column,
    the row `depth` has an entry that is less than its right neighbour.
    """

    def is_fenced(c: Cell) -> Term:
        g, q = c
        is_between = (vertical_in(H, i, g - 1)[1] < q) & (q <= vertical_in(H, i, g)[1])
        return T.shape.contains(c) & (i + 1 < g) & (g <= z) & is_between

    def may_drop(g: Term) -> Term:
        c = vertical_in(H, i, g)
        x, _ = lower = depth(g), c[1]
        return (g <= x) & (x <= z + 1) & T.shape.contains(lower) & (T.at(lower) < T[right(c)])

    return {
        "_fenced": each(is_fenced, lambda c: ~goes_up(T, i, c)),
        "_may_drop": between(i + 1, z, may_drop),
    }


def finished_so_far(m: Merge3State, depth: Fn[Term]) -> Facts:
    _, q = vertical_in(m.H, m.i, m.z)
    return are_finished(m.T, m.H, m.i, m.z, depth) | {
        "_next_is_fenced": each(
            lambda c: m.matters(c) & m.G(c) & eq(c[0], m.z + 1) & (m.z > m.i) & (c[1] > q),
            lambda c: ~goes_up(m.T, m.i, c),
        )
    }


def outcome(m: Merge3State, after: Merge3State, a: Cell) -> Facts:
    """What a step that ends in the cell a does to the rows down to z + 1."""
    rests = eq(a[0], m.z + 1)
    is_last = ~on_diagonal(a) | eq(after.bottom, a[0])
    return m.top_is_kept(after, a) | {
        "is_below_z": a[0] > m.z,
        "goes_on": eq(after.z, choice(rests, m.z + 1, m.z)) & (after.bottom <= m.bottom),
        "rests": implies(rests, m.matters(a) & eq(after.H[m.i, m.z], a) & is_last),
        "_keeps_behind": implies(rests, after.keeps_behind(a)),
    }


@Theorem
def row_is_finished(p: Proof) -> Fn[Term]:
    """A candidate comes to rest in G, and pushes the entry that it finds down its column."""
    m, depth, a = Merge3State.arbitrary(p), p.function("depth", 1, INT), p.cell("a")
    T, H, i, z = m.T, m.H, m.i, m.z
    parts = U, J, G, _ = p.like("U", T), p.hooks(T.shape), p.function("G", 2), p.integers("z k")
    after = replace(m, T=U, H=J, G=G, z=parts[3][0], bottom=parts[3][1])
    p.given(
        m,
        depth,
        a,
        parts,
        **m.facts(),
        **finished_so_far(m, depth),
        **outcome(m, after, a),
        is_not_halted=(z < m.bottom) & ~m.halted(z + 1),
    )
    rests = eq(a[0], z + 1)
    p.show("_least", at=[(*a, *right(a))], was_less=~rests | (T.at(a) < T[right(a)]))
    p.show(
        "_top_pointers filled",
        at=[K - 1, (i, K - 1)],
        _same=between(i + 1, z, lambda g: eq(vertical_in(J, i, g), vertical_in(H, i, g))),
    )

    def deeper(g: Term) -> Term:
        is_hit = rests & ((g > z) | eq((depth(g), vertical_in(H, i, g)[1]), a))
        return choice(is_hit, choice(eq(U.at(a), T.at(a)), z + 1, z + 2), depth(g))

    state = finished_so_far(after, by_row(deeper))
    p.show(
        "_may_drop _same _top_rows _finished filled",
        at=[K, K - 1, (i, K - 1)],
        _may_drop=state.pop("_may_drop"),
    )
    p.show_all(
        state,
        "_fenced _next_is_fenced _same _top_rows _top_of_G _G_is_flush _keeps_behind",
        lambda g, q: [(g, q), up((g, q)), left((g, q)), (g,), (g - 1,), (q,), (g, q, a[1])],
    )
    p.conclude(**finished_so_far(after, by_row(deeper)))
    return by_row(deeper)


def is_nearly_sorted(T: Tabloid, H: Hooks, i: Term, k: Term) -> Facts:
    """Each row after i, down to k, has a vertical candidate. All entries are least but these, and
    those that wait on the diagonal below them.
    """

    def is_settled(c: Cell) -> Term:
        return (c[0] >= i) & ~choice(c[0] > k, waits(H, i, c), eq(H[i, c[0] - 1], c))

    return {
        "rows": (i >= 1) & (i <= k) & (k <= T.shape.r),
        "filled": is_filled_from(H, i),
        "_verticals": for_ints(lambda q: eq(is_vertical(H, i, q), (i <= q) & (q < k))),
        "_least": are_least(T, is_settled),
    }


def given_the_result(p: Proof) -> tuple[Tabloid, Hooks, Term, Term]:
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    depth = p.function("depth", 1, INT)
    p.given(T, H, i, k, depth, **is_nearly_sorted(T, H, i, k), **are_finished(T, H, i, k, depth))

    def is_there(g: Term) -> Term:
        return S.contains(c := vertical_in(H, i, g)) & eq(H[i, g - 1], c)

    p.show("_verticals filled", at=[K - 1, (i, K - 1)], there=between(i + 1, k, is_there))
    return T, H, i, k


@Theorem
def they_decrease(p: Proof) -> None:
    """Each vertical candidate goes left until it is under the one above, and so is less."""
    T, H, i, k = given_the_result(p)
    o = p.use(order_exists, T, i)

    def cell(g: Term) -> Cell:
        return vertical_in(H, i, g)

    def is_behind(c: Cell) -> Term:
        return o.has(c) & (i + 1 < c[0]) & (c[0] <= k) & (c[1] <= cell(c[0])[1])

    def decrease(g: Term, h: Term) -> Term:
        return implies((i < g) & (g < h) & (h <= k), o.less(cell(h), cell(g)))

    p.show(
        "_fenced there as_its_parent north_east_is_greater total",
        lambda g, q: [(g, q), (g, q - 1), (g - 1,), (*cell(g - 1), g, q)],
        lambda g, q: q,
        _behind=each(is_behind, lambda c: o.less(c, cell(c[0] - 1))),
    )
    p.show(
        "_behind there _transitive",
        lambda g, h: [(g, h - 1), cell(h), (g,), (h,), (h - 1,)],
        lambda g, h: h - g,
        _decrease=for_ints(decrease),
    )
    holds = p.run(verticals_decrease, T, H, i, before=by_order(p))
    p.show("_decrease _verticals filled", decrease=holds)
    p.conclude(decrease=holds)


@Theorem
def they_are_about_to_drop(p: Proof) -> None:
    """When the candidates from the row `front` down have slid, that row holds the least of what
    each column held from there down. So the next one has below it less than on its right.
    """
    T, H, i, k = given_the_result(p)
    S = T.shape

    def so_far(v: LoopState) -> Facts:
        def is_least(c: Cell) -> Term:
            U: Tabloid = v.T
            return U.at(v.front, c[1]) <= T.at(c)

        return {
            "front": (i < v.front) & (v.front <= k + 1) & ~v.sideways,
            "done": for_ints(lambda q: eq(v.done(q), (v.front - 1 <= q) & (q < k))),
            "_kept": each(
                lambda c: S.contains(c) & (c[0] < v.front), lambda c: eq(v.T.at(c), T.at(c))
            ),
            "_front_is_least": each(lambda c: S.contains(c) & (c[0] >= v.front), is_least),
        }

    def drop(U: Tabloid, e: Term, D: object) -> None:
        v = p.final(rows)
        g, _ = c = vertical_in(H, i, v.front - 1)
        p.show(
            "done _verticals filled",
            at=[v.key, g - 1, (i, g - 1)],
            is_next=eq(v.key[0], g - 1) & (i < g),
        )
        p.show("there _kept", at=[g, c], is_there=S.contains(c) & eq(U.cell_of(e), c))
        P = p.use(forward, U, e, D)
        p.show(
            f"{PATH} _may_drop _kept _front_is_least",
            at=[g, c, right(c)],
            drops=~P.has(right(c)),
        )
        p.show(
            PATH,
            at=[SAME, c],
            _leaves=each(P.has, lambda d: eq(d, c) | P.has(down(c)) & north_west(down(c), d)),
        )

    def moved_so_far(v: LoopState) -> Facts:
        U, a, here = v.initial.T, v.P.first, v.T.cell_of(v.e)

        def entry(c: Cell) -> Term:
            return choice(eq(c, a) & ~eq(here, a), U.at(down(a)), U.at(c))

        return {
            "here": v.P.has(here) & (eq(here, a) | v.done(here)),
            "behind": each(v.done, lambda c: north_west(c, here)),
            "_moved": each(
                lambda c: S.contains(c) & ((c[0] <= a[0]) | eq(here, a)),
                lambda c: eq(v.T.at(c), entry(c)),
            ),
        }

    def move(before: LoopState, after: LoopState) -> None:
        a = after.P.first
        p.show(
            "_moved _leaves behind within",
            at=[SAME, down(a), before.key, before.T.cell_of(before.e)],
            _moved=moved_so_far(after)["_moved"],
        )

    def go_up(before: LoopState, after: LoopState) -> dict[str, Term]:
        g, a = before.front - 1, after.P.first
        state = so_far(LoopState(**vars(after) | {"front": g}))
        p.show("_kept _moved", at=[SAME], _kept=state["_kept"])
        p.show(
            "_front_is_least _kept _moved _least _leaves behind steps there",
            lambda x, q: [(x, q), (g, q), (g, q, x, q), (g,), a, after.P.last],
            _front_is_least=state["_front_is_least"],
        )
        return {"front": g}

    p.show(
        "_least",
        lambda x, q: [(k + 1, q, x, q)],
        at_first=each(lambda c: S.contains(c) & (c[0] > k), lambda c: T.at(k + 1, c[1]) <= T.at(c)),
    )
    p.show("_verticals", verticals=is_nearly_sorted(T, H, i, k)["_verticals"])
    rows = Loop(so_far, ghosts=lambda _: {"front": k + 1}, after_pass=go_up)
    loops: Loops = {verticals_are_about_to_drop: [rows, Loop(moved_so_far, after_pass=move)]}
    before: Steps = {forward_path: drop}
    p.conclude(drop=p.run(verticals_are_about_to_drop, T, H, i, before=before, loops=loops))
