"""What the proofs of several stages use, and the proofs of the theorems on single slides.

Start with `cells`, the words for neighbours and paths, and `slides`, which says what JT and RJT do.
`backward_paths_order` describes that order as a tree. `members` and `lists` describe the sets C'
and C of SPLIT 3. `sorting` proves the theorems of Section 2, and `lemmas` Lemmas 1, 2 and 4.
"""
