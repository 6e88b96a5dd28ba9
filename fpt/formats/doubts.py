"""Edge lists that have a second reading. They are refused, unless the user names the format."""

from __future__ import annotations

import re
import unicodedata

from fpt.errors import InputError
from fpt.formats.header import Layout
from fpt.formats.listing import Listing
from fpt.formats.table import Table
from fpt.formats.tokens import COMMENT_MARKS, as_number, fault, is_count, show

_MISSING = {"nan", "na", "n/a", "null", "none", "inf", "-", "?"}
_CELL_ERRORS = {"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"}
_OTHER_NOTATIONS = (
    (r"[(\[{][^)\]}]*", "the brackets of a list of pairs may be no part of the names"),
    (r".+:", "this may be an adjacency list, with a colon after each vertex"),
)
"""What every line starts with, in a file that is no edge list."""
_STRAIGHT = str.maketrans("‘’“”", "''\"\"")


def refuse_counts(table: Table, skip: int) -> None:
    """A first line such as "5 7" above seven edges on five vertices may be no edge."""
    line, fields = next(table.rows(skip))
    if len(fields) not in (2, 3) or not all(map(is_count, fields)) or fields[0] != fields[-2]:
        return
    n, m = int(fields[0]), int(fields[-1])
    if not 2 <= m < len(table.lines):
        return
    found = 0
    for found, (_, row) in enumerate(table.rows(skip + 1), 1):
        if found > m or not all(is_count(name) and int(name) <= n for name in row[:2]):
            return
    if found == m:
        remedy = "give --format mtx" if len(fields) == 3 else "start the line with #"
        raise fault(
            line,
            f"{show(' '.join(fields))} may be an edge (give --format edgelist) "
            f"or the numbers of vertices and edges ({remedy})",
        )


def refuse_other_notations(table: Table, layout: Layout, listing: Listing) -> None:
    for pattern, doubt in _OTHER_NOTATIONS:
        if all(re.fullmatch(pattern, tail) for tail, _ in listing.edges):
            raise _doubt(next(table.rows(layout.skip))[0], doubt)


def refuse_odd_names(table: Table, layout: Layout, listing: Listing) -> None:
    """Names that are more likely a slip than a vertex of their own."""
    words = {
        name: None
        for edge in listing.edges
        for name in edge
        if not (name.isdigit() and name.isascii())
    }
    for line, fields in table.comments.items():
        start = fields[0].strip()
        if len(fields) > 1 and start in _CELL_ERRORS:
            raise _doubt(line, f"{start} is a spreadsheet's error, or starts a comment")
        if len(fields) > 1 and start in words and start not in COMMENT_MARKS:
            raise fault(line, f"this is a comment, yet {show(start)} is a vertex; put it in quotes")
    missing = all(word.lower() in _MISSING for word in words)
    for word in words:
        if missing or word in _CELL_ERRORS:
            raise _doubt(_line_of(word, table, layout), f"{show(word)} may be a missing value")
    respelled: dict[str, str] = {}
    for word in words:
        if (plain := _plain(word)) != word:
            respelled.setdefault(plain, word)
    for name in (name for edge in listing.edges for name in edge) if respelled else ():
        if name in respelled:
            word = respelled[name]
            line = _line_of(word, table, layout)
            raise _doubt(line, f"{word[:60]!a} may be another spelling of the vertex {name[:60]!a}")


def _plain(name: str) -> str:
    """The name as it may have been, before a spreadsheet or an editor rewrote it."""
    if not name.isascii():
        name = unicodedata.normalize("NFC", name).translate(_STRAIGHT)
    rewritten = not name.isascii() or "+" in name or name.rstrip("0").endswith(".")
    return str(number) if rewritten and isinstance(number := as_number(name), int) else name


def _line_of(name: str, table: Table, layout: Layout) -> int:
    rows = table.rows(layout.skip)
    return next(line for line, row in rows if name in (row[layout.tail], row[layout.head]))


def _doubt(line: int, message: str) -> InputError:
    return fault(line, f"{message}; correct it, or give --format edgelist to take it as it stands")
