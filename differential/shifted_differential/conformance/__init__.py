"""Anyone's implementation against the reference, and anyone's sampler against exact chances."""
