"""Section 3: SPLIT 3 ends, and leaves every entry the least of its south-east."""

from dataclasses import replace
from typing import Any, TypeVar

from shifted_proofs.all_shapes.basics.cells import NOWHERE, Facts, each, lowest_rows, stable
from shifted_proofs.all_shapes.basics.lists import any_sets, from_the_top, listed, lists_C
from shifted_proofs.all_shapes.basics.members import (
    POINTERS,
    Members,
    Move,
    are_least,
    between,
    comes_to_rest,
    first_of_C_joins,
    heads_for,
    is_filled_from,
    is_shifted,
    show_each,
    stops_on_its_way,
    turns_the_chain,
    whole_path,
)
from shifted_proofs.all_shapes.basics.slides import forward, is_forward_path, slide
from shifted_proofs.all_shapes.split_2.first_sets import first_sets
from shifted_proofs.all_shapes.split_2.result import AfterSplit2
from shifted_proofs.all_shapes.stage_1.splitting import stays_in_row
from shifted_proofs.checker import (
    ENTRY,
    FALSE,
    SAME,
    Cell,
    Cells,
    Family,
    Hooks,
    K,
    Loop,
    Loops,
    LoopState,
    Proof,
    Steps,
    Tabloid,
    Term,
    Theorem,
    eq,
    for_entries,
    for_ints,
    implies,
    ite,
    lifted,
    some_int,
)
from shifted_reference.pointers import TRANS
from shifted_reference.slides import JS
from shifted_reference.split_3 import SPLIT_3, split_3_step
from shifted_spec.candidates import VERTICAL
from shifted_spec.events import Split3Chose, emit
from shifted_spec.paths import forward_path
from shifted_spec.sets import sets_corrected


def slide_a_member(p: Proof) -> Move:
    """The statement and the proof of `member_slides`, for a theorem that goes on to say more."""
    m, g, P, goal = Members.arbitrary(p), p.unknown("g"), p.path("P"), p.cell("goal")
    e, role = p.unknown("e", ENTRY), p.like("role", lifted(VERTICAL))
    T, D = m.T, p.cells("D")
    p.given(
        m,
        g,
        P,
        goal,
        (e, D, role),
        **m.facts(),
        **whole_path(T, e, P),
        **heads_for(P, D, goal),
        is_lowest=m.is_lowest(g),
        is_the_member=eq((e, role), m.member(g)),
        left_of_C=for_ints(lambda k: implies(m.waiting(k), goal[1] < k)),
    )
    p.show(["held_are_candidates"], starts=T.holds(e) & eq(T.cell_of(e), m.cell(g)))
    s = p.use(slide, T, e, D)
    p.use(stops_on_its_way, T, e, D, goal, P, s.P)
    U, H = p.run(JS, T, m.H, m.i, e, D, role)
    b = s.P.last
    target = ite(m.vertical(g), b[0] - 1, b[1])
    p.show_all(is_shifted(H, m.H, m.i, m.slot(g), target, b), ["filled", "held_are_candidates"])

    def is_aside(c: Cell) -> Term:
        return T.shape.contains(c) & ((c[0] < g) | (c[1] > b[1]))

    def stays(x: Term) -> Term:
        return implies(T.holds(x) & is_aside(T.cell_of(x)), eq(U.cell_of(x), T.cell_of(x)))

    cells_stay = each(is_aside, lambda c: eq(U.at(c), T.at(c)))
    p.show(["within", "moved"], cells_stay=cells_stay)
    p.show(["cells_stay"], lambda x: [T.cell_of(x)], entries_stay=for_entries(stays))
    move = Move(m, g, s, H)
    p.conclude(**{f"_{name}": fact for name, fact in move.facts().items()})
    p.conclude(cells_stay=cells_stay, entries_stay=for_entries(stays), gets_there=eq(b, goal))
    return move


@Theorem
def member_slides(p: Proof) -> Move:
    """JS may be applied to the lowest member of C'. It leaves the other members in their cells."""
    return slide_a_member(p)


@Theorem
def passes_above(p: Proof) -> None:
    """Case 3. A horizontal member in column h - 1 would go straight down to the diagonal."""
    m, (g, h), e, P = Members.arbitrary(p), p.integers("g h"), p.unknown("e", ENTRY), p.path("P")
    p.given(
        m,
        g,
        h,
        e,
        P,
        **m.facts(),
        **is_forward_path(m.T, e, NOWHERE, P),
        starts=eq(P.first, m.cell(g)),
        is_lowest=m.is_lowest(g),
        is_first=m.is_first(h),
        misses=(P.last[1] >= h) & ~(P.has(h - 1, h - 1) & P.has(h - 1, h)),
    )
    turn = lowest_rows(p, P.has, P.first, P.last)(h - 1)
    p.show("_C_is_lower", is_left=(g < h) & (m.slot(g) < h))
    with p.supposing(eq(m.slot(g), h - 1)):
        p.show("lowest", turns=P.has(turn, h - 1) & P.has(turn, h))
        p.show("within", inside=m.T.shape.contains((turn, h)) & (g <= turn) & (turn < h - 1))
        p.show("chain steps", goes_right=m.T[turn + 1, h - 1] >= m.T.at(turn, h))
        p.show("_goes_down C_waits", at=[(g, turn)], is_absurd=FALSE)
    p.show([*POINTERS, "is_lowest"], has_room=m.has_room_for(h))
    p.conclude(has_room=m.has_room_for(h))


def called(p: Proof, name: str, value: Term) -> Term:
    return p.obtain(name, some_int(lambda x: eq(x, value)))[0]


def named(p: Proof, m: Members) -> Members:
    rows = ("held", "column", "vertical", "waiting")
    names: dict[str, Any] = {name: p.define(name, getattr(m, name)) for name in rows}
    return replace(m, **names)


LISTS = ["C_prime_is_held", "C_is_waiting"]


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
            p.show(["held_are_listed"], none_is_held=for_ints(lambda x: ~m.held(x)))
            p.show(["g", "has_members"], is_the_first=eq(g, m.T.cell_of(self.first)[0]))
            p.show(
                [
                    "C_is_waiting",
                    "waiting_are_listed",
                    "from_the_top",
                    "is_the_first",
                    "has_members",
                ],
                is_first=m.is_first(g),
            )
            p.show(["none_is_held"], has_room=m.has_room_for(g))
            p.use(first_of_C_joins, m, g)
            joined = m.joined(g, g, g - 1)
            lists = listed(joined, chose.C_prime, chose.C)
            show_each(p, lists, *LISTS, "C_once", "none_is_held", "is_first", "has_members")
        self.m = named(p, ite(chose.refilled, joined, m))
        show_each(p, self.m.facts() | listed(self.m, chose.C_prime, chose.C))

    def choose(self) -> None:
        p, m, g, chose = self.p, self.m, self.g, self.chose
        e, role = chose.e
        p.show(
            ["C_prime_is_held", "g"],
            is_held=m.held(g)
            & m.T.holds(e)
            & eq(m.T.cell_of(e), m.cell(g))
            & eq(role, m.member(g).role),
        )
        p.show(["held_are_listed", "is_held", "g"], is_lowest=m.is_lowest(g))
        p.show(
            ["is_held", "ends"],
            is_the_member=eq(chose.e, m.member(g)) & eq(chose.P.first, m.cell(g)),
        )
        with p.supposing(chose.e_prime.absent):
            p.show(["waiting_are_listed"], is_first=for_ints(lambda k: ~m.waiting(k)))
        with p.supposing(~chose.e_prime.absent):
            p.show(
                ["C_is_waiting", "waiting_are_listed", "from_the_top", "h"],
                is_first=m.is_first(self.h),
            )
            p.show(["_C_is_lower", "is_first"], is_higher=g < self.h)

    def slide(self, T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        p, m, P, h = self.p, self.m, self.chose.P, self.h
        is_free = D == NOWHERE
        goal = P.last if is_free else (h - 1, h - 1)
        p.show_all(heads_for(P, D, goal), [])
        p.show(["is_first"], left_of_C=for_ints(lambda k: implies(m.waiting(k), goal[1] < k)))
        move = p.use(self.slide_lemma, m, self.g, P, goal, (e, D, role))
        if is_free:
            p.use(comes_to_rest, move)
            self.rested = move.rest()
        else:
            self.touch = move
        rest = move.rest()
        lists = lists_C(rest, self.chose.C) | from_the_top(rest, self.chose.C)
        show_each(p, lists, *LISTS, *STAYING, "left_of_C")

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
        using = "the last pass", "waiting_are_listed", "C_is_waiting", "C_waits"
        self.p.show(using, at=[last + 1, corner], chain_is_complete=is_complete)
        self.turned = self.p.use(turns_the_chain, self.touch, self.h, last, j, k)

    def listed_so_far(self, v: LoopState) -> Facts:
        return listed(self.touch.rest().joined(self.h - 1, v.g - 1, v.k), v.C_prime, v.C)

    def begin_to_join(self, v: LoopState) -> dict[str, Term]:
        e, h, U = self.chose.e.entry, self.h, self.touch.s.U
        lands = eq(U.cell_of(e), (h - 1, h - 1)) & eq(self.m.T.cell_of(e)[0], self.g) & eq(v.h, h)
        self.p.show(["_lands", "gets_there", "g", "h"], lands=lands)
        lists = self.listed_so_far(LoopState(**vars(v), g=v.h))
        show_each(self.p, lists, *LISTS, *STAYING, "C_prime_once", "is_lowest", "is_first", "lands")
        return {}

    def find(self, v: LoopState) -> None:
        p, e = self.p, v.T[v.g, v.g]
        p.show(["chain", "C_waits"], waits=self.m.waiting(v.g) & v.T.shape.contains((v.g, v.g)))
        p.show([], is_there=v.T.holds(e) & eq(v.T.cell_of(e), (v.g, v.g)))
        p.show(["waiting_are_listed", "C_is_waiting"], at=[v.g], is_listed=v.C.contains(e))

    def join(self, _: LoopState, after: LoopState) -> None:
        show_each(self.p, self.listed_so_far(after), *LISTS, "C_once", "is_there", "h")

    def outcome(self, sets: tuple[Family, Family]) -> Members:
        """The state after the case that was taken, which the new lists describe."""
        p, m, h, case = self.p, self.m, self.h, self.chose.case
        joined = m.joined(h, h, h - 1)
        with p.supposing(eq(case, 1)):
            lists = listed(self.rested, *sets)
            show_each(p, lists, *LISTS, *STAYING, "C_prime_once", "is_lowest")
        with p.supposing(eq(case, 2)):
            show_each(p, listed(self.turned, *sets))
        with p.supposing(eq(case, 3)):
            p.use(passes_above, m, self.g, h, self.chose.e.entry, self.chose.P)
            p.use(first_of_C_joins, m, h)
            show_each(p, listed(joined, *sets), *LISTS, "C_once", "is_first", "is_lowest")
        return ite(eq(case, 1), self.rested, ite(eq(case, 2), self.turned, joined))  # type: ignore[no-any-return]


STAYING = ["entries_stay"]


def measure(m: Members) -> tuple[Term, Term]:
    return m.T.shape.r - m.front, m.bottom


Follower = TypeVar("Follower", bound=Split3Step)


def follow_a_step(
    p: Proof, m: Members, sets: Any, follower: type[Follower]
) -> tuple[Members, Follower]:
    """The statement and the proof of `step`, for a theorem that goes on to say more."""
    has_members = ~sets.C_prime.is_empty() | ~sets.C.is_empty()
    p.given(m, sets, **m.facts(), **listed(m, *sets), has_members=has_members)
    s = follower(p, m, sets.C)
    before: Steps = {emit: s.on_event, forward_path: p.by(forward), JS: s.slide, TRANS: s.transfer}
    loops: Loops = {split_3_step: [s.chain, s.joining]}
    T, H, sets = p.run(split_3_step, m.T, m.H, m.i, sets, before=before, loops=loops)
    after = replace(s.outcome(sets), T=T, H=H)
    state = after.facts() | listed(after, *sets)
    show_each(p, state)
    (rows, bottom), (rows_after, bottom_after) = measure(m), measure(after)
    falls = (rows >= 0) & (rows_after < rows) | eq(rows_after, rows) & (bottom >= 0) & (
        bottom_after < bottom
    )
    p.show(["held_are_candidates", "C_waits"], falls=falls)
    frame = stays_in_row((m.T, m.H), T, H, m.i)
    p.show_all(frame, "cells_stay held_are_candidates", at=[SAME, s.g])
    p.conclude(**state, **frame, falls=falls)
    return after, s


@Theorem
def step(p: Proof) -> Members:
    """A step keeps the state. It takes a member from C, or else the lowest one from C'."""
    return follow_a_step(p, Members.arbitrary(p), any_sets(p), Split3Step)[0]


@Theorem
def split_3(p: Proof) -> None:
    """With the corrected sets, SPLIT 3 ends. No member is left, so every entry is least."""
    a = AfterSplit2.arbitrary(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))
    p.given(a, **a.facts())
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
        show_each(p, frame(after.T, after.H))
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
    none_is_left = p.show(
        ["held_are_listed", "waiting_are_listed", "the last pass"],
        at=[K],
        none_is_left=for_ints(lambda g: ~m.held(g) & ~m.waiting(g)),
    )
    ordered = are_least(m.T, lambda c: c[0] >= m.i)
    p.show(["none_is_left", "_others_are_least"], ordered=ordered)
    p.conclude(ordered=ordered, filled=is_filled_from(m.H, m.i), **frame)
    return none_is_left
