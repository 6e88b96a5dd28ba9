"""How the lines of an edge list fall into fields."""

from __future__ import annotations

import ast
import csv
import re
from collections.abc import Callable, Sequence

from fpt.errors import InputError
from fpt.formats.tokens import as_number, show

BLANKS = " "
_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", BLANKS: "blanks"}
_BY_FORMAT = {"csv": ";,", "tsv": "\t"}
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\{.*\}\s*$|\([^()]*\)(?!\S)|\S+)')
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+(?:[eE][+-]?\d+)?")
_LONGEST_DICTIONARY = 10_000


def splitter(separator: str) -> Callable[[str], list[str]]:
    """A function from a line to its fields, unquoted and trimmed."""
    if separator == BLANKS:
        return _words

    def cells(text: str) -> list[str]:
        if '"' not in text:
            return [cell.strip() for cell in text.split(separator)]
        try:
            row = next(csv.reader([text, ""], delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise InputError(str(error)) from None
        if text.count('"') % 2 and any(c.lstrip().startswith('"') for c in text.split(separator)):
            raise InputError("a quotation mark is not closed; a field cannot span lines")
        return [cell.strip() for cell in row]

    return cells


def _words(text: str) -> list[str]:
    """Quoted names stay whole, and so do the tuples and dictionaries that networkx writes."""
    words = text.split()
    if '"' in text or "(" in text or "{" in text:
        if len(text) > _LONGEST_DICTIONARY:
            return words
        words = [bare.strip() or quoted.replace('""', '"') for quoted, bare in _WORD.findall(text)]
    if "#" in text:
        # After both ends, a word that starts with # can be nothing but a remark.
        return words[: next((i for i in range(2, len(words)) if words[i][:1] == "#"), None)]
    return words


def as_dictionary(field: str) -> dict[str, object] | None:
    """The attributes in a last column as ``networkx.write_edgelist`` writes it."""
    if field == "{}":
        return {}
    if not field.startswith("{") or len(field) > _LONGEST_DICTIONARY:
        return None
    try:
        value = ast.literal_eval(re.sub(r"\bnp\.\w+\(", "(", field))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None
    return {str(key): item for key, item in value.items()} if isinstance(value, dict) else None


def has_decimal_comma(field: str) -> bool:
    return _DECIMAL_COMMA.fullmatch(field) is not None


def choose_separator(sample: Sequence[str], format: str | None) -> str:
    """The separator under which most of the sample's lines are edges."""
    present = [s for s in _BY_FORMAT.get(format or "", _NAMES) if any(s in t for t in sample)]
    if len(present) < 2:
        return present[0] if present else _BY_FORMAT.get(format or "", BLANKS)[-1]
    tables = {s: [_try(splitter(s), text) for text in sample] for s in present}
    scores = {s: sum(_fitness(row, s) for row in tables[s]) for s in present}
    best = max(present, key=scores.__getitem__)
    if best == BLANKS or scores.get(BLANKS) != scores[best]:
        return best
    if format == "edgelist":
        return BLANKS
    for text, cells, words in zip(sample, tables[best], tables[BLANKS], strict=True):
        if cells[:2] != words[:2] and _fitness(cells, best) == _fitness(words, BLANKS) == 2:
            other = "tsv" if best == "\t" else "csv"
            raise InputError(
                f"{show(text)} can be split at {_NAMES[best]} (--format {other}) "
                "or at blanks (--format edgelist); say which"
            )
    return best


def _try(split: Callable[[str], list[str]], text: str) -> list[str]:
    try:
        return split(text)
    except InputError:
        return []


def _fitness(row: list[str], separator: str) -> int:
    """2 for a plain edge, 1 for a row that is one only under a header, 0 otherwise."""
    names = [field for field in row if field][:2]
    if len(names) < 2:
        return 0
    if separator == BLANKS and any(name[0] in ",;|" or name[-1] in ",;|" for name in names):
        return 0
    if not all(row[:2]):
        return 1
    third = row[2] if len(row) > 2 else ""
    weighs = as_number(third) is not None or has_decimal_comma(third) or third.startswith("{")
    return 2 if weighs or not third else 1
