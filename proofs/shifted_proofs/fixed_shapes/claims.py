"""A claim about every tabloid of one shape, given as a function."""

from collections.abc import Callable

from shifted_proofs.fixed_shapes.exploring import Exploration, explore
from shifted_proofs.fixed_shapes.pieces import FramePiece
from shifted_spec.domains import TABLOIDS, Frame
from shifted_spec.routines import Routines
from shifted_spec.shapes import Shape
from shifted_spec.statements.model import Instances, always, corrected
from shifted_spec.tabloids import HookTabloid, Tabloid


def prove_claim(claim: Callable[[Tabloid], bool], shape: Shape, timeout: float) -> Exploration:
    """It runs in this process. An exception in the claim refutes it."""

    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        yield always(lambda: bool(claim(T)))

    forms = [("the claim", corrected(TABLOIDS, check))]
    return explore(FramePiece(str(shape), forms, [Frame(HookTabloid.empty(shape), 1, ())]), timeout)
