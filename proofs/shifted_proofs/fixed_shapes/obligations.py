"""The table of obligations, for the default run and for the deep one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import combinations_with_replacement, pairwise

import shifted_reference as reference
from shifted_differential.engines.branches import pointer_branch
from shifted_differential.engines.editions import edition
from shifted_differential.engines.stepping import PATHS
from shifted_differential.engines.targets import targets
from shifted_proofs.fixed_shapes import rows
from shifted_proofs.fixed_shapes.pieces import FramePiece, LawPiece, Numbers, Piece
from shifted_reference.harnesses.frames import HARD, hard_frames
from shifted_spec.domains import AFTER_1, AFTER_2, SPLIT, UNSPLIT, Case, Domain, Frame
from shifted_spec.enumeration import shapes_up_to, standard_tableaux
from shifted_spec.routines import Passage, Routines
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Form, Instance, Instances, Kind, always, corrected
from shifted_spec.statements.pointer_rules import LAWS, Law
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

FRAMES_IN_A_PIECE = 60

Claims = Sequence[tuple[str, Form]]


@dataclass(frozen=True)
class Obligation:
    id: str
    says: str
    scope: str
    pieces: Callable[[], Iterator[Piece]]
    statements: Sequence[str] = ()
    """The statements of the audit for which this counts as evidence."""
    expected: str = "confirmed"
    contracts: bool = False


@dataclass(frozen=True)
class Shapes:
    """Every strict shape up to some number of cells, and a few more."""

    cells: int
    more: Sequence[tuple[int, ...]] = ()
    free: int = 0
    """If it is not 0, the hard frames too, each with so many free entries."""

    def __iter__(self) -> Iterator[Shape]:
        return iter([*shapes_up_to(self.cells), *map(Shape, self.more)])

    def __str__(self) -> str:
        every = [f"all shapes up to {self.cells} cells"] * (self.cells > 0)
        hard = [f"{len(HARD)} hard frames ({self.free} free)"] * (self.free > 0)
        return ", ".join([*every, *(str(Shape(parts)) for parts in self.more), *hard])


def working_forms(*names: str) -> Claims:
    """Of each statement the corrected forms, or the printed ones if it needs no correction."""
    claims = []
    for name in names:
        forms = STATEMENTS[name].forms
        kind = Kind.CORRECTED if any(f.kind is Kind.CORRECTED for f in forms) else Kind.PRINTED
        chosen = [form for form in forms if form.kind is kind]
        claims += [(name, form) for form in chosen]
    return claims


def by_order_type(frame: Frame) -> Iterator[Frame]:
    """One frame for each way in which the ordered rows below the first can compare."""
    for S in standard_tableaux(Shape(frame.H.shape.parts[1:])):
        in_order = [(i + 1, j + 1) for i, j in map(S.cell_of, sorted(S.values))]
        yield replace(frame, less=(*frame.less, *pairwise(in_order)))


def after(*routines: Callable[[Tabloid, HookTabloid, int], Pair]) -> Callable[[Case], Case]:
    def lead_in(case: Case) -> Case:
        T, H = case.T, case.H
        for routine in routines:
            T, H = routine(T, H, case.i)
        return Case(T, H, case.i)

    return lead_in


# From a hard frame to the pairs that a statement takes.
LEAD_INS = {
    UNSPLIT.name: None,
    AFTER_1.name: after(reference.VARIANT_SPLIT_1),
    AFTER_2.name: after(reference.VARIANT_SPLIT_1, reference.VARIANT_SPLIT_2),
    SPLIT.name: after(reference.SPLIT_ROW),
}


def frame_pieces(claims: Claims, shapes: Shapes, every_row: bool = False) -> Iterator[Piece]:
    by_domain: dict[Domain, list[tuple[str, Form]]] = {}
    for name, form in claims:
        by_domain.setdefault(form.domain, []).append((name, form))
    for domain, sharing in by_domain.items():
        for shape in shapes:
            last_row = shape.r if every_row else min(shape.r, domain.top_row)
            lines = range(domain.top_row, last_row + 1)
            frames = [frame for i in lines for frame in domain.frames_of(shape, i)]
            step = FRAMES_IN_A_PIECE
            if domain is UNSPLIT:
                frames, step = list(by_order_type(frames[0])), 1
            for start in range(0, len(frames), step):
                yield FramePiece(str(shape), sharing, frames[start : start + step])
        if shapes.free:
            for number, frame in enumerate(hard_frames(shapes.free), 1):
                yield FramePiece(f"frame {number}", sharing, [frame], LEAD_INS[domain.name])


def about(
    id: str, says: str, names: Sequence[str], shapes: Shapes, every_row: bool = False
) -> Obligation:
    pieces = partial(frame_pieces, working_forms(*names), shapes, every_row)
    return Obligation(id, says, str(shapes), pieces, names)


def pointer_pieces() -> Iterator[Piece]:
    def apply(law: Law, numbers: Numbers) -> Instance:
        i, j, k, p, q = numbers
        return law(edition(frozenset()), i, j, k, (p, q))

    def taken(routine: str, numbers: Numbers) -> list[str]:
        i, _, _, p, q = numbers
        return [pointer_branch(routine, i, (p, q))]

    for law, routine in zip(LAWS, ["SHIFT", "RSHIFT", "TRANS", "RTRANS"], strict=True):
        name = law.__name__
        yield LawPiece(name, name, "ijkpq", partial(apply, law), partial(taken, routine))


def row_pieces(length: int) -> Iterator[Piece]:
    empty = HookTabloid.empty(Shape((length,)))
    columns = empty.shape.columns(1)
    variables = [f"{letter}{l}" for l in columns for letter in "pq"]

    def apply(law: rows.RowLaw, j: int, k: int, numbers: Numbers) -> Instance:
        H = empty.updated({(1, l): (numbers[2 * l - 2], numbers[2 * l - 1]) for l in columns})
        return law.instance(edition(frozenset()), H, j, k)

    def taken(law: rows.RowLaw, j: int, k: int, numbers: Numbers) -> list[str]:
        pointers = [(numbers[2 * l - 2], numbers[2 * l - 1]) for l in law.moved(j, k)]
        return [pointer_branch(law.routine, 1, pointer) for pointer in pointers]

    for name, law in rows.ROW_LAWS.items():
        for j, k in combinations_with_replacement(columns, 2):
            functions = partial(apply, law, j, k), partial(taken, law, j, k)
            yield LawPiece(f"columns {j} to {k}", name, variables, *functions)


def run_every_routine(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    """The contracts speak by raising. The other routines are called from these."""
    first = reference.POST_SPLIT_1(*reference.SPLIT_1(T, H, i), i)
    reference.VARIANT_SPLIT_2(*reference.VARIANT_SPLIT_1(T, H, i), i)
    reference.PRE_MERGE_1(*first, i)
    yield always(lambda: reference.MERGE_ROW(*reference.SPLIT_ROW(T, H, i), i) == (T, H))


def with_the_printed_sets(shapes: Shapes) -> Iterator[Piece]:
    form = replace(working_forms("theorem-3.1")[0][1], as_printed=frozenset({Passage.SETS}))
    return frame_pieces([("theorem-3.1", form)], shapes)


RARE = [(4, 3, 1), (4, 3, 2), (4, 3, 2, 1)]

ROW_STEP = [
    "after-split-prime-1",
    "split-prime-1.1",
    *(f"after-split-{k}.{clause}" for k in (1, 2) for clause in range(1, 6)),
    "claim-1.1",
    "stages-invert",
    "theorem-3.1",
    "lemma-3",
]
CONVERSES = ["claim-1.2", "claim-2.1", "claim-2.2", "claim-5", "claim-6", "theorem-3.2"]
LEMMAS = [
    "lemma-1.1",
    "lemma-1.2",
    "lemma-2",
    "remark-1.2",
    "corollary-2",
    "lemma-4",
    "corollary-3",
]


@cache
def obligations(deep: bool) -> dict[str, Obligation]:
    layouts = [targets(PATHS["usual"]), targets(PATHS["packed"])]
    js_rjs = [("js-rjs.1", STATEMENTS["js-rjs.1"].forms[-1]), *working_forms("js-rjs.2")]
    contracts = [("contracts", corrected(UNSPLIT, run_every_routine))]
    small = Shapes(6, [(4, 2, 1)], free=2) if deep else Shapes(5, [(3, 2, 1)], free=1)
    middle = Shapes(7, RARE, free=2) if deep else Shapes(6, [(4, 2, 1)], free=1)
    slides, hard = Shapes(12 if deep else 10), Shapes(0, free=1)
    length = 6 if deep else 4

    def engines(name: str, says: str, shapes: Shapes, every_row: bool = False) -> Obligation:
        pieces = partial(
            frame_pieces, [(name, forms[name]) for forms in layouts], shapes, every_row
        )
        return Obligation(f"engines.{name}", f"The kernels equal {says}.", str(shapes), pieces)

    table = [
        Obligation(
            "pointer-rules",
            "The four rules for one pointer undo each other and stay in the hook.",
            "all integers",
            pointer_pieces,
            ["pointer-rules"],
        ),
        Obligation(
            "pointer-rows",
            "On a whole row, SHIFT and RSHIFT undo each other, and so do TRANS and RTRANS.",
            f"first rows up to length {length}, any pointers",
            partial(row_pieces, length),
            list(rows.ROW_LAWS),
        ),
        about(
            "slide",
            "From every cell, JT keeps the order, and JT and RJT undo each other.",
            [f"jt-rjt.{part}" for part in range(1, 5)],
            Shapes(12 if deep else 7),
            every_row=True,
        ),
        Obligation(
            "js-rjs",
            "JS and RJS undo each other.",
            str(small),
            partial(frame_pieces, js_rjs, small),
            ["js-rjs.1", "js-rjs.2"],
        ),
        about(
            "invariants",
            "Each stage establishes its AFTER_SPLIT property and is undone by its MERGE stage; "
            "Lemma 3.",
            ROW_STEP,
            middle,
        ),
        about(
            "converses",
            "On any pair with an AFTER_SPLIT property, each stage of SPLIT undoes its MERGE stage.",
            CONVERSES,
            small,
        ),
        about(
            "lemmas",
            "Lemmas 1, 2 and 4, Remark 1, and Corollaries 2 and 3.",
            LEMMAS,
            Shapes(10) if deep else Shapes(6, [(4, 2, 1)]),
        ),
        Obligation(
            "contracts",
            "No contract of a routine fails in a row step of SPLIT, its variant, or MERGE.",
            str(small),
            partial(frame_pieces, contracts, small),
            contracts=True,
        ),
        engines("slide", "JT", slides, every_row=True),
        engines("reverse-slide", "RJT", slides, every_row=True),
        engines("split-row", "the reference after each stage of SPLIT", middle),
        engines("merge-row", "the reference after each stage of MERGE", middle),
        Obligation(
            "printed-c-prime",
            "With C' as printed, MERGE undoes the row step of SPLIT.",
            str(hard),
            partial(with_the_printed_sets, hard),
            expected="refuted",
        ),
    ]
    return {obligation.id: obligation for obligation in table}
