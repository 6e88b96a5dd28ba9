"""Branch and reduce: a queue of ever smaller instances, least bound first."""

from __future__ import annotations

import heapq
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count

from cutcount.limits import INFINITY
from fpt.goal import Goal
from fpt.instance import Instance, Kernel, Solution
from fpt.run import Run
from fpt.steiner.bounds import Legacy
from fpt.steiner.effort import Effort
from fpt.steiner.reductions import network_of, split
from fpt.steiner.siege import Means, Siege
from fpt.steiner.tabulator import Tabulator

NODE_WORK = 500_000
"""What Python itself spends on a node."""
TRUNK_BUDGET = 4
"""Tables may take this many times what the whole search has had."""


def search(goal: Goal, run: Run) -> None:
    run.choose("bounds", goal.instance.n, "the directed cut relaxation removes edges first")
    Search(goal, Effort(run), Means.ALL).run()


def improve(goal: Goal, run: Run, work: int) -> None:
    Search(goal, Effort(run, work, purpose=work), Means.CORES).run()


@dataclass(frozen=True)
class Node:
    """An instance whose trees, lifted by the last step first, cost at most ``offset`` more."""

    instance: Instance
    offset: int = 0
    steps: tuple[Callable[[Solution], Solution], ...] = ()
    legacy: Legacy | None = None

    def then(self, kernel: Kernel, legacy: Legacy | None = None) -> Node:
        steps = (*self.steps, kernel.lift)
        return Node(kernel.instance, self.offset + kernel.offset, steps, legacy)

    def lift(self, tree: Solution) -> Solution:
        for step in reversed(self.steps):
            tree = step(tree)
        return tree


class Search:
    """Settles a goal, unless the effort runs out first."""

    def __init__(self, goal: Goal, effort: Effort, means: Means) -> None:
        self._goal, self._effort, self._means = goal, effort, means
        self._trunk: Tabulator | None = None
        """Of the first node to branch. Its tables become worth a try as the branches cost more."""

    def run(self) -> None:
        goal, began, serial = self._goal, self._effort.spent, count()
        queue = [(goal.bound, next(serial), Node(goal.instance))]
        while queue and not goal.settled and self._effort.left:
            bound, _, node = heapq.heappop(queue)
            self._effort.spend(NODE_WORK)
            bound, children = self._expand(node, bound, queue[0][0] if queue else INFINITY)
            for child in children:
                heapq.heappush(queue, (bound, next(serial), child))
            if goal.cost > goal.enough:
                goal.prove(min(queue[0][0] if queue else INFINITY, goal.limit + 1))
            if self._trunk and not goal.settled:
                self._trunk.attempt(TRUNK_BUDGET * (self._effort.spent - began))

    def _expand(self, node: Node, bound: int, others: int) -> tuple[int, list[Node]]:
        """The nodes that hold this one's best tree if it is within the limit, and their bound."""
        goal = self._goal
        if not network_of(node.instance).joins_terminals():
            return bound, []
        if len(node.instance.terminals) <= 1:
            goal.offer(node.lift([]))
            return bound, []
        if node.legacy is None and len(parts := split(node.instance)) > 1:
            largest = self._settle_smaller(parts)
            return bound, [node.then(largest) if largest else node]

        def report(local: Goal) -> None:
            if local.solution is not None and local.cost + node.offset < goal.cost:
                goal.offer(node.lift(local.solution))
            goal.prove(min(local.bound + node.offset, others, goal.limit + 1))

        cutoff, enough = goal.limit - node.offset, goal.enough - node.offset
        local = Goal(node.instance, cutoff, enough, report, bound=bound - node.offset)
        siege = Siege(local, self._effort, self._means, node.legacy, _search_core)
        heirs = siege.run()
        if heirs and len(heirs) > 1 and Means.TABLES in self._means:
            self._trunk = self._trunk or siege.tabulator
        children = [node] if heirs is None else [node.then(*heir) for heir in heirs]
        return local.bound + node.offset, children

    def _settle_smaller(self, parts: list[Kernel]) -> Kernel | None:
        """The largest block, with the others' optima folded in. None if the effort ran out.

        The others have at most half the edges each, so this recursion is only logarithmically deep.
        """
        largest = max(parts, key=lambda part: part.instance.m)
        fixed: Solution = []
        offset = 0
        for part in parts:
            if part is largest:
                continue
            goal = Goal(part.instance)
            Search(goal, self._effort, self._means).run()
            if goal.solution is None or not goal.settled:
                return None
            fixed += part.lift(goal.solution)
            offset += goal.cost
        return replace(largest, offset=offset, lift=lambda tree: fixed + largest.lift(tree))


def _search_core(goal: Goal, effort: Effort) -> None:
    Search(goal, effort, Means.ALL & ~Means.CORES).run()
