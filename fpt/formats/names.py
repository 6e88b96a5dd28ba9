"""Vertex names as text that is safe to print and reads back unchanged."""

from __future__ import annotations

import json
import re
from collections.abc import Hashable

from fpt.errors import InputError

_QUOTED = r'"(?:[^"\\]|\\.)*"'
_WORDS = re.compile(rf"{_QUOTED}(?!\S)|\S+")
_ITEMS = re.compile(rf"\s*({_QUOTED}(?=\s*(?:,|$))|[^,]+)")


def printable(text: str) -> str:
    """The text with its control and invisible characters spelled as JSON escapes."""
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() else json.dumps(c)[1:-1].replace("\x7f", r"\u007f") for c in text
    )


def write_name(vertex: Hashable, alone: bool = False) -> str:
    """The name itself, or a JSON string if it could be misread. ``alone``: on a line of its own."""
    name = str(vertex)
    whole = name == name.strip() if alone else " " not in name
    if name and whole and name.isprintable() and name[0] not in '"#%{':
        return name
    return printable(json.dumps(name, ensure_ascii=False))


def read_name(token: str) -> str:
    if not token.startswith('"'):
        return token
    try:
        return str(json.loads(token, strict=False))
    except ValueError:
        raise InputError(f"{token[:60]!r} is not a properly quoted name") from None


def read_words(text: str) -> list[str]:
    """Names between blanks."""
    return [read_name(token) for token in _WORDS.findall(text)]


def read_items(text: str) -> list[str]:
    """Names between commas."""
    return [read_name(token.strip()) for token in _ITEMS.findall(text) if token.strip()]
