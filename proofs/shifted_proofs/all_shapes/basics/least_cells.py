"""A cell is least if no entry weakly south-east of it is smaller. Slides keep cells least."""

from shifted_proofs.all_shapes.basics.slides import ReverseSlide, Slide
from shifted_proofs.all_shapes.vocabulary import *


def are_least(T: Tabloid, where: Property) -> Term:
    """Each of these cells holds the least entry of its south-east."""
    has = T.shape.contains
    return for_cells(
        lambda c, d: implies(has(c) & where(c) & has(d) & north_west(c, d), T.at(c) <= T.at(d))
    )


@lemma
def slide_keeps_least(p: Proof) -> None:
    """A slide past least entries keeps the least cells least, and makes those of its path so.

    The exception is the last cell, if the slide was told to stop there. Each other cell of the
    path gets its lesser neighbour, and the two neighbours bound its south-east.
    """
    s, least = Slide.arbitrary(p), p.function("least", 2)
    T, U, on, b, has = s.T, s.U, s.P.has, s.P.last, s.T.shape.contains

    def has_least_neighbours(c: Cell) -> Term:
        return implies(has(down(c)), least(down(c))) & implies(has(right(c)), least(right(c)))

    given(p, s, least)
    requires(p, s.facts(), least=are_least(T, least), neighbours=each(on, has_least_neighbours))
    ensures(
        p,
        stays_least=are_least(U, lambda c: least(c) & ~on(c)),
        path_is_least=are_least(U, lambda c: on(c) & ~(eq(c, b) & s.D.has(b))),
    )


@lemma
def reverse_slide_keeps_least(p: Proof) -> None:
    """If a reverse slide passes only least entries, all but e stay least in their new cells.

    Each cell of the path gets the greater of the entries above it and left of it.
    """
    r, least = ReverseSlide.arbitrary(p), p.function("least", 2)
    on, a, b = r.Q.has, r.Q.last, r.Q.first
    given(p, r, least)
    requires(p, r.facts(), least=are_least(r.T, least))
    requires(p, passes_least=each(on, lambda c: eq(c, b) | least(c)))
    ensures(p, stays_least=are_least(r.U, lambda c: on(c) & (c[0] >= r.i) & ~eq(c, a)))
    ensures(p, stays_least=are_least(r.U, lambda c: least(c) & ~on(c) & (c[0] >= r.i) & ~eq(c, a)))
