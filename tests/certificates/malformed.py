"""One good certificate, and malformed copies with the message that each must get."""

import gzip
import json
import re

import exact

PROBLEM = exact.Problem({"Ann": 2, "Bo": 6, "Cy": 22}, "cea", 2, "1/2")
GOOD = json.dumps(json.loads(exact.solve(PROBLEM).certificate.data))


def changed(old, new):
    assert old in GOOD
    return GOOD.replace(old, new, 1).encode()


def with_alpha(text):
    return changed('"alpha": "1/2"', f'"alpha": {text}')


def with_theta(text):
    return changed('"theta": 2', f'"theta": {text}')


def with_first_index(text):
    return re.sub(r'(?<="thresholds": \[)\w+', text, GOOD).encode()


NO_RATIONALS = ["1/0", "2/4", "1/1", "0/2", "-0", "01/2", "+1/2", "1/-2", "0.5", "1/2 ", "١/2", ""]
NO_RATIONALS += ["1/2\n", "1_0/21", "1e999999999"]
MALFORMED = {
    "format": (changed("stablecert", "other"), "format: must be 'stablecert'"),
    "later version": (changed('"version": 1', '"version": 2, "new": 0'), "version: must be 1"),
    "version true": (changed('"version": 1', '"version": true'), "version: must be 1, not True"),
    "version 1.0": (changed('"version": 1', '"version": 1.0'), "version: must be 1"),
    "kind": (changed("stability", "table"), "kind: 'table' is not one of"),
    "unknown key": (with_theta('2, "note": 1'), "problem: unknown key 'note'"),
    "missing key": (changed('"theta": 2, ', ""), "problem: the key 'theta' is missing"),
    "repeated key": (with_theta('3, "theta": 2'), "starts with 'agents': repeats 'theta'"),
    "repeated by an escape": (with_theta('3, "\\u0074heta": 2'), "repeats 'theta'"),
    "repeated name": (changed('"Bo"', '"Ann"'), "problem.agents: repeats a name"),
    "empty name": (changed('"Bo"', '""'), "problem.agents: must be"),
    "claim 0": (changed('"6"', '"0"'), "problem.claims[1]: must be positive"),
    "alpha 0": (with_alpha('"0"'), "problem.alpha: must be positive"),
    "alpha 2": (with_alpha('"2"'), "problem: an endowment exceeds its claims"),
    "negative index": (with_first_index("-1"), "coverage.thresholds[0]: must be null or the index"),
    "index false": (with_first_index("false"), "coverage.thresholds[0]: must be null or the index"),
    **{
        f"theta {text}": (with_theta(text), "problem.theta: must be a whole number from 1 to 3")
        for text in ("true", "2.0", "2e0", '"2"', "-1", "0", "4", "NaN", "9" * 19, "null")
    },
    **{
        f"alpha {text}": (with_alpha(text), "problem.alpha: must be a rational")
        for text in ("0.5", "1", "true", "Infinity", "1e999999999", *map(json.dumps, NO_RATIONALS))
    },
    "empty": (b"", "line 1, column 1: is not JSON"),
    "cut short": (GOOD[:200].encode(), "is not JSON, or is cut short"),
    "two documents": (GOOD.encode() * 2, f"line 1, column {len(GOOD) + 1}"),
    "a list": (b"[]", "the certificate: must be an object"),
    "Latin-1": (GOOD.replace("Ann", "Zoë").encode("latin-1"), "is not valid UTF-8"),
    "half a UTF-16 unit": (GOOD.encode("utf-16")[:-1], "the file: is not valid utf-16"),
    "two marks": (("\ufeff" * 2 + GOOD).encode(), "line 1, column 1"),
    "gzip cut short": (gzip.compress(GOOD.encode())[:-1], "the file: is a damaged"),
    "gzip with a wrong sum": (gzip.compress(GOOD.encode())[:-8] + bytes(8), "is a damaged"),
    "gzip and more": (gzip.compress(GOOD.encode()) * 2, "the file: goes on after"),
    "gzip twice": (gzip.compress(gzip.compress(GOOD.encode())), "is not valid UTF-8"),
}
