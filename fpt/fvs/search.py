"""The default method: branch and reduce, in turns with local search."""

from __future__ import annotations

from fpt.fvs import heuristics
from fpt.fvs.reductions import Rule, load
from fpt.goal import Goal
from fpt.run import Run

FIRST_WORK = 4_000_000
SLICE = 100_000_000
FRONTIER_BYTES = 1 << 28


def search(goal: Goal, run: Run, rules: Rule = Rule.ALL) -> None:
    """Settle the goal."""
    reduced = load(goal.instance, run, rules)
    if goal.solution is None:
        heuristics.begin(goal, run, reduced)
    if goal.settled:
        return
    run.choose("branching", goal.instance.n, "the first bounds leave a gap")
    frontier = reduced.search(run.seed_for("fvs"), min(FRONTIER_BYTES, run.memory_limit // 4))
    work = FIRST_WORK
    while not goal.settled:
        heuristics.anneal(goal, run, reduced, work // 3)
        if goal.settled:
            return
        left = work
        while left > 0 and not goal.settled:
            limit = goal.limit
            spent, found = frontier.advance(limit, min(left, SLICE), run.threads, run.stop)
            left -= spent
            if found is not None:
                goal.offer(found)
            goal.prove(min(frontier.bound(), limit + 1))
        work += work // 2
