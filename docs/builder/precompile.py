"""Under Pyodide: does the page's usual tasks, and turns each module that they load into bytecode.

Compiling them in the browser, at every visit, would take several times as long as starting Python.
Any other module stays as source, which is smaller.
"""

import io
import json
import marshal
import sys
import tomllib
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

_PAGE = Path("/page")
#: The header of a .pyc file that is never compared with its source.
_HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)


def main() -> None:
    packages = sorted(_PAGE.glob("packages/*.zip"))
    standard_library = next(path for path in sys.path if path.endswith(".zip"))
    sys.path += map(str, packages)
    _do_the_usual_tasks()
    loaded = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    for archive in packages:
        _compile(archive, str(archive), loaded)
    _compile(_PAGE / "pyodide/python_stdlib.zip", standard_library, loaded)


def _do_the_usual_tasks() -> None:
    import openpyxl

    from stablecert_page import answer

    def ask(task: str, options: dict[str, str], **given: Any) -> Any:
        result = json.loads(answer(task, {"options": options.items(), **given}))
        if "error" in result:
            raise RuntimeError(f"{task} with {options}: {result['error']}")
        return result

    for example in tomllib.loads(Path("/docs/try/examples.toml").read_text("utf-8")).values():
        options = example["address"]
        text = options.pop("problem", None)
        ask("solve", options, file=text and {"data": text.encode()})

    settings = {"rule": "cea", "theta": "2", "alpha": "1/2"}
    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    for row in ("Name", "Claim"), ("A", 2), ("B", 6):
        workbook.worksheets[0].append(row)
    workbook.save(saved)
    ask("solve", settings, file={"name": "a.xlsx", "data": saved.getvalue()})
    ask("solve", settings | {"partition": "A|B"}, file={"data": b"Name,Claim\nA,2\nB,6"})
    ask("solve", settings | {"claims": "2,6,22", "best": ""})
    ask("slider", settings | {"claims": "2,6,22"})
    ask("download", settings | {"claims": "2,6,22"}, what="proof")
    sample = {"data": (_PAGE / "samples/example-1.json").read_bytes()}
    problem = json.dumps(json.loads(sample["data"])["problem"]).encode()
    ask("check", {}, certificate=sample, problem={"name": "a.json", "data": problem})


def _compile(archive: Path, imported_as: str, loaded: set[str | None]) -> None:
    with ZipFile(io.BytesIO(archive.read_bytes())) as old, ZipFile(archive, "w") as new:
        for name in old.namelist():
            data = old.read(name)
            if f"{imported_as}/{name}" in loaded:
                code = compile(data, name, "exec", dont_inherit=True, optimize=2)
                name, data = f"{name}c", _HEADER + marshal.dumps(code)
            new.writestr(name, data, ZIP_DEFLATED, compresslevel=9)


if __name__ == "__main__":
    main()
