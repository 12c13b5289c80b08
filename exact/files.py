"""Writing a file whole or not at all."""

import os
import secrets
from pathlib import Path

from exact.errors import InputError


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Write `content` to `path`. On an error or Ctrl-C, what was there before stays."""
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A pipe or a device cannot be replaced, and a folder raises here.
            Path(path).write_bytes(content)
            return
        target = Path(path).resolve()
        draft = target.with_name(f".{secrets.token_hex(8)}.part")
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None
