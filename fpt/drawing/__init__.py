"""Pictures of solutions and decompositions."""

from fpt.drawing.picture import draw

__all__ = ["draw"]
