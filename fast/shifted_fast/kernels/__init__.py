"""The kernels, in plain Python that Numba compiles unchanged. Rows and columns count from 0.

Nothing here imports Numba or allocates. So small inputs need no compiler, and CrossHair can run
this very source on lists. A kernel trusts its input.
"""
