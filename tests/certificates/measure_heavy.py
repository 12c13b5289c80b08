"""`python -m tests.certificates.measure_heavy [--stablecert] [WORD]`: what small files can cost.

Linux only. WORD picks the files whose name has it. The command is `python -m certificates`, or
with --stablecert, `stablecert check`.
"""

import resource
import sys
import tempfile
from pathlib import Path

from tests.certificates.heavy import HEAVY, HEAVY_PROBLEMS, heavy_case
from tests.certificates.oversized import run_capped, written

MOST_BYTES, MOST_SECONDS = 100_000, 20


def _used():
    return resource.getrusage(resource.RUSAGE_CHILDREN)


def main(arguments):
    command = ("exact", "check") if "--stablecert" in arguments else ("certificates",)
    words, failures = [word for word in arguments if word != "--stablecert"], 0
    print(f"{'file':36} {'kB':>3} {'CPU s':>5}  message, under a 1 GB cap")
    # `stablecert check` takes no zipped problem file.
    names = [*HEAVY] if "--stablecert" in arguments else [*HEAVY, *HEAVY_PROBLEMS]
    for name in [name for name in names if all(word in name for word in words)]:
        with tempfile.TemporaryDirectory() as folder:
            files = written(heavy_case(name), Path(folder))
            size, before = sum(file.stat().st_size for file in files), _used()
            result = run_capped(files, command)
        seconds = _used().ru_utime + _used().ru_stime - before.ru_utime - before.ru_stime
        message = (result.stdout + result.stderr).strip()
        is_refused = "--unlimited" in message or message.endswith("is no ranking")
        ended = result.returncode in (0, 1) or is_refused
        failures += not ended or size > MOST_BYTES or seconds > MOST_SECONDS
        print(f"{name:36} {size // 1000:3} {seconds:5.1f}  {message[:70]!r}", flush=True)
    print(f"{failures} too large, too slow, or neither decided nor refused for their work")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
