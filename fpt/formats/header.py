"""Which of an edge list's first rows are no edges, and what its columns hold."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from fpt.formats.tokens import as_number, fault, show

_MOST_TITLE_ROWS = 5
_THING = "(?:node|vertex|id|name|label)*"
_ENDS = [
    (re.compile(f"{_THING}(?:{tail}){_THING}"), re.compile(f"{_THING}(?:{head}){_THING}"))
    for tail, head in (
        (
            "source|src|from|origin|start|tail|parent",
            "target|tgt|dst|dest|destination|to|end|head|child",
        ),
        ("(?:node|vertex|id|name)[1aui]", "(?:node|vertex|id|name)[2bvj]"),
        ("(?:node|vertex)0", "(?:node|vertex)1"),
    )
]
_PLAIN_NAME = re.compile(r"[a-z]+\d+")

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Layout:
    skip: int = 0
    """How many rows come before the first edge."""
    tail: int = 0
    head: int = 1
    titles: list[str] = field(default_factory=list)
    """The header's fields, if there is one."""


def find_layout(rows: Sequence[Row], notes: list[str]) -> Layout:
    layout = _known_header(rows, notes) or _unlike_the_rest(rows, notes)
    if layout is None and len(rows) > 2 and not any(map(_is_number, rows[0][1][:2])):
        line, first = rows[0]
        if not _recurs(first[:2], rows[1:]) and not any(map(_is_number, first[2:])):
            notes.append(
                f"line {line}: {show(' '.join(first))} was read as an edge; "
                "if it is a header, start it with #"
            )
    return layout or Layout()


def _known_header(rows: Sequence[Row], notes: list[str]) -> Layout | None:
    """A row that names the two ends in the usual words, perhaps under a title."""
    for index, (line, titles) in enumerate(rows[: _MOST_TITLE_ROWS + 1]):
        ends = _named_ends(titles)
        if ends is None:
            continue
        names = [titles[column] for column in ends]
        others = [row for row in (*rows[:index], *rows[index + 1 :]) if row[1] != titles]
        if len(titles) == 2 or any(map(_is_number, titles)):
            if any(map(_is_number, titles)) or all(map(_PLAIN_NAME.fullmatch, _sample(others))):
                return None
            if _recurs(names, others):
                if index == 0:
                    notes.append(
                        f"line {line}: {show(' '.join(titles))} was read as an edge, since other "
                        "edges have such an end; if it is a header, start it with #"
                    )
                return None
        for title_line, title in rows[:index]:
            notes.append(f"line {title_line}: {show(' '.join(title).strip())} was read as a title")
        return Layout(index + 1, *ends, titles)
    return None


def _named_ends(titles: list[str]) -> tuple[int, int] | None:
    words = [re.sub(r"[\W_]", "", title[:40].lower()) for title in titles]
    for patterns in _ENDS:
        tail, head = ([i for i, word in enumerate(words) if p.fullmatch(word)] for p in patterns)
        if tail and head:
            return tail[0], head[0]
    return None


def _unlike_the_rest(rows: Sequence[Row], notes: list[str]) -> Layout | None:
    """Words above columns of numbers."""
    skip = 0
    while skip < min(len(rows), _MOST_TITLE_ROWS) and not any(map(_is_number, rows[skip][1][:2])):
        skip += 1
    rest = rows[skip:]
    numbered = (
        skip > 0
        and len(rest) > skip
        and all(_is_number(name) for _, fields in rest for name in fields[:2] if name)
    )
    top = [name for _, fields in rows[:skip] for name in fields[:2] if name]
    if not numbered or len(set(top)) < len(top):
        if len(rows) < 2 or len(rows[0][1]) < 3 or len(rows[0][1]) != len(rows[1][1]):
            return None
        first, second = rows[0][1], rows[1][1]
        if any(map(_is_number, first)) or not first[2] or not _is_number(second[2]):
            return None
        if _recurs(first[:2], rows[1:]):
            return None
        skip = 1
    for line, fields in rows[:skip]:
        notes.append(f"line {line}: {show(' '.join(fields).strip())} was read as a header")
    line, titles = rows[skip - 1]
    if len(titles) != len(rows[skip][1]):
        return Layout(skip)
    if not titles[0] and len(titles) > 2:  # pandas and R number the rows in an unnamed column.
        return Layout(skip, 1, 2, titles)
    if len(titles) > 2 and titles[0].lower() in ("id", "index", "edge", "row", "no"):
        raise fault(line, "which columns are the ends? Call them source and target")
    return Layout(skip, 0, 1, titles)


def _is_number(text: str) -> bool:
    return text[-1:].isdigit() and as_number(text.replace(",", ".")) is not None


def _sample(rows: Sequence[Row]) -> list[str]:
    return [name.lower() for _, fields in rows[:20] for name in fields[:2]] or [""]


def _recurs(names: list[str], rows: Sequence[Row]) -> bool:
    return any(name in fields for _, fields in rows for name in names)
