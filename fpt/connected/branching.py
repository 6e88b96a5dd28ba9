"""Branch-and-bound in slices of counted work."""

from __future__ import annotations

from fpt.connected import _kernels
from fpt.goal import Goal
from fpt.instance import Instance, Solution
from fpt.run import Run


def advance(goal: Goal, run: Run, explorers: list[_kernels.Explorer], work: int) -> None:
    """Give each explorer that much more work.

    Within a slice none hears of the others' solutions, so threads cannot change the outcome.
    """
    if goal.settled:
        return
    instance, limit, enough = goal.instance, goal.limit, max(goal.enough, goal.bound)

    def explore(explorer: _kernels.Explorer) -> Solution | None:
        return _best_within(instance, explorer, limit, enough, explorer.work + work, run)

    if run.threads > 1 and len(explorers) > 1:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(len(explorers)) as pool:
            found = list(pool.map(explore, explorers))
    else:
        found = [explore(explorer) for explorer in explorers]
    for solution in found:
        if solution is not None:
            goal.offer(solution)
    goal.prove(min(max(explorer.bound for explorer in explorers), limit + 1))


def _best_within(
    instance: Instance, explorer: _kernels.Explorer, limit: int, enough: int, until: int, run: Run
) -> Solution | None:
    best = None
    while (found := explorer.run(limit, until, run.memory_limit // 4, run.stop)) is not None:
        best, limit = found, instance.cost(found) - 1
        if limit < enough:
            break
    return best
