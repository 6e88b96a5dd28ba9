"""SteinLib's STP, and PACE 2018's form of it with a tree decomposition."""

from __future__ import annotations

from collections.abc import Iterator

from fpt.errors import InputError
from fpt.formats.listing import Listing
from fpt.formats.tokens import (
    Number,
    check_count,
    count,
    fault,
    misfit,
    rows,
    show,
    sizes,
    vertex,
    weight,
)

MAGIC = "33d32945"
_Rows = list[tuple[int, list[str]]]
_OTHER_PROBLEMS = ("maximumdegrees", "nodeweights", "presolve")
"""Sections that change the question, so that skipping them deserves a word."""


def read_stp(lines: list[str]) -> Listing:
    sections: dict[str, tuple[int, _Rows]] = {}
    for name, line, body in _sections(lines):
        if name in ("graph", "terminals") and name in sections:
            raise fault(line, f"a second SECTION {name.title()}")
        sections[name] = line, body
    if "graph" not in sections:
        raise InputError("it has no SECTION Graph")
    listing = _graph(*sections["graph"])
    if "terminals" in sections:
        _terminals(sections["terminals"][1], listing)
    listing.notes += [
        f"line {sections[name][0]}: this section belongs to another problem, and was skipped"
        for name in _OTHER_PROBLEMS
        if name in sections
    ]
    return listing


def _sections(lines: list[str]) -> Iterator[tuple[str, int, _Rows]]:
    """Each section's name (in lower case, without blanks), first line and rows."""
    content = rows(lines)
    for start, fields in content:
        keyword = fields[0].lower()
        if keyword == "eof":
            for line, _ in content:
                raise fault(line, "there is more after EOF")
        elif keyword == "section":
            body: _Rows = []
            for row in content:
                keyword = row[1][0].lower()
                if keyword in ("end", "section"):
                    break
                body.append(row)
            else:
                keyword = ""
            if keyword != "end":
                raise fault(start, f"{show(' '.join(fields))} has no END; the file seems cut off")
            yield "".join(fields[1:]).lower(), start, body
        elif keyword not in (MAGIC, "c"):
            raise misfit(start, "SECTION or EOF", fields)


def _graph(start: int, body: _Rows) -> Listing:
    n, m, declared_at = 0, None, start
    weights: list[Number] = []
    listing = Listing(edge_data={"weight": weights})
    kinds = set()
    for line, fields in body:
        keyword = fields[0].lower()
        if keyword in ("e", "a") and len(fields) == 4:
            kinds.add(keyword)
            listing.edges.append((vertex(fields[1], n, line), vertex(fields[2], n, line)))
            weights.append(weight(fields[3], line))
        elif keyword == "nodes" and len(fields) == 2 and not n:
            n, _ = sizes(fields[1], "0", line)
        elif keyword in ("edges", "arcs") and len(fields) == 2:
            m, declared_at = sizes("0", fields[1], line)[1], line
        elif keyword != "c":
            raise misfit(line, "'Nodes N', 'Edges M' or 'E U V WEIGHT'", fields)
    if len(kinds) > 1:
        raise fault(start, "the graph mixes edges (E) and arcs (A)")
    if m is not None:
        check_count("edges", m, len(weights), declared_at)
    listing.vertices = range(1, n + 1)
    listing.directed = "a" in kinds
    return listing


def _terminals(body: _Rows, listing: Listing) -> None:
    n = len(listing.vertices)
    terminals, declared = [], None
    for line, fields in body:
        keyword = fields[0].lower() if len(fields) == 2 else ""
        if keyword == "t":
            terminals.append(vertex(fields[1], n, line))
        elif keyword == "terminals":
            declared = count(fields[1], line), line
        elif keyword == "root":
            listing.facts["root"] = vertex(fields[1], n, line)
        elif fields[0].lower() != "c":
            raise misfit(line, "'Terminals N', 'T VERTEX' or 'Root VERTEX'", fields)
    root = listing.facts.get("root")
    unlisted = [root] if root is not None and root not in terminals else []
    if declared and declared[0] != len(terminals + unlisted):
        check_count("terminals", declared[0], len(terminals), declared[1])
    listing.facts["terminals"] = list(dict.fromkeys(terminals + unlisted))
