"""The exhaustive check of the bijection in compiled code.

The step for row i sees only the rows from i down, and only how their entries compare. So it is
the step for the first row of a smaller shape, and checking first rows checks every row. An
ordinary shape is mirrored, so for it "row" means column. Start with `run`.
"""
