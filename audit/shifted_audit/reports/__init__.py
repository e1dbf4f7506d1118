"""Reports of the audit and of the proofs, for a terminal, for programs and for the manual."""
