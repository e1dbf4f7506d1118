"""What several stages use, and the theorems on single slides. Lemma numbers are docs/proof.md's.

- `slides`: what JT and RJT do, when they keep cells stable, and when they undo each other.
- `staircases`: a path has a lowest cell in each column, and a last cell in each row.
- `least_cells`: slides keep entries least.
- `backward_paths_order`: Lemma 1 (the order), without its claim on fences.
- `pointers`: the words for the hook tabloid, and the state of a row in SPLIT 1 and MERGE 1.
- `sets_of_split_3`: the sets C' and C, and their state in Lemma 5 (SPLIT 3 sorts).
- `lists_of_split_3`: how the lists of the reference stand for these two sets.
- `sorting`: the theorems of Section 2 of the paper, on JT, RJT and STAND_SPLIT.
- `lemmas_1_2_and_4`: the lemmas that have these numbers in the paper, not in docs/proof.md.
"""
