"""Each routine on fixed shapes, for the stock `crosshair check reference`.

A harness states a law of its own. The routines' contracts count as well, since a broken one raises.
"""

# crosshair: per_condition_timeout=60
