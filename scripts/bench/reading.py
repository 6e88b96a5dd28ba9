"""Time the command's reading and start-up against networkx's.

    python scripts/bench/reading.py [--edges N] [--repeats N]

Each figure is the least over the repeats, for a whole process. To time reading alone, the command
is asked to include a vertex that the graph lacks: it reads and builds the graph, then refuses.
"""

from __future__ import annotations

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx

FPT = [sys.executable, "-m", "fpt"]


def measure(command: list[str], status: int) -> tuple[float, float]:
    """Seconds on the clock, and seconds of processor time."""
    before, start = os.times(), time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    wall, after = time.perf_counter() - start, os.times()
    if done.returncode != status:
        sys.exit(f"{' '.join(command)} ended with {done.returncode}:\n{done.stderr}")
    return wall, sum(after[2:4]) - sum(before[2:4])


def compare(title: str, ours: list[str], status: int, code: str, repeats: int) -> None:
    runs = [
        (*measure(ours, status), *measure([sys.executable, "-c", code], 0)) for _ in range(repeats)
    ]
    wall, cpu, peer_wall, peer_cpu = map(min, zip(*runs, strict=True))
    print(title)
    print(
        f"  clock:     fpt {wall:.2f} s, networkx {peer_wall:.2f} s, ratio {wall / peer_wall:.2f}"
    )
    print(f"  processor: fpt {cpu:.2f} s, networkx {peer_cpu:.2f} s, ratio {cpu / peer_cpu:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.edges"), Path(folder, "large.edges")
        nx.write_edgelist(nx.gnm_random_graph(60, 90, seed=1), small, data=False)
        compare(
            "fpt solve fvs on 60 vertices, against importing networkx and numpy",
            [*FPT, "solve", "fvs", str(small)],
            0,
            "import networkx, numpy",
            5 * arguments.repeats,
        )
        pick, n = random.Random(1).randrange, arguments.edges // 3
        large.write_text("".join(f"{pick(n)} {pick(n)}\n" for _ in range(arguments.edges)))
        compare(
            f"reading {arguments.edges:,} edges, against networkx.read_edgelist",
            [*FPT, "solve", "fvs", str(large), "--include", "absent"],
            2,
            # Like the command, leave without taking the graph apart.
            f"import networkx, os; G = networkx.read_edgelist({str(large)!r}); os._exit(0)",
            arguments.repeats,
        )


if __name__ == "__main__":
    main()
