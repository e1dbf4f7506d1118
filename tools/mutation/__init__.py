"""Measures the power of the differential test. For developers; it is not installed."""
