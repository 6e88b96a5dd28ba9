"""One long search on one and on two Dask workers, and a simulation of it on a thousand.

    python scripts/bench/cluster.py [--vertices N]

The simulation runs the real dispatcher against a virtual clock. Every task is really run, one at
a time, and its measured processor time is charged to one of the virtual workers. Each task also
waits for a central scheduler and for the network; the two delays are assumed, not measured.
"""

from __future__ import annotations

import argparse
import heapq
import itertools
import time
from concurrent.futures import Executor, Future
from types import SimpleNamespace
from unittest import mock

import networkx as nx
from distributed import Client, LocalCluster

import fpt
from fpt.compression import workers

SCHEDULER_SECONDS = 0.001
NETWORK_SECONDS = 0.005


def search(graph: nx.Graph, core: set[int], executor: Executor) -> fpt.Result:
    return fpt.compress("fvs", graph, core, preprocess=False, executor=executor)


def on_dask(graph: nx.Graph, core: set[int], count: int) -> float:
    cluster = LocalCluster(
        n_workers=count, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        client.run(__import__, "fpt")
        return search(graph, core, client.get_executor(pure=False)).stats["seconds"]


class VirtualCluster(Executor):
    """Invariant: ``free`` is a heap of the virtual times at which the workers fall idle."""

    def __init__(self, count: int) -> None:
        self.now = self.scheduler_free = self.busy = 0.0
        self.free, self.running, self.tasks = [0.0] * count, [], itertools.count()

    def submit(self, function, *arguments):
        start = time.thread_time()
        outcome, _ = function(*arguments)
        spent = time.thread_time() - start
        self.busy += spent
        self.scheduler_free = max(self.scheduler_free, self.now) + SCHEDULER_SECONDS
        end = max(heapq.heappop(self.free), self.scheduler_free + NETWORK_SECONDS) + spent
        heapq.heappush(self.free, end)
        future = Future()
        heapq.heappush(
            self.running, (end + NETWORK_SECONDS, next(self.tasks), future, (outcome, spent))
        )
        return future

    def finish_next(self, *_: object) -> None:
        self.now, _, future, result = heapq.heappop(self.running)
        future.set_result(result)


def simulate(graph: nx.Graph, core: set[int], count: int) -> None:
    cluster = VirtualCluster(count)
    clock = SimpleNamespace(perf_counter=lambda: cluster.now)
    with mock.patch.multiple(workers, time=clock, wait=cluster.finish_next):
        search(graph, core, cluster)
    print(
        f"simulated, {count} workers: {next(cluster.tasks)} tasks, {cluster.busy:.0f} s of work "
        f"in {cluster.now:.1f} s, efficiency {cluster.busy / (count * cluster.now):.1%}"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vertices", type=int, default=48, help="of a random cubic graph")
    parser.add_argument(
        "--workers", type=int, nargs="*", default=[10, 100, 1000], help="to simulate"
    )
    parser.add_argument("--repeats", type=int, default=3, help="of the runs on Dask")
    arguments = parser.parse_args()
    graph = nx.random_regular_graph(3, arguments.vertices, seed=1)
    core = fpt.solve("fvs", graph).solution
    for _ in range(arguments.repeats):
        one, two = (on_dask(graph, core, count) for count in (1, 2))
        print(f"one worker {one:.1f} s, two {two:.1f} s: {one / two:.2f} times as fast", flush=True)
    for count in arguments.workers:
        simulate(graph, core, count)
