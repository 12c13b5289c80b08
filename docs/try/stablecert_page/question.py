"""What the form asks, as a command line, and that line read by the command's own code."""

import io
import shlex
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager, redirect_stderr
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import click

from exact import InputError, Problem
from exact.cli.request import Request
from exact.cli.solve import solve_command
from exact.cli.verify import verify_command
from stablecert_page import Refusal

#: The readers' messages call pasted text by this name.
_PASTED = "the text"


@dataclass(frozen=True)
class Source:
    """The command's PROBLEM. Pasted text has no name."""

    name: str | None
    data: bytes


@dataclass(frozen=True)
class Reading:
    #: The values of all the command's options.
    given: dict[str, Any]
    problem: Problem
    partition: list[list[str]] | None
    #: What the command says on standard error.
    notes: list[str]


@dataclass(frozen=True)
class Question:
    #: Each option's name and value. A flag has the value "".
    options: tuple[tuple[str, str], ...]
    source: Source | None

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "Question":
        options = tuple((name, value) for name, value in given["options"])
        file = given.get("file")
        return cls(options, Source(file.get("name"), bytes(file["data"])) if file else None)

    def without(self, *names: str) -> "Question":
        return replace(self, options=tuple(pair for pair in self.options if pair[0] not in names))

    @property
    def command(self) -> click.Command:
        has_partition = any(name in ("partition", "team-column") for name, _ in self.options)
        return verify_command if has_partition else solve_command

    def command_line(self) -> str:
        """For a POSIX shell, in the folder of the dropped file."""
        words = ["stablecert", str(self.command.name)]
        if self.source is None:
            return shlex.join(words + self._arguments(None))
        if self.source.name is not None:
            return shlex.join(words + self._arguments(self.source.name))
        text, end = self.source.data.decode(), "END"
        while end in text:
            end += "_"
        return f"{shlex.join(words + self._arguments('-'))} <<'{end}'\n{text}\n{end}"

    def read(self) -> Reading:
        messages = io.StringIO()
        with TemporaryDirectory() as folder, chdir(folder), redirect_stderr(messages):
            name = None
            if self.source is not None:
                name = Path(self.source.name or _PASTED).name
                Path(name).write_bytes(self.source.data)
            with self.command.make_context(self.command.name, self._arguments(name)) as context:
                request = Request(context.params)
                problem = request.problem()
                is_given = self.command is verify_command
                partition = request.partition(problem.agents) if is_given else None
        return Reading(context.params, problem, partition, messages.getvalue().splitlines())

    def _arguments(self, path: str | None) -> list[str]:
        words = []
        if path is not None:
            words.append(f"./{path}" if path.startswith("-") and path != "-" else path)
        for name, value in self.options:
            words += [f"--{name}", value] if value else [f"--{name}"]
        return words


@contextmanager
def bad_input_refused() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise Refusal(str(error)) from None
    except click.UsageError as error:
        raise Refusal(error.format_message()) from None
