"""Matrix Market: a square matrix, read as an adjacency matrix."""

from __future__ import annotations

import re
from collections.abc import Iterator

from fpt.errors import InputError
from fpt.formats.listing import Listing
from fpt.formats.tokens import Number, check_count, fault, misfit, rows, sizes, vertex, weight

BANNER = re.compile(r"\s*%+\s*MatrixMarket\b(.*)", re.IGNORECASE)
"""The Network Repository writes it with one % in place of two."""
_Entries = list[tuple[int, int, Number | None]]
_Rows = Iterator[tuple[int, list[str]]]


def read_matrix_market(lines: list[str]) -> Listing:
    content = rows(lines)
    header, fields = next(content, (0, []))
    if not fields:
        raise InputError("it has no line 'ROWS COLUMNS ENTRIES'; the file seems cut off")
    banner = next(filter(None, map(BANNER.match, lines[:header])), None)
    words = set(banner[1].lower().split()) if banner else set()
    if words & {"complex", "hermitian", "skew-symmetric"}:
        raise InputError("a complex or skew-symmetric matrix is not a graph's adjacency matrix")
    dense, symmetric = "array" in words, "symmetric" in words
    if len(fields) != (2 if dense else 3):
        raise misfit(header, "'ROWS COLUMNS'" if dense else "'ROWS COLUMNS ENTRIES'", fields)
    n, m = sizes(fields[0], "0" if dense else fields[2], header)
    if sizes(fields[1], "0", header)[0] != n:
        raise fault(header, f"an adjacency matrix is square, not {fields[0]} by {fields[1]}")
    if dense:
        entries = _array(content, n, symmetric, header)
    else:
        entries = _coordinates(content, n)
        check_count("entries", m, len(entries), header)

    listing = Listing(range(1, n + 1), directed=False if symmetric else None)
    if not symmetric and _is_symmetric(entries):
        entries = [entry for entry in entries if entry[0] >= entry[1]]
        listing.directed = False
    elif not symmetric:
        listing.notes.append(
            "the matrix is not symmetric; its entries are arcs only with --directed"
        )
    listing.edges = [(u, v) for u, v, _ in entries]
    if any(value is not None for _, _, value in entries):
        listing.edge_data["weight"] = [value for _, _, value in entries]
    if loops := sum(u == v for u, v, _ in entries):
        listing.notes.append(f"the diagonal's entries ({loops}) were read as loops")
    return listing


def _coordinates(content: _Rows, n: int) -> _Entries:
    entries: _Entries = []
    width = 0
    for line, fields in content:
        # The first entry says whether there are values: banners are often wrong about it.
        width = width or (3 if len(fields) > 2 else 2)
        if len(fields) != width:
            raise misfit(line, "'ROW COLUMN VALUE'" if width == 3 else "'ROW COLUMN'", fields)
        value = weight(fields[2], line) if len(fields) == 3 else None
        entries.append((vertex(fields[0], n, line), vertex(fields[1], n, line), value))
    return entries


def _array(content: _Rows, n: int, symmetric: bool, header: int) -> _Entries:
    """Every entry, column by column; a zero is no edge."""
    values = [weight(token, line) for line, fields in content for token in fields]
    check_count("entries", n * (n + 1) // 2 if symmetric else n * n, len(values), header)
    cells = ((u, v) for v in range(1, n + 1) for u in range(v if symmetric else 1, n + 1))
    return [(u, v, value) for (u, v), value in zip(cells, values, strict=True) if value]


def _is_symmetric(entries: _Entries) -> bool:
    present = {entry for entry in entries}  # noqa: C416 (set() would hold the GIL throughout)
    return len(present) == len(entries) and all((v, u, w) in present for u, v, w in entries)
