"""Spanning trees and out-branchings, by their leaves or by their vertices of full degree."""

from fpt.family import Family
from fpt.spanning.anytime import improve, start
from fpt.spanning.full_degree import split

__all__ = ["FAMILY"]

FAMILY = Family(start=start, improve=improve, split=split)
