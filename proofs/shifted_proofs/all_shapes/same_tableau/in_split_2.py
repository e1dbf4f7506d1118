"""Lemma 22: each slide of SPLIT 2 is harmless."""

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.slides import slide
from shifted_proofs.all_shapes.same_tableau.harmless_slides import harmless_slide
from shifted_proofs.all_shapes.same_tableau.idle_cells import stable_is_least
from shifted_proofs.all_shapes.same_tableau.records import Record, record_is_copied
from shifted_proofs.all_shapes.split_2.trial import Trial, follows_the_trial, trial_sorts
from shifted_proofs.all_shapes.vocabulary import *

# The highest row of the run whose entry has slid, the tabloid by then, and the parts of its record.
RunSoFar = tuple[Term, Tabloid, tuple[Fn[Term], ...]]


def run_is_complete(t: Trial) -> Facts:
    """Only diagonal cells are unstable. If the whole run drops, the next one is stable."""
    is_complete = implies(t.h > t.last, stable(t.T, (t.last + 1, t.last + 1)))
    return {"off_the_diagonal": t.is_stable_off_the_diagonal(), "is_complete": is_complete}


@lemma
def run_slide_is_harmless(p: Proof) -> Record:
    """The slide of SPLIT 2 from row g of the run keeps the end of the record."""
    t, g = Trial.arbitrary(p), p.unknown("g")
    T, goal, S, i = p.like("T", t.T), p.like("goal", t.T), t.T.shape, t.i
    w = Record.arbitrary(p, T)
    given(p, t, g, w, goal)
    requires(p, t.facts(), run_is_complete(t), w.facts(goal))
    requires(p, picture=t.picture(T, g + 1), is_next=(i <= g) & (g <= t.last))
    ensures(p, lambda new: new.facts(goal), picture=lambda new: t.picture(new.T, g))

    # The entry goes along its row to its turn in the trial. If it is above row h, it then drops.
    p.use(trial_sorts, t)
    k, e = t.turn(g), T.at(g, g)
    D = cells_where(lambda c: choice(g < t.h, eq(c[0], g + 1), (g > t.h) & eq(c, (g, k))))
    p.use(follows_the_trial, t, T, e, D, g)
    s = p.use(slide, T, e, D)
    U, b = s.U, s.P.last
    have(p, starts=eq(s.P.first, (g, g)), ends_at=eq(b, (choice(g < t.h, g + 1, g), k)))
    have(p, after=t.picture(U, g))

    def from_row(top: Term, claim: Property) -> Term:
        return each(lambda c: S.contains(c) & (c[0] >= top), claim)

    # The filling R of the trial is in order, and no entry from here down is smaller than in R.
    have(
        p,
        over_before=from_row(g + 1, lambda c: t.R(c) <= T.at(c)),
        by="R higher_drop picture turns",
    )
    have(p, over_after=from_row(g, lambda c: t.R(c) <= U.at(c)))
    # The cells between the ends of the slide hold the entries of R, except in row g of T.
    have(p, new=from_row(g, lambda c: implies(precedes(c, b), eq(U.at(c), t.R(c)))))
    old = from_row(g, lambda c: (c[0] > b[0]) | eq(T.at(c), choice(c[0] > g, t.R(c), t.T.at(c))))
    have(p, old=old)
    # That row is as it was before SPLIT 2. Its cells were least, and R has nothing smaller below.
    p.use(stable_is_least, t.T, (i, i))
    grows = from_row(i + 1, lambda c: t.T.at(up(c)) <= t.R(c))
    have(p, grows=grows, induction=lambda x, _: S.r - x)
    have(p, own_row=are_least(T, lambda c: eq(c[0], g) & (c[1] > g)))
    return p.use(harmless_slide, s, w, goal)


@lemma
def split_2_is_harmless(p: Proof) -> Record:
    """Lemma 22: the tabloid U that SPLIT 2 leaves has a record with the same end as before."""
    t = Trial.arbitrary(p)
    w, U, goal = Record.arbitrary(p, t.T), p.like("U", t.T), p.like("goal", t.T)
    given(p, t, w, U, goal)
    requires(p, t.facts(), run_is_complete(t), w.facts(goal), result=t.picture(U, t.i))
    ensures(p, lambda new: new.facts(goal))

    def has_slid(so_far: RunSoFar) -> Facts:
        top, T, parts = so_far
        rows = {"picture": t.picture(T, top), "top": top <= t.last + 1}
        return rows | Record(T, *parts).facts(goal)

    def slide_the_next(so_far: RunSoFar) -> RunSoFar:
        top, T, parts = so_far
        new = p.use(run_slide_is_harmless, t, top - 1, Record(T, *parts), goal)
        return top - 1, new.T, new.parts

    # In both cases of SPLIT 2, one harmless slide for each row of the run leads to U.
    start = t.last + 1, w.T, w.parts
    _, T, parts = repeat(p, start, has_slid, lambda so_far: so_far[0] - t.i, slide_the_next)
    return p.use(record_is_copied, Record(T, *parts), U, goal)
