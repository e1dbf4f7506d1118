"""Section 6.1: the variants of SPLIT 1 and SPLIT 2."""

from shifted_spec.candidates import (
    HORIZONTAL,
    VERTICAL,
    is_candidate,
    is_diagonal_candidate,
    shows_case_2,
)
from shifted_spec.domains import UNSPLIT
from shifted_spec.events import Event, PostSplit2Chose, Slid, events_of, only
from shifted_spec.paths import is_stable_entry
from shifted_spec.routines import Passage, Routines
from shifted_spec.stability import is_stable
from shifted_spec.statements.model import (
    Comparison,
    Form,
    Instances,
    Kind,
    Result,
    Statement,
    always,
    both,
    implies,
    isolating,
    printed,
    reading,
    rejected,
)
from shifted_spec.statements.reach import THIRD_STAGE, WAITING, having
from shifted_spec.statements.runs import (
    after_post_split_2,
    after_variants,
    before_split_3,
    choice_of_split_2,
    split_3,
    without_bystanders,
)
from shifted_spec.tabloids import HookTabloid, Tabloid


def post_split_2_events(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[Event]:
    choice, pair = choice_of_split_2(paper, T, H, i), before_split_3(paper, T, H, i)
    return events_of(paper.POST_SPLIT_2, *pair, i, choice.case, choice.i_prime)


def post_split_2_endcells(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    in_variant = events_of(paper.VARIANT_SPLIT_2, *paper.VARIANT_SPLIT_1(T, H, i), i)
    for slide in only(Slid, [*post_split_2_events(paper, T, H, i), *in_variant]):
        yield implies(slide.role is VERTICAL, lambda: slide.path[-1] in slide.D, e=slide.e)


def chain_is_not_empty(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    (post,) = only(PostSplit2Chose, post_split_2_events(paper, T, H, i))
    pair = before_split_3(paper, T, H, i)
    yield implies(
        post.case == 2 and is_diagonal_candidate(pair[1], i, post.i_prime + 1),
        lambda: post.i_double_prime > post.i_prime,
        after_split_2=pair,
        i_prime=post.i_prime,
        at_fault=[(post.i_prime + 1, post.i_prime + 1)],
    )


def chain_end_waits(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    """The other reading: the candidate below the chain counts as touched, and is not slid on."""
    (post,) = only(PostSplit2Chose, post_split_2_events(paper, T, H, i))
    if post.case == 2 and post.i_double_prime > post.i_prime:
        waiting = post.T[post.i_double_prime + 1, post.i_double_prime + 1]
        pair = T, H
        for slide in only(Slid, events_of(paper.VARIANT_SPLIT_1, T, H, i)):
            D = T.shape.MD if slide.e == waiting else slide.D
            pair = paper.JS(*pair, i, slide.e, D, HORIZONTAL)
        yield always(
            lambda: Comparison(
                paper.MERGE_2(*paper.VARIANT_SPLIT_2(*pair, i), i), pair, "MERGE 2 undoes SPLIT 2"
            )
        )


def post_split_2_case_test(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    case, pair = choice_of_split_2(paper, T, H, i).case, after_post_split_2(paper, T, H, i)
    yield always(lambda: shows_case_2(*pair, i) == (case == 2), pair=pair, case=case)


def post_split_2_changes_nothing(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    pair = after_post_split_2(paper, T, H, i)
    yield always(lambda: Comparison(split_3(paper, *pair, i), paper.SPLIT_ROW(T, H, i)), pair=pair)


def last_of_run_moves_on(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    choice = choice_of_split_2(paper, T, H, i)
    e = choice.T[choice.i_prime, choice.i_prime]
    place = paper.contacts_after_split_1(choice.T, choice.H, i).place_of_change.get(e)
    (slide,) = (s for s in only(Slid, events_of(paper.VARIANT_SPLIT_1, T, H, i)) if s.e == e)
    yield implies(
        choice.case == 2, lambda: is_stable_entry(slide.T, e) or slide.path[-1] == place, e=e
    )


def variants_do_their_job(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    """The two things that Section 6.1 promises of the variants, for the last stage."""
    second = after_variants(paper, T, H, i)

    def conclusion() -> Result:
        third = split_3(paper, *second, i)
        return Comparison(
            third, paper.SPLIT_ROW(T, H, i), "SPLIT 3 ends with the output of Section 3"
        ) and Comparison(paper.MERGE_3(*third, i), second, "MERGE 3 undoes SPLIT 3")

    yield always(conclusion, after_split_1=paper.VARIANT_SPLIT_1(T, H, i), after_split_2=second)


def variant_1_meets_merge_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(
        lambda: Comparison(
            paper.VARIANT_SPLIT_1(T, H, i),
            paper.MERGE_2(*paper.MERGE_3(*paper.SPLIT_ROW(T, H, i), i), i),
        )
    )


def variants_change_nothing(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(
        lambda: Comparison(
            split_3(paper, *after_variants(paper, T, H, i), i), paper.SPLIT_ROW(T, H, i)
        )
    )


def chain_ends_stable(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    before = paper.VARIANT_SPLIT_1(T, H, i)
    for post in only(PostSplit2Chose, events_of(paper.VARIANT_SPLIT_2, *before, i)):
        (T2, H2), k = paper.VARIANT_SPLIT_2(*before, i), post.i_double_prime
        follows = is_diagonal_candidate(H2, i, k + 1)
        yield implies(
            post.case == 1 and follows,
            lambda: is_candidate(H2, i, (k, k), VERTICAL) and is_stable(T2, (k, k)),
            pair=(T2, H2),
        )
        yield implies(
            post.case == 2 and follows and is_diagonal_candidate(H2, i, k + 2),
            lambda: is_stable(T2, (k + 1, k + 1)),
            pair=(T2, H2),
        )


def bystanders_can_go(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    T2, H2 = after_variants(paper, T, H, i)
    fewer = without_bystanders(paper, T2, H2, i)
    yield implies(
        fewer != paper.sets(T2, H2, i),
        lambda: Comparison(paper.SPLIT_3(T2, H2, i, fewer), split_3(paper, T2, H2, i)),
        pair=(T2, H2),
    )


POST_SPLIT_2_ACTS = having(
    "changed",
    "POST-SPLIT 2 changes the pair that the SPLIT 2 of Section 3 leaves",
    lambda paper, T, H, i: after_post_split_2(paper, T, H, i) != before_split_3(paper, T, H, i),
    is_rare=True,
)

STATEMENTS = [
    Statement(
        "post-split-2.1",
        "Section 6.1, POST-SPLIT 2",
        "Each vertical candidate that it advances gets to the cell that the trial predicts.",
        both(UNSPLIT, post_split_2_endcells),
    ),
    Statement(
        "post-split-2.2",
        "Section 6.1, after POST-SPLIT 2",
        "The test for Case 2 still works on its output.",
        [printed(UNSPLIT, post_split_2_case_test)],
        reach=(POST_SPLIT_2_ACTS,),
    ),
    Statement(
        "post-split-2.3",
        "Section 6.1, after POST-SPLIT 2",
        "Putting it between SPLIT 2 and SPLIT 3 of Section 3 changes no result.",
        both(UNSPLIT, post_split_2_changes_nothing),
        reach=(POST_SPLIT_2_ACTS,),
    ),
    Statement(
        "post-split-2.4",
        "Section 6.1, POST-SPLIT 2, Case 2",
        "If (i'+1,i'+1) holds a horizontal candidate, the text says how to go on.",
        [
            rejected(UNSPLIT, chain_is_not_empty, "as printed"),
            reading(UNSPLIT, post_split_2_changes_nothing, "the step may be omitted"),
        ],
    ),
    Statement(
        "variant-split-1.1",
        "Section 6.1, the variant of SPLIT 1",
        "It yields what MERGE 2 yields.",
        both(UNSPLIT, variant_1_meets_merge_2),
    ),
    Statement(
        "variant-split-1.2",
        "Section 6.1, after the variant of SPLIT 1",
        "In Case 2 it takes the entry of (i',i') to a stable cell or to its place of change.",
        both(UNSPLIT, last_of_run_moves_on),
    ),
    Statement(
        "variant-split-2.1",
        "Section 6.1, the variant of SPLIT 2, first paragraph",
        "If the variant stops for i' = i, SPLIT keeps its output and MERGE 3 undoes SPLIT 3.",
        isolating(Passage.VARIANT_STOP, UNSPLIT, variants_do_their_job),
    ),
    Statement(
        "variant-split-2.2",
        "Section 6.1, the variant of SPLIT 2, choice of case",
        "With its test for Case 2, SPLIT keeps its output and MERGE 3 undoes SPLIT 3.",
        isolating(Passage.VARIANT_CASE_TEST, UNSPLIT, variants_do_their_job),
    ),
    Statement(
        "variant-split-2.3",
        "Section 6.1, POST-SPLIT 2, Case 2",
        "With that choice of i'', SPLIT keeps its output and MERGE 3 undoes SPLIT 3.",
        [
            *isolating(Passage.POST_SPLIT_CHAIN, UNSPLIT, variants_do_their_job),
            Form(
                Kind.PRINTED,
                "if the candidate below the chain counts as touched",
                UNSPLIT,
                chain_end_waits,
                frozenset({Passage.POST_SPLIT_CHAIN}),
            ),
        ],
    ),
    Statement(
        "variant-split-2.4",
        "Section 6.1, POST-SPLIT 2, the last two loops",
        "With loops that end at row i' + 1, SPLIT keeps its output and MERGE 3 undoes SPLIT 3.",
        isolating(Passage.POST_SPLIT_ROWS, UNSPLIT, variants_do_their_job),
    ),
    Statement(
        "variants-equivalent",
        "Section 6.1, after the variants",
        "SPLIT with the two variants has the same output as SPLIT of Section 3.",
        both(UNSPLIT, variants_change_nothing),
        reach=THIRD_STAGE[UNSPLIT],
    ),
    Statement(
        "chain-ends-stable",
        "Section 6.1, after the variants",
        "If horizontal candidates follow row i'' on the diagonal, the entry above them is stable.",
        both(UNSPLIT, chain_ends_stable),
        reach=(WAITING._replace(is_rare=True),),
    ),
    Statement(
        "bystanders",
        "Section 6.1, last paragraph",
        "A member of C that neither touches nor is touched can be left out of C.",
        both(UNSPLIT, bystanders_can_go),
        reach=(WAITING._replace(is_rare=True),),
    ),
]
