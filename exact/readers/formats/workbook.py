"""An xlsx workbook: finding its sheets, and what they share."""

import io
import posixpath
import zipfile
from dataclasses import dataclass, replace
from urllib.parse import unquote
from xml.etree.ElementTree import Element, fromstring, iterparse

from exact.errors import InputError, LimitError
from exact.readers.cell_range import CellRange
from exact.readers.cells.headings import folded
from exact.readers.formats import worksheet
from exact.readers.formats.grid import Grid, grid_of, require_size
from exact.readers.formats.number_formats import built_in_format, read_format
from exact.readers.formats.source import MAX_BYTES
from exact.readers.formats.worksheet import Shared, Style, is_on, local_name


@dataclass(frozen=True)
class _Link:
    kind: str
    part: str


@dataclass(frozen=True)
class _Tab:
    title: str
    is_visible: bool
    link: _Link


def read_sheets(data: bytes, place: str, sheet: str | None, block: CellRange) -> dict[str, Grid]:
    """By title: the sheet that `sheet` names or numbers, or else every visible sheet."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _read_sheets(archive, place, sheet, block)
    except (InputError, MemoryError):
        raise
    except Exception as error:
        # A damaged part raises whatever the zip, zlib or XML layer raises.
        raise InputError(f"{place} is damaged or is not an xlsx workbook ({error})") from None


def _read_sheets(
    archive: zipfile.ZipFile, place: str, sheet: str | None, block: CellRange
) -> dict[str, Grid]:
    main_part, book = _main_part(archive, place)
    links = _links(archive, main_part)
    tabs = [_tab(element, links) for element in book.iterfind("{*}sheets/{*}sheet")]
    with_cells = [tab for tab in tabs if tab.link.kind == "worksheet"]
    visible = [tab for tab in with_cells if tab.is_visible]
    chosen = visible if sheet is None else [_chosen(tabs, sheet, place)]
    shared = _shared(archive, book, {link.kind: link.part for link in links.values()})
    grids = {}
    for tab in chosen:
        with archive.open(tab.link.part) as part:
            content = worksheet.read_worksheet(part, shared)
        own_place = f"{place}, sheet {tab.title!r}" if len(with_cells) > 1 else place
        width = max(map(max, content.cells.values()), default=0)
        require_size(max(content.cells, default=0) * width, own_place)
        grid = grid_of(block.cells_of(block.rows_of(content.rows())), own_place, block=block)
        grids[tab.title] = replace(
            grid,
            sheet=tab.title,
            hidden_rows=content.hidden_rows,
            hidden_columns=content.hidden_columns,
        )
    return grids


def _main_part(archive: zipfile.ZipFile, place: str) -> tuple[str, Element]:
    # zipfile never yields more than a part declares, so the declared sizes are a true bound.
    if sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
        raise LimitError(
            f"{place} is too large once unpacked: at most {MAX_BYTES // 2**20} MiB is allowed"
        )
    names = archive.namelist()
    linked = (link.part for link in _links(archive, "").values() if link.kind == "officeDocument")
    part = next(linked, "xl/workbook.xml")
    if part in names and not part.endswith(".bin"):
        book = fromstring(archive.read(part))
        if local_name(book.tag) == "workbook":
            return part, book
    kinds = {
        "content.xml": "an OpenDocument file",
        "xl/workbook.bin": "an xlsb workbook",
        "word/document.xml": "a Word document",
    }
    kind = next((kinds[name] for name in names if name in kinds), "a zip archive")
    raise InputError(f"{place} is {kind}, not an xlsx workbook; save the table as xlsx or CSV")


def _links(archive: zipfile.ZipFile, part: str) -> dict[str, _Link]:
    """By their ids, the parts to which `part` refers. The format fixes none of their names."""
    folder, name = posixpath.split(part)
    stored = {name.lower(): name for name in archive.namelist()}
    listing = stored.get(posixpath.join(folder, "_rels", f"{name}.rels").lower())
    links = {}
    for link in fromstring(archive.read(listing)) if listing else ():
        target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        if found := stored.get(target.lower()) or stored.get(unquote(target).lower()):
            links[link.get("Id", "")] = _Link(posixpath.basename(link.get("Type", "")), found)
    return links


def _tab(element: Element, links: dict[str, _Link]) -> _Tab:
    stated = {local_name(key): value for key, value in element.items()}
    is_visible = stated.get("state", "visible") == "visible"
    if stated.get("id") not in links and is_visible:
        raise ValueError(f"the sheet {stated['name']!r} is missing")
    return _Tab(stated["name"], is_visible, links.get(stated.get("id", ""), _Link("", "")))


def _chosen(tabs: list[_Tab], sheet: str, place: str) -> _Tab:
    numbered = {str(number): tab for number, tab in enumerate(tabs, 1)}
    titled = {tab.title: tab for tab in tabs}
    by_folded = {folded(tab.title): tab for tab in tabs}
    tab = titled.get(sheet) or by_folded.get(folded(sheet)) or numbered.get(sheet)
    if tab is not None and tab.link.kind == "worksheet":
        return tab
    fault = f" has no sheet {sheet!r}" if tab is None else f": {tab.title!r} is a chart, not cells"
    titles = (repr(tab.title) for tab in tabs if tab.link.kind == "worksheet")
    raise InputError(f"{place}{fault}; --sheet can be {', '.join(titles)}")


def _shared(archive: zipfile.ZipFile, book: Element, parts: dict[str, str]) -> Shared:
    # Some programs write these two parts under their usual names and link to neither.
    usual = {kind: f"xl/{kind}.xml" for kind in ("sharedStrings", "styles")}
    parts = {kind: name for kind, name in usual.items() if name in archive.namelist()} | parts
    strings = []
    if "sharedStrings" in parts:
        with archive.open(parts["sharedStrings"]) as part:
            for _, element in iterparse(part):
                if local_name(element.tag) == "si":
                    strings.append(worksheet.string_in(element))
                    element.clear()
    styles = _styles(fromstring(archive.read(parts["styles"]))) if "styles" in parts else []
    from_1904 = any(is_on(each.get("date1904")) for each in book.iterfind("{*}workbookPr"))
    return Shared(strings, styles, from_1904, any(map(_is_stale, book.iterfind("{*}calcPr"))))


def _is_stale(calculation: Element) -> bool:
    return (
        calculation.get("calcMode") == "manual"
        or any(is_on(calculation.get(key)) for key in ("fullCalcOnLoad", "forceFullCalc"))
        or not all(is_on(calculation.get(key, "1")) for key in ("calcOnSave", "calcCompleted"))
    )


def _styles(root: Element) -> list[Style]:
    own_formats = {
        int(each.get("numFmtId", 0)): each.get("formatCode", "")
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    fonts = enumerate(root.iterfind("{*}fonts/{*}font"))
    struck = {number for number, font in fonts if worksheet.is_struck(font)}
    styles = []
    for style in root.iterfind("{*}cellXfs/{*}xf"):
        number = int(style.get("numFmtId", 0))
        written = own_formats.get(number) or built_in_format(number)
        styles.append(Style(read_format(written), int(style.get("fontId", 0)) in struck))
    return styles
