import numpy as np
from numpy.typing import NDArray

class Skeleton:
    def __init__(self, n: int, edges: NDArray[np.int32], /) -> None: ...
    def tree(self, order: NDArray[np.int32], /) -> tuple[list[int], list[int], list[int]]:
        """The postorder, and by vertex the parent and the bag size."""
    def separators(self, order: NDArray[np.int32], /) -> list[list[int]]:
        """By vertex, the rest of its bag."""
    def spread(self, order: NDArray[np.int32], by_vertex: NDArray[np.float64], /) -> list[float]:
        """By vertex, the sum of the values of the bags that hold it."""
    def search(self, sources: NDArray[np.int32], /) -> tuple[list[int], list[int], list[int]]:
        """A breadth-first forest: its postorder, and by vertex the parent and the depth."""
    def greedy(
        self,
        fill: float,
        degree: float,
        bias: NDArray[np.float64],
        work: float,
        stop: NDArray[np.uint8],
    ) -> tuple[list[int], float]: ...
    def anneal(
        self,
        order: NDArray[np.int32],
        base: float,
        work: float,
        heat: int,
        seed: int,
        stop: NDArray[np.uint8],
    ) -> list[int]: ...
