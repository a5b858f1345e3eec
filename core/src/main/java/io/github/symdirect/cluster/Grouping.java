package io.github.symdirect.cluster;

import java.util.Arrays;

/**
 * Adjacent non-empty clusters of all the sorted values or of a stretch of them. Cluster {@code i} holds values {@code
 * cuts[i]} to {@code cuts[i + 1] - 1}. The arrays are not changed once the partition is made.
 */
@SuppressWarnings("ArrayRecordComponent") // Package-private, and never compared or hashed.
record Grouping(int[] cuts, double[] centers, double[] costs) {
    int count() {
        return centers.length;
    }

    int from() {
        return cuts[0];
    }

    int to() {
        return cuts[count()];
    }

    double total() {
        return total(0, count());
    }

    /** Returns the cost of clusters {@code first} to {@code end - 1}. */
    double total(int first, int end) {
        double sum = 0;
        for (int i = first; i < end; i++) {
            sum += costs[i];
        }
        return sum;
    }

    /** Returns clusters {@code first} to {@code end - 1}. */
    Grouping slice(int first, int end) {
        return new Grouping(
                Arrays.copyOfRange(cuts, first, end + 1),
                Arrays.copyOfRange(centers, first, end),
                Arrays.copyOfRange(costs, first, end));
    }
}
