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
    """Let every neighbour of the path be least. Then what was least stays so, and the path
    becomes so: each of its cells gets the lesser neighbour, and all entries but e move north-west.
    """
    s, least = Slide.arbitrary(p), p.function("least", 2)
    T, U, on, b, has = s.T, s.U, s.P.has, s.P.last, s.T.shape.contains

    def has_least_neighbours(c: Cell) -> Term:
        return implies(has(down(c)), least(down(c))) & implies(has(right(c)), least(right(c)))

    given(p, s, least)
    requires(p, s.facts(), least=are_least(T, least), neighbours=each(on, has_least_neighbours))
    ensures(p)
    have(p, e_is_greatest=T.at(b) <= s.e)
    have(
        p,
        a_neighbour_is_less=for_cells(
            lambda c, d: implies(
                on(c) & has(d) & north_west(c, d) & ~eq(c, d),
                (T[down(c)] <= T.at(d)) | (T[right(c)] <= T.at(d)),
            )
        ),
    )

    def sources(g: Term, k: Term, x: Term, y: Term) -> list[tuple[Term, ...]]:
        return [(g, k, x, y), (g, k, x + 1, y), (g, k, x, y + 1), (g, k), (x, y)]

    claims = {
        "stays_least": are_least(U, lambda c: least(c) & ~on(c)),
        "path_is_least": are_least(U, lambda c: on(c) & ~(eq(c, b) & s.D.has(b))),
    }
    have(p, claims)
    conclude(p, claims)


@lemma
def reverse_slide_keeps_least(p: Proof) -> None:
    """If a reverse slide passes only least entries, all but e stay least in their new cells.

    Each cell of the path gets the greater of the entries above it and left of it.
    """
    r, least = ReverseSlide.arbitrary(p), p.function("least", 2)
    on, a, b = r.Q.has, r.Q.last, r.Q.first
    passes_least = each(on, lambda c: eq(c, b) | least(c))
    given(p, r, least)
    requires(p, r.facts(), least=are_least(r.T, least), passes_least=passes_least)
    ensures(p)

    def sources(g: Term, k: Term, x: Term, y: Term) -> list[Key]:
        cells = [[c, up(c), left(c)] for c in ((g, k), (x, y))]
        return [(g, k), (x, y), (g, k, *b), *((*c, *d) for c in cells[0] for d in cells[1])]

    def stay_least(part: Property) -> Term:
        return are_least(r.U, lambda c: part(c) & (c[0] >= r.i) & ~eq(c, a))

    for claim in stay_least(on), stay_least(lambda c: least(c) & ~on(c)):
        have(p, stays_least=claim)
        conclude(p, stays_least=claim)
