"""Steiner trees: reductions, heuristics, bounds, and a search that chooses among exact methods."""

from fpt.family import Family
from fpt.steiner.heuristics import start, stopgap
from fpt.steiner.reductions import reduce, split
from fpt.steiner.search import improve, search

__all__ = ["FAMILY"]

FAMILY = Family(start, improve, stopgap=stopgap, reduce=reduce, split=split, search=search)
