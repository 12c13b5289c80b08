"""From bytes to JSON values, within stated limits and with nothing left ambiguous."""

import gzip
import io
import json
import os
import re
import zlib
from collections.abc import Callable
from typing import Any, NoReturn

from certificates.fields import PastLimit, Rejected, quoted

MAX_BYTES = 256 * 2**20
MAX_NESTING = 32
MAX_INTEGER_DIGITS = 18
PLACE = "the file"
_TOO_LARGE = f"is larger than {MAX_BYTES // 2**20} MiB, the most that is read"
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))


def read_file(path: str | os.PathLike[str]) -> bytes:
    with open(path, "rb") as file:
        if os.fstat(file.fileno()).st_size > MAX_BYTES:
            raise PastLimit(PLACE, _TOO_LARGE)
        return _read_to_limit(file)


def _read_to_limit(file: io.BufferedIOBase) -> bytes:
    content = io.BytesIO()
    while chunk := file.read(2**20):
        content.write(chunk)
        if content.tell() > MAX_BYTES:
            raise PastLimit(PLACE, _TOO_LARGE)
    return content.getvalue()


def as_utf8(data: bytes) -> bytes:
    if len(data) > MAX_BYTES:
        raise PastLimit(PLACE, _TOO_LARGE)
    if data.startswith(b"\x1f\x8b"):
        try:
            data = _read_to_limit(gzip.GzipFile(fileobj=io.BytesIO(data)))
        except (OSError, EOFError, zlib.error):
            raise Rejected(PLACE, "is a damaged or truncated gzip file") from None
    encoding = json.detect_encoding(data)
    try:
        return data if encoding == "utf-8" else data.decode(encoding).encode()
    except UnicodeError:
        raise Rejected(PLACE, f"is not valid {encoding}") from None


def parse(data: bytes, other_number: Callable[[str], object] | None = None) -> Any:
    """Parse UTF-8 JSON. A number that is no short integer is refused, or given to the caller."""
    _limit_nesting(data)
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


def _limit_nesting(data: bytes) -> None:
    marks = data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _NOT_STRUCTURE)
    marks = re.sub(rb'"[^"]*"?', b"", marks.replace(b'""', b""))
    marks = marks.translate(bytes.maketrans(b"{}", b"[]"))
    unclosed = b"[" * (MAX_NESTING + 1)
    for _ in range(MAX_NESTING):
        if unclosed not in marks:
            marks = marks.replace(b"[]", b"")  # the innermost level
    if unclosed in marks or b"[]" in marks:
        raise PastLimit(PLACE, f"nests deeper than {MAX_NESTING} levels")
