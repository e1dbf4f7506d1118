"""Section 3: SPLIT 3 ends, and leaves every entry the least of its south-east."""

from dataclasses import replace
from typing import Any, TypeVar

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.lists_of_split_3 import (
    any_sets,
    from_the_top,
    listed,
    lists_C,
)
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, stays_in_row
from shifted_proofs.all_shapes.basics.sets_of_split_3 import (
    Members,
    Move,
    comes_to_rest,
    first_of_C_joins,
    is_shifted,
    turns_the_chain,
)
from shifted_proofs.all_shapes.basics.slides import (
    forward,
    heads_for,
    is_forward_path,
    slide,
    stops_on_its_way,
    whole_path,
)
from shifted_proofs.all_shapes.basics.staircases import lowest_rows
from shifted_proofs.all_shapes.split_2.first_sets import first_sets
from shifted_proofs.all_shapes.split_2.result import AfterSplit2
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, SPLIT_3, TRANS
from shifted_reference.split_3 import split_3_step
from shifted_spec.candidates import VERTICAL
from shifted_spec.events import Split3Chose, emit
from shifted_spec.paths import forward_path
from shifted_spec.sets import sets_corrected


def slide_a_member(p: Proof) -> Move:
    """The statement and the proof of `member_slides`, for a theorem that goes on to say more."""
    m, g, P, goal = Members.arbitrary(p), p.unknown("g"), p.path("P"), p.cell("goal")
    e, role = p.unknown("e", ENTRY), p.like("role", lifted(VERTICAL))
    T, D = m.T, p.cells("D")
    given(p, m, g, P, goal, (e, D, role))
    requires(
        p,
        m.facts(),
        whole_path(T, e, P),
        heads_for(P, D, goal),
        is_lowest=m.is_lowest(g),
        is_the_member=eq((e, role), m.member(g)),
        left_of_C=for_ints(lambda k: implies(m.waiting(k), goal[1] < k)),
    )
    ensures(p)
    have(p, starts=T.holds(e) & eq(T.cell_of(e), m.cell(g)))
    s = p.use(slide, T, e, D)
    p.use(stops_on_its_way, T, e, D, goal, P, s.P)
    U, H = p.run(JS, T, m.H, m.i, e, D, role)
    b = s.P.last
    target = ite(m.vertical(g), b[0] - 1, b[1])
    have(p, is_shifted(H, m.H, m.i, m.slot(g), target, b))

    def is_aside(c: Cell) -> Term:
        return T.shape.contains(c) & ((c[0] < g) | (c[1] > b[1]))

    def stays(x: Term) -> Term:
        return implies(T.holds(x) & is_aside(T.cell_of(x)), eq(U.cell_of(x), T.cell_of(x)))

    cells_stay = each(is_aside, lambda c: eq(U.at(c), T.at(c)))
    have(p, cells_stay=cells_stay)
    have(p, entries_stay=for_entries(stays))
    move = Move(m, g, s, H)
    conclude(p, {f"{name}": fact for name, fact in move.facts().items()})
    conclude(p, cells_stay=cells_stay, entries_stay=for_entries(stays), gets_there=eq(b, goal))
    return move


@lemma
def member_slides(p: Proof) -> Move:
    """JS may be applied to the lowest member of C'. It leaves the other members in their cells."""
    return slide_a_member(p)


@lemma
def passes_above(p: Proof) -> None:
    """Case 3. A horizontal member in column h - 1 would go straight down to the diagonal."""
    m, (g, h), e, P = Members.arbitrary(p), p.integers("g h"), p.unknown("e", ENTRY), p.path("P")
    given(p, m, g, h, e, P)
    requires(
        p,
        m.facts(),
        is_forward_path(m.T, e, NOWHERE, P),
        starts=eq(P.first, m.cell(g)),
        is_lowest=m.is_lowest(g),
        is_first=m.is_first(h),
        misses=(P.last[1] >= h) & ~(P.has(h - 1, h - 1) & P.has(h - 1, h)),
    )
    ensures(p)
    turn = lowest_rows(p, P.has, P.first, P.last)(h - 1)
    have(p, is_left=(g < h) & (m.slot(g) < h), by="C_is_lower")
    with p.supposing(eq(m.slot(g), h - 1)):
        have(p, turns=P.has(turn, h - 1) & P.has(turn, h), by="lowest")
        have(p, inside=m.T.shape.contains((turn, h)) & (g <= turn) & (turn < h - 1), by="within")
        have(p, goes_right=m.T[turn + 1, h - 1] >= m.T.at(turn, h), by="chain steps")
        have(p, is_absurd=FALSE, by="goes_down C_waits", at=[(g, turn)])
    have(p, has_room=m.has_room_for(h))
    conclude(p, has_room=m.has_room_for(h))


def named(p: Proof, m: Members) -> Members:
    rows = ("held", "column", "vertical", "waiting")
    names: dict[str, Any] = {name: p.define(name, getattr(m, name)) for name in rows}
    return replace(m, **names)


class Split3Step:
    """Follows `split_3_step` from the choice of e on. `m` is the state at that point."""

    slide_lemma = member_slides

    def __init__(self, p: Proof, m: Members, C: Family) -> None:
        self.p, self.m, self.first = p, m, p.first(C)
        self.chose: Any
        self.chain = Loop(self.chain_waits, variant=lambda v: m.T.shape.r - v.h_prime)
        self.joining = Loop(
            self.listed_so_far,
            ghosts=self.begin_to_join,
            before_pass=self.find,
            after_pass=self.join,
        )

    def on_event(self, event: Any) -> None:
        if isinstance(event, Split3Chose):
            self.chose = event
            self.g = called(self.p, "g", self.m.T.cell_of(self.chose.e.entry)[0])
            self.h = called(self.p, "h", self.m.T.cell_of(self.chose.e_prime.value)[0])
            self.refill()
            self.choose()

    def refill(self) -> None:
        """An empty C' takes the first member of C, which is then e."""
        p, m, g, chose = self.p, self.m, self.g, self.chose
        with p.supposing(chose.refilled):
            have(p, none_is_held=for_ints(lambda x: ~m.held(x)))
            have(p, is_the_first=eq(g, m.T.cell_of(self.first)[0]))
            have(p, is_first=m.is_first(g))
            have(p, has_room=m.has_room_for(g))
            p.use(first_of_C_joins, m, g)
            joined = m.joined(g, g, g - 1)
            lists = listed(joined, chose.C_prime, chose.C)
            have(p, lists)
        self.m = named(p, ite(chose.refilled, joined, m))
        have(p, self.m.facts() | listed(self.m, chose.C_prime, chose.C))

    def choose(self) -> None:
        p, m, g, chose = self.p, self.m, self.g, self.chose
        e, role = chose.e
        have(
            p,
            is_held=m.held(g)
            & m.T.holds(e)
            & eq(m.T.cell_of(e), m.cell(g))
            & eq(role, m.member(g).role),
        )
        have(p, is_lowest=m.is_lowest(g))
        have(p, is_the_member=eq(chose.e, m.member(g)) & eq(chose.P.first, m.cell(g)))
        with p.supposing(chose.e_prime.absent):
            have(p, is_first=for_ints(lambda k: ~m.waiting(k)))
        with p.supposing(~chose.e_prime.absent):
            have(p, is_first=m.is_first(self.h))
            have(p, is_higher=g < self.h)

    def slide(self, T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        p, m, P, h = self.p, self.m, self.chose.P, self.h
        is_free = D == NOWHERE
        goal = P.last if is_free else (h - 1, h - 1)
        have(p, heads_for(P, D, goal))
        have(p, left_of_C=for_ints(lambda k: implies(m.waiting(k), goal[1] < k)))
        move = p.use(self.slide_lemma, m, self.g, P, goal, (e, D, role))
        if is_free:
            p.use(comes_to_rest, move)
            self.rested = move.rest()
        else:
            self.touch = move
        rest = move.rest()
        lists = lists_C(rest, self.chose.C) | from_the_top(rest, self.chose.C)
        have(p, lists)

    def chain_waits(self, v: LoopState) -> Facts:
        return {
            "h": eq(v.h, self.h) & (v.h <= v.h_prime),
            "chain": between(v.h, v.h_prime, self.m.waiting),
            "is_unstable": between(v.h, v.h_prime - 1, lambda g: ~stable(v.T, (g, g))),
        }

    def transfer(self, H: Hooks, i: Term, j: Term, k: Term) -> None:
        v = self.p.final(self.chain)
        last = self.last_of_the_chain = v.h_prime
        corner = last + 1, last + 1
        is_complete = stable(v.T, (last, last)) | ~self.m.waiting(last + 1)
        have(
            self.p,
            chain_is_complete=is_complete,
            by="last_pass waiting_are_listed C_is_waiting C_waits",
            at=[last + 1, corner],
        )
        self.turned = self.p.use(turns_the_chain, self.touch, self.h, last, j, k)

    def listed_so_far(self, v: LoopState) -> Facts:
        return listed(self.touch.rest().joined(self.h - 1, v.g - 1, v.k), v.C_prime, v.C)

    def begin_to_join(self, v: LoopState) -> dict[str, Term]:
        e, h, U = self.chose.e.entry, self.h, self.touch.s.U
        lands = eq(U.cell_of(e), (h - 1, h - 1)) & eq(self.m.T.cell_of(e)[0], self.g) & eq(v.h, h)
        have(self.p, lands=lands)
        lists = self.listed_so_far(LoopState(**vars(v), g=v.h))
        have(
            self.p,
            lists,
            by="C_prime_is_held C_prime_once ends entries_stay is_lowest lands left_of_C",
        )
        return {}

    def find(self, v: LoopState) -> None:
        p, e = self.p, v.T[v.g, v.g]
        have(p, waits=self.m.waiting(v.g) & v.T.shape.contains((v.g, v.g)))
        have(p, is_there=v.T.holds(e) & eq(v.T.cell_of(e), (v.g, v.g)))
        have(p, is_listed=v.C.contains(e), by="C_is_waiting waiting_are_listed")

    def join(self, _: LoopState, after: LoopState) -> None:
        have(
            self.p,
            self.listed_so_far(after),
            by="C_prime_is_held C_is_waiting C_once is_there h",
            at=[SAME],
        )

    def outcome(self, sets: tuple[Family, Family]) -> Members:
        """The state after the case that was taken, which the new lists describe."""
        p, m, h, case = self.p, self.m, self.h, self.chose.case
        joined = m.joined(h, h, h - 1)
        with p.supposing(eq(case, 1)):
            lists = listed(self.rested, *sets)
            have(p, lists)
        with p.supposing(eq(case, 2)):
            have(p, listed(self.turned, *sets), by="", at=[SAME])
        with p.supposing(eq(case, 3)):
            p.use(passes_above, m, self.g, h, self.chose.e.entry, self.chose.P)
            p.use(first_of_C_joins, m, h)
            have(p, listed(joined, *sets))
        return ite(eq(case, 1), self.rested, ite(eq(case, 2), self.turned, joined))  # type: ignore[no-any-return]


def measure(m: Members) -> tuple[Term, Term]:
    return m.T.shape.r - m.front, m.bottom


Follower = TypeVar("Follower", bound=Split3Step)


def follow_a_step(
    p: Proof, m: Members, sets: Any, follower: type[Follower]
) -> tuple[Members, Follower]:
    """The statement and the proof of `step`, for a theorem that goes on to say more."""
    has_members = ~sets.C_prime.is_empty() | ~sets.C.is_empty()
    given(p, m, sets)
    requires(p, m.facts(), listed(m, *sets), has_members=has_members)
    ensures(p)
    s = follower(p, m, sets.C)
    before: Steps = {emit: s.on_event, forward_path: p.by(forward), JS: s.slide, TRANS: s.transfer}
    loops: Loops = {split_3_step: [s.chain, s.joining]}
    T, H, sets = p.run(split_3_step, m.T, m.H, m.i, sets, before=before, loops=loops)
    after = replace(s.outcome(sets), T=T, H=H)
    state = after.facts() | listed(after, *sets)
    have(
        p,
        state,
        by="C_is_lower C_is_waiting ends filled gets_there h is_first is_higher lands on_the_way",
    )
    (rows, bottom), (rows_after, bottom_after) = measure(m), measure(after)
    falls = (rows >= 0) & (rows_after < rows) | eq(rows_after, rows) & (bottom >= 0) & (
        bottom_after < bottom
    )
    have(p, falls=falls)
    frame = stays_in_row((m.T, m.H), T, H, m.i)
    have(p, frame)
    conclude(p, state, frame, falls=falls)
    return after, s


@lemma
def step(p: Proof) -> Members:
    """A step keeps the state. It takes a member from C, or else the lowest one from C'."""
    return follow_a_step(p, Members.arbitrary(p), any_sets(p), Split3Step)[0]


@lemma
def split_3(p: Proof) -> None:
    """With the corrected sets, SPLIT 3 ends. No member is left, so every entry is least."""
    a = AfterSplit2.arbitrary(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))
    given(p, a)
    requires(p, a.facts())
    ensures(p)
    first, _ = p.use(first_sets, a)

    def members(v: LoopState) -> Members:
        return Members(v.T, v.H, a.i, *v.members)

    def ghosts(m: Members) -> dict[str, object]:
        return {"members": (m.held, m.column, m.vertical, m.waiting, m.bottom, m.front)}

    def take_a_step(v: LoopState) -> None:
        p.use(step, members(v), v.sets)

    def frame(T: Tabloid, H: Hooks) -> Facts:
        return stays_in_row((a.T, a.H), T, H, a.i)

    def go_on(_: LoopState, after: LoopState) -> dict[str, object]:
        have(p, frame(after.T, after.H))
        return ghosts(p.latest(step))

    loop = Loop(
        lambda v: members(v).facts() | listed(members(v), *v.sets) | frame(v.T, v.H),
        variant=lambda v: measure(members(v)),
        ghosts=lambda _: ghosts(first),
        before_pass=take_a_step,
        after_pass=go_on,
    )
    sets = p.run(sets_corrected, a.T, a.H, a.i)
    T, H = p.run(SPLIT_3, a.T, a.H, a.i, sets, loops={SPLIT_3: loop})
    conclude_the_order(p, members(p.final(loop)), frame(T, H))


def conclude_the_order(p: Proof, m: Members, frame: Facts) -> Term:
    """After the loop of SPLIT 3. It gives the fact that no member is left."""
    none_is_left = for_ints(lambda g: ~m.held(g) & ~m.waiting(g))
    have(p, none_is_left=none_is_left)
    ordered = are_least(m.T, lambda c: c[0] >= m.i)
    have(p, ordered=ordered)
    conclude(p, frame, ordered=ordered, filled=is_filled_from(m.H, m.i))
    return none_is_left
