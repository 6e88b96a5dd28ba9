"""Spanning trees and out-branchings, by their leaves or by their vertices of full degree."""

from fpt.family import Family
from fpt.spanning.anytime import improve, search, start
from fpt.spanning.full_degree import split

__all__ = ["FAMILY"]

FAMILY = Family(start, improve, search, split=split)
