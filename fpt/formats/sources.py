"""The files that ``fpt generate`` reads: formulas, hitting-set instances and their witnesses."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from fpt.errors import InputError
from fpt.formats.text import Source, name_of, read_lines
from fpt.formats.tokens import fault

_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")


@contextmanager
def _rows(source: Source) -> Iterator[Iterator[tuple[int, list[str]]]]:
    """The numbered lines that are not comments, as words. A fault gets the file's name."""
    try:
        rows = enumerate(map(str.split, read_lines(source, None, [])), 1)
        yield ((line, words) for line, words in rows if words and words[0][0] not in "c#")
    except InputError as error:
        raise InputError(f"{name_of(source)}: {error}") from None


def _integer(line: int, word: str) -> int:
    if not _INTEGER.fullmatch(word):
        raise fault(line, f"expected a whole number, not {word[:40]!r}")
    return int(word)


def read_cnf(source: Source) -> list[list[int]]:
    """DIMACS CNF. A clause may span lines, and the last need not end in 0."""
    with _rows(source) as rows:
        line, header = next(rows, (1, []))
        if len(header) != 4 or header[:2] != ["p", "cnf"]:
            raise fault(line, "expected the header 'p cnf VARIABLES CLAUSES'")
        variables, declared = (_integer(line, word) for word in header[2:])
        clauses: list[list[int]] = [[]]
        for line, words in rows:
            if words == ["%"]:  # SATLIB's end mark, which a stray 0 follows
                break
            for literal in (_integer(line, word) for word in words):
                if abs(literal) > variables:
                    raise fault(line, f"variable {abs(literal)} is beyond the header's {variables}")
                if literal:
                    clauses[-1].append(literal)
                else:
                    clauses.append([])
        if not clauses[-1]:
            clauses.pop()
        if len(clauses) != declared:
            raise InputError(
                f"the header declares {declared} clauses, but there are {len(clauses)}"
            )
        return clauses


def read_hitting_set(source: Source) -> tuple[int, list[list[tuple[int, int]]]]:
    """k on the first line, then a set on each line, as words ROW,COLUMN."""
    with _rows(source) as rows:
        line, header = next(rows, (1, []))
        if len(header) != 1:
            raise fault(line, "expected k, the side of the table, alone on the first line")
        return _integer(line, header[0]), [[_cell(n, word) for word in words] for n, words in rows]


def _cell(line: int, word: str) -> tuple[int, int]:
    row, comma, column = word.partition(",")
    if not (row and comma and column):
        raise fault(line, f"expected ROW,COLUMN, not {word[:40]!r}")
    return _integer(line, row), _integer(line, column)


def read_witness(source: Source) -> list[int]:
    """Whole numbers, bare or as a SAT solver prints a model."""
    with _rows(source) as rows:
        return [
            _integer(line, word)
            for line, words in rows
            if words not in (["s", "SATISFIABLE"], ["SAT"])
            for word in words[words[0] == "v" :]
        ]
