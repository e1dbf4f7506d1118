"""MERGE 3 ends on every split row, and its result meets the preconditions of MERGE 2.

Start with `state`, the invariant of its loop. `taking_back` follows one step, `finishing` describes
the rows that are done, and `ends` has the loop. That MERGE 3 undoes SPLIT 3 is not proved here.
"""
