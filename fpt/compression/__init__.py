"""Iterative compression: the paper's section "Improvements in FVS, CVC and CFVS"."""

from fpt.compression.iteration import settle
from fpt.compression.step import compress

__all__ = ["compress", "settle"]
