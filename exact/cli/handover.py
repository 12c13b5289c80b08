"""The commands for whoever is handed a result."""

import json
import sys
from pathlib import Path
from typing import Any

import click

import exact
from exact.cli import options
from exact.cli.request import Request, print_exactly, require_destination
from exact.errors import InputError, LimitError
from exact.evidence.certificate import Certificate
from exact.evidence.checking import load_certificate, looks_like_certificate
from exact.evidence.problems import partial_document
from exact.files import write_whole
from exact.readers.problem_file import KEYS, problem_from_document


@click.command("check")
@click.argument("path", metavar="CERTIFICATE")
@options.problem
@click.option("--problem", "named_source", metavar="PROBLEM", help="PROBLEM, as an option.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json"]),
    default="text",
    help="How to print the result.",
)
@options.table
def check_command(path: str, named_source: str | None, **given: Any) -> None:
    """Check a certificate and say what it proves.

    With a PROBLEM, also confirm that the certificate is about it. Exits with 1 if it is rejected.
    `python -m certificates` is the same checker without the solver.

    \b
    Examples:
      stablecert check c.json
      stablecert check c.json --claims 2,6,22,30,34 --rule cea --theta 2 --alpha 1/2
    """
    given["source"] = given["source"] or named_source
    problem = None
    if any(given.get(key) is not None for key in ("source", *KEYS)):
        problem = partial_document(Request(given).stated)
    report = exact.check(path, problem)
    if given["form"] == "json":
        keys = ("accepted", "reason", "problem", "checked")
        print_exactly(json.dumps({key: getattr(report, key) for key in keys}, indent=2) + "\n")
    elif report.past_limit:
        raise LimitError(report.reason)
    else:
        click.echo(report)
    sys.exit(0 if report.accepted else 2 if report.past_limit else 1)


@click.command("export")
@click.argument("path", metavar="CERTIFICATE")
@click.option(
    "--to",
    required=True,
    type=click.Choice(["html", "latex", "coq", "smtlib"]),
    help="A proof for a reader, or a file for a prover.",
)
@click.option("--out", metavar="FILE", help="Where to write it; standard output by default.")
def export_command(path: str, to: str, out: str | None) -> None:
    """Write an accepted certificate for a reader or a prover.

    \b
    Examples:
      stablecert export c.json --to html --out proof.html
      stablecert export c.json --to coq --out proof.v
    """
    out = None if out == "-" else out
    if out is not None:
        require_destination("--out", out, [path])
    text = exact.export(path, to)
    if out is None:
        print_exactly(text)
    else:
        write_whole(out, text.encode(errors="backslashreplace"))
        if to == "coq" and not (out.endswith(".v") and Path(out).stem.isidentifier()):
            click.echo(
                "Note: coqc needs a file name like my_proof.v, without - or spaces.", err=True
            )


@click.command("explain")
@options.problem
@click.option("--agent", metavar="NAME", help="Why can this agent not do better?")
@click.option("--coalition", metavar="A,B,C", help="Why does this coalition not block?")
@options.algorithm
@options.partition
@options.output
@options.table
def explain_command(**given: Any) -> None:
    """Say why an agent or a coalition cannot do better.

    The partition is the one that `solve` finds, or --partition. PROBLEM may also be a stability
    certificate, which states both.

    \b
    Examples:
      stablecert explain c.json --agent 2
      stablecert explain --claims 2,6,22 --rule cea --theta 2 --alpha 1/2 --coalition 2,3
    """
    from exact.readers.partitions import parse_partition

    if (given["agent"] is None) == (given["coalition"] is None):
        raise InputError("give one of --agent and --coalition")
    request = Request(given)
    if request.source is not None and looks_like_certificate(request.data):
        if any(given.get(key) is not None for key in KEYS):
            raise InputError(
                "a certificate states its own problem, so leave out the problem's options"
            )
        problem, partition = _stated_in(load_certificate(request.data))
    else:
        problem, partition = request.problem(), None
    partition = request.partition(problem.agents) or partition
    outcome = (
        exact.verify(problem, partition) if partition else exact.solve(problem, given["algorithm"])
    )
    coalition = None
    if given["coalition"] is not None:
        coalition, *others = parse_partition(given["coalition"], problem.agents)
        if others:
            raise InputError("--coalition takes one coalition, like 1,3")
    request.deliver(exact.explain(outcome, given["agent"], coalition))


def _stated_in(certificate: Certificate) -> "tuple[exact.Problem, list[list[str]] | None]":
    document = certificate.document
    if document["kind"] != "stability":
        raise InputError(
            f"explain needs a certificate from solve or verify, not of kind {document['kind']}"
        )
    return problem_from_document(document["problem"]), document["statement"]["partition"]
