"""The links of the built site, with those that Sphinx never sees: in raw HTML and in the page."""

from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

from builder import BuildError


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors: set[str] = set()
        self.links: list[str] = []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if value and name == "id":
                self.anchors.add(value)
            if value and name in ("href", "src"):
                self.links.append(value)


def require_whole_links(site: Path) -> None:
    """Links to other hosts are not followed."""
    site = site.resolve()
    pages = {path: _Page(path) for path in site.rglob("*.html")}

    def leads_somewhere(link: str, source: Path) -> bool:
        url = urlsplit(link)
        if url.scheme:
            return True
        target = (source.parent / unquote(url.path)).resolve() if url.path else source
        if target.is_dir():
            target /= "index.html"
        # In the page's address, what follows the # is a problem and no anchor.
        if url.fragment and target in pages and target.parent.name != "try":
            return unquote(url.fragment) in pages[target].anchors
        return target.is_relative_to(site) and target.exists()

    broken = [
        f"{path.relative_to(site)}: {link}"
        for path, page in pages.items()
        for link in page.links
        if not leads_somewhere(link, path)
    ]
    if broken:
        raise BuildError("these links lead nowhere:\n" + "\n".join(sorted(set(broken))))
