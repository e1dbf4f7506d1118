"""Section 6.2: Lemma 3, and what follows from it for the diagonal during the variant of SPLIT 1."""

from collections.abc import Callable
from itertools import combinations, pairwise

from shifted_spec.candidates import (
    HORIZONTAL,
    candidates,
    candidates_through,
    is_diagonal_candidate,
)
from shifted_spec.domains import ONCE, UNSPLIT
from shifted_spec.enumeration import staircase
from shifted_spec.events import Slid, events_of, only
from shifted_spec.paths import Path, backward_path, diagonal_cells, forward_path, smallest
from shifted_spec.positions import touches_from_above
from shifted_spec.routines import Routines
from shifted_spec.shapes import NOWHERE
from shifted_spec.statements.model import (
    Check,
    Instances,
    Statement,
    always,
    both,
    corrected,
    implies,
    printed,
    reading,
    that,
)
from shifted_spec.statements.splitting import later_paths_end_left, stopped_entries_stay
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def slides_of_split_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[Slid]:
    return only(Slid, events_of(paper.VARIANT_SPLIT_1, T, H, i))


def lemma_3(
    split_1: Callable[[Routines], Callable[..., Pair]], marks: Callable[[Path], Path]
) -> Check:
    """`marks` gives the part of the earlier entry's backward path that is to include (k, k)."""

    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        slides = only(Slid, events_of(split_1(paper), T, H, i))
        met = [diagonal_cells(T, slide.path) for slide in slides]
        for j, h in combinations(range(len(slides)), 2):
            before, k = slides[h - 1].T, met[j][0][0] if met[j] else 0
            P, Q = forward_path(before, slides[h].e), backward_path(before, slides[j].e, i)
            yield implies(
                bool(met[j]) and P[-1][1] >= k and not any(met[j + 1 : h]),
                lambda: (
                    that(
                        (k - 1, k - 1) in P and (k - 1, k) in P,
                        f"the later path passes just above ({k},{k})",
                    )
                    and that(
                        (k, k) in marks(Q),
                        f"the earlier entry is at ({k},{k})",
                        at_fault=[Q[0], (k, k)],
                    )
                ),
                earlier=slides[j].e,
                later=slides[h].e,
                before_the_later_slide=before,
                k=k,
            )

    return check


def diagonal_pointers_are_endcells(
    paper: Routines, T: Tabloid, H: HookTabloid, i: int
) -> Instances:
    slides = slides_of_split_1(paper, T, H, i)
    T1, H1 = slides[-1].T, slides[-1].H
    for k in range(i, T.shape.r + 1):
        yield implies(
            is_diagonal_candidate(H1, i, k),
            lambda: any(slide.e == T1[k, k] and slide.path[-1] == (k, k) for slide in slides),
            pair=(T1, H1),
            k=k,
        )


def smallest_has_passed(skipped_rows: int) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        slides = slides_of_split_1(paper, T, H, i)
        for done, now in enumerate(slides, 1):
            for k in range(i + skipped_rows, T.shape.r + 1):
                through = candidates_through(now.T, now.H, i, (k, k))
                passed = [slide.e for slide in slides[:done] if (k, k) in slide.path]
                yield implies(
                    bool(through),
                    lambda: smallest(now.T, through, i) in passed,
                    pair=(now.T, now.H),
                    k=k,
                    at_fault=[(k, k)],
                )

    return check


def no_candidate_is_touched(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for before, slide in pairwise(slides_of_split_1(paper, T, H, i)):
        for other in candidates(before.T, before.H, i, HORIZONTAL):
            yield always(
                lambda: not touches_from_above(before.T, slide.e, other, i, slide.D),
                pair=(before.T, before.H),
                e=slide.e,
            )


def last_moved_is_smallest(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for slide in slides_of_split_1(paper, T, H, i):
        horizontal = candidates(slide.T, slide.H, i, HORIZONTAL)
        yield always(lambda: smallest(slide.T, horizontal, i) == slide.e, pair=(slide.T, slide.H))


def senses_differ(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    def has_unseen_touch(T: Tabloid, H: HookTabloid) -> bool:
        horizontal, touched = (
            candidates(T, H, 1, HORIZONTAL),
            paper.contacts_after_split_1(T, H, 1).touched,
        )
        return any(
            touches_from_above(T, e, other, 1, NOWHERE) and other not in touched
            for e, other in combinations(horizontal, 2)
        )

    cases = (case for frame in UNSPLIT.frames_of(staircase(3)) for case in frame.cases())
    yield always(lambda: any(has_unseen_touch(*paper.SPLIT_1(case.T, case.H, 1)) for case in cases))


STATEMENTS = [
    Statement(
        "touching-senses",
        "Section 6.2, before Lemma 2",
        "Some entries touch in the wide sense without doing so in the application of SPLIT.",
        [printed(ONCE, senses_differ)],
    ),
    Statement(
        "lemma-3",
        "Section 6.2",
        "The next path to get as far as the column in which an earlier one met the diagonal "
        "touches the earlier entry there.",
        [
            reading(UNSPLIT, lemma_3(lambda paper: paper.VARIANT_SPLIT_1, lambda Q: Q[:1])),
            corrected(UNSPLIT, lemma_3(lambda paper: paper.VARIANT_SPLIT_1, lambda Q: Q)),
            corrected(
                UNSPLIT,
                lemma_3(lambda paper: paper.SPLIT_1, lambda Q: Q[:1]),
                "unchanged, for the SPLIT 1 of Section 3",
            ),
        ],
    ),
    Statement(
        "variant-diagonal.1",
        "Section 6.2, around Lemma 3",
        "In the variant too, an entry that stops in (k,k) stays, and H points at it.",
        both(UNSPLIT, stopped_entries_stay(lambda paper: paper.VARIANT_SPLIT_1)),
    ),
    Statement(
        "variant-diagonal.2",
        "Section 6.2, after Lemma 3",
        "Once a slide has been in (k,k), all later ones end left of column k.",
        both(UNSPLIT, later_paths_end_left(lambda paper: paper.VARIANT_SPLIT_1)),
    ),
    Statement(
        "variant-diagonal.3",
        "Section 6.2, after Lemma 3",
        "Conversely, a pointer at (k,k) marks an entry whose slide ended there.",
        both(UNSPLIT, diagonal_pointers_are_endcells),
    ),
    Statement(
        "variant-diagonal.4",
        "Section 6.2, last paragraph",
        "The smallest horizontal candidate whose backward path includes (k,k) slid through it.",
        [reading(UNSPLIT, smallest_has_passed(0)), corrected(UNSPLIT, smallest_has_passed(1))],
    ),
    Statement(
        "no-touch-in-split-1",
        "Section 6.3, proof of Claim 1",
        "No slide of the variant touches a horizontal candidate from above.",
        both(UNSPLIT, no_candidate_is_touched),
    ),
    Statement(
        "last-moved-is-smallest",
        "Section 6.3, proof of Claim 1",
        "After each slide of the variant, the entry that moved is the smallest candidate.",
        both(UNSPLIT, last_moved_is_smallest),
    ),
]
