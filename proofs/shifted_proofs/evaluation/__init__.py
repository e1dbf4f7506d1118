"""Evaluates the proofs for all shapes on real inputs, as a second check on the checker.

The checker is sound if all that it assumes is true for some values of the symbols that it makes
up. This package works out those values for one input. It then evaluates each fact, and compares
each call that the checker has read with CPython. No solver runs, and `prove` uses nothing here.

`outline` sorts the checker's log of a proof, and `environments` gives the symbols their values,
with the help of `formulas` and `objects`. `checks` does the checking, and `findings` sums it up.
`inputs` holds the inputs, `choosing` finds them, and `run` is behind `make evaluate-proofs`.

Start with `checks`.
"""
