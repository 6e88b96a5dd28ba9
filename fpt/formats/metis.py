"""METIS: a header, then one line of neighbours for each vertex."""

from __future__ import annotations

from collections import Counter

from fpt.errors import InputError
from fpt.formats.listing import Listing
from fpt.formats.tokens import (
    COMMENT_MARKS,
    Number,
    check_count,
    count,
    fault,
    misfit,
    rows,
    sizes,
    vertex,
    weight,
)


def read_metis(lines: list[str]) -> Listing:
    header, fields = next(rows(lines), (0, []))
    if not fields:
        raise InputError("it has no line 'VERTICES EDGES'")
    flags = fields[2].zfill(3) if len(fields) > 2 else "000"
    if not 2 <= len(fields) <= 4 or len(flags) != 3 or flags.strip("01"):
        raise misfit(header, "'VERTICES EDGES [FORMAT [WEIGHTS]]'", fields)
    n, m = sizes(fields[0], fields[1], header)
    has_size, has_weights, has_edge_weights = (int(flag) for flag in flags)
    lead = has_size + has_weights * (max(1, count(fields[3], header)) if len(fields) > 3 else 1)
    step = 1 + has_edge_weights

    listing = Listing(range(1, n + 1), directed=False)
    weights: list[Number] = []
    unmatched: Counter[tuple[int, int, Number]] = Counter()
    body = _vertex_lines(lines, header, n)
    for u, line in enumerate(body, 1):
        fields = lines[line - 1].split()
        if len(fields) < lead or (len(fields) - lead) % step:
            raise misfit(line, f"the weights that format {flags} promises", fields)
        if has_weights:
            listing.vertex_data[u] = {"weight": weight(fields[has_size], line)}
        for at in range(lead, len(fields), step):
            v = vertex(fields[at], n, line)
            cost = weight(fields[at + 1], line) if has_edge_weights else 1
            if u == v:
                raise fault(line, f"vertex {u} lists itself")
            unmatched[min(u, v), max(u, v), cost] += 1 if u < v else -1
            if u < v:
                listing.edges.append((u, v))
                weights.append(cost)
    for (u, v, _), excess in unmatched.items():
        if excess:
            u, v = (u, v) if excess > 0 else (v, u)
            raise fault(body[u - 1], f"vertex {u} lists {v}, but {v} does not list {u} alike")
    check_count("edges", m, len(listing.edges), header)
    if has_edge_weights:
        listing.edge_data["weight"] = weights
    return listing


def _vertex_lines(lines: list[str], header: int, n: int) -> list[int]:
    """The number of each vertex's line. A blank line is an isolated vertex, if one is needed."""
    body = [
        line
        for line, text in enumerate(lines[header:], header + 1)
        if not text.lstrip().startswith(COMMENT_MARKS)
    ]
    filled = [line for line in body if lines[line - 1].strip()]
    if len(filled) == n:
        return filled
    while len(body) > n and not lines[body[-1] - 1].strip():
        body.pop()
    check_count("vertices", n, len(body), header)
    return body
