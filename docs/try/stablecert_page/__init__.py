"""The Python side of the page. It runs under Pyodide, and answers the worker with JSON."""

import json
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any, TypeAlias

Json: TypeAlias = dict[str, Any]

#: A task's module is loaded when it is first asked for, so checking never loads the solver.
_TASKS = {
    "solve": "outcomes",
    "download": "outcomes",
    "slider": "slider",
    "prepare": "checking",
    "check": "checking",
}


class Refusal(Exception):
    """Why there is no answer, in words for the user."""


def answer(task: str, given: Mapping[str, Any]) -> str:
    try:
        result = getattr(import_module(f"stablecert_page.{_TASKS[task]}"), task)(given)
    except Refusal as refusal:
        result = {"error": str(refusal)}
    except MemoryError:
        result = {"error": "the browser has not enough memory for a problem of this size"}
    return json.dumps(result)


class PackagesOnDemand:
    """A finder for `sys.meta_path` that fetches a package when something first imports it."""

    def __init__(self, archives: Mapping[str, str], fetch: Callable[[str], str | None]) -> None:
        """`archives` names each module's archive. `fetch` saves one, and returns its path."""
        self._archives, self._fetch = archives, fetch

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        if name not in self._archives:
            return None
        if not (saved := self._fetch(self._archives[name])):
            raise Refusal(f"the package {name} could not be loaded; check the connection")
        sys.path.append(saved)
        return PathFinder.find_spec(name)
