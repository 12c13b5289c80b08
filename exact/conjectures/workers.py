"""Running a function over a stream of tasks on all cores, with the results in order."""

import os
import signal
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from itertools import cycle, islice
from typing import Any, TypeVar

from exact.errors import InputError

Task = TypeVar("Task")
Returned = TypeVar("Returned")


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(
    work: Callable[[Task], Returned], tasks: Callable[[], Iterable[Task]], workers: int | None
) -> Generator[Returned, None, None]:
    """Yield `work(task)` for each of `tasks()`. Closing the generator ends the workers.

    The workers are forked, so `work` need not be picklable: it may be a lambda, or live in a
    notebook. Where that is not possible, as on Windows, this process does all the work.
    """
    import multiprocessing

    workers = workers or cores()
    can_fork = "fork" in multiprocessing.get_all_start_methods()
    if workers == 1 or not can_fork or multiprocessing.current_process().daemon:
        yield from map(work, tasks())
        return
    context = multiprocessing.get_context("fork")
    readers: list[Any] = []
    processes = []

    def serve(first: int, writer: Any) -> None:
        # With no reader left open here, a worker whose parent was killed ends at its next send.
        for reader in readers:
            reader.close()
        with suppress(BrokenPipeError):
            for task in islice(tasks(), first, None, workers):
                writer.send([work(task)])
            writer.send([])

    try:
        # The workers inherit this mask, so Ctrl-C reaches only this process, which ends them.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            for first in range(workers):
                reader, writer = context.Pipe(duplex=False)
                readers.append(reader)
                with writer:
                    process = context.Process(target=serve, args=(first, writer), daemon=True)
                    process.start()
                    processes.append(process)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        for reader in cycle(readers):
            try:
                message = reader.recv()
            except EOFError:
                raise InputError("a worker process died; use one worker to see why") from None
            if not message:
                return
            yield message[0]
    finally:
        for process in processes:
            process.kill()
        for process in processes:
            process.join()
        for reader in readers:
            reader.close()
