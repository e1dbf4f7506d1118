"""The proofs. The checker believes nothing in here."""
