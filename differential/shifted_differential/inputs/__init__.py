"""The inputs on which the checks run: random ones, stored ones, and smaller versions of both.

Start with `generators`. `corpus` and `known_failures` hold the stored inputs, and `shrinking` makes
a failing input smaller.
"""
