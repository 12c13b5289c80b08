"""The tab Explore, in Chromium."""

import io
from fractions import Fraction

import openpyxl
import pytest

import exact
from tests.site.visitor import EXAMPLE_1, in_a_shell
from tests.support import EXAMPLES

AT_ONE_HALF = [{"4": "16", "5": "16"}, {"1": "2", "3": "10"}, {"2": "0"}]
LABORATORIES = EXAMPLES / "laboratories.csv"


def coalitions(visitor):
    return [set(coalition) for coalition in visitor.picture()]


def test_typed_claims_give_a_picture_a_verdict_and_the_checkers_words(visitor):
    visitor.page.select_option("[name=rule]", "cel")
    visitor.type(claims="(10, 20, 40)", agents="Al, Bo, Cy", theta="3", alpha="50%")
    assert visitor.picture() == [{"Al": "0", "Bo": "15/2", "Cy": "55/2"}]
    assert visitor.text("#outcome .verdict").startswith("Stable.")
    assert "all 2^3 - 1 coalitions" in visitor.text("#outcome .checker")
    payoff, claim = (
        visitor.page.locator(f"#outcome .track .{bar}").last.bounding_box()["width"]
        for bar in ("payoff", "claim")
    )
    assert payoff / claim == pytest.approx(27.5 / 40, abs=0.01)


def test_a_budget_replaces_alpha(visitor):
    visitor.type(endowment="9.4")
    assert visitor.value("alpha") == ""
    assert visitor.page.get_attribute("[name=alpha]", "placeholder") == "1/10"
    assert coalitions(visitor) == [{"4", "5"}, {"2", "3"}, {"1"}]


def test_a_pasted_table_and_the_command_for_it(visitor, tmp_path):
    visitor.type(claims="Name\tClaim\nEND\t2\nO'Neil $HOME\t6")
    assert visitor.picture() == [{"END": "2", "O'Neil $HOME": "2"}]
    assert "2 agents from column 1 (Name)" in visitor.text("#notes")
    command = visitor.copy("#outcome [data-part=copy]").replace(" <<", " --format csv <<")
    assert in_a_shell(command, tmp_path) == visitor.download("CSV")


def test_a_message_about_a_file_opens_the_option_that_it_names(visitor):
    visitor.drop("#explore", "gaps.csv", b"Name,Claim\nAl,2\nBo,\nCy,6\n")
    assert "--missing skip" in visitor.text("#refusal")
    visitor.type(missing="skip")
    assert visitor.text("#refusal") == ""
    assert coalitions(visitor) == [{"Al", "Cy"}]


def test_a_workbook(visitor):
    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    for row in ("Name", "Claim"), ("Al", 1.1), ("Bo", 6):
        workbook.active.append(row)
    workbook.save(saved)
    visitor.drop("#explore", "claims.xlsx", saved.getvalue())
    assert visitor.picture() == [{"Al": "1.10", "Bo": "2.45"}]


def test_a_problem_file_brings_its_own_settings(visitor):
    visitor.drop("#explore", "roommates.json", (EXAMPLES / "roommates.json").read_bytes())
    assert visitor.text("#outcome .verdict").startswith("No stable partition exists.")
    assert visitor.page.is_hidden("#slider")


def test_the_slider_stops_on_the_exact_breakpoints(visitor):
    visitor.wait_for("#interval", "1/5 < α ≤ 1/2")
    visitor.page.press("#alpha-slider", "ArrowRight")
    visitor.wait_for("#interval", "1/2 < α ≤ 3/5")
    assert coalitions(visitor) == [{"1", "5"}, {"3", "4"}, {"2"}]
    rail = visitor.page.locator("#bands").bounding_box()
    visitor.page.mouse.click(rail["x"] + rail["width"] / 5, rail["y"] + 5)
    visitor.wait_for("#interval", "0 < α ≤ 1/5")
    assert visitor.value("alpha") == "1/5"


def test_27_agents_from_the_slider_to_the_files_of_the_command(visitor, tmp_path):
    visitor.page.set_input_files("#table-file", LABORATORIES)
    visitor.wait_for("#notes", "27 agents")
    visitor.type(theta="3")
    visitor.wait_for("#interval", "is found for")
    visitor.page.click("#previous-breakpoint")
    visitor.settle()
    intervals = exact.sweep(exact.read_claims(LABORATORIES), "cea", 3).intervals
    breakpoint = max(each.start for each in intervals if each.start < Fraction(1, 2))
    assert visitor.value("alpha") == str(breakpoint)
    assert sum(map(len, visitor.picture())) == 27

    saved = f"--certificate {tmp_path}/c.json"
    csv = in_a_shell(f"{visitor.copy('#outcome [data-part=copy]')} {saved} --format csv", EXAMPLES)
    in_a_shell("stablecert export c.json --to html --out proof.html", tmp_path)
    assert visitor.download("Certificate") == (tmp_path / "c.json").read_bytes()
    assert visitor.download("Proof page") == (tmp_path / "proof.html").read_bytes()
    assert visitor.download("CSV") == csv


def test_one_click_gives_the_partition_that_pays_most(visitor, tmp_path):
    assert "best" not in visitor.text("#outcome")
    visitor.click("Pays most")
    assert visitor.picture() == [{"4": "16", "5": "16"}, {"1": "2", "2": "6", "3": "7"}]
    assert "Proved best." in visitor.text("#outcome")
    assert "Not proved" not in visitor.text("#outcome")
    in_a_shell(f"{visitor.copy('#outcome [data-part=copy]')} --certificate c.json", tmp_path)
    assert visitor.download("Certificate") == (tmp_path / "c.json").read_bytes()


def test_a_search_that_stops_at_its_limit_is_marked(visitor):
    visitor.follow(f"{EXAMPLE_1}&best&max-steps=0")
    assert visitor.picture() == AT_ONE_HALF
    assert "Proved best." not in visitor.text("#outcome")
    for place in ("#outcome", "#announcement"):
        assert "Not proved best." in visitor.text(place)
        assert "none more than 47." in visitor.text(place)


def test_a_partition_of_ones_own(visitor, tmp_path):
    visitor.click("My own")
    assert visitor.value("partition") == "4, 5 | 1, 3 | 2"
    assert visitor.picture() == AT_ONE_HALF
    visitor.type(partition="1,2 | 3,4 | 5")
    assert visitor.text("#outcome .verdict").startswith("Blocked. Every member of {4, 5}")
    assert visitor.page.locator("#outcome .blocks .offered").all_inner_texts() == ["16", "16"]
    in_a_shell(f"{visitor.copy('#outcome [data-part=copy]')} --certificate c.json", tmp_path)
    assert visitor.download("Certificate") == (tmp_path / "c.json").read_bytes()


def test_bad_input_is_named_and_kept(visitor):
    visitor.type(claims="2, six, 22")
    assert "six" in visitor.text("#refusal")
    assert visitor.value("claims") == "2, six, 22"
    assert visitor.page.locator("#outcome").evaluate("outcome => outcome.inert")
    visitor.type(claims="2, 6, 22")
    assert visitor.picture() == [{"1": "2", "3": "10"}, {"2": "0"}]
