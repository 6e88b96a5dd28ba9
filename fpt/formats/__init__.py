"""Readers for graph files."""

from fpt.formats.reading import FORMATS, read_graph, read_graphs

__all__ = ["FORMATS", "read_graph", "read_graphs"]
