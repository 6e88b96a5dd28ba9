"""The largest input that the readers take."""

from fpt.errors import InputError

MAX_VERTICES = 10_000_000
MAX_EDGES = 50_000_000
MAX_ATTRIBUTES = 200
"""Of different names, on the edges. Also bounds GraphML's defaults."""
MAX_LINES = 100_000_000
MAX_LINE_BYTES = 64 << 20
MAX_BYTES = 1 << 30
"""The size of a file, once unpacked."""
SMALL_BYTES = 32 << 20
"""Up to this size, a file may be packed as tightly as it likes, and waits in memory."""
MAX_PACKING = 250
"""Beyond ``SMALL_BYTES``, a file may unpack to this many times its size."""


def check_size(vertices: int, edges: int) -> None:
    if vertices > MAX_VERTICES:
        raise InputError(f"{vertices:,} vertices are past the limit of {MAX_VERTICES:,}")
    if edges > MAX_EDGES:
        raise InputError(f"{edges:,} edges are past the limit of {MAX_EDGES:,}")
