"""Edge lists, CSV and TSV. Vertex names are strings, exactly as written."""

from __future__ import annotations

import itertools
import re

from fpt.errors import InputError
from fpt.formats.header import Layout, Row, find_layout
from fpt.formats.listing import Listing
from fpt.formats.separators import (
    BLANKS,
    as_dictionary,
    choose_separator,
    has_decimal_comma,
    splitter,
)
from fpt.formats.tokens import COMMENT_MARKS, as_number, fault, is_count, misfit, show

_SAMPLE = 100
"""How many lines choose the separator."""
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def read_edge_list(lines: list[str], format: str | None = None) -> Listing:
    """With no ``format``, content that has a second reading is refused."""
    separator, rows, comments = _split(lines, format)
    listing = Listing()
    layout = find_layout(rows, listing.notes)
    rows = rows[layout.skip :]
    if layout.titles:  # Files joined end to end repeat their header.
        rows = [row for row in rows if row[1] != layout.titles]
    if not rows:
        listing.notes.append("it lists no edges")
        return listing
    if format is None and not layout.skip:
        _refuse_counts(rows)
    _check_shape(rows, layout, separator)
    tail, head = layout.tail, layout.head
    listing.edges = [(fields[tail], fields[head]) for _, fields in rows]
    if layout.titles:
        _named_columns(rows, layout, listing)
    elif any(len(fields) > 2 and fields[2] for _, fields in rows):
        _third_column(rows, listing)
    _refuse_hidden_edges(comments, listing)
    return listing


def _split(lines: list[str], format: str | None) -> tuple[str, list[Row], list[Row]]:
    """The separator, the rows with content, and the comments that look like edges."""
    stated = re.fullmatch(r'"?sep=([,;|\t])"?[,;]* *', lines[0]) if lines else None
    if stated:  # Excel's way to name the separator
        lines = ["", *lines[1:]]
    content = (t for t in lines if t.strip(" \t,;") and not t.lstrip().startswith(COMMENT_MARKS))
    separator = (
        stated[1] if stated else choose_separator(list(itertools.islice(content, _SAMPLE)), format)
    )
    split = splitter(separator)
    rows, comments = [], []
    for line, text in enumerate(lines, 1):
        if text.lstrip().startswith(COMMENT_MARKS):
            if len(fields := text.split(None if separator == BLANKS else separator)) > 1:
                comments.append((line, fields))
            continue
        try:
            fields = split(text)
        except InputError as error:
            raise fault(line, str(error)) from None
        if any(fields):
            rows.append((line, fields))
    return separator, rows, comments


def _refuse_counts(rows: list[Row]) -> None:
    """A first line such as "5 7" above seven edges on five vertices may be no edge."""
    line, first = rows[0]
    if len(first) not in (2, 3) or not all(map(is_count, first)):
        return
    n, m = int(first[0]), int(first[-1])
    if m != len(rows) - 1 or m < 2 or (len(first) == 3 and first[0] != first[1]):
        return
    if all(is_count(name) and int(name) <= n for _, fields in rows[1:] for name in fields[:2]):
        remedy = "give --format mtx" if len(first) == 3 else "start the line with #"
        raise fault(
            line,
            f"{show(' '.join(first))} may be an edge (give --format edgelist) "
            f"or the numbers of vertices and edges ({remedy})",
        )


def _check_shape(rows: list[Row], layout: Layout, separator: str) -> None:
    tail, head = layout.tail, layout.head
    last = max(tail, head)
    width = len(layout.titles or rows[0][1])
    for line, fields in rows:
        if len(fields) <= last or not fields[tail] or not fields[head]:
            raise misfit(line, "the two ends of an edge", fields)
        # Between blanks, an uneven row is a name with a blank in it, or an adjacency list.
        if len(fields) != width and (separator == BLANKS or any(fields[width:])):
            raise misfit(line, f"{width} fields as in the lines above", fields)


def _named_columns(rows: list[Row], layout: Layout, listing: Listing) -> None:
    for column, title in enumerate(layout.titles):
        if title and column not in (layout.tail, layout.head):
            name = "weight" if title.lower() == "weight" else title
            if name in listing.edge_data:
                raise InputError(f"the header has two columns called {show(name)}")
            listing.edge_data[name] = [_cell(row, column) for row in rows]
    # Gephi states the direction in a column.
    kinds = listing.edge_data.get("Type", ())
    if kinds and all(kind == "Directed" for kind in kinds):
        listing.notes.append("its edges are marked as directed; --directed reads them so")


def _third_column(rows: list[Row], listing: Listing) -> None:
    if rows[0][1][-1].startswith("{"):
        data = []
        for line, fields in rows:
            if len(fields) != 3 or (attributes := as_dictionary(fields[2])) is None:
                raise misfit(line, "two ends and a dictionary of attributes", fields)
            data.append(attributes)
        listing.set_edge_data(data)
        return
    weights = listing.edge_data["weight"] = [_cell(row, 2) for row in rows]
    for (line, _), value in zip(rows, weights, strict=True):
        if isinstance(value, str):
            raise fault(
                line,
                f"the third field, {show(value)}, is not a weight; "
                "quote names that hold a separator, and start a title or header with #",
            )
    if any(rows[0][1][3:]):
        listing.notes.append(
            "each line was read as two ends and a weight, and its further fields were skipped; "
            "an adjacency list or matrix is not an edge list"
        )


def _cell(row: Row, column: int) -> int | float | str | None:
    line, fields = row
    if column >= len(fields) or not (text := fields[column]):
        return None
    value = as_number(text)
    if value is None and has_decimal_comma(text):
        if _THOUSANDS.fullmatch(text):
            spellings = f"{text.replace(',', '.')} or {text.replace(',', '')}"
            raise fault(line, f"{show(text)} may mean {spellings}; write it as one of these")
        value = as_number(text.replace(",", "."))
    return text if value is None else value


def _refuse_hidden_edges(comments: list[Row], listing: Listing) -> None:
    """A vertex called ``#a`` turns each edge that it starts into a comment."""
    if not comments:
        return
    marked = {v for _, v in listing.edges if str(v).startswith(COMMENT_MARKS)}
    for line, fields in comments:
        if (name := fields[0].strip()) in marked and len(name) > 1:
            raise fault(
                line, f"this is a comment, yet {show(name)} is a vertex; put the name in quotes"
            )
