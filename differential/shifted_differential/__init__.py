"""What compares the layers: generators, the audit, CrossHair harnesses, exhaustive runs."""
