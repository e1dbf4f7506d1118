"""Section 6.3: MERGE 1 gives the same result if waiting entries have slid on from the diagonal.

Each may go as far as the column before the next one.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    by_order,
    order_exists,
)
from shifted_proofs.all_shapes.basics.cells import (
    Facts,
    lowest_cells,
    only,
)
from shifted_proofs.all_shapes.basics.members import between, is_filled_from, show_each
from shifted_proofs.all_shapes.basics.slides import reverse_slide
from shifted_proofs.all_shapes.merge_2.extensions import (
    Extension,
    Extensions,
    Turn,
    agree,
    goes_back_further,
    is_still_the_least,
    points_inside,
)
from shifted_proofs.all_shapes.stage_1.merging import merging_loop
from shifted_proofs.all_shapes.stage_1.splitting import (
    other_rows,
    row_state,
    waits,
)
from shifted_proofs.checker import (
    Family,
    Loop,
    LoopState,
    Proof,
    Tabloid,
    Term,
    Theorem,
    constant,
    eq,
    ite,
)
from shifted_reference.conditions import is_pair
from shifted_reference.merge import MERGE_1
from shifted_spec.invariants import after_split_1_up_to_clause_3
from shifted_spec.paths import smallest
from shifted_spec.tabloids import is_hook_tabloid, is_partial_hook_tabloid


@Theorem
def merge_1_ignores_extensions(p: Proof) -> None:
    """Run MERGE 1 on both pairs at once. They agree before the `front`, where the first entry
    waits, and from there on each is as it was.
    """
    T, H, i, G = p.tabloid(S := p.shape(True)), p.hooks(S), p.unknown("i"), p.function("G", 2)
    U, J, xs = p.like("U", T), p.hooks(S), Extensions.arbitrary(p)
    zero, end = constant(0), S.last(i) + 1
    p.given(
        (T, H, i, G),
        (U, J, xs),
        is_pair=p.holds(is_pair, T, H, i),
        is_filled=p.holds(is_hook_tabloid, H, i),
        **row_state(T, H, i, i, G),
        root_waits=waits(H, i, (i, i)),
        _all_filled=is_filled_from(J, i),
        _may_begin=p.holds(after_split_1_up_to_clause_3, U, J, i),
        _same_other_rows=other_rows(J, H, i),
        _same_rows_above=agree((T, H), (U, J), i, zero, i)["same_rows"],
        **xs.facts((T, H), (U, J), i),
    )
    partner, steps = merging_loop(p, H, i, G)
    plain = p.run(MERGE_1, T, H, i, before=steps, loops={MERGE_1: partner})

    def invariant(v: LoopState) -> Facts:
        own, front, (H2, T2) = (v.T, v.H), v.front, v.partner
        parts = {
            "before": agree((T2, H2), own, i, zero, front),
            "partner": agree((T, H), (T2, H2), i, front, end),
            "own": agree((U, J), own, i, front, end),
        }
        return {f"{part}_{name}": fact for part in parts for name, fact in parts[part].items()} | {
            "front": (v.j <= front) & (waits(H, i, (front, front)) | (front >= end)),
            "front_is_first": between(i, front - 1, lambda k: ~waits(H2, i, (k, k))),
            "own_other_rows": other_rows(v.H, H, i),
            "own_hooks": p.holds(is_partial_hook_tabloid, v.H),
        }

    turns: list[Turn] = []

    def find_the_turn(v: LoopState) -> None:
        s, r, o, front = p.final(partner), p.latest(reverse_slide), p.latest(order_exists), v.front
        a, bottom = r.Q.first, p.latest(lowest_cells)
        is_due = eq(a, (front, front))
        p.show(
            "lie_above lowest within partner_same_pointers front_is_first",
            at=[front, a[1], (bottom(front), front)],
            is_due=is_due | (a[1] < front) & (a[0] < a[1]),
        )
        x = ite(is_due, xs.at(front), Extension(only(a).has, a, a, front))
        x = replace(x, on=p.define("on", x.on), a=a)
        turns.append(t := Turn(r, s.H, s.G, s.j, o, bottom, x, v.T, v.H))
        with p.supposing(is_due):
            for name, fact in xs.at(front).facts((T, H), (U, J), i, front).items():
                p.show_all({name: fact}, [f"_all_{name}"], lambda *_: [(front,)])
        sames = (name for name in invariant(v) if "_same_" in name)
        extension = t.of_the_extension()
        p.show([], on_starts=extension.pop("on_starts"))
        show_each(p, extension, "on_within", "front_is_first", "filled", *sames)
        p.show("own_hooks", inside=points_inside(v.H, i))
        new = p.use(order_exists, v.T, i)
        p.use(is_still_the_least, t, (new.way, new.fork, new.less))
        p.show("on_shifted", is_a_candidate=eq(v.H[i, x.b[1]], x.b))

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        t = turns[0]
        p.show([], at=[t.x.b[1]], there_is_one=~entries.is_empty())
        best = by_order(p)[smallest](T, entries, i)
        p.show(
            "inside is_one_of_them wins is_least total",
            at=[t.x.b[1]],
            is_the_least=eq(best, T.at(t.x.b)),
        )
        p.use(goes_back_further, t, best)

    def move_on(_: LoopState, after: LoopState) -> dict[str, Term]:
        front = turns[0].x.stop
        state = invariant(LoopState(**vars(after) | {"front": front}))
        pointers = "reshifted on_shifted filled"
        using = {
            "before_same_rows": "first_rows",
            "partner_same_rows": "within moved",
            "own_same_rows": "later_rows",
            "front": "partner_same_pointers",
            "front_is_first": "on_none_waits filled pointers lie_above lowest within",
            "own_other_rows": "other_rows",
            "own_hooks": "still_hooks",
        }
        for name, fact in state.items():
            show_each(p, {name: fact}, *using.get(name, pointers).split())
        return {"front": front}

    loop = Loop(
        invariant,
        ghosts=lambda _: {"front": i},
        before_pass=find_the_turn,
        after_pass=move_on,
        beside=partner,
    )
    p.show("_all_filled", hooks=p.holds(is_hook_tabloid, J, i))
    result = p.run(MERGE_1, U, J, i, before={smallest: choose}, loops={MERGE_1: loop})
    p.conclude(same_result=eq(result, plain))
