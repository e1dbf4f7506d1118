"""What a step of the reference's SPLIT 3 does, in terms of positions."""

from shifted_proofs.all_shapes.basics.slides import is_forward_path
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_3.steps import Split3Step
from shifted_proofs.all_shapes.split_3_as_moves.progress import Route, View
from shifted_proofs.all_shapes.split_3_as_moves.steps import Choice, refills
from shifted_proofs.all_shapes.vocabulary import *


def route_of(P: Path) -> Route:
    return Route(P.has, P.first, P.last)


@lemma
def path_is_a_route(p: Proof) -> None:
    """A forward path of the reference is a route in the position of its tabloid."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    e, D, P = p.unknown("e", ENTRY), p.cells("D"), p.path("P")
    given(p, T, H, i, e, D, P)
    requires(p, is_forward_path(T, e, D, P))
    ensures(p, route_of(P).facts(Position.of(T, H, i, i)))


@lemma
def step_is_described(p: Proof) -> Choice:
    """A step of SPLIT 3 refills C' if that is empty, and then makes a `Choice`."""
    s = Split3Step.arbitrary(p)
    m, slide, h = s.move.m, s.move.s, s.touch.h
    old, view, new = (View.of_members(each) for each in (s.before, m, s.after))
    given(p, s)
    requires(p, s.facts())
    ensures(p, refills(old, view, s.was_empty, s.move.g), lambda chosen: chosen.facts(view, new))

    # A member that rests is a chain by itself, which ends in the member's own row.
    bottom = choice(eq(s.case, 1), slide.P.last[0], s.touch.last)
    slides, joins = Choice(route_of(slide.P), FALSE, h, bottom), Choice(route_of(s.P), TRUE, h, h)
    with p.supposing(s.case < 3):
        p.use(path_is_a_route, m.T, m.H, m.i, slide.e, slide.D, slide.P)
    with p.supposing(eq(s.case, 3)):
        p.use(path_is_a_route, m.T, m.H, m.i, s.e, NOWHERE, s.P)
    for case, chosen in (1, slides), (2, slides), (3, joins):
        with p.supposing(eq(s.case, case)):
            have(p, chosen.facts(view, new))
    either: Choice = ite(s.case < 3, slides, joins)
    return abstracted(p, either, lambda chosen: chosen.facts(view, new))
