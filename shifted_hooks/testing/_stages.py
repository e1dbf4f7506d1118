"""A user's claim about the pairs that one stage leaves, judged as the audit judges the paper."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from shifted_audit.search import Scope
from shifted_audit.verdicts import judge
from shifted_differential.engines.editions import routines
from shifted_hooks._options import natural
from shifted_hooks.testing._asking import AskedClaim
from shifted_hooks.testing._outcome import Outcome
from shifted_hooks.testing._values import HookTabloid, Tabloid, hook_tabloid_of, tabloid_of
from shifted_reference.contracts import unchecked
from shifted_spec import domains, paths
from shifted_spec import tabloids as spec
from shifted_spec.candidates import HORIZONTAL, VERTICAL, candidates
from shifted_spec.drawing import labelled
from shifted_spec.errors import ImpossibleState, InvalidInput
from shifted_spec.routines import Routines
from shifted_spec.stability import unstable_cells
from shifted_spec.statements import runs
from shifted_spec.statements.model import Instances, always, corrected, implies


@dataclass(frozen=True)
class State:
    """The pair (T, H) in the step for row i, with the paper's words for it. Entries are ints."""

    T: Tabloid
    H: HookTabloid
    i: int
    _paper: Routines = field(repr=False, compare=False)

    def __str__(self) -> str:
        return labelled({f"in the step for row {self.i}": (self.T, self.H)})

    @property
    def horizontal(self) -> list[int]:
        """The horizontal candidates, in the order of their pointers."""
        return candidates(self.T, self.H, self.i, HORIZONTAL)

    @property
    def vertical(self) -> list[int]:
        """The vertical candidates, from the highest down."""
        return candidates(self.T, self.H, self.i, VERTICAL)

    @property
    def unstable(self) -> list[int]:
        """The unstable entries from row i down."""
        return [self.T[cell] for cell in unstable_cells(self.T, self.i)]

    def forward_path(self, e: int) -> paths.Path:
        return paths.forward_path(self.T, e)

    def backward_path(self, e: int) -> paths.Path:
        return paths.backward_path(self.T, e, self.i)

    def is_smaller(self, e: int, other: int) -> bool:
        """In the backward paths order."""
        return paths.is_smaller(self.T, e, other, self.i)

    def after_split(self, k: int, clauses: tuple[int, ...] = (1, 2, 3, 4, 5)) -> bool:
        """Whether these clauses of the corrected AFTER_SPLIT k hold."""
        if k not in (1, 2) or not set(clauses) <= {1, 2, 3, 4, 5}:
            raise InvalidInput("there are AFTER_SPLIT 1 and 2, each with the clauses 1 to 5")
        clauses_of = runs.after_split_1_clauses if k == 1 else runs.after_split_2_clauses
        every = clauses_of(self._paper, self.T, self.H, self.i)
        return runs.all_hold([every[number - 1] for number in sorted(clauses)])


Run = Callable[[Routines, spec.Tabloid, spec.HookTabloid, int], spec.Pair]


def through(*names: str) -> Run:
    def run(paper: Routines, T: spec.Tabloid, H: spec.HookTabloid, i: int) -> spec.Pair:
        for name in names:
            T, H = getattr(paper, name)(T, H, i)
        return T, H

    return run


def finish_and_merge(paper: Routines, T: spec.Tabloid, H: spec.HookTabloid, i: int) -> spec.Pair:
    return paper.MERGE_ROW(*finish(paper, T, H, i), i)


def finish(paper: Routines, T: spec.Tabloid, H: spec.HookTabloid, i: int) -> spec.Pair:
    if not runs.is_split(*(pair := runs.split_3(paper, T, H, i)), i):
        raise ImpossibleState("SPLIT 3 leaves this pair out of order")
    return pair


class Stage(NamedTuple):
    inputs: domains.Domain
    run: Run
    """From one of the inputs to the end of the stage."""
    outputs: domains.Domain
    """Pairs that the stage might leave."""
    source: Run
    """From a pair that the stage does leave to its input."""


UNSPLIT, SPLIT, AFTER_1, AFTER_2 = domains.UNSPLIT, domains.SPLIT, domains.AFTER_1, domains.AFTER_2

STAGES = {
    "SPLIT_1": Stage(UNSPLIT, through("SPLIT_1"), AFTER_1, through("MERGE_1")),
    "SPLIT_2": Stage(UNSPLIT, runs.before_split_3, AFTER_2, finish_and_merge),
    "SPLIT_3": Stage(UNSPLIT, through("SPLIT_ROW"), SPLIT, through("MERGE_ROW")),
    "VARIANT_SPLIT_1": Stage(UNSPLIT, through("VARIANT_SPLIT_1"), AFTER_1, through("MERGE_1")),
    "VARIANT_SPLIT_2": Stage(UNSPLIT, runs.after_variants, AFTER_2, finish_and_merge),
    "MERGE_3": Stage(SPLIT, through("MERGE_3"), AFTER_2, finish),
    "MERGE_2": Stage(
        SPLIT, through("MERGE_3", "MERGE_2"), AFTER_1, through("MERGE_1", "SPLIT_ROW")
    ),
    "MERGE_1": Stage(SPLIT, through("MERGE_ROW"), UNSPLIT, through("SPLIT_ROW")),
}


def is_left_by(stage: Stage, paper: Routines, pair: spec.Pair, i: int) -> bool:
    try:
        T, H = stage.source(paper, *pair, i)
        is_input = runs.is_unsplit if stage.inputs is UNSPLIT else runs.is_split
        return bool(is_input(T, H, i)) and stage.run(paper, T, H, i) == pair
    except ImpossibleState:
        return False


def audit(
    claim: Callable[[State], object],
    after: str,
    *,
    converse: bool = False,
    depth: int = 6,
    samples: int = 600,
    seed: int = 0,
    timeout: float | None = None,
) -> Outcome[State]:
    """Whether each pair that a stage leaves has a property; or, conversely, no other pair has.

    `timeout` limits the whole audit, in seconds. Without it, the claim has 20 s for each pair.

    >>> audit(lambda s: not s.vertical, after="SPLIT 1", depth=4, samples=20).status
    'holds'
    """
    asked: AskedClaim[State] = AskedClaim(claim, timeout)
    if (name := str(after).upper().replace(" ", "_")) not in STAGES:
        raise InvalidInput(f"the stage is one of {', '.join(STAGES)}, not {after!r}")
    if (depth := natural(depth, "the depth")) < 1:
        raise InvalidInput("the depth must be at least 1")
    scope = Scope(depth, None, natural(samples, "samples"), natural(seed, "the seed"))
    with asked:
        outcome = audited(asked, name, converse, scope)
    if asked.unanswered is not None:
        outcome = asked.out_of_time(asked.unanswered, f"the audit of {name}")
    return asked.with_warnings(outcome)


def audited(claim: AskedClaim[State], name: str, converse: bool, scope: Scope) -> Outcome[State]:
    stage, depth = STAGES[name], scope.depth

    def state_of(paper: Routines, T: spec.Tabloid, H: spec.HookTabloid, i: int) -> State:
        T, H = (T, H) if converse else stage.run(paper, T, H, i)
        return State(tabloid_of(T), hook_tabloid_of(H), i, paper)

    def check(paper: Routines, T: spec.Tabloid, H: spec.HookTabloid, i: int) -> Instances:
        state = state_of(paper, T, H, i)
        if converse:
            yield implies(claim(state), lambda: is_left_by(stage, paper, (T, H), i))
        else:
            yield always(lambda: claim(state))

    domain = stage.outputs if converse else stage.inputs
    with unchecked():
        tally = judge(corrected(domain, check), scope)
        if tally.witness:
            case = tally.witness.case
            witness = state_of(routines(None, {}), case.T, case.H, case.i)
            none_below = min(case.T.shape.n, domain.bound(depth) + 1)
            fault = f"{name} does not leave this pair" if converse else f"{name} leaves this pair"
            said = f"{fault}; no witness has fewer than {none_below} cells"
            source = labelled({"from": case.T if domain is UNSPLIT else (case.T, case.H)})
            return Outcome("false", witness, said, "" if converse else source)
    counted = (
        f"{tally.listed:,} cases with up to {domain.bound(depth)} cells, which are all, "
        f"and {tally.cases - tally.listed:,} further ones"
    )
    notes = [f"{kind}: {count:,}" for kind, count in sorted(tally.reach.items())]
    if tally.breakdowns:
        notes.append(f"undecided, as a routine breaks down in the claim: {tally.breakdowns:,}")
    if not tally.cases:
        return Outcome("unchecked", None, "no pair has the property", "\n".join(notes))
    return Outcome("holds", None, counted, "\n".join(notes))
