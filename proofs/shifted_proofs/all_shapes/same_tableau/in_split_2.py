"""Each slide of SPLIT 2 is harmless."""

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.slides import slide
from shifted_proofs.all_shapes.same_tableau.harmless_slides import harmless_slide, is_harmless
from shifted_proofs.all_shapes.same_tableau.least_cells import stable_is_least
from shifted_proofs.all_shapes.same_tableau.records import Record, record_is_copied
from shifted_proofs.all_shapes.split_2.trial import Trial, follows_the_trial, trial_sorts
from shifted_proofs.all_shapes.vocabulary import *


def is_ready(t: Trial) -> Facts:
    """If the whole run drops, the next diagonal entry is stable, or the run would be longer."""
    is_complete = implies(t.h > t.last, stable(t.T, (t.last + 1, t.last + 1)))
    return {"off_the_diagonal": t.is_stable_off_the_diagonal(), "is_complete": is_complete}


def up_the_run(T: Tabloid, i: int, last: int) -> None:
    """A loop over the rows of the run, which only the proof needs."""
    for _g in range(last, i - 1, -1):
        pass


def as_ghosts(w: Record) -> tuple[object, ...]:
    return w.T, *w.parts


@lemma
def run_slide_is_harmless(p: Proof) -> Record:
    """The slide of SPLIT 2 from row g of the run keeps the end of the record.

    The cells that it passes hold the entries of the trial's filling R, which is in order, and no
    other entry is smaller than in R.
    """
    t, g = Trial.arbitrary(p), p.unknown("g")
    T, goal, S, i = p.like("T", t.T), p.like("goal", t.T), t.T.shape, t.i
    w = Record.arbitrary(p, T)

    given(p, t, g, w, goal)
    requires(
        p,
        t.facts(),
        w.facts(goal),
        is_ready(t),
        picture=t.picture(T, g + 1),
        is_next=(i <= g) & (g <= t.last),
    )
    ensures(p)
    p.use(trial_sorts, t)
    p.use(stable_is_least, t.T, (i, i))
    k, e = t.turn(g), T.at(g, g)
    D = cells_where(lambda c: choice(g < t.h, eq(c[0], g + 1), (g > t.h) & eq(c, (g, k))))
    p.use(follows_the_trial, t, T, e, D, g)
    s = p.use(slide, T, e, D)
    have(p, ends_there=eq(s.P.first, (g, g)))
    have(p, ends_at=eq(s.P.last, (choice(g < t.h, g + 1, g), k)))
    have(p, after=t.picture(s.U, g))

    def is_over_R(V: Tabloid, top: Term) -> Term:
        return each(lambda c: S.contains(c) & (c[0] >= top), lambda c: t.R(c) <= V.at(c))

    have(p, over_before=is_over_R(T, g + 1), by="R higher_drop picture turns")
    have(p, over_after=is_over_R(s.U, g))
    have(
        p,
        grows=each(lambda c: S.contains(c) & (c[0] > i), lambda c: t.T.at(up(c)) <= t.R(c)),
        induction=lambda x, q: S.r - x,
    )
    claims, b = is_harmless(s), s.P.last
    bare = each(
        lambda c: S.contains(c) & (c[0] >= g) & precedes(c, b), lambda c: eq(s.U.at(c), t.R(c))
    )
    have(p, bare=bare)
    have(p, least_after=claims["least_after"])

    def old(c: Cell) -> Term:
        return eq(T.at(c), choice(eq(c[0], g), t.T.at(c), t.R(c)))

    have(p, old=each(lambda c: S.contains(c) & (g <= c[0]) & (c[0] <= b[0]), old))
    have(p, own_row=are_least(T, lambda c: eq(c[0], g) & (c[1] > g)))
    have(p, least_before=claims["least_before"])
    new = p.use(harmless_slide, s, w, goal)
    conclude(p, new.facts(goal), picture=t.picture(s.U, g))
    return new


@lemma
def split_2_is_harmless(p: Proof) -> Record:
    """The tabloid that SPLIT 2 leaves has a record with the same end as before.

    In both cases, one harmless slide for each row of the run leads to that tabloid.
    """
    t = Trial.arbitrary(p)
    w, U, goal = Record.arbitrary(p, t.T), p.like("U", t.T), p.like("goal", t.T)
    given(p, t, w, U, goal)
    requires(p, t.facts(), w.facts(goal), is_ready(t), result=t.picture(U, t.i))
    ensures(p)
    have(p, picture=t.picture(t.T, t.last + 1))
    loop = Loop(
        lambda v: {"picture": t.picture(v.w[0], v._g + 1), **Record(*v.w).facts(goal)},
        ghosts=lambda _: {"w": (w.T, *w.parts)},
        after_pass=lambda v, _: {
            "w": as_ghosts(p.use(run_slide_is_harmless, t, v._g, Record(*v.w), goal))
        },
    )
    p.run(up_the_run, t.T, t.i, t.last, loops={up_the_run: loop})
    last = Record(*p.final(loop).w)
    have(p, same=eq(last.T, U))
    new = p.use(record_is_copied, last, U, goal)
    conclude(p, new.facts(goal))
    return new
