"""`python -m certificates CERTIFICATE [PROBLEM]`"""

import argparse
import gc
import json
import os
import sys
from contextlib import suppress

from certificates.checker import Report, check, check_file
from certificates.core.fields import Rejected
from certificates.reading.document import MAX_BYTES, read_file


class _Unreadable(Exception):
    """Something that keeps the checker from giving a verdict."""


def main() -> int:
    """Run the command and return its exit status. Only a rejection gives 1."""
    try:
        return _run(_parser().parse_args())
    except SystemExit as ending:  # argparse has printed its help, or what is wrong
        return ending.code if isinstance(ending.code, int) else 2
    except _Unreadable as error:
        return _fail(2, str(error))
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        return _fail(3, f"unexpected {repr(error)[:200]}. This is a fault in the checker")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m certificates",
        description="Check a stablecert certificate, without the solver.",
        epilog="Exit status: 0 accepted, 1 rejected, 2 unreadable or past a limit, "
        "3 a fault in the checker.",
    )
    parser.add_argument("certificate", help="a .json or .json.gz file, or - for standard input")
    about = parser.add_mutually_exclusive_group()
    about.add_argument("problem", nargs="?", help="a JSON or TOML problem that it must be about")
    about.add_argument("--problem", dest="named", metavar="PROBLEM", help="the same, as an option")
    parser.add_argument("--format", choices=("text", "json"), default="text")
    parser.add_argument("--unlimited", action="store_true", help="lift the limit on work")
    return parser


def _run(arguments: argparse.Namespace) -> int:
    if sys.stdout is None:
        raise _Unreadable("standard output is closed")
    gc.disable()  # nothing here makes cycles, and collecting millions of objects is slow
    report = _report(arguments)
    keys = ("accepted", "reason", "problem", "checked")
    as_json = json.dumps({key: getattr(report, key) for key in keys}, indent=2)
    try:
        _write(1, as_json if arguments.format == "json" else str(report), sys.stdout.encoding)
    except BrokenPipeError:
        return 141
    except OSError as error:
        raise _Unreadable(f"cannot print the report: {error.strerror}") from None
    return 0 if report.accepted else 2 if report.past_limit else 1


def _report(arguments: argparse.Namespace) -> Report:
    given = arguments.problem if arguments.named is None else arguments.named
    try:
        problem = None if given is None else read_file(given)
        if arguments.certificate != "-":
            report = check_file(arguments.certificate, problem, arguments.unlimited)
        elif sys.stdin is None:
            raise _Unreadable("standard input is closed")
        else:
            report = check(sys.stdin.buffer.read(MAX_BYTES + 1), problem, arguments.unlimited)
    except OSError as error:
        name = "standard input" if error.filename is None else repr(error.filename)
        raise _Unreadable(f"cannot read {name}: {error.strerror}") from None
    except Rejected as rejection:
        raise _Unreadable(f"{given}: {rejection}") from None
    except MemoryError:
        raise _Unreadable(f"{given or 'standard input'}: needs more memory than there is") from None
    if report.unreadable_problem:
        raise _Unreadable(f"{given}: {report.reason}")
    return report


def _write(descriptor: int, line: str, encoding: str) -> None:
    """Write all of the line, or raise OSError. `print` can lose part of it and say nothing."""
    data = f"{line}\n".encode(encoding, "backslashreplace")
    while data:
        data = data[os.write(descriptor, data) :]


def _fail(status: int, message: str) -> int:
    if sys.stderr is not None:
        with suppress(OSError):
            _write(2, f"Error: {message}", sys.stderr.encoding)
    return status


if __name__ == "__main__":
    status = main()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            status = status or 2
    os._exit(status)  # Python's own exit would flush again, and change the status if that fails
