import errno
import os
import stat

import pytest

from exact import InputError, files
from exact.files import require_writable, write_whole


@pytest.fixture
def old(tmp_path):
    (tmp_path / "old").write_bytes(b"before")
    return tmp_path / "old"


def failing(number):
    def fail(*arguments, **options):
        raise OSError(number, os.strerror(number))

    return fail


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o755])
def test_permissions_are_kept(old, mode):
    old.chmod(mode)
    os.utime(old, (0, 0))
    write_whole(old, b"new")
    assert (old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (b"new", mode)
    assert old.stat().st_mtime > 0
    assert os.listdir(old.parent) == ["old"]


def test_a_read_only_file_is_refused(old):
    old.chmod(0o444)
    for attempt in (lambda: write_whole(old, b"new"), lambda: require_writable(str(old))):
        with pytest.raises(InputError, match="read-only"):
            attempt()
    assert old.read_bytes() == b"before"


def test_a_writable_file_in_a_read_only_folder(old, monkeypatch):
    old.parent.chmod(0o555)
    if os.access(old.parent, os.W_OK):  # the administrator is never refused
        monkeypatch.setattr(os, "open", failing(errno.EACCES))
    write_whole(old, b"new")
    monkeypatch.undo()
    old.parent.chmod(0o755)
    assert old.read_bytes() == b"new"


@pytest.mark.parametrize("number", [errno.EINVAL, errno.EPERM, errno.ENOTSUP])
def test_a_file_whose_group_cannot_be_copied_is_written_in_place(old, monkeypatch, number):
    found = list(old.stat())
    found[stat.ST_GID] += 1
    monkeypatch.setattr(files, "_status", lambda name: os.stat_result(found))
    monkeypatch.setattr(os, "chown", failing(number))
    write_whole(old, b"new")
    assert old.read_bytes() == b"new"
    assert os.listdir(old.parent) == ["old"]


def test_links_stay_links(old):
    (old.parent / "soft").symlink_to(old)
    write_whole(old.parent / "soft", b"one")
    assert (old.parent / "soft").is_symlink() and old.read_bytes() == b"one"
    (old.parent / "hard").hardlink_to(old)
    write_whole(old.parent / "hard", b"second")
    assert old.read_bytes() == b"second"


def test_a_failure_in_place_puts_the_old_bytes_back(old, monkeypatch):
    (old.parent / "hard").hardlink_to(old)
    write_all = files._write_all

    def fills_up(descriptor, content):
        write_all(descriptor, content[:10])
        if len(content) > 10:
            failing(errno.ENOSPC)()

    monkeypatch.setattr(files, "_write_all", fills_up)
    with pytest.raises(InputError, match="No space"):
        write_whole(old, b"x" * 20)
    assert old.read_bytes() == b"before"


def test_a_loop_of_links(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(InputError, match=r"cannot write .*loop: .*symbolic links"):
        write_whole(tmp_path / "loop", b"new")


def test_an_open_stream_is_written_where_it_stands(old):
    with old.open("ab") as log:
        write_whole(f"/dev/fd/{log.fileno()}", b", after")
    assert old.read_bytes() == b"before, after"
