"""MERGE 2 takes back what SPLIT 2 did, and MERGE 1 takes back what is left.

Start with `cases`, which has a lemma for each case of MERGE 2. `undoes_split_2` applies those to
the result of SPLIT 2. `extensions` and `sliding_on` prove that MERGE 1 gives the same result if
entries that waited on the diagonal have slid further.
"""
