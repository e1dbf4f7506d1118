"""Static checking: what is proved about the reference, by CrossHair and by Z3.

Start with `run`, which is behind `shifted-hooks prove`. `fixed_shapes` has what CrossHair confirms
on given shapes. `all_shapes` has the proofs for every shape, which `checker` checks with the help
of `search`.
"""
