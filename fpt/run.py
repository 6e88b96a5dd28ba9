"""The means, limits and records of one call."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from cutcount.limits import Stopped

if TYPE_CHECKING:
    from concurrent.futures import Executor


@dataclass(eq=False)
class Run:
    """Algorithms never read the clock: they count work, and poll ``stop``."""

    seed: int = 0
    threads: int = 1
    memory_limit: int = 1 << 32
    """Bytes that the algorithms may take."""
    preprocess: bool = True
    executor: Executor | None = None
    stop: NDArray[np.uint8] = field(default_factory=lambda: np.zeros(1, np.uint8))

    error_bound: float = 0.0
    width: int | None = None
    kernel_vertices: int | None = None
    steps: list[dict[str, int]] = field(default_factory=list)
    plan: list[dict[str, str | int]] = field(default_factory=list)

    def check(self) -> None:
        """Raise Stopped once the run has been told to stop."""
        if self.stop[0]:
            raise Stopped

    def seed_for(self, *purpose: str | int) -> int:
        """A 64-bit seed that depends on the run's seed and the purpose alone."""
        digest = hashlib.blake2b(repr((self.seed, purpose)).encode(), digest_size=8).digest()
        return int.from_bytes(digest, "little")

    def choose(self, method: str, vertices: int, reason: str) -> None:
        """Record what the planner chose for one part, and why."""
        self.plan.append({"method": method, "vertices": vertices, "reason": reason})
