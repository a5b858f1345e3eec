#!/usr/bin/env python3
"""The misfit of a step function to a series: an objective for `symdirect minimize` with sorted integers.

    ./symdirect minimize -n 3 --bounds 1872:1970 --integer all --symmetry full --stall 5000 \\
        -- python3 examples/change_points.py examples/nile.csv

Each variable is the first year of a new level, and each level is the mean of its years. The order
of the change points does not matter, so the function is symmetric.
"""
import csv
import sys

with open(sys.argv[1], newline="") as file:
    series = [(int(year), float(value)) for year, value in list(csv.reader(file))[1:]]


def squared_error(change_points):
    segments = {}
    for year, value in series:
        segments.setdefault(sum(year >= first for first in change_points), []).append(value)
    return sum(sum(v * v for v in values) - sum(values) ** 2 / len(values) for values in segments.values())


for line in sys.stdin:
    print(squared_error([int(word) for word in line.split()]), flush=True)
