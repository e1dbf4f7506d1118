"""Lemma 16: MERGE 1 gives the same result if waiting entries have slid on from the diagonal.

Each may go as far as the column before the next one.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, other_rows, row_state, waits
from shifted_proofs.all_shapes.basics.slides import reverse_slide
from shifted_proofs.all_shapes.basics.staircases import lowest_cells
from shifted_proofs.all_shapes.merge_2.extensions import (
    Extension,
    Extensions,
    Fillings,
    Merge1Pass,
    agree_in_rows,
    goes_back_further,
    is_still_the_smallest,
)
from shifted_proofs.all_shapes.stage_1.merging import merging_loop
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE_1
from shifted_reference.conditions import is_pair
from shifted_spec.invariants import after_split_1_up_to_clause_3
from shifted_spec.paths import smallest
from shifted_spec.tabloids import is_hook_tabloid, is_partial_hook_tabloid


@lemma
def merge_1_ignores_extensions(p: Proof) -> tuple[Fillings, Fillings]:
    """MERGE 1 gives the same result on (T, H) as on (U, J), where waiting entries have slid on.

    It returns the two results. This is Lemma 16.
    """
    T, H, i, G = p.tabloid(S := p.shape(True)), p.hooks(S), p.unknown("i"), p.function("G", 2)
    U, J, xs = p.like("U", T), p.hooks(S), Extensions.arbitrary(p)
    zero, end = constant(0), S.last(i) + 1
    given(p, (T, H, i, G), (U, J, xs))
    requires(
        p,
        row_state(T, H, i, i, G),
        xs.facts((T, H), (U, J), i),
        is_pair=p.holds(is_pair, T, H, i),
        is_filled=p.holds(is_hook_tabloid, H, i),
        root_waits=waits(H, i, (i, i)),
        all_filled=is_filled_from(J, i),
        may_begin=p.holds(after_split_1_up_to_clause_3, U, J, i),
        same_other_rows=other_rows(J, H, i),
        same_rows_above=agree_in_rows((T, H), (U, J), i, zero, i)["same_rows"],
    )
    ensures(p, same_result=lambda plain, result: eq(result, plain))

    partner, steps = merging_loop(p, H, i, G)
    plain = p.run(MERGE_1, T, H, i, before=steps, loops={MERGE_1: partner})

    def invariant(v: LoopState) -> Facts:
        """The two runs agree before the row `front`, in which the first entry waits. From there
        on, each pair is as it was.
        """
        own, front, (H2, T2) = (v.T, v.H), v.front, v.partner
        return {
            **prefixed("before", agree_in_rows((T2, H2), own, i, zero, front)),
            **prefixed("partner", agree_in_rows((T, H), (T2, H2), i, front, end)),
            **prefixed("own", agree_in_rows((U, J), own, i, front, end)),
            "front": (v.j <= front) & (waits(H, i, (front, front)) | (front >= end)),
            "front_is_first": between(i, front - 1, lambda k: ~waits(H2, i, (k, k))),
            "own_other_rows": other_rows(v.H, H, i),
            "own_hooks": p.holds(is_partial_hook_tabloid, v.H),
        }

    passes: list[Merge1Pass] = []

    def find_the_extension(v: LoopState) -> None:
        s, r, o, front = p.final(partner), p.latest(reverse_slide), p.latest(order_exists), v.front
        a, bottom = r.Q.first, p.latest(lowest_cells)
        is_due = eq(a, (front, front))
        # The plain run takes the first waiting entry, or an entry left of it that has not slid on.
        have(
            p,
            is_due=is_due | (a[1] < front) & (a[0] < a[1]),
            by="front_is_first lie_above lowest partner_same_pointers within",
        )
        with p.supposing(is_due):
            have(p, xs.at(front).facts((T, H), (U, J), i, front))
        x = ite(is_due, xs.at(front), Extension(only(a).has, a, a, front))
        x = replace(x, on=p.define("on", x.on), a=a)
        passes.append(t := Merge1Pass(r, s.H, s.G, s.j, o, bottom, x, v.T, v.H))
        new = p.use(order_exists, v.T, i)
        p.use(is_still_the_smallest, t, (new.way, new.fork, new.less))
        have(p, is_a_candidate=eq(v.H[i, x.b[1]], x.b))

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        p.use(goes_back_further, passes[0], by_order(p)[smallest](T, entries, i))

    loop = Loop(
        invariant,
        ghosts=lambda _: {"front": i},
        before_pass=find_the_extension,
        after_pass=lambda *_: {"front": passes[0].x.stop},
        beside=partner,
    )
    return plain, p.run(MERGE_1, U, J, i, before={smallest: choose}, loops={MERGE_1: loop})
