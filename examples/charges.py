#!/usr/bin/env python3
"""The energy of equal charges on a wire, held together by a spring: an objective for `symdirect minimize`.

    ./symdirect minimize -n 5 --bounds -3:3 --max-evals 2000 -- python3 examples/charges.py

The charges are interchangeable, so the function is symmetric. At the minimum they sit at the
zeros of the Hermite polynomial of degree n: for n = 5, at 0, ±0.9586 and ±2.0202.
"""
import itertools
import math
import sys


def energy(x):
    gaps = [abs(a - b) for a, b in itertools.combinations(x, 2)]
    if 0 in gaps:
        return math.nan  # undefined where two charges meet
    return sum(position**2 for position in x) / 2 - sum(map(math.log, gaps))


for line in sys.stdin:
    print(energy([float(word) for word in line.split()]), flush=True)
