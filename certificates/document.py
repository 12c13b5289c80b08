"""From bytes to JSON values, within stated limits and with nothing left ambiguous."""

import io
import json
import os
import zlib
from collections.abc import Callable
from contextlib import suppress
from itertools import accumulate
from typing import Any, NoReturn

from certificates.fields import PastLimit, Rejected, quoted, require

MAX_BYTES = 256 * 2**20
MAX_PUNCTUATION = 2**26
MAX_BRACKETS = 2**24
MAX_NESTING = 40
MAX_INTEGER_DIGITS = 18
PLACE = "the file"
_PIECE = 2**13  # deflate makes at most about 8 MiB of it
_NOT_PUNCTUATION = bytes(set(range(256)) - set(b'[]{}",\\'))
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")  # +1 and −1, as signed bytes


def read_file(path: str | os.PathLike[str]) -> bytes:
    with open(path, "rb") as file:
        _limit_size(os.fstat(file.fileno()).st_size)
        content = io.BytesIO()
        while chunk := file.read(2**20):  # a pipe has no size
            content.write(chunk)
            _limit_size(content.tell())
        return content.getvalue()


def _limit_size(size: int) -> None:
    if size > MAX_BYTES:
        raise PastLimit(PLACE, f"is larger than {MAX_BYTES // 2**20} MiB, the most that is read")


def _unzipped(data: bytes) -> bytes:
    # The gzip module would step through padding and empty members one by one, in Python.
    stream, content = zlib.decompressobj(wbits=31), io.BytesIO()
    with suppress(zlib.error):
        for start in range(0, len(data), _PIECE):
            content.write(stream.decompress(data[start : start + _PIECE]))
            _limit_size(content.tell())
            if stream.eof:
                alone = not stream.unused_data and start + _PIECE >= len(data)
                require(alone, PLACE, "goes on after the end of its gzip data")
                return content.getvalue()
    raise Rejected(PLACE, "is a damaged or truncated gzip file")


def as_utf8(data: bytes) -> bytes:
    _limit_size(len(data))
    if data.startswith(b"\x1f\x8b"):
        data = _unzipped(data)
    encoding = json.detect_encoding(data)
    try:
        return data if encoding == "utf-8" else data.decode(encoding).encode()
    except UnicodeError:
        raise Rejected(PLACE, f"is not valid {encoding}") from None


def parse(data: bytes, other_number: Callable[[str], object] | None = None) -> Any:
    """Parse UTF-8 JSON. A number that is no short integer is refused, or given to the caller."""
    _limit_structure(data)
    other = other_number or _Unreadable

    def integer(text: str) -> object:
        return int(text) if len(text) <= MAX_INTEGER_DIGITS else other(text)

    try:
        return json.loads(
            data.decode(),
            object_pairs_hook=_without_repeats,
            parse_int=integer,
            parse_float=other,
            parse_constant=other,
        )
    except UnicodeDecodeError as error:
        raise Rejected(f"byte {error.start}", "is not valid UTF-8") from None
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise Rejected(place, f"is not JSON, or is cut short ({error.msg})") from None


class _Unreadable:
    """A number that no field takes. It stays text, and the field's reader names the place."""

    def __init__(self, text: str) -> None:
        self.text = text[:40]

    def __repr__(self) -> str:
        return f"the bare number {self.text}"


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    value = dict(pairs)
    if len(value) < len(pairs):
        _reject_repeat([key for key, _ in pairs])
    return value


def _reject_repeat(keys: list[str]) -> NoReturn:
    last = {key: k for k, key in enumerate(keys)}
    repeated = next(key for k, key in enumerate(keys) if last[key] != k)
    raise Rejected(f"the object that starts with {quoted(keys[0])}", f"repeats {quoted(repeated)}")


def _limit_structure(data: bytes) -> None:
    """Refuse what would exhaust the parser. Each count bounds the time of the steps after it."""
    marks = data.translate(None, _NOT_PUNCTUATION)
    if len(marks) > MAX_PUNCTUATION:
        raise PastLimit(PLACE, f"has more than {MAX_PUNCTUATION:,} punctuation marks")
    if b"\\" in marks:  # an escaped quote ends no string
        marks = data.replace(b"\\\\", b"  ").replace(b'\\"', b"  ")
    marks = marks.translate(_STEPS, _NOT_PUNCTUATION + b",\\").replace(b'""', b"")
    if len(marks) > MAX_BRACKETS:
        raise PastLimit(PLACE, f"has more than {MAX_BRACKETS:,} brackets")
    steps = "".join(marks.decode("latin-1").split('"')[::2]).encode("latin-1")
    if max(accumulate(memoryview(steps).cast("b")), default=0) > MAX_NESTING:
        raise PastLimit(PLACE, f"nests deeper than {MAX_NESTING} levels")
