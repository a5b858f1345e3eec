"""Runs flash1dkmeans. The class ClusteringPeers describes the arguments."""
import sys
import time
from importlib.metadata import version

import numpy as np
from flash1dkmeans import kmeans_1d


def cluster(row, k):
    """Takes the package's fastest way: sorted values, and no labels."""
    return kmeans_1d(row, k, is_sorted=True, return_cluster_borders=True)


def main(file, rows, k):
    values = np.load(file).reshape(int(rows), -1)
    cluster(np.sort(values[0, :1000]), 4)  # numba compiles on the first call
    start = time.perf_counter()
    values.sort()
    results = [cluster(row, int(k)) for row in values]
    seconds = time.perf_counter() - start
    errors = [row - np.repeat(centers, np.diff(borders)) for row, (centers, borders) in zip(values, results)]
    print(seconds, np.square(errors).sum())


if len(sys.argv) == 1:
    print("flash1dkmeans", version("flash1dkmeans"))
else:
    main(*sys.argv[1:])
