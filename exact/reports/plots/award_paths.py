"""A rule's award paths: what each agent gets as the endowment grows."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from exact.model.claim_paths import ClaimPaths
from exact.model.division import Divider
from exact.rationals import total
from exact.reports.inline import counted
from exact.reports.plots import canvas
from exact.reports.plots.agent_lines import draw_lines
from exact.reports.plots.canvas import Picture, coordinate
from exact.reports.plots.number_labels import NumberLabels
from exact.reports.views import descriptions
from exact.results.axioms import CONSISTENT, Axioms
from exact.results.division import Division
from exact.rules.catalogue import AnyRule, is_path
from exact.rules.knots import Knots
from exact.rules.paths import award

MOST_PATHS = 60
_SAMPLE_CLAIMS = {"1": Fraction(2), "2": Fraction(6), "3": Fraction(12)}
_SAMPLES = 120
_MOST_SAMPLED_AWARDS = 200_000

#: An endowment, and the awards at it.
Mark = tuple[Fraction, Mapping[str, Fraction]]


def draw_division(division: Division, numbers: NumberLabels) -> Picture:
    note = f"the dots divide the endowment {numbers.amount(division.endowment)}"
    marks = [(division.endowment, division.awards)]
    return draw_paths(division.claims, division.rule, marks, note, numbers)


def draw_axioms(result: Axioms, numbers: NumberLabels) -> Picture:
    """Draw the awards for the claims of a counterexample to monotonicity, or else for a sample."""
    for axiom, answer in result.answers.items():
        if answer.counterexample and axiom != CONSISTENT:
            marks = [(half.endowment, half.awards) for half in answer.counterexample]
            note = f"between the dots, {axiom.replace('-', ' ')} fails"
            return draw_paths(answer.counterexample[0].claims, result.rule, marks, note, numbers)
    claims = _SAMPLE_CLAIMS
    if isinstance(result.rule, Knots):
        claims = {name: knots[-1][1] for name, knots in result.rule.paths}
    return draw_paths(claims, result.rule, [], "each line ends at its agent's claim", numbers)


def draw_paths(
    claims: Mapping[str, Fraction],
    rule: AnyRule,
    marks: Sequence[Mark],
    note: str,
    numbers: NumberLabels,
    headline: str = "",
    reach: Fraction = Fraction(0),
) -> Picture:
    """Draw each award against the endowment: up to the sum of the claims, a mark or `reach`."""
    names, amounts = list(claims), list(claims.values())
    by_claim = sorted(range(len(names)), key=amounts.__getitem__)
    agents, shown = counted(len(names), "agent"), list(range(len(names)))
    if len(names) > MOST_PATHS:
        shown = [by_claim[k * (len(names) - 1) // (MOST_PATHS - 1)] for k in range(MOST_PATHS)]
        agents = f"{MOST_PATHS} of {agents}"
    endowments = _endowments(amounts, rule, [reach, *(endowment for endowment, _ in marks)])
    divide = Divider(amounts, rule)
    shares = (divide(range(len(names)), endowment).awards for endowment in endowments)
    heights = [[coordinate(awards[k]) for k in shown] for awards in shares]

    headline = headline or f"Awards under {descriptions.rule_words(rule)}"
    figure = canvas.picture(4.2 if len(shown) <= 16 else 5.6, headline, f"{agents}; {note}")
    axes = figure.add_subplot()
    canvas.tidy(axes, "Endowment of all agents together", "Award")
    across = list(map(coordinate, endowments))
    lines = {
        names[k]: (across, own) for k, own in zip(shown, zip(*heights, strict=True), strict=True)
    }
    colours = draw_lines(axes, lines, claims, numbers)
    for endowment, awards in marks:
        axes.axvline(coordinate(endowment), color=canvas.GREY, linewidth=0.7, linestyle="--")
        dots = [coordinate(endowment)] * len(lines), [coordinate(awards[name]) for name in lines]
        axes.scatter(*dots, s=16, color=colours, zorder=4, clip_on=False)
    return figure


def _endowments(
    claims: Sequence[Fraction], rule: AnyRule, marked: Sequence[Fraction]
) -> list[Fraction]:
    """Every bend of a parametric rule's paths. For other rules and many agents, an even grid."""
    claimed = total(claims)
    end = max([claimed, *marked])
    if not is_path(rule) or len(claims) > MOST_PATHS:
        steps = max(12, min(_SAMPLES, _MOST_SAMPLED_AWARDS // len(claims)))
        return sorted({*marked, *(end * k / steps for k in range(steps + 1))})
    units = ClaimPaths(claims, rule)
    levels = {at for path in units.paths for ramp in path for at in ramp[:2] if at is not None}
    bends = (units.amount((total(award(path, at, 1) for path in units.paths), 1)) for at in levels)
    return sorted({Fraction(0), end, *(bend for bend in bends if bend <= end)})
