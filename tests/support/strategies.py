from shifted_differential.inputs.strategies import cases, pairs, tabloids

__all__ = ["cases", "pairs", "tabloids"]
