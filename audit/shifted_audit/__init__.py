"""The audit: from the paper's statements to verdicts.

Start with `verdicts`. It has `search` try each statement on every small input and on many random
ones, and `causes` find the defect behind each failure. `worked` turns a failure into an example
to follow by hand, and `reports` writes the results out.
"""
