"""From a file's bytes to its lines: the one place that unpacks and decodes."""

from __future__ import annotations

import codecs
import contextlib
import importlib
import io
import os
import re
import sys
import tempfile
from collections.abc import Iterator
from typing import IO

from fpt.errors import InputError
from fpt.formats import limits

Source = str | os.PathLike[str] | IO[bytes]

_BLOCK = 1 << 20
"""No step handles more at once, so that another thread can keep a time limit meanwhile."""
_PACKED = {
    "gzip": re.compile(b"\x1f\x8b"),
    "bz2": re.compile(b"BZh[1-9](1AY&SY|\x17rE8P)"),
    "lzma": re.compile(b"\xfd7zXZ\0"),
}
_FOREIGN = {
    b"PK\3\4": "a zip archive or a workbook; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "an Office document; save it as CSV",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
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
                source = sys.stdin.buffer
            elif isinstance(source, str | os.PathLike):
                source = stack.enter_context(open(source, "rb"))
            return _decode(_unpack(source, stack), encoding, notes)
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def _unpack(stream: IO[bytes], stack: contextlib.ExitStack) -> IO[bytes]:
    """A seekable copy of the content, whose size was checked before it took up memory."""
    room = limits.MAX_BYTES
    blocks = _blocks(stream)
    # Browsers sometimes compress a compressed download once more.
    for _ in range(3):
        spool = stack.enter_context(tempfile.SpooledTemporaryFile(limits.SMALL_BYTES))  # noqa: SIM115
        size = _copy(blocks, spool, room)
        head = spool.read(16)
        spool.seek(0)
        packer = next((name for name, magic in _PACKED.items() if magic.match(head)), None)
        if packer is None:
            return spool
        room = min(room, max(limits.SMALL_BYTES, limits.MAX_PACKING * size))
        blocks = _unpacked_blocks(packer, spool)
    raise InputError("it is compressed more than twice over; unpack it first")


def _blocks(stream: IO[bytes]) -> Iterator[bytes]:
    while block := stream.read(_BLOCK):
        if not isinstance(block, bytes):
            raise InputError("open the file in binary mode, or give its path")
        yield block


def _unpacked_blocks(packer: str, packed: IO[bytes]) -> Iterator[bytes]:
    try:
        with importlib.import_module(packer).open(packed, "rb") as stream:
            yield from _blocks(stream)
    except Exception as error:  # Each packer has errors of its own.
        raise InputError(f"the compressed data are damaged or cut off ({error})") from None


def _copy(blocks: Iterator[bytes], spool: IO[bytes], room: int) -> int:
    size = line = 0
    for block in blocks:
        size += len(block)
        if size > room:
            raise InputError(f"its unpacked size is past the limit of {room >> 20} MiB")
        end = max(block.rfind(b"\n"), block.rfind(b"\r"))
        line = line + len(block) if end < 0 else len(block) - end
        if line > limits.MAX_LINE_BYTES:
            raise InputError(f"a line is past the limit of {limits.MAX_LINE_BYTES >> 20} MiB")
        spool.write(block)
    spool.seek(0)
    return size


def _decode(stream: IO[bytes], encoding: str | None, notes: list[str]) -> list[str]:
    head = stream.read(512)
    for magic, kind in _FOREIGN.items():
        if head.startswith(magic):
            raise InputError(f"it is {kind}")
    if head[257:263] in (b"ustar\0", b"ustar "):
        raise InputError("it is a tar archive; unpack it first")
    stated = encoding or _stated_encoding(head)
    try:
        return _split(stream, stated or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {stated!r}") from None
    except UnicodeError:
        if stated:
            raise InputError(f"it is not valid {stated} text; check --encoding") from None
    # Whichever code page is meant, distinct names stay distinct: only their spelling is at stake.
    notes.append("it is not UTF-8, and was read as Windows-1252; --encoding names another")
    try:
        return _split(stream, "cp1252")
    except UnicodeError:
        return _split(stream, "latin-1")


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


def _split(stream: IO[bytes], encoding: str) -> list[str]:
    stream.seek(0)
    reader = io.TextIOWrapper(stream, encoding)
    lines: list[str] = []
    try:
        while block := reader.read(_BLOCK):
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
