"""Lemma 21: each slide of SPLIT 1 is harmless."""

from shifted_proofs.all_shapes.basics.slides import by_slides, slide
from shifted_proofs.all_shapes.same_tableau.harmless_slides import harmless_slide
from shifted_proofs.all_shapes.same_tableau.idle_cells import stable_is_least
from shifted_proofs.all_shapes.same_tableau.records import Record, with_a_record
from shifted_proofs.all_shapes.stage_1.splitting import splitting_loop
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT_1
from shifted_reference.conditions import row_is_unsplit


@lemma
def split_1_is_harmless(p: Proof) -> Record:
    """Lemma 21: SPLIT 1 keeps the end of the record."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    w, goal = Record.arbitrary(p, T), p.like("goal", T)
    given(p, w, H, i, goal)
    requires(p, w.facts(goal), unsplit=p.holds(row_is_unsplit, T, H, i))
    ensures(p, lambda new: new.facts(goal))

    def step(v: LoopState, _: LoopState, w: Record) -> Record:
        s, a = p.latest(slide), (i, v.j)
        # Before the slide and after it, only diagonal cells are unstable, so Lemma 19 applies.
        p.use(stable_is_least, s.T, a)
        p.use(stable_is_least, s.U, left(a))
        # The slide ends above every waiting entry, so the cells between its ends are stable.
        passed = each(
            lambda c: S.contains(c) & ~precedes(c, a) & precedes(c, s.P.last),
            lambda c: stable(s.U, c),
        )
        have(p, passed=passed)
        return p.use(harmless_slide, s, w, goal)

    loop = with_a_record(splitting_loop(p, H, i), w, goal, step)
    U, _ = p.run(SPLIT_1, T, H, i, before=by_slides(p), loops={SPLIT_1: loop})
    return Record(U, *p.final(loop).record)
