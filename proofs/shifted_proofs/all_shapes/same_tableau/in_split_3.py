"""Each slide of SPLIT 3 is harmless."""

from shifted_proofs.all_shapes.basics.lists_of_split_3 import any_sets, listed
from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members, Move
from shifted_proofs.all_shapes.basics.slides import Slide
from shifted_proofs.all_shapes.same_tableau.harmless_slides import harmless_slide, is_harmless
from shifted_proofs.all_shapes.same_tableau.records import Record, record_is_copied, with_a_record
from shifted_proofs.all_shapes.split_2.first_sets import first_sets
from shifted_proofs.all_shapes.split_2.result import AfterSplit2
from shifted_proofs.all_shapes.split_3.steps import Split3Step, follow_a_step, measure
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT_3
from shifted_spec.sets import sets_corrected


@lemma
def move_is_harmless(p: Proof) -> None:
    """A slide of the lowest member of C' is harmless, since it stays above C."""
    move = Move.arbitrary(p)
    given(p, move)
    requires(p, move.facts())
    ensures(p)
    move.show_least(p)
    have(p, is_harmless(move.s))
    conclude(p, is_harmless(move.s))


class HarmlessStep(Split3Step):
    """Also shows that the slides of Cases 1 and 2 are harmless, and lists them in that order."""

    slides: tuple[Slide, ...] = ()

    def slide(self, T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        super().slide(T, H, i, e, D, role)
        move = self.p.latest(self.slide_lemma)
        self.p.use(move_is_harmless, move)
        self.slides = (*self.slides, move.s)


def is_a_step(T: Tabloid, case: Term, slides: tuple[Slide, ...], U: Tabloid) -> Facts:
    """In Cases 1 and 2, a harmless slide takes T to U. In Case 3 they are equal."""
    facts = {"same3": implies(~eq(case, 1) & ~eq(case, 2), eq(T, U))}
    for k, s in enumerate(slides, 1):
        own = s.facts() | is_harmless(s) | {"same": eq(s.U, U)}
        facts |= {f"{name}{k}": implies(eq(case, k), fact) for name, fact in own.items()}
    return facts


@lemma
def step_is_harmless(p: Proof) -> tuple[Members, Term, tuple[Slide, ...]]:
    """A step of SPLIT 3 makes one harmless slide, or none."""
    m = Members.arbitrary(p)
    after, step = follow_a_step(p, m, any_sets(p), HarmlessStep)
    case = p.define("case", Fn.of([INT], lambda _: step.chose.case))(constant(0))
    slides = step.slides
    claims = is_a_step(m.T, case, slides, after.T)
    for k, s in enumerate(slides, 1):
        for name in s.facts() | is_harmless(s):
            have(p, {f"{name}{k}": claims[f"{name}{k}"]})
    have(p, {name: claims[name] for name in ("same1", "same2", "same3")})
    conclude(p, claims)
    return after, case, slides


@lemma
def step_keeps_the_end(p: Proof) -> Record:
    """A step that makes one harmless slide, or none, keeps the end of the record."""
    T, case = p.tabloid(p.shape(shifted=True)), p.unknown("case")
    w, U, goal = Record.arbitrary(p, T), p.like("U", T), p.like("goal", T)
    slides = tuple(
        Slide(T, p.unknown("e", ENTRY), p.cells("D"), p.path("P"), p.like("V", T)) for _ in "12"
    )
    given(p, w, case, slides, U, goal)
    requires(p, w.facts(goal), is_a_step(T, case, slides, U))
    ensures(p)
    guards, records = (eq(case, 1), eq(case, 2), ~eq(case, 1) & ~eq(case, 2)), []
    for guard, s in zip(guards, (*slides, None), strict=True):
        with p.supposing(guard):
            for name, fact in (s.facts() | is_harmless(s) if s else {}).items():
                have(p, {f"own{name}": fact})
            old = p.use(harmless_slide, s, w, goal) if s else w
            have(p, same=eq(old.T, U))
            records.append(p.use(record_is_copied, old, U, goal))
    parts = ite(guards[0], records[0].parts, ite(guards[1], records[1].parts, records[2].parts))
    new = Record(U, *parts)
    for name, fact in new.facts(goal).items():
        have(p, {f"new{name}": fact})
    conclude(p, new.facts(goal))
    return new


@lemma
def split_3_is_harmless(p: Proof) -> Record:
    """SPLIT 3 keeps the end of the record."""
    a = AfterSplit2.arbitrary(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))
    w, goal = Record.arbitrary(p, a.T), p.like("goal", a.T)
    given(p, a, w, goal)
    requires(p, a.facts(), w.facts(goal))
    ensures(p)
    first, _ = p.use(first_sets, a)

    def members(v: LoopState) -> Members:
        return Members(v.T, v.H, a.i, *v.members)

    def ghosts(m: Members) -> dict[str, object]:
        return {"members": (m.held, m.column, m.vertical, m.waiting, m.bottom, m.front)}

    def step(v: LoopState, after: LoopState, w: Record) -> Record:
        _, case, slides = p.latest(step_is_harmless)
        return p.use(step_keeps_the_end, w, case, slides, after.T, goal)

    plain = Loop(
        lambda v: members(v).facts() | listed(members(v), *v.sets),
        variant=lambda v: measure(members(v)),
        ghosts=lambda _: ghosts(first),
        before_pass=lambda v: p.use(step_is_harmless, members(v), v.sets),
        after_pass=lambda *_: ghosts(p.latest(step_is_harmless)[0]),
    )
    loop = with_a_record(plain, w, goal, step)
    sets = p.run(sets_corrected, a.T, a.H, a.i)
    T, _ = p.run(SPLIT_3, a.T, a.H, a.i, sets, loops={SPLIT_3: loop})
    new = Record(T, *p.final(loop).record)
    conclude(p, new.facts(goal))
    return new
