"""The rows that MERGE 3 has finished, and clause 2 of AFTER_SPLIT 2.

A step changes the rows down to z + 1 in one cell at most, where a candidate comes to rest.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, order_exists
from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical, waits
from shifted_proofs.all_shapes.basics.slides import forward
from shifted_proofs.all_shapes.merge_3.state import Merge3State
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.invariants import verticals_are_about_to_drop, verticals_decrease
from shifted_spec.paths import forward_path


def vertical_in(H: Hooks, i: Term, g: Term) -> Cell:
    """The cell of the vertical candidate of row g."""
    return g, H.at(i, g - 1).value[1]


def are_finished(T: Tabloid, H: Hooks, i: Term, z: Term, depth: Fn[Term]) -> Facts:
    """The vertical candidates down to row z make a left fence. In the column of the one in row g,
    the row `depth(g)` has an entry that is less than the right neighbour of that candidate.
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
        "fenced": each(is_fenced, lambda c: ~goes_up(T, i, c)),
        "may_drop": between(i + 1, z, may_drop),
    }


def finished_so_far(m: Merge3State, depth: Fn[Term]) -> Facts:
    """The rows down to z are finished, and any cell of G in the next row continues their fence."""
    _, q = vertical_in(m.H, m.i, m.z)
    return are_finished(m.T, m.H, m.i, m.z, depth) | {
        "next_is_fenced": each(
            lambda c: m.matters(c) & m.G(c) & eq(c[0], m.z + 1) & (m.z > m.i) & (c[1] > q),
            lambda c: ~goes_up(m.T, m.i, c),
        )
    }


def top_after_a_step(m: Merge3State, after: Merge3State, a: Cell) -> Facts:
    """What a step that ends in the cell a does to the rows down to z + 1."""
    rests = eq(a[0], m.z + 1)
    is_last = ~on_diagonal(a) | eq(after.bottom, a[0])
    return m.top_is_kept(after, a) | {
        "is_below_z": a[0] > m.z,
        "goes_on": eq(after.z, choice(rests, m.z + 1, m.z)) & (after.bottom <= m.bottom),
        "rests": implies(rests, m.matters(a) & eq(after.H[m.i, m.z], a) & is_last),
        "keeps_behind": implies(rests, after.keeps_behind(a)),
    }


@lemma
def finished_rows_stay_so(p: Proof) -> Fn[Term]:
    """A step from the state m that ends in the cell a keeps `finished_so_far`, with a new depth."""
    m, depth, a = Merge3State.arbitrary(p), p.function("depth", 1, INT), p.cell("a")
    T, H, i, z = m.T, m.H, m.i, m.z
    U, J, G, rows = p.like("U", T), p.hooks(T.shape), p.function("G", 2), p.integers("z bottom")
    after = replace(m, T=U, H=J, G=G, z=rows[0], bottom=rows[1])
    given(p, m, depth, a, (U, J, G, rows))
    requires(p, m.facts(), finished_so_far(m, depth), top_after_a_step(m, after, a))
    requires(p, is_not_halted=(z < m.bottom) & ~m.halted(z + 1))
    ensures(p, lambda deeper: finished_so_far(after, deeper))

    # A candidate that comes to rest finds a least entry there, which stays or goes one cell down.
    rests = eq(a[0], z + 1)
    have(p, was_less=~rests | (T.at(a) < T[right(a)]))

    def deeper(g: Term) -> Term:
        is_hit = rests & ((g > z) | eq((depth(g), vertical_in(H, i, g)[1]), a))
        return choice(is_hit, choice(eq(U.at(a), T.at(a)), z + 1, z + 2), depth(g))

    return by_row(deeper)


def verticals_end_in(H: Hooks, i: Term, k: Term) -> Term:
    """The rows with a vertical candidate are those from i + 1 to k."""
    return for_ints(lambda q: eq(is_vertical(H, i, q), (i <= q) & (q < k)))


def is_nearly_sorted(T: Tabloid, H: Hooks, i: Term, k: Term) -> Facts:
    """Each row after i, down to k, has a vertical candidate. All entries are least but these, and
    those that wait on the diagonal below them.
    """

    def is_settled(c: Cell) -> Term:
        return (c[0] >= i) & ~choice(c[0] > k, waits(H, i, c), eq(H[i, c[0] - 1], c))

    return {
        "rows": (i >= 1) & (i <= k) & (k <= T.shape.r),
        "filled": is_filled_from(H, i),
        "verticals": verticals_end_in(H, i, k),
        "least": are_least(T, is_settled),
    }


@lemma
def they_decrease(p: Proof) -> None:
    """In the result of MERGE 3, each vertical candidate is greater than the next (Lemma 6)."""
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    given(p, T, H, i, k, depth := p.function("depth", 1, INT))
    requires(p, is_nearly_sorted(T, H, i, k), are_finished(T, H, i, k, depth))
    ensures(p, decrease=lambda _: p.holds(verticals_decrease, T, H, i))

    o = p.use(order_exists, T, i)

    def cell(g: Term) -> Cell:
        return vertical_in(H, i, g)

    def is_behind(c: Cell) -> Term:
        return o.has(c) & (i + 1 < c[0]) & (c[0] <= k) & (c[1] <= cell(c[0])[1])

    def decrease(g: Term, h: Term) -> Term:
        return implies((i < g) & (g < h) & (h <= k), o.less(cell(h), cell(g)))

    # The backward path of each goes left until it is under the one above, which is thus greater.
    have(p, there=between(i + 1, k, lambda g: S.contains(cell(g)) & eq(H[i, g - 1], cell(g))))
    have(p, behind=each(is_behind, lambda c: o.less(c, cell(c[0] - 1))), induction=lambda g, q: q)
    have(p, decrease=for_ints(decrease), induction=lambda g, h: h - g)
    p.run(verticals_decrease, T, H, i, before=by_order(p))


@lemma
def they_are_about_to_drop(p: Proof) -> None:
    """If the vertical candidates of the result slide, from the lowest up, none first goes right."""
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    given(p, T, H, i, k, depth := p.function("depth", 1, INT))
    requires(p, is_nearly_sorted(T, H, i, k), are_finished(T, H, i, k, depth))
    ensures(p, drop=lambda _: p.holds(verticals_are_about_to_drop, T, H, i))

    def so_far(v: LoopState) -> Facts:
        """The candidates from the row `front` down have slid. In each column, that row now holds
        the least of what the column held from there down.
        """

        def is_least(c: Cell) -> Term:
            U: Tabloid = v.T
            return U.at(v.front, c[1]) <= T.at(c)

        return {
            "front": (i < v.front) & (v.front <= k + 1) & ~v.sideways,
            "done": for_ints(lambda q: eq(v.done(q), (v.front - 1 <= q) & (q < k))),
            "kept": each(
                lambda c: S.contains(c) & (c[0] < v.front), lambda c: eq(v.T.at(c), T.at(c))
            ),
            "front_is_least": each(lambda c: S.contains(c) & (c[0] >= v.front), is_least),
        }

    def drop(U: Tabloid, e: Term, D: object) -> None:
        v = p.final(rows)
        g, _ = c = vertical_in(H, i, v.front - 1)
        # The loop goes up, so it is the turn of the candidate just above the front.
        have(
            p,
            is_next=eq(v.key[0], g - 1) & (i < g),
            by="done verticals filled",
            at=[v.key, g - 1, (i, g - 1)],
        )
        have(p, is_there=S.contains(c) & eq(U.cell_of(e), c))
        P = p.use(forward, U, e, D)
        # The entry below it is at most that of the row `depth`, and so less than that on its right.
        have(p, drops=~P.has(right(c)))
        have(p, leaves=each(P.has, lambda d: eq(d, c) | P.has(down(c)) & north_west(down(c), d)))

    def moved_so_far(v: LoopState) -> Facts:
        """The inner loop takes e along P. Down to its first row, only the cell of e changes."""
        U, a, here = v.initial.T, v.P.first, v.T.cell_of(v.e)

        def entry(c: Cell) -> Term:
            return choice(eq(c, a) & ~eq(here, a), U.at(down(a)), U.at(c))

        return {
            "here": v.P.has(here) & (eq(here, a) | v.done(here)),
            "behind": each(v.done, lambda c: north_west(c, here)),
            "moved": each(
                lambda c: S.contains(c) & ((c[0] <= a[0]) | eq(here, a)),
                lambda c: eq(v.T.at(c), entry(c)),
            ),
        }

    rows = Loop(
        so_far, ghosts=lambda _: {"front": k + 1}, after_pass=lambda v, _: {"front": v.front - 1}
    )
    loops: Loops = {verticals_are_about_to_drop: [rows, Loop(moved_so_far)]}
    p.run(verticals_are_about_to_drop, T, H, i, before={forward_path: drop}, loops=loops)
