"""Puts a solution's edges in the order in which they are walked."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from fpt.instance import Instance, Solution


class _Walker:
    """Hierholzer's algorithm. Each edge is walked once, however many trails are asked for."""

    def __init__(self, instance: Instance, solution: Solution) -> None:
        ends = instance.edges[solution]
        self._both_ends: list[int] = (ends[:, 0] ^ ends[:, 1]).tolist()
        self._walked = [False] * len(solution)
        self._around: defaultdict[int, list[int]] = defaultdict(list)
        for column in ends.T[: 1 if instance.directed else 2].tolist():
            for edge, vertex in enumerate(column):
                self._around[vertex].append(edge)

    def trail(self, start: int) -> list[int]:
        stack, trail = [start], []
        while stack:
            around = self._around[stack[-1]]
            if not around:
                trail.append(stack.pop())
            elif not self._walked[edge := around.pop()]:
                self._walked[edge] = True
                stack.append(stack[-1] ^ self._both_ends[edge])
        return trail[::-1]


def cycles_of(instance: Instance, solution: Solution) -> list[list[int]]:
    walker = _Walker(instance, solution)
    trails = (walker.trail(start) for start in np.unique(instance.edges[solution]).tolist())
    return [trail[:-1] for trail in trails if len(trail) > 1]


def trail_of(instance: Instance, solution: Solution) -> list[int]:
    """A path from its source, or a closed walk without its last vertex."""
    if not solution:
        return [next(v for v in (instance.source, instance.target, 0) if v is not None)]
    tails, heads = (np.bincount(ends, minlength=instance.n) for ends in instance.edges[solution].T)
    starts = np.flatnonzero(tails > heads if instance.directed else (tails + heads) % 2).tolist()
    if not starts:
        return cycles_of(instance, solution)[0]
    if instance.source in starts[1:] or (len(starts) > 1 and instance.target == starts[0]):
        starts.reverse()
    return _Walker(instance, solution).trail(starts[0])
