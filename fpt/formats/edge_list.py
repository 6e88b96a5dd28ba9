"""Edge lists, CSV and TSV. Vertex names are strings, exactly as written."""

from __future__ import annotations

from collections.abc import Iterator

from fpt.errors import InputError
from fpt.formats.columns import read_column, two_readings
from fpt.formats.doubts import refuse_counts, refuse_odd_names, refuse_other_notations
from fpt.formats.header import Layout, find_layout
from fpt.formats.listing import Attributes, Listing
from fpt.formats.separators import BLANKS, as_dictionary
from fpt.formats.table import Row, Table
from fpt.formats.tokens import fault, misfit, show


def read_edge_list(lines: list[str], format: str | None = None) -> Listing:
    """With no ``format``, content that has a second reading is refused."""
    table, listing = Table(lines, format), Listing()
    layout = find_layout(table, listing.notes)
    _, first = next(table.rows(layout.skip), (0, []))
    if not first:
        listing.notes.append("it lists no edges")
        return listing
    if format is None and not layout.titles:
        refuse_counts(table, layout.skip)
    columns = _columns(layout, first)
    listing.check_attributes(len(columns))
    cells: dict[str, list[str]] = {name: [] for name in columns}
    edges, tail, head = listing.edges, layout.tail, layout.head
    for _, fields in _edge_rows(table, layout, len(layout.titles or first)):
        edges.append((fields[tail], fields[head]))
        if columns:
            for name, column in columns.items():
                cells[name].append(fields[column] if column < len(fields) else "")
    listing.edge_data = {name: read_column(cells[name], table.separator) for name in columns}
    if layout.titles:
        _note_columns(listing)
    elif len(first) == 3 and first[2].startswith("{"):
        listing.set_edge_data([_attributes(row) for row in table.rows(layout.skip)])
    elif columns:
        _require_weights(table, layout, listing)
        if any(first[3:]):
            listing.notes.append(
                "each line was read as two ends and a weight, and its further fields were "
                "skipped; an adjacency list or matrix is not an edge list"
            )
    if format is None:
        refuse_other_notations(table, layout, listing)
        refuse_odd_names(table, layout, listing)
    return listing


def _columns(layout: Layout, first: list[str]) -> dict[str, int]:
    """The place of each attribute."""
    if not layout.titles:
        return {"weight": 2} if len(first) > 2 else {}
    columns: dict[str, int] = {}
    for column, title in enumerate(layout.titles):
        if title and column not in (layout.tail, layout.head):
            name = "weight" if title.lower() == "weight" else title
            if columns.setdefault(name, column) != column:
                raise InputError(f"the header has two columns called {show(name)}")
    return columns


def _edge_rows(table: Table, layout: Layout, width: int) -> Iterator[Row]:
    tail, head, titles = layout.tail, layout.head, layout.titles
    last = max(tail, head)
    for row in table.rows(layout.skip):
        line, fields = row
        if len(fields) <= last or not fields[tail] or not fields[head]:
            raise misfit(line, "the two ends of an edge", [table.lines[line - 1].strip()])
        # Between blanks, an uneven row is a name with a blank in it, or an adjacency list.
        if len(fields) != width and (table.separator == BLANKS or any(fields[width:])):
            raise misfit(line, f"{width} fields as above", [table.lines[line - 1].strip()])
        if fields != titles:  # Files joined end to end repeat their header.
            yield row


def _note_columns(listing: Listing) -> None:
    for name, values in listing.edge_data.items():
        for value in values:
            if isinstance(value, str) and (readings := two_readings(value)):
                listing.notes.append(
                    f"{show(value)} in the column {show(name)} may mean {readings}, "
                    "so it cannot serve as a weight"
                )
                break
    if "Directed" in listing.edge_data.get("Type", ()):  # as Gephi writes it
        listing.notes.append("it marks edges as directed, but they are arcs only with --directed")


def _attributes(row: Row) -> Attributes:
    line, fields = row
    if len(fields) < 3 or (attributes := as_dictionary(fields[2])) is None:
        raise misfit(line, "two ends and a dictionary of attributes", fields)
    return attributes


def _require_weights(table: Table, layout: Layout, listing: Listing) -> None:
    """Without a header, text in the third column is more likely the rest of a name."""
    for index, value in enumerate(listing.edge_data["weight"]):
        if isinstance(value, str):
            line, _ = next(table.rows(layout.skip + index))
            if readings := two_readings(value):
                raise fault(line, f"{show(value)} may mean {readings}; write the one that is meant")
            raise fault(
                line,
                f"the third field, {show(value)}, is not a weight; "
                "quote names that hold a separator, and start a title or header with #",
            )
