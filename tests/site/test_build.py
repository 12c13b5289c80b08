"""The manual as it is built, and what stops a build."""

import pytest

import exact
from builder import BuildError
from builder.links import require_whole_links
from builder.manual import build_manual
from tests.site.visitor import NARROW


def test_the_manual_has_search_a_reference_and_a_way_to_the_page(newcomer):
    page = newcomer.page
    page.goto(newcomer.url)
    assert page.locator("article a[href='try/']").count()
    page.fill(".sidebar-search", "Gini")
    page.keyboard.press("Enter")
    page.locator("#search-results a", has_text="Commands").first.wait_for()
    page.wait_for_load_state("networkidle")
    page.goto(f"{newcomer.url}reference.html")
    described = page.locator("dt[id]").evaluate_all("all => all.map((term) => term.id)")
    assert {f"exact.{name}" for name in exact.__all__} <= set(described)
    assert {"exact.strategies.ties", "certificates.check"} <= set(described)
    page.set_viewport_size(NARROW)
    page.goto(f"{newcomer.url}commands.html")
    assert newcomer.overflow() == 0


def test_a_warning_stops_the_build(docs_tools, tmp_path):
    (tmp_path / "index.md").write_text("# Title\n\n[a](absent.md) [b](index.md#nowhere)\n")
    (tmp_path / "unlisted.md").write_text("# Unlisted\n")
    with pytest.raises(BuildError) as error:
        build_manual(tmp_path / "site", tmp_path, source=tmp_path)
    assert all(word in str(error.value) for word in ("absent", "nowhere", "unlisted"))


@pytest.mark.parametrize("link", ["absent.html", "b.html#absent", "#absent", "../outside.html"])
def test_a_broken_link_stops_the_build(tmp_path, link):
    site = tmp_path / "site"
    site.mkdir()
    (tmp_path / "outside.html").touch()
    (site / "b.html").write_text('<p id="here"><a href="b.html#here">')
    require_whole_links(site)
    (site / "a.html").write_text(f'<a href="{link}">')
    with pytest.raises(BuildError, match=f"a.html: {link}"):
        require_whole_links(site)
