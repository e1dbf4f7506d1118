"""How long a job will still take, once there is reason to say."""

from bisect import bisect_left

LEAST_SECONDS, LEAST_MARKS, SECONDS_BETWEEN_MARKS = 3, 5, 0.25
# So much of the work must be done, unless it has been watched for so long.
LEAST_SHARE, PATIENT_SECONDS = 0.05, 30
MOST_CHANGE_OF_PACE = 1.5


class Estimate:
    def __init__(self) -> None:
        self.first: int | None = None
        self.marks: list[tuple[float, int]] = []

    def seconds_left(self, now: float, done: int, total: int) -> float | None:
        """None until the later half of the time so far has gone at the pace of the earlier."""
        self.first = done if self.first is None else self.first
        # The first step may have had to compile, so the watch starts after it.
        last, so_far = self.marks[-1] if self.marks else (-SECONDS_BETWEEN_MARKS, self.first)
        if done > so_far and now - last >= SECONDS_BETWEEN_MARKS:
            self.marks.append((now, done))
        if len(self.marks) < LEAST_MARKS:
            return None
        (start, at_start), (end, at_end) = self.marks[0], self.marks[-1]
        is_seen = at_end - at_start >= LEAST_SHARE * total or end - start >= PATIENT_SECONDS
        if end - start < LEAST_SECONDS or not is_seen:
            return None
        halfway = min(bisect_left(self.marks, ((start + end) / 2, 0)), len(self.marks) - 2)
        middle, at_middle = self.marks[halfway]
        paces = (at_middle - at_start) / (middle - start), (at_end - at_middle) / (end - middle)
        return (total - done) / paces[1] if max(paces) <= MOST_CHANGE_OF_PACE * min(paces) else None
