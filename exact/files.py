"""Writing a file whole or not at all, and a stream or device in place."""

import errno
import os
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from exact.errors import InputError

_MOST_LINKS = 40
#: The folder is read-only, the file is another user's or mounted by itself, or its owner cannot be
#: copied: she is unmapped in a container, or the file system has no owners.
_CANNOT_REPLACE = (
    errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY, errno.EINVAL, errno.ENOTSUP, errno.ENOSYS,
)  # fmt: skip


def make_folder(folder: str | os.PathLike[str]) -> None:
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        why = f"cannot create the folder {os.fspath(folder)}: {error.strerror}"
        raise InputError(why) from None


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Write `content` to `path`. On an error or Ctrl-C, a file keeps what it held before."""
    name = os.fspath(path)
    with _failure_named(name):
        found = _status(name)
        if found and (descriptor := _open_stream(name, found)) is not None:
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
            _write_all(descriptor, content)
        elif found and not stat.S_ISREG(found.st_mode):
            with open(name, "wb") as device:
                device.write(content)
        else:
            _write_file(os.path.realpath(name), content, found)


def require_writable(name: str) -> None:
    """Refuse now what `write_whole` is sure to refuse later."""
    with _failure_named(name):
        found = _status(name)
        if found is None:
            if not os.access(os.path.dirname(os.path.realpath(name)), os.W_OK | os.X_OK):
                raise PermissionError(errno.EACCES, "its folder is missing or read-only")
        elif stat.S_ISREG(found.st_mode) and _open_stream(name, found) is None:
            _require_permission(name, found)


@contextmanager
def _failure_named(name: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot write {name}: {cause}") from None


def _status(name: str) -> os.stat_result | None:
    try:
        return os.stat(name)
    except FileNotFoundError:
        return None


def _open_stream(name: str, found: os.stat_result) -> int | None:
    """The descriptor that `name` stands for, as /dev/stdout stands for 1.

    Opening such a name anew would write over what the shell has sent to the same file.
    """
    for _ in range(_MOST_LINKS):
        folder, last = os.path.split(name)
        if last.isdecimal() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
            return int(last)
        if not os.path.islink(name):
            break
        name = os.path.join(folder, os.readlink(name))
    for descriptor in (1, 2):
        with suppress(OSError):
            if stat.S_ISREG(found.st_mode) and os.path.samestat(found, os.fstat(descriptor)):
                return descriptor
    return None


def _require_permission(name: str, found: os.stat_result) -> None:
    # The mode is looked at too, since the system lets its administrator write to anything.
    if not found.st_mode & 0o222 or not os.access(name, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")


def _write_file(name: str, content: bytes, found: os.stat_result | None) -> None:
    if found is None:
        _replace(name, content, None)
        return
    _require_permission(name, found)
    if found.st_nlink == 1:
        try:
            _replace(name, content, found)
            return
        except OSError as error:
            if error.errno not in _CANNOT_REPLACE:
                raise
    _overwrite(name, content)


def _replace(name: str, content: bytes, found: os.stat_result | None) -> None:
    """Write a draft beside the file, with the same owner and permissions, and rename it."""
    draft = Path(name).with_name(f".{os.urandom(8).hex()}.part")
    try:
        draft.touch(0o600 if found else 0o666, exist_ok=False)
        if found:
            own = draft.stat()
            if (own.st_uid, own.st_gid) != (found.st_uid, found.st_gid):
                os.chown(draft, found.st_uid, found.st_gid)
            shutil.copystat(name, draft)
            draft.touch()
        draft.write_bytes(content)
        draft.replace(name)
    finally:
        with suppress(OSError):
            draft.unlink()


def _overwrite(name: str, content: bytes) -> None:
    """For a file that cannot be replaced. Its old bytes are put back if the new ones do not fit."""
    with open(name, "r+b", buffering=0) as file:
        before = file.read()
        try:
            file.seek(0)
            _write_all(file.fileno(), content)
            file.truncate(len(content))
        except BaseException:
            with suppress(OSError):
                file.truncate(len(before))
                file.seek(0)
                _write_all(file.fileno(), before)
            raise


def _write_all(descriptor: int, content: bytes) -> None:
    left = memoryview(content)
    while left:
        left = left[os.write(descriptor, left) :]
