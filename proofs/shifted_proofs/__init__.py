"""Static checking: what is proved about the reference, by CrossHair and by Z3.

`fixed_shapes` has what CrossHair confirms on given shapes. `all_shapes` has the theorems for every
shape, and their proofs, which `checker` checks with the help of `search`. `run` is behind
`shifted-hooks prove`, and `recorded` and `staleness` tie its results to the code. `evaluation` runs
the proofs on real inputs, as a second check on the checker.

Start with `all_shapes.theorems` to learn what is proved, and with `run` to learn how.
"""
