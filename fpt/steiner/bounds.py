"""Lower bounds from the directed cut relaxation, for the whole tree and for each edge."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from fpt.instance import Instance, Weights
from fpt.steiner._kernels import Network, Relaxation
from fpt.steiner.effort import Effort
from fpt.steiner.reductions import terminal_mask

ASCENT_WORK_PER_EDGE = 20_000
MOST_ROOTS = 8
ROOTS_WORK = 30_000_000
"""No further root is tried for dual ascent once this is spent."""
PATIENT_ROUNDS = 40
STALLED_SHARE = 0.1
"""The relaxation has stalled if the later half of its rounds closed less of the gap."""


class Bounds:
    """Invariant: a tree within every limit given so far, whose leaves are terminals, costs at least
    ``bound``, and at least the floor of each of its edges."""

    def __init__(self, instance: Instance, network: Network, effort: Effort) -> None:
        """Run dual ascent from a few roots, and keep the best to go on from."""
        self._instance = instance
        self.floors: Weights = np.zeros(instance.m, np.int64)
        self._levels: list[tuple[int, float]] = []
        began, terminals = effort.spent, network.terminals
        first = effort.seed()
        count = min(MOST_ROOTS, len(terminals))
        for turn in range(count):
            root = terminals[(first + turn * len(terminals) // count) % len(terminals)]
            work = ASCENT_WORK_PER_EDGE * instance.m
            ascent = Relaxation(network, root, effort.seed(), work, effort.tally)
            self._raise_floors(ascent)
            if turn == 0 or ascent.bound > self.bound:
                self.relaxation: Relaxation = ascent
            if effort.spent - began > min(ROOTS_WORK, effort.left):
                break

    @property
    def bound(self) -> int:
        return self.relaxation.bound

    def tighten(self, limit: int, effort: Effort) -> None:
        self.relaxation.tighten(limit, effort.left, effort.tally)
        self._raise_floors(self.relaxation)
        self._levels.append((self.relaxation.rounds, self.relaxation.level))

    def stalled(self, limit: int) -> bool:
        rounds, level = self.relaxation.rounds, self.relaxation.level
        halfway = [earlier for then, earlier in self._levels if 2 * then <= rounds]
        if rounds < PATIENT_ROUNDS or not halfway:
            return False
        return level - halfway[-1] <= STALLED_SHARE * abs(limit - halfway[-1])

    def usage(self) -> NDArray[np.float64]:
        """How much of each arc the fractional tree uses. Before any round, the arcs on paths that
        dual ascent has made free count in full."""
        if self.relaxation.rounds:
            return np.minimum(self.relaxation.usage(), 1)
        return (self.relaxation.floors() <= self.bound).astype(np.float64)

    def doubtful_vertex(self) -> int:
        """A non-terminal that the fractional tree half uses, and by many edges."""
        instance = self._instance
        heads = instance.edges[:, ::-1].ravel()
        entering = np.bincount(heads, self.usage(), instance.n)
        leaving = np.bincount(instance.edges.ravel(), self.usage(), instance.n)
        doubt = np.clip(np.minimum(entering, 1 - entering), 0, None) * (leaving + entering)
        return int(np.lexsort((instance.degrees, doubt, ~terminal_mask(instance)))[-1])

    def _raise_floors(self, relaxation: Relaxation) -> None:
        arcs = relaxation.floors()
        self.floors = np.maximum(self.floors, np.minimum(arcs[::2], arcs[1::2]))
