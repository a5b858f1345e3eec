package io.github.symdirect.cluster.internal.window;

import java.util.Arrays;

/**
 * Adjacent non-empty clusters of all the sorted values or of a stretch of them. Cluster {@code i} holds values {@code
 * cuts[i]} to {@code cuts[i + 1] - 1}. The arrays are not changed once the partition is made.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record CostedPartition(int[] cuts, double[] centers, double[] costs) {
    public int count() {
        return centers.length;
    }

    public int from() {
        return cuts[0];
    }

    public int to() {
        return cuts[count()];
    }

    public double total() {
        return total(0, count());
    }

    /** Returns the cost of clusters {@code first} to {@code end - 1}. */
    public double total(int first, int end) {
        double sum = 0;
        for (int i = first; i < end; i++) {
            sum += costs[i];
        }
        return sum;
    }

    /** Returns clusters {@code first} to {@code end - 1}. */
    public CostedPartition slice(int first, int end) {
        return new CostedPartition(
                Arrays.copyOfRange(cuts, first, end + 1),
                Arrays.copyOfRange(centers, first, end),
                Arrays.copyOfRange(costs, first, end));
    }
}
