"""What SPLIT 2 of Section 3 leaves.

Start with `trial`, on the slides that SPLIT 2 makes to choose its case. `result` describes the pair
after either case, `case_test` proves that this pair shows the case, and `first_sets` that the
corrected C' and C hold every entry that SPLIT 3 has to move.
"""
