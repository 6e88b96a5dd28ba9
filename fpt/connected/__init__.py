"""Connected vertex covers, feedback vertex sets, dominating sets and odd cycle transversals."""

from fpt.connected.anytime import improve, pruner, start
from fpt.connected.reduction import reduce, split
from fpt.connected.search import search
from fpt.family import Family

__all__ = ["FAMILY"]

FAMILY = Family(
    start=start, improve=improve, reduce=reduce, split=split, search=search, pruner=pruner
)
