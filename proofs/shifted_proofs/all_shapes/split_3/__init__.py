"""SPLIT 3 ends and puts its rows in order, so SPLIT sorts. Start with `steps`."""
