from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cutcount._kernels import Pruner
from fpt.instance import Indices, Weights

_Stop = NDArray[np.uint8]

def reduce(
    n: int,
    edges: Indices,
    weights: Weights,
    include: Indices,
    exclude: Indices,
    rules: int,
    stop: _Stop,
) -> Reduced: ...

class Reduced:
    @property
    def feasible(self) -> bool: ...
    def describe(self) -> tuple[Indices, Indices, Indices, Indices]: ...
    def greedy(self, stop: _Stop) -> list[int]: ...
    def quick_bound(self, work: int, stop: _Stop) -> int: ...
    def anneal(
        self,
        start: Indices,
        enough: int,
        work: int,
        heats: Sequence[float],
        seed: int,
        threads: int,
        stop: _Stop,
    ) -> list[int]: ...
    def pruner(self, budget: int) -> Pruner: ...
    def search(self, seed: int, memory: int) -> Search: ...

class Search:
    def advance(
        self, limit: int, enough: int, work: int, threads: int, stop: _Stop
    ) -> list[int] | None: ...
    def bound(self) -> int: ...
    def nodes(self) -> int: ...
    def open(self) -> int: ...
