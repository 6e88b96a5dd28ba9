"""Solutions and bounds without search."""

from __future__ import annotations

from fpt.fvs import _kernels
from fpt.fvs.reductions import load
from fpt.goal import Goal
from fpt.instance import indices
from fpt.run import Run

PACKING_WORK_PER_EDGE = 300
HEATS = (0.12, 0.26)
"""The first temperature of each annealing chain, in typical weights."""


def start(goal: Goal, run: Run) -> None:
    """A greedy solution, the degree bound and a packing of cycles."""
    begin(goal, run, load(goal.instance, run))


def begin(goal: Goal, run: Run, reduced: _kernels.Reduced) -> None:
    if not reduced.feasible:
        goal.exhaust()
        return
    goal.offer(reduced.greedy(run.stop))
    goal.prove(reduced.quick_bound(PACKING_WORK_PER_EDGE * goal.instance.m, run.stop))


def improve(goal: Goal, run: Run, work: int) -> None:
    """Anneal the best solution."""
    reduced = load(goal.instance, run)
    if goal.solution is None:
        begin(goal, run, reduced)
    anneal(goal, run, reduced, work)


def anneal(goal: Goal, run: Run, reduced: _kernels.Reduced, work: int) -> None:
    if goal.settled or goal.solution is None:
        return
    enough = max(goal.enough, goal.bound)
    seed = run.seed_for("fvs", "anneal", work)
    known = indices(goal.solution)
    goal.offer(
        reduced.anneal(known, enough, work // len(HEATS), HEATS, seed, run.threads, run.stop)
    )
