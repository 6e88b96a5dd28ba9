"""Feedback vertex set on large sparse graphs with a planted solution of 20, by the command.

    python scripts/bench/large.py

The graph is a random tree and 20 hubs. Each hub is adjacent to one tree vertex in a hundred, and
has a triangle of its own, so no smaller solution exists.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

HUBS = 20


def write_graph(n: int, path: Path) -> None:
    rng, tree = np.random.default_rng(0), n - HUBS
    children = np.arange(1, tree)
    parents = np.where(children < 2 * HUBS, children - 1, rng.integers(0, children))
    edges = [np.column_stack([children, parents])]
    for hub in range(HUBS):
        spokes = np.union1d(rng.integers(0, tree, n // 100), [2 * hub, 2 * hub + 1])
        edges.append(np.column_stack([np.full(len(spokes), tree + hub), spokes]))
    np.savetxt(path, rng.permutation(n)[np.concatenate(edges)], fmt="%d")


def solve(path: Path) -> tuple[float, float, float]:
    """The seconds of the process and of the solver within it, and the peak MiB."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "fpt", "solve", "fvs", str(path), "--json", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        answer = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
    if (answer["status"], answer["value"]) != ("optimal", HUBS):
        raise SystemExit(f"expected an optimum of {HUBS}, got {answer['value']}")
    return time.perf_counter() - start, answer["stats"]["seconds"], usage.ru_maxrss / 1024


if __name__ == "__main__":
    figures = []
    with tempfile.TemporaryDirectory() as folder:
        for n in (10**5, 10**6):
            write_graph(n, Path(folder, "graph.edges"))
            figures.append(solve(Path(folder, "graph.edges")))
    names = ("seconds of the process", "seconds of the solver", "peak MiB")
    for name, small, large in zip(names, *figures, strict=True):
        print(f"{name}: {small:.2f} and {large:.2f}, {large / small:.1f} times")
