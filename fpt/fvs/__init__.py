"""Feedback vertex set: reductions, local search, bounds, and the search that joins them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from fpt.family import Family
from fpt.fvs.heuristics import improve, start
from fpt.fvs.reductions import load, reduce, split
from fpt.fvs.search import search
from fpt.instance import Instance
from fpt.run import Run

if TYPE_CHECKING:
    from cutcount._kernels import Pruner

__all__ = ["FAMILY"]


def _pruner(instance: Instance, budget: int) -> Pruner:
    return load(instance, Run()).pruner(budget)


FAMILY = Family(start, improve, reduce=reduce, split=split, search=search, pruner=_pruner)
