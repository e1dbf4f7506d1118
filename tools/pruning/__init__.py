"""Proves the steps of some lemmas again, to see which need the help that they are given.

    PYTHONPATH=tools python -m pruning merge_3.ends greatest_leads

`building` writes out the lemmas, `advice` tries their conditions, and `editing` follows the advice.
"""
