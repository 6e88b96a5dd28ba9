"""Telling a file's format by its content."""

from __future__ import annotations

import itertools
import re

from fpt.errors import InputError
from fpt.formats import graph6, hcp, matrix_market, stp
from fpt.formats.metis import read_metis
from fpt.formats.tokens import fault, is_count, rows, show

_GLANCE = 200
"""How many lines with content are looked at."""
_TSPLIB = re.compile(rf"({'|'.join(hcp.KEYWORDS)})\s*:", re.IGNORECASE)
_PROBLEM_LINE = re.compile(r"p (tw|td|edge) \S+( \S+)*|p [a-z]+ \d+ \d+( \S+)?")
_SECTION = re.compile("section (graph|comments?|terminals)")
_GML = re.compile(r"(?:^|\s)graph\s*\[", re.IGNORECASE)
_UNREAD = {
    "Graphviz DOT": re.compile(r"(strict )?(di)?graph( \S+)? ?\{", re.IGNORECASE),
    "Pajek": re.compile(r"\*(vertices \d|network )", re.IGNORECASE),
    "JSON": re.compile(r'\{ ?"|\[ ?[\[{]'),
    "a tree decomposition": re.compile(r"(c .*)?s td \d+ \d+ \d+"),
}


def detect(lines: list[str]) -> str | None:
    """The format's name, or None for an edge list of some kind."""
    glance = list(itertools.islice(rows(lines), _GLANCE))
    line, first = glance[0] if glance else (len(lines), [])
    if any(map(matrix_market.BANNER.match, lines[:line])):
        return "mtx"
    if not first:
        return None
    texts = [" ".join(fields[:20])[:200] for _, fields in glance]
    if re.match(r"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)", texts[0]):
        return "graphml"
    if format := _by_keyword(lines):
        return format
    if _TSPLIB.match(texts[0]) and len(texts) > 1 and any(map(_TSPLIB.match, texts[1:])):
        return "hcp"
    if any(text.upper().rstrip(" :") == "EDGE_DATA_SECTION" for text in texts):
        return "hcp"
    if _GML.search(" ".join(texts[:20])):
        return "gml"
    if _is_graph6([fields for _, fields in glance]):
        return "graph6"
    for kind, pattern in _UNREAD.items():
        if pattern.match(" ".join(texts[:3])):
            raise fault(line, f"{show(texts[0])} starts {kind}, which is not a supported format")
    return "metis" if _is_metis(lines, first) else None


def _by_keyword(lines: list[str]) -> str | None:
    """The formats whose first line, after comments that start with ``c``, names them."""
    content = (fields for _, fields in rows(lines) if fields[0][0] not in "cC")
    # A second look gets past a title, so that the format's own reader can complain of it.
    for fields in itertools.islice(content, 2):
        words = [field.lower() for field in fields[:5]]
        if words[0] == stp.MAGIC or _SECTION.fullmatch(" ".join(words)):
            return "stp"
        if _PROBLEM_LINE.fullmatch(" ".join(words)):
            return "dimacs" if words[1] in ("edge", "edges", "col", "sp") else "gr"
    return None


def _is_graph6(glance: list[list[str]]) -> bool:
    first = glance[0][0]
    if first.startswith(">>"):
        return True
    # A bar is a letter of graph6, so "a|b" passes for one, as does a title above a CSV file.
    codes = [len(fields) == 1 and bool(graph6.LINE.fullmatch(fields[0])) for fields in glance]
    if not codes[0] or 2 * sum(codes) <= len(codes):
        return False
    return first[0] in ":&~" or "|" not in first or len(first) == 1 + _graph6_length(first[0])


def _graph6_length(letter: str) -> int:
    n = ord(letter) - ord("?")
    return -(-n * (n - 1) // 12)


def _is_metis(lines: list[str], header: list[str]) -> bool:
    if not 2 <= len(header) <= 4 or not all(map(is_count, header)):
        return False
    # Every METIS vertex has a line, and every edge is written at both ends.
    n, m = int(header[0]), int(header[1])
    widths = {len(fields) for _, fields in itertools.islice(rows(lines), _GLANCE)}
    even = len(widths) == 1
    if even and not 0 < n < len(lines):
        return False
    if even and sum(1 for _ in itertools.islice(rows(lines), n + 2)) > n + 1:
        return False
    try:
        read_metis(lines)
    except InputError as error:
        if len(widths) > 2 and max(widths) > 3 and m:
            raise InputError(
                f"its lines are too uneven for an edge list; as METIS, {error}"
            ) from None
        return False
    if even and all(len(fields) == len(header) for _, fields in rows(lines)):
        raise InputError(
            "it reads both as METIS (--format metis) and as an edge list (--format edgelist); "
            "say which"
        )
    return True
