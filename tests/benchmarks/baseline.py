"""The yardstick: read a CSV of claims into Fractions, sort them, and write them as JSON."""

import csv
import json
import sys
from fractions import Fraction

if __name__ == "__main__":
    with open(sys.argv[1], newline="") as file:
        _, *rows = csv.reader(file)
    claims = sorted(Fraction(claim) for _, claim in rows)
    sys.stdout.write(json.dumps([str(claim) for claim in claims]))
