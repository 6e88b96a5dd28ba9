"""The paper's corollaries for cubic and planar graphs: our widths and times beside the theorems'.

    python scripts/bench/corollaries.py FOLDER [--seconds S] [--repeats N]

Prints a Markdown table and writes FOLDER/corollaries.png. Each figure is the median over random
graphs, solved by bare Cut&Count on one thread. A series ends at the first size that uses up its
share of the time, and that size is left out.

Guaranteed is only the time for a given width t: 3^t or 4^t times a polynomial. The theorems' widths
(n/6 + εn for large cubic graphs, 3.183√n − 1 for planar ones) need constructions that this package
does not have. Its heuristics promise no width, so the widths and growth in n are only observed.
"""

from __future__ import annotations

import argparse
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import linear_regression, median

import networkx as nx
import numpy as np
from matplotlib.figure import Figure
from scipy.spatial import Delaunay

import fpt
import treewidth

FITTED_SIZES = 4
"""The largest sizes give the growth; on the smallest, start-up takes the time."""


def cubic(n: int, seed: int) -> nx.Graph[int]:
    return nx.random_regular_graph(3, n, seed=seed)


def planar(n: int, seed: int) -> nx.Graph[int]:
    """The Delaunay triangulation of random points in a square."""
    triangles = Delaunay(np.random.default_rng(seed).random((n, 2))).simplices.tolist()
    return nx.Graph(edge for a, b, c in triangles for edge in ((a, b), (b, c), (c, a)))


@dataclass(frozen=True)
class Corollary:
    """The theorem bounds the width by slope * scale(n), and so the time by base to that power."""

    problem: str
    graph: Callable[[int, int], nx.Graph[int]]
    sizes: range
    base: int
    slope: float
    scale: Callable[[int], float]
    scale_name: str

    @property
    def title(self) -> str:
        return f"{self.problem}, {self.graph.__name__}"


@dataclass(frozen=True)
class Point:
    n: int
    width: float
    seconds: float


COROLLARIES = (
    Corollary("fvs", cubic, range(20, 201, 10), 3, 1 / 6, float, "n"),
    Corollary("longest-cycle", cubic, range(16, 201, 8), 4, 1 / 6, float, "n"),
    Corollary("ham-cycle", planar, range(15, 301, 15), 4, 3.183, math.sqrt, "√n"),
)


def measure(corollary: Corollary, seconds: float, repeats: int) -> list[Point]:
    """The time leaves out the search for the decomposition."""
    deadline, points = time.monotonic() + seconds, []
    for n in corollary.sizes:
        widths, times = [], []
        for seed in range(repeats):
            graph = corollary.graph(n, seed)
            decomposition = treewidth.decompose(graph)
            if (remaining := deadline - time.monotonic()) <= 0:
                return points
            start = time.process_time()
            result = fpt.solve(
                corollary.problem,
                graph,
                method="treewidth",
                preprocess=False,
                decomposition=decomposition,
                seed=seed,
                threads=1,
                time_limit=remaining,
            )
            if result.status not in ("optimal", "infeasible"):
                return points
            times.append(time.process_time() - start)
            widths.append(result.stats["width"])
        points.append(Point(n, median(widths), median(times)))
    return points


def growth(corollary: Corollary, points: list[Point]) -> str:
    """The observed figure includes the polynomial factor, which the theorem's leaves out."""
    proven = f"theorem {corollary.base**corollary.slope:.3f}^{corollary.scale_name}"
    if len(points) < FITTED_SIZES:
        return f"too few sizes to fit; {proven}"
    last = points[-FITTED_SIZES:]
    fit = linear_regression(
        [corollary.scale(p.n) for p in last], [math.log(p.seconds) for p in last]
    )
    return f"observed {math.exp(fit.slope):.3f}^{corollary.scale_name}; {proven}"


def plot(series: dict[Corollary, list[Point]], path: Path) -> None:
    figure = Figure(figsize=(12, 6), layout="constrained")
    for (above, below), (corollary, points) in zip(
        figure.subplots(2, len(series), sharex="col").T, series.items(), strict=True
    ):
        sizes = [p.n for p in points]
        above.semilogy(sizes, [p.seconds for p in points], "o-")
        above.set(
            title=f"{corollary.title}\n{growth(corollary, points)}".replace("; ", "\n"),
            ylabel="CPU seconds",
        )
        below.plot(sizes, [p.width for p in points], "o-", label="our heuristics")
        bounds = [corollary.slope * corollary.scale(n) for n in sizes]
        below.plot(sizes, bounds, "--", label="the theorem's leading term")
        below.set(xlabel="vertices", ylabel="width")
        below.legend()
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=150, help="for all series together")
    parser.add_argument("--repeats", type=int, default=3, help="graphs of each size")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    share = arguments.seconds / len(COROLLARIES)
    series = {corollary: measure(corollary, share, arguments.repeats) for corollary in COROLLARIES}
    print("| problem, graphs | n | our width | theorem's leading term | CPU seconds |")
    print("|---|--:|--:|--:|--:|")
    for corollary, points in series.items():
        for p in points:
            bound = corollary.slope * corollary.scale(p.n)
            print(f"| {corollary.title} | {p.n} | {p.width:g} | {bound:.1f} | {p.seconds:.3f} |")
    print()
    for corollary, points in series.items():
        print(f"- {corollary.title}: {growth(corollary, points)}")
    plot(series, arguments.folder / "corollaries.png")


if __name__ == "__main__":
    main()
