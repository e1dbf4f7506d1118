"""What SPLIT 2 leaves: Lemmas 3 and 4 of docs/proof.md.

- `trial`: each entry of the run goes along its row, and then drops or rests. It does so in the
  trial with which SPLIT 2 chooses its case, and again in either case.
- `result`: Lemma 3 (SPLIT 2). Each row of the run but the first gets one vertical candidate, and
  all entries but a few are least.
- `first_sets`: the end of Lemma 3. The corrected C' and C hold every entry that is not least.
- `which_case`: Lemma 4 (the case can be seen).
"""
