"""The planner's cost model. A unit of work is about a nanosecond of one core."""

from __future__ import annotations

from fpt.engines import countable
from fpt.instance import Instance
from treewidth.elimination import Elimination

_THREE_STATES = ("fvs", "cvc", "steiner")
_WORK_PER_STEP = 2000


def base(instance: Instance) -> int:
    """The paper's base in the width."""
    if instance.directed:
        return 6
    return 3 if instance.problem in _THREE_STATES else 4


def engines(instance: Instance) -> tuple[str, ...]:
    """Those that the planner may choose between."""
    return ("rank", "treewidth") if countable(instance) else ("rank",)


def table_work(instance: Instance, method: str, elimination: Elimination) -> float:
    if method == "treewidth":
        factor = 30 if instance.problem == "fvs" and not instance.weighted else 1000
    else:
        factor = 100
    return factor * elimination.cost(base(instance)) + _WORK_PER_STEP * (instance.n + instance.m)


def table_bytes(instance: Instance, width: int) -> float:
    """Of one dense table with a single cost."""
    return 8.0 * float(base(instance)) ** min(width + 1, 300)
