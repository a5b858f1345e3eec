"""Runs SciPy's direct. The class Peer describes the arguments."""
import os
import sys
import time

import scipy
from scipy.optimize import direct


def styblinski_tang(point):
    return sum(x**4 - 16 * x * x + 5 * x for x in point.tolist()) / 2


def ask(point):
    print(*point.tolist(), flush=True)
    answer = sys.stdin.readline()
    if not answer:
        os._exit(0)  # an exception would have to pass through SciPy's C code
    return float(answer)


def main(mode, bias, n, lower, upper, budget):
    start = time.perf_counter()
    result = direct(
        styblinski_tang if mode == "time" else ask,
        [(float(lower), float(upper))] * int(n),
        maxfun=int(budget),
        maxiter=int(budget),
        locally_biased=bias == "local",
        vol_tol=0,
        len_tol=0,
    )
    if mode == "time":
        print((time.perf_counter() - start) * 1e9 / result.nfev)


if len(sys.argv) == 1:
    print(scipy.__version__)
else:
    main(*sys.argv[1:])
