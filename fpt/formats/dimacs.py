"""PACE's ``.gr`` (``p tw``, ``p td``) and DIMACS (``p edge``, ``p col``, ``p sp``)."""

from __future__ import annotations

from fpt.errors import InputError
from fpt.formats.listing import Listing
from fpt.formats.tokens import Number, check_count, fault, misfit, rows, sizes, vertex, weight


def read_dimacs(lines: list[str]) -> Listing:
    content = ((line, fields) for line, fields in rows(lines) if fields[0][0] not in "cC")
    header, fields = next(content, (0, []))
    if not fields:
        raise InputError("it has no line 'p tw VERTICES EDGES' or 'p edge VERTICES EDGES'")
    if len(fields) != 4 or fields[0].lower() != "p":
        raise misfit(header, "'p tw VERTICES EDGES' or 'p edge VERTICES EDGES'", fields)
    if fields[1].lower() in ("cnf", "wcnf", "hs"):
        raise fault(header, f"'p {fields[1]}' starts a formula or a set system, not a graph")
    n, m = sizes(fields[2], fields[3], header)
    listing = Listing(range(1, n + 1))
    weights: list[Number | None] = []
    for line, fields in content:
        kind = fields[0].lower()
        if kind == "n":
            if len(fields) != 3:
                raise misfit(line, "'n VERTEX WEIGHT'", fields)
            listing.vertex_data[vertex(fields[1], n, line)] = {"weight": weight(fields[2], line)}
            continue
        if kind == "a":
            listing.directed = True
        ends = fields[1:] if kind in ("e", "a") else fields
        if len(ends) not in (2, 3):
            raise misfit(line, "an edge", fields)
        listing.edges.append((vertex(ends[0], n, line), vertex(ends[1], n, line)))
        weights.append(weight(ends[2], line) if len(ends) == 3 else None)
    if not _listed_both_ways(listing, m):
        check_count("edges", m, len(listing.edges), header)
    if weights.count(None) < len(weights):
        listing.edge_data["weight"] = weights
    if listing.vertex_data:
        # DIMACS gives a vertex without an ``n`` line the weight 1.
        for v in listing.vertices:
            listing.vertex_data.setdefault(v, {"weight": 1})
    return listing


def _listed_both_ways(listing: Listing, m: int) -> bool:
    """Some files count each edge once, yet list it from both ends."""
    edges = listing.edges
    return len(edges) == 2 * m and set(edges) == {(v, u) for u, v in edges}
