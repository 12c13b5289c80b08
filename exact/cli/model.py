"""The commands that describe a problem or a rule."""

from typing import Any

import click

import exact
from exact.cli import options
from exact.cli.request import Request
from exact.model.payments import Payments


@click.command("divide")
@options.problem
@options.output
@options.plot
@options.table
def divide_command(**given: Any) -> None:
    """Divide one endowment among all agents.

    A stated theta and stated preferences make no difference here.

    \b
    Example:
      stablecert divide --claims 100,200,300 --rule talmud --endowment 200
    """
    request = Request(given)
    stated = request.pick("claims", "agents", "rule", "endowment", "alpha")
    if request.stated.get("endowments") is not None:
        problem = request.problem()
        stated["endowment"] = Payments(problem).endowment(problem.agents)
    request.deliver(exact.divide(**stated))


@click.command("preferences")
@options.problem
@options.output
@options.table
def preferences_command(**given: Any) -> None:
    """Show all coalitions' payoffs and all rankings.

    \b
    Example:
      stablecert preferences --claims 2,6,22 --rule cea --theta 2 --alpha 1/2
    """
    request = Request(given)
    request.deliver(exact.preferences(request.problem()))


@click.command("structure")
@options.problem
@options.output
@options.plot
@options.table
def structure_command(**given: Any) -> None:
    """Decide alignment, acyclicity and the top-coalition property.

    \b
    Example:
      stablecert structure examples/no-stable-partition.toml
    """
    request = Request(given)
    request.deliver(exact.structure(request.problem()))


@click.command("axioms")
@options.claimants
@options.output
@options.plot
def axioms_command(**given: Any) -> None:
    """Show which axioms a rule has, with counterexamples.

    For a rule of your own, give the problem file that holds its knots.

    \b
    Examples:
      stablecert axioms --rule adjusted-proportional
      stablecert axioms examples/weighted-cea.json
    """
    request = Request(given)
    rule = given["rule"] if given["source"] is None else request.stated["rule"]
    request.deliver(exact.axioms(rule))
