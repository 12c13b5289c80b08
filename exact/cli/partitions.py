"""The commands that find and judge partitions."""

import sys
from typing import Any

import click

import exact
from exact.cli import options
from exact.cli.request import Request
from exact.errors import InputError
from exact.model.claimants import read_claimants


@click.command("solve")
@options.problem
@options.algorithm
@click.option("--trace", is_flag=True, help="Show each step of the algorithm.")
@options.output
@options.plot
@options.table
def solve_command(**given: Any) -> None:
    """Find a stable partition.

    PROBLEM is a table of agents and claims (CSV, TSV, xlsx, or - for standard input) or a problem
    file (JSON, TOML). Options override the file. Exits with 1 if the result is not stable.

    \b
    Examples:
      stablecert solve examples/research-teams.csv --rule cea --theta 2 --alpha 1/2 --trace
      stablecert solve --claims 2,3,3,8 --rule cea --theta 3 --alpha 50% --algorithm published
    """
    request = Request(given)
    outcome = exact.solve(request.problem(), given["algorithm"])
    request.deliver(outcome)
    sys.exit(0 if outcome.verdict == "stable" else 1)


@click.command("verify")
@options.problem
@options.partition
@options.output
@options.plot
@options.table
def verify_command(**given: Any) -> None:
    """Decide whether a given partition is stable.

    Exits with 1 if a coalition blocks it.

    \b
    Example:
      stablecert verify --claims 2,6,22 --rule cea --theta 2 --alpha 1/2 --partition "1,3|2"
    """
    request = Request(given)
    problem = request.problem()
    partition = request.partition(problem.agents)
    if partition is None:
        raise InputError(
            'the partition is missing: give --partition "1,3|2", a file, or --team-column'
        )
    outcome = exact.verify(problem, partition)
    request.deliver(outcome)
    sys.exit(0 if outcome.verdict == "stable" else 1)


@click.command("enumerate")
@options.problem
@click.option("--limit", type=int, metavar="N", help="Stop after this many partitions.")
@options.output
@options.table
def enumerate_command(**given: Any) -> None:
    """List all stable partitions, for up to 12 agents.

    \b
    Example:
      stablecert enumerate --claims 2,6,22 --rule cel --theta 2 --alpha 1/2
    """
    request = Request(given)
    request.deliver(exact.enumerate_stable(request.problem(), given["limit"]))


@click.command("sweep")
@options.problem
@options.algorithm
@options.partition
@options.output
@options.plot
@options.table
def sweep_command(**given: Any) -> None:
    """Show the result for every alpha between 0 and 1.

    With --partition, show where that partition is stable. A stated alpha or endowment is not used.

    \b
    Examples:
      stablecert sweep --claims 2,6,22,30,34 --rule cea --theta 2
      stablecert sweep --claims 2,6,22 --rule cea --theta 2 --partition "1,3|2"
    """
    request = Request(given)
    stated = request.pick("claims", "agents", "rule", "theta", "endowments")
    if stated.pop("endowments") is not None:
        raise InputError("a sweep needs theta; a table of endowments has no alpha to vary")
    if given["alpha"] or given["endowment"]:
        click.echo("Note: a sweep covers every alpha, so the stated budget is not used.", err=True)
    agents, _ = read_claimants(stated["claims"], stated["agents"])
    partition = request.partition(agents)
    request.deliver(exact.sweep(**stated, algorithm=given["algorithm"], partition=partition))
