"""Obligations that CrossHair confirms over all paths, each for a stated scope."""
