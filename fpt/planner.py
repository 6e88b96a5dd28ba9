"""Reduces an instance, splits it, and gives each part to the method that should settle it."""

from __future__ import annotations

from cutcount.limits import INFINITY
from fpt import compression, tables
from fpt.catalogue import COMPRESSIBLE
from fpt.engines import countable, refusal
from fpt.family import Family, family_of
from fpt.goal import Goal
from fpt.instance import Instance, Kernel, whole
from fpt.orders import hand_down_order
from fpt.parts import Parts
from fpt.run import Run
from fpt.special_cases import settle_special_case

FIRST_EFFORT = 1 << 19
EFFORT_GROWTH = 4
MOST_PREPARATION = 1 << 30
"""The most work in one round of decomposing or improving before a method that was named."""
PREPARATION_SHARE = 1 / 16
"""Of the tables' estimated work."""
TABLE_SHARE = 8
"""The work that tables get in a round, as a multiple of what the heuristics get."""
OPTIMISM = 300
"""Sparse tables and bounds can beat the estimate by this factor, so such tables are tried."""
LAST_EFFORT = 1 << 33
"""Where no table fits and no time limit is set, the heuristics give up after this round."""
NARROW_WORK = 1e9


def reduce(instance: Instance, run: Run) -> Kernel | None:
    """None where the reductions find the instance infeasible."""
    rules = family_of(instance.problem).reduce
    return rules(instance, run) if rules and instance.n else whole(instance)


def settle(goal: Goal, run: Run, method: str) -> None:
    instance = goal.instance
    run.kernel_vertices = instance.n
    if settle_special_case(goal):
        return
    if not run.preprocess:
        _search(goal, run, method, None)
        return
    family = family_of(instance.problem)
    if family.stopgap is not None:
        family.stopgap(goal, run)
    if (kernel := reduce(instance, run)) is None:
        goal.prove(INFINITY)
        return
    run.kernel_vertices = kernel.instance.n
    pieces = (
        family.split(kernel.instance)
        if family.split and kernel.instance.n
        else [whole(kernel.instance)]
    )
    hand_down_order(instance, kernel, run)
    with Parts(goal, kernel, pieces) as parts:
        for piece in pieces:
            hand_down_order(kernel.instance, piece, run)
        for part in parts.open(run):
            if not settle_special_case(part):
                family.start(part, run)
        if len(pieces) > 1:
            # So that a hard part does not leave the later ones with only their first solutions.
            for part in parts.open(run):
                family.improve(part, run, FIRST_EFFORT)
        for part in parts.open(run):
            _search(part, run, method, family)


def _search(goal: Goal, run: Run, method: str, family: Family | None) -> None:
    instance, reason = goal.instance, "asked for"
    if method == "auto" and run.executor is not None:
        method, reason = "compression", "its groups can be sent to the executor"
    elif method == "auto" and family is None and _suits_compression(goal, run):
        method, reason = "compression", "the graph is too wide for tables"
    if method == "compression":
        run.choose(method, instance.n, reason)
        compression.settle(goal, run)
    elif method != "auto" or family is None or run.obeys_orders:
        plan = _prepare(goal, run, method, family)
        if not goal.settled:
            run.choose(plan.method, instance.n, _describe(plan) if method == "auto" else reason)
            tables.insist(goal, run, plan)
    elif family.search is not None:
        family.search(goal, run)
    else:
        alternate(goal, run, family)


def _describe(plan: tables.TablePlan) -> str:
    return f"the cheaper engine at width {plan.width}, estimated at {plan.work:.1e} units of work"


def _suits_compression(goal: Goal, run: Run) -> bool:
    instance = goal.instance
    if instance.problem not in COMPRESSIBLE or instance.max_components > 1 or run.obeys_orders:
        return False
    return countable(instance) and tables.plan(instance, run, FIRST_EFFORT).work > NARROW_WORK


def _replan(
    best: tables.TablePlan, goal: Goal, run: Run, effort: int, method: str
) -> tables.TablePlan:
    return min(best, tables.plan(goal.instance, run, effort, method), key=lambda plan: plan.work)


def _prepare(goal: Goal, run: Run, method: str, family: Family | None) -> tables.TablePlan:
    """Decompose and improve, in proportion to what the tables would cost."""
    plan, effort = tables.plan(goal.instance, run, 0, method), FIRST_EFFORT
    while effort <= min(plan.work * PREPARATION_SHARE, MOST_PREPARATION):
        if family is not None:
            family.improve(goal, run, effort // EFFORT_GROWTH)
        if goal.settled:
            break
        plan = _replan(plan, goal, run, effort, method)
        effort *= EFFORT_GROWTH
    return plan


def alternate(goal: Goal, run: Run, family: Family) -> None:
    """Heuristics and tables in turn, each with more work in every round."""
    plan, effort = tables.plan(goal.instance, run, 0), FIRST_EFFORT
    refused: tuple[tables.TablePlan, int] | None = None
    while True:
        family.improve(goal, run, effort)
        if goal.settled:
            run.choose("bounds", goal.instance.n, "heuristics and bounds met")
            return
        if effort <= min(plan.work * PREPARATION_SHARE, MOST_PREPARATION):
            plan = _replan(plan, goal, run, effort, "auto")
        work = effort * TABLE_SHARE
        hopeful = plan.work <= work * OPTIMISM or effort >= LAST_EFFORT
        if hopeful and (refused is None or refused[0] is not plan or refused[1] != goal.limit):
            tried = tables.attempt(goal, run, plan, work)
            if tried.finished:
                run.choose(plan.method, goal.instance.n, _describe(plan))
                return
            refused = (plan, goal.limit) if tried.bytes_needed else None
        if refused is not None and effort >= LAST_EFFORT and not run.timed:
            raise refusal(plan.width, tried.bytes_needed, run)
        effort = min(effort * EFFORT_GROWTH, INFINITY // TABLE_SHARE)
