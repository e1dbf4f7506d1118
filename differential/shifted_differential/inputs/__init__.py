"""The inputs on which the checks run. Start with `generators`, on which the next four build.

- `strategies` offers the generators to Hypothesis.
- `aiming` and `rare_runs` draw the hard cases of the audit's statements and proof steps.
- `rare_branches` searches for new examples for the corpus.
- `large_arrays` makes inputs of any size for the compiled kernels.
- `corpus` and `known_failures` hold stored inputs, and `witnesses` reads and writes a failing one.
- `shrinking` makes a failing input smaller.
"""
