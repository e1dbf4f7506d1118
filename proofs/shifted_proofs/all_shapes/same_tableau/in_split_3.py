"""Lemma 23: each slide of SPLIT 3 is harmless."""

from shifted_proofs.all_shapes.same_tableau.harmless_slides import harmless_slide
from shifted_proofs.all_shapes.same_tableau.records import Record, record_is_copied, with_a_record
from shifted_proofs.all_shapes.split_2.first_sets import first_sets
from shifted_proofs.all_shapes.split_2.result import AfterSplit2
from shifted_proofs.all_shapes.split_3.cases import MemberSlide
from shifted_proofs.all_shapes.split_3.sorts import loop_of_split_3, run_split_3
from shifted_proofs.all_shapes.split_3.steps import Split3Step, step
from shifted_proofs.all_shapes.vocabulary import *


@lemma
def member_slide_is_harmless(p: Proof) -> Record:
    """Lemma 23: a slide of the lowest member of C' is harmless, so it keeps the end of the record.

    It stays above C, so all other entries of the rows that it passes are least, before and after.
    """
    move = MemberSlide.arbitrary(p)
    w, goal = Record.arbitrary(p, move.m.T), p.like("goal", move.m.T)
    given(p, move, w, goal)
    requires(p, move.m.facts(), move.facts(), w.facts(goal))
    ensures(p, lambda new: new.facts(goal))

    move.show_least(p)
    return p.use(harmless_slide, move.s, w, goal)


@lemma
def step_is_harmless(p: Proof) -> Record:
    """A step of SPLIT 3 keeps the end of the record, since it makes one such slide or none."""
    s = Split3Step.arbitrary(p)
    w, goal = Record.arbitrary(p, s.before.T), p.like("goal", s.T)
    given(p, s, w, goal)
    requires(p, s.facts(), w.facts(goal))
    ensures(p, lambda new: new.facts(goal))

    with p.supposing(s.case < 3):
        slid = p.use(record_is_copied, p.use(member_slide_is_harmless, s.move, w, goal), s.T, goal)
    with p.supposing(eq(s.case, 3)):
        kept = p.use(record_is_copied, w, s.T, goal)
    return Record(s.T, *ite(s.case < 3, slid.parts, kept.parts))


@lemma
def split_3_is_harmless(p: Proof) -> Record:
    """SPLIT 3 keeps the end of the record."""
    a = AfterSplit2.arbitrary(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))
    w, goal = Record.arbitrary(p, a.T), p.like("goal", a.T)
    given(p, a, w, goal)
    requires(p, a.facts(), w.facts(goal))
    ensures(p, lambda new: new.facts(goal))

    def next_record(_: LoopState, __: LoopState, old: Record) -> Record:
        return p.use(step_is_harmless, p.latest(step)[0], old, goal)

    first, _ = p.use(first_sets, a)
    loop = with_a_record(loop_of_split_3(p, a, first), w, goal, next_record)
    T, _ = run_split_3(p, a, loop)
    return Record(T, *p.final(loop).record)
