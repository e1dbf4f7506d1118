"""Count, sample, split and merge shifted standard tableaux."""
