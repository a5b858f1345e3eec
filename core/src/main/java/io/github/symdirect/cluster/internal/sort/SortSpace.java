package io.github.symdirect.cluster.internal.sort;

/**
 * The arrays of a sort, which one problem can leave to the next. They are most of what a small problem allocates, and
 * fresh memory is slow to touch and scales badly over cores.
 */
public final class SortSpace {
    private final BucketSort[] sorters;
    private double[] values = new double[0];
    private double[] weights = new double[0];

    public SortSpace(int parallelism) {
        sorters = new BucketSort[parallelism];
    }

    double[] values(int length) {
        values = values.length == length ? values : new double[length];
        return values;
    }

    double[] weights(int length) {
        weights = weights.length == length ? weights : new double[length];
        return weights;
    }

    BucketSort sorter(int worker) {
        if (sorters[worker] == null) {
            sorters[worker] = new BucketSort();
        }
        return sorters[worker];
    }
}
