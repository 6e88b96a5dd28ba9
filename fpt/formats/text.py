"""From a file's bytes to its lines: the one place that decodes text."""

from __future__ import annotations

import codecs
import contextlib
import io
import os
import re
import sys
from typing import IO

from fpt.errors import InputError
from fpt.formats.unpacking import BLOCK, unpacked

Source = str | os.PathLike[str] | IO[bytes]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
_DECLARED = re.compile(rb"""<\?xml[^>]{0,80}encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)


def name_of(source: Source) -> str:
    name = os.fspath(source) if isinstance(source, str | os.PathLike) else "the input"
    return "standard input" if name == "-" else name


def read_lines(source: Source, encoding: str | None, notes: list[str]) -> list[str]:
    """The lines of a file, without their ends. ``"-"`` is standard input."""
    try:
        with contextlib.ExitStack() as stack:
            if source == "-":
                if sys.stdin is None:
                    raise InputError("it is closed")
                source = sys.stdin.buffer
            elif isinstance(source, str | os.PathLike):
                source = stack.enter_context(open(source, "rb"))
            return _decode(stack.enter_context(unpacked(source)), encoding, notes)
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def _decode(stream: IO[bytes], encoding: str | None, notes: list[str]) -> list[str]:
    head = stream.read(512)
    stated = encoding or _stated_encoding(head)
    try:
        return _split(stream, stated or "utf-8", "strict")
    except UnicodeError:
        if stated:
            raise InputError(f"it is not valid {stated} text; check --encoding") from None
    except LookupError:
        raise InputError(f"unknown encoding {stated!r}") from None
    # Whichever code page is meant, only the spelling of names is at stake.
    notes.append("what is not UTF-8 in it was read as Windows-1252; --encoding names another")
    return [text.translate(_STRAY_BYTES) for text in _split(stream, "utf-8", "surrogateescape")]


def _stated_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte in every digit, blank and line end.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(head)
    return declared[1].decode() if declared else None


def _split(stream: IO[bytes], encoding: str, errors: str) -> list[str]:
    stream.seek(0)
    reader = io.TextIOWrapper(stream, encoding, errors)
    lines: list[str] = []
    try:
        while block := reader.read(BLOCK):
            block += reader.readline()
            if "\0" in block:
                line = len(lines) + block.count("\n", 0, block.index("\0")) + 1
                raise InputError(f"line {line}: a zero byte; this is not a text file")
            # Files joined end to end keep their byte-order marks in the middle.
            lines += block.replace("\ufeff", "").removesuffix("\n").split("\n")
    finally:
        reader.detach()
    if lines and lines[-1].endswith("\x1a"):  # DOS's end-of-file mark
        lines[-1] = lines[-1][:-1]
    return lines
