"""Sections 3 and 5: the routines on a row of pointers undo each other.

They have no loops, and each pointer is moved on its own. So the solver needs no help.
"""

from shifted_proofs.checker import (
    Hooks,
    Proof,
    Term,
    Theorem,
    eq,
    for_ints,
    implies,
)
from shifted_reference.pointers import (
    RSHIFT,
    RTRANS,
    SHIFT,
    TRANS,
    can_be_transferred,
    is_stretch,
)
from shifted_spec.tabloids import is_partial_hook_tabloid


def is_filled_but_for(H: Hooks, i: Term, j: Term, k: Term, gap: Term) -> Term:
    return for_ints(lambda l: implies((j <= l) & (l <= k), eq(H[i, l].absent, eq(l, gap))))


@Theorem
def rshift_undoes_shift(p: Proof) -> None:
    """SHIFT keeps each pointer in its hook, and RSHIFT undoes it."""
    H, (i, j, k) = p.hooks(p.shape()), p.integers("i j k")
    stretch = p.holds(is_stretch, H, i, j, k)
    p.given(H, i, j, k, stretch=stretch, gap_on_the_left=is_filled_but_for(H, i, j, k, j))
    moved = p.run(SHIFT, H, i, j, k)
    p.conclude(in_the_hooks=p.holds(is_partial_hook_tabloid, moved))
    p.conclude(undone=eq(p.run(RSHIFT, moved, i, k, j), H))


@Theorem
def shift_undoes_rshift(p: Proof) -> None:
    """If RSHIFT keeps each pointer in its hook, SHIFT undoes it."""
    H, (i, j, k) = p.hooks(p.shape()), p.integers("i j k")
    stretch = p.holds(is_stretch, H, i, j, k)
    p.given(H, i, j, k, stretch=stretch, gap_on_the_right=is_filled_but_for(H, i, j, k, k))
    moved = p.run(RSHIFT, H, i, k, j)
    p.can_hold(in_the_hooks=(in_the_hooks := p.holds(is_partial_hook_tabloid, moved)))
    with p.supposing(in_the_hooks):
        p.conclude(undone=eq(p.run(SHIFT, moved, i, j, k), H))


@Theorem
def rtrans_undoes_trans(p: Proof) -> None:
    """TRANS keeps each pointer in its hook, and RTRANS undoes it."""
    H, (i, j, k) = p.hooks(S := p.shape(shifted=True)), p.integers("i j k")
    p.given(
        H,
        i,
        j,
        k,
        stretch=p.holds(is_stretch, H, i, j, k) & (k <= S.r),
        not_vertical=p.holds(can_be_transferred, H, i, j),
        horizontal_between=for_ints(lambda l: implies((j < l) & (l <= k), eq(H[i, l], (l, l)))),
    )
    moved = p.run(TRANS, H, i, j, k)
    p.conclude(in_the_hooks=p.holds(is_partial_hook_tabloid, moved))
    p.conclude(undone=eq(p.run(RTRANS, moved, i, k, j), H))


@Theorem
def trans_undoes_rtrans(p: Proof) -> None:
    """RTRANS keeps each pointer in its hook, and TRANS undoes it."""
    H, (i, j, k) = p.hooks(S := p.shape(shifted=True)), p.integers("i j k")
    turned = for_ints(lambda l: implies((j <= l) & (l < k), eq(H[i, l], (l + 1, l + 1))))
    p.given(
        H,
        i,
        j,
        k,
        stretch=p.holds(is_stretch, H, i, j, k) & (k <= S.r),
        not_vertical=p.holds(can_be_transferred, H, i, k),
        vertical_between=turned,
    )
    moved = p.run(RTRANS, H, i, k, j)
    p.conclude(in_the_hooks=p.holds(is_partial_hook_tabloid, moved))
    p.conclude(undone=eq(p.run(TRANS, moved, i, j, k), H))
