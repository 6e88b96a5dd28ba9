"""The rows of an edge list."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator

from fpt.errors import InputError
from fpt.formats.separators import BLANKS, choose_separator, split_cells, split_words
from fpt.formats.tokens import COMMENT_MARKS, fault

Row = tuple[int, list[str]]
"""A line's number and its fields."""

_SAMPLE = 100
"""How many lines choose the separator."""
_EXCEL_HINT = re.compile(r'"?sep=([,;|\t])"?[,;]* *')
_SPECIAL = re.compile(r'["({#%]')


class Table:
    """Rows are split anew on each pass, since keeping millions of them costs more than that."""

    def __init__(self, lines: list[str], format: str | None) -> None:
        hint = _EXCEL_HINT.fullmatch(lines[0]) if lines else None
        self.lines = ["", *lines[1:]] if hint else lines
        self.comments: dict[int, list[str]] = {}
        """The fields of the comments that a pass has met."""
        filled = (text for text in lines if text.strip(" \t,;"))
        content = (text for text in filled if not text.lstrip().startswith(COMMENT_MARKS))
        sample = list(itertools.islice(content, _SAMPLE))
        self.separator = hint[1] if hint else choose_separator(sample, format)

    def rows(self, skip: int = 0) -> Iterator[Row]:
        """The rows that are neither empty nor comments."""
        return itertools.islice(self._rows(), skip, None)

    def _rows(self) -> Iterator[Row]:
        separator, special = self.separator, _SPECIAL.search
        for line, text in enumerate(self.lines, 1):
            if special(text):
                fields = self._split_with_care(line, text)
            elif separator == BLANKS:
                fields = text.split()
            else:
                fields = list(map(str.strip, text.split(separator)))
            if any(fields):
                yield line, fields

    def _split_with_care(self, line: int, text: str) -> list[str]:
        if text.lstrip().startswith(COMMENT_MARKS):
            self.comments[line] = text.split(None if self.separator == BLANKS else self.separator)
            return []
        try:
            return (
                split_words(text) if self.separator == BLANKS else split_cells(text, self.separator)
            )
        except InputError as error:
            raise fault(line, str(error)) from None
