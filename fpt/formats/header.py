"""Which of an edge list's first rows are no edges, and what its columns hold."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from fpt.formats.table import Row, Table
from fpt.formats.tokens import as_number, fault, show

_MOST_TITLE_ROWS = 5
_THING = "(?:node|vertex|id|name|label){0,2}"
_TAILS = "source|src|from|origin|start|tail|parent"
_HEADS = "target|tgt|dst|dest|destination|to|end|head|child"
_ENDS = (
    (f"{_THING}({_TAILS}){_THING}", f"{_THING}({_HEADS}){_THING}"),
    ("(node|vertex|id|name)[1aui]", "(node|vertex|id|name)[2bvj]"),
)
"""The usual titles of the two ends, in lower case and without punctuation."""
_ROW_NUMBERS = ("id", "index", "edge", "row", "no")
_NO_ENDS = ("weight", "cost", "length", "distance")


@dataclass(frozen=True)
class Layout:
    skip: int = 0
    """How many rows come before the first edge."""
    tail: int = 0
    head: int = 1
    titles: list[str] = field(default_factory=list)
    """The header's fields, if there is one."""


def find_layout(table: Table, notes: list[str]) -> Layout:
    top = list(itertools.islice(table.rows(), 2 * _MOST_TITLE_ROWS + 1))
    if layout := _usual_header(table, top, notes):
        return layout
    if skip := _words_above_numbers(table, top) or _word_above_weights(table, top):
        notes += [f"{_quote(row)} was read as a header" for row in top[:skip]]
        return _by_position(top, skip)
    if len(top) > 2 and _wordy(top[0][1]) and not _recurs(top[0][1][:2], table.rows(1)):
        notes.append(f"{_quote(top[0])} was read as an edge; if it is a header, start it with #")
    return Layout()


def _usual_header(table: Table, top: list[Row], notes: list[str]) -> Layout | None:
    """A row that names the two ends in the usual words, perhaps under a title."""
    for index, (_, titles) in enumerate(top[: _MOST_TITLE_ROWS + 1]):
        ends = _named_ends(titles) if _wordy(titles) else None
        if ends is None:
            continue
        if len(titles) == 2:  # "source target" may also be an edge of a flow network.
            others = (row for row in table.rows() if row[1] != titles)
            if _recurs(titles, others):
                if not index:
                    notes.append(
                        f"{_quote(top[0])} was read as an edge, since other edges have such an "
                        "end; if it is a header, start it with #"
                    )
                return None
            stems = {_stem(name) for _, fields in top[index + 1 :] for name in fields}
            if stems == {_stem(titles[0])}:  # node1 node2, among node3 and node4
                return None
        if above := _edges_above(table, top, index):
            if len(above) == 1:
                raise fault(
                    above[0][0],
                    f"this may be an edge, or a title above the header in line {top[index][0]}; "
                    "start whichever is no edge with #",
                )
            notes.append(f"{_quote(top[index])} was read as an edge, since edges stand above it")
            return None
        notes += [f"{_quote(row)} was read as a title" for row in top[:index]]
        return Layout(index + 1, *ends, titles)
    return None


def _edges_above(table: Table, top: list[Row], index: int) -> list[Row]:
    """The rows above a header that are as wide as it is, and name a vertex of another row."""
    return [
        (line, fields)
        for line, fields in top[:index]
        if len(fields) == len(top[index][1])
        and all(fields[:2])
        and _recurs(fields[:2], (row for row in table.rows() if row[0] != line))
    ]


def _named_ends(titles: list[str]) -> tuple[int, int] | None:
    words = [re.sub(r"[\W_]", "", title[:40].lower()) for title in titles]
    for patterns in _ENDS:
        tail, head = ([i for i, w in enumerate(words) if re.fullmatch(p, w)] for p in patterns)
        if tail and head:
            return tail[0], head[0]
    return None


def _words_above_numbers(table: Table, top: list[Row]) -> int:
    """How many rows of words stand above vertices that are all numbers."""
    wordy = itertools.takewhile(lambda row: _wordy(row[1][:2]), top[:_MOST_TITLE_ROWS])
    rows = [fields for _, fields in wordy]
    skip = len(rows)
    # Several rows of two words each are more likely edges than a title and a header.
    if not skip or len(top) <= 2 * skip or sum(len(row) == 2 and all(row) for row in rows) > 1:
        return 0
    numbered = all(_is_number(name) for _, row in table.rows(skip) for name in row[:2] if name)
    return skip if numbered else 0


def _word_above_weights(table: Table, top: list[Row]) -> int:
    if len(top) < 2 or not 3 <= len(top[0][1]) == len(top[1][1]):
        return 0
    first, second = top[0][1], top[1][1]
    titled = _wordy(first) and first[2] != "" and _is_number(second[2])
    return int(titled and not _recurs(first[:2], table.rows(1)))


def _by_position(top: list[Row], skip: int) -> Layout:
    line, titles = top[skip - 1]
    if len(titles) != len(top[skip][1]):
        return Layout(skip)
    if len(titles) > 2 and not titles[0]:  # pandas and R number the rows in an unnamed column.
        return Layout(skip, 1, 2, titles)
    numbers_rows = len(titles) > 2 and titles[0].lower() in _ROW_NUMBERS
    if numbers_rows or any(title.lower() in _NO_ENDS for title in titles[:2]):
        raise fault(line, "it is unclear which columns are the ends; call them source and target")
    return Layout(skip, 0, 1, titles)


def _quote(row: Row) -> str:
    return f"line {row[0]}: {show(' '.join(row[1]).strip())}"


def _stem(name: str) -> str:
    return name.rstrip("0123456789")


def _is_number(text: str) -> bool:
    return text[-1:].isdigit() and as_number(text.replace(",", ".")) is not None


def _wordy(fields: list[str]) -> bool:
    return not any(_is_number(text) or text.startswith("{") for text in fields)


def _recurs(names: list[str], rows: Iterable[Row]) -> bool:
    wanted = set(names) - {""}
    return any(not wanted.isdisjoint(fields) for _, fields in rows)
