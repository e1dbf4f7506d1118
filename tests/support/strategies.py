from shifted_differential.strategies import cases, pairs, tabloids

__all__ = ["cases", "pairs", "tabloids"]
