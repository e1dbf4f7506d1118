"""The limit of a random standard tableau on a large shifted staircase.

It is half of Pittel and Romik's surface for the square (Linusson, Potka and Sulzgruber,
doi 10.5802/alco.133). The tests hold this form of it against large samples.
"""

from math import atan2, pi, sqrt


def level_curve(alpha: float, points: int = 100) -> list[tuple[float, float]]:
    """Where the entries pass the fraction alpha of n, as (row, column) in the unit square."""
    nearer = min(alpha, 1 - alpha)
    reach, lean = sqrt(2 * nearer * (1 - nearer)), 1 - 2 * nearer
    curve = []
    for k in range(points + 1):
        # u runs across the diagonal and v along it.
        u = reach * k / points
        s = sqrt(max(0, reach**2 - u**2))
        v = (
            (2 * u * atan2(lean * u, s) + sqrt(2) * atan2(sqrt(2) * s, lean)) / pi
            if lean
            else sqrt(0.5)
        )
        if alpha > 0.5:
            v = sqrt(2) - v
        curve.append(((v - u) / sqrt(2), (v + u) / sqrt(2)))
    return curve
