"""`python -m tests.certificates.measure_limits`: how soon each input past a limit is refused."""

import resource
import sys
import tempfile
import time
from pathlib import Path

from tests.certificates.oversized import LIMITS, WORST_BYTES, run_capped, written

MOST_SECONDS = 2


def _processor_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main():
    failures = 0
    print(f"{'input':32} {'CPU s':>6} {'wall s':>6}  message, under a 1 GB cap")
    for name, case in {**LIMITS, **WORST_BYTES}.items():
        with tempfile.TemporaryDirectory() as folder:
            files = written(case, Path(folder))
            used, started = _processor_seconds(), time.perf_counter()
            result = run_capped(files)
            used, waited = _processor_seconds() - used, time.perf_counter() - started
        message = (result.stdout + result.stderr).strip()
        failures += case.message not in message or used > MOST_SECONDS
        print(f"{name:32} {used:6.2f} {waited:6.2f}  {message[-70:]}", flush=True)
    print(f"{failures} with another message, or over {MOST_SECONDS} s of CPU")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
