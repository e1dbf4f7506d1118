"""What every long job needs: worker processes, time limits, and a hash of the code that ran.

Start with `workers`. Nothing here knows about tableaux.
"""
