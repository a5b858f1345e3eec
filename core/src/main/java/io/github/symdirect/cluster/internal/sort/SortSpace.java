package io.github.symdirect.cluster.internal.sort;

/**
 * The arrays of a sort, which one problem can leave to the next. They are most of what a small problem allocates, and
 * fresh memory is slow to touch and scales badly over cores. An array may be longer than was asked for.
 */
public final class SortSpace {
    private final BucketSort[] sorters;
    private double[] values = {};
    private double[] weights = {};
    private double[] distinctValues = {};
    private double[] distinctWeights = {};
    private int[] rowsBefore = {};

    public SortSpace(int parallelism) {
        sorters = new BucketSort[parallelism];
    }

    double[] values(int length) {
        values = atLeast(values, length);
        return values;
    }

    double[] weights(int length) {
        weights = atLeast(weights, length);
        return weights;
    }

    double[] distinctValues(int length) {
        distinctValues = atLeast(distinctValues, length);
        return distinctValues;
    }

    double[] distinctWeights(int length) {
        distinctWeights = atLeast(distinctWeights, length);
        return distinctWeights;
    }

    /** The first entry is always 0. */
    int[] rowsBefore(int length) {
        rowsBefore = rowsBefore.length >= length ? rowsBefore : new int[length];
        return rowsBefore;
    }

    private static double[] atLeast(double[] array, int length) {
        return array.length >= length ? array : new double[length];
    }

    BucketSort sorter(int worker) {
        if (sorters[worker] == null) {
            sorters[worker] = new BucketSort();
        }
        return sorters[worker];
    }
}
