"""Each slide of SPLIT 1 is harmless."""

from shifted_proofs.all_shapes.basics.slides import by_slides, slide
from shifted_proofs.all_shapes.same_tableau.harmless_slides import harmless_slide, is_harmless
from shifted_proofs.all_shapes.same_tableau.least_cells import stable_is_least
from shifted_proofs.all_shapes.same_tableau.records import Record, with_a_record
from shifted_proofs.all_shapes.stage_1.splitting import splitting_loop
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT_1
from shifted_reference.conditions import row_is_unsplit


@lemma
def split_1_is_harmless(p: Proof) -> Record:
    """SPLIT 1 keeps the end of the record.

    Each of its slides ends above every waiting entry, so the cells that it passes are least.
    """
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    w, goal = Record.arbitrary(p, T), p.like("goal", T)
    given(p, w, H, i, goal)
    requires(p, w.facts(goal), unsplit=p.holds(row_is_unsplit, T, H, i))
    ensures(p)

    def step(v: LoopState, after: LoopState, w: Record) -> Record:
        s, a = p.latest(slide), (i, v.j)
        have(
            p,
            off=each(
                lambda c: S.contains(c) & precedes(a, c) & (c[0] < c[1]), lambda c: stable(s.T, c)
            ),
        )
        p.use(stable_is_least, s.T, a)
        have(p, least_before=is_harmless(s)["least_before"])
        have(
            p,
            off=each(
                lambda c: S.contains(c) & precedes(left(a), c) & (c[0] < c[1]),
                lambda c: stable(s.U, c),
            ),
        )
        p.use(stable_is_least, s.U, left(a))
        passed = each(
            lambda c: S.contains(c) & ~precedes(c, a) & precedes(c, s.P.last),
            lambda c: stable(s.U, c),
        )
        have(p, passed=passed)
        have(p, least_after=is_harmless(s)["least_after"])
        return p.use(harmless_slide, s, w, goal)

    loop = with_a_record(splitting_loop(p, H, i), w, goal, step)
    U, _ = p.run(SPLIT_1, T, H, i, before=by_slides(p), loops={SPLIT_1: loop})
    new = Record(U, *p.final(loop).record)
    conclude(p, new.facts(goal))
    return new
