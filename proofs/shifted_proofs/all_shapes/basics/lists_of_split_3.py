"""The lists that stand for C' and C in the reference hold exactly the members, each once.

No row has two members, so an item is known by its row.
"""

from collections.abc import Callable
from typing import Any

from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.candidates import VERTICAL, Candidate
from shifted_spec.sets import Sets


def any_sets(p: Proof) -> Any:
    """Two tuples of the kind that SPLIT 3 holds."""
    C, role = p.entries("C", 1, 3, kind="tuple"), lifted(VERTICAL)
    C_prime = family((Candidate(C.item(0), role),))
    return Sets._make((p.like("C_prime", C_prime), C))


def for_two(rows: Family, claim: Callable[[Term, Term], Term]) -> Term:
    """Any two keys of the list meet the claim."""
    return for_ints(lambda x, y: implies(rows.has(x) & rows.has(y), claim(x, y)))


def each_once(rows: Family) -> Term:
    return for_two(rows, lambda x, y: implies(eq(rows.item(x), rows.item(y)), eq(x, y)))


def lists_C_prime(m: Members, C_prime: Family) -> Facts:
    """The list has the entry and the role of each held row once, and nothing else."""

    def is_held(member: Candidate) -> Term:
        g, q = m.T.cell_of(member.entry)
        is_there = m.T.holds(member.entry) & m.held(g) & eq(q, m.column(g))
        return is_there & eq(member.role, m.member(g).role)

    rows = C_prime.mapped(lambda member: m.T.cell_of(member.entry)[0])
    return {
        "C_prime_is_held": C_prime.every(is_held),
        "held_are_listed": for_ints(lambda g: implies(m.held(g), rows.contains(g))),
        "C_prime_once": each_once(rows),
    }


def lists_C(m: Members, C: Family) -> Facts:
    """The list has the diagonal entry of each waiting row once, and nothing else."""

    def waits(e: Term) -> Term:
        g, q = m.T.cell_of(e)
        return m.T.holds(e) & m.waiting(g) & eq(g, q)

    rows = C.mapped(lambda e: m.T.cell_of(e)[0])
    return {
        "C_is_waiting": C.every(waits),
        "waiting_are_listed": for_ints(lambda g: implies(m.waiting(g), rows.contains(g))),
        "C_once": each_once(rows),
    }


def from_the_top(m: Members, C: Family) -> Facts:
    """The list is in the order of the rows."""
    rows = C.mapped(lambda e: m.T.cell_of(e)[0])

    def is_in_order(x: Term, y: Term) -> Term:
        return implies(rows.before((x,), (y,)), rows.item(x) <= rows.item(y))

    return {"from_the_top": for_two(rows, is_in_order)}


def listed(m: Members, C_prime: Family, C: Family) -> Facts:
    """What holds of the two lists throughout the loop of SPLIT 3."""
    return lists_C_prime(m, C_prime) | lists_C(m, C) | from_the_top(m, C)
