package io.github.symdirect.cluster.internal.data;

import java.util.function.IntPredicate;

/** Galloping (exponential) search, which takes time logarithmic in the distance from a guess to the answer. */
public final class Galloping {
    private Galloping() {}

    /**
     * Returns the first index from {@code from} to {@code to - 1} that passes the test, or {@code to} if none does.
     *
     * @param guess any number
     * @param test passed by every index after one that passes
     */
    public static int first(int from, int to, int guess, IntPredicate test) {
        int low = Math.max(from, Math.min(guess, to));
        int high = low;
        for (int step = 1; high < to && !test.test(high); step *= 2) {
            low = high + 1;
            high += Math.min(step, to - high);
        }
        for (int step = 1; low > from && test.test(low - 1); step *= 2) {
            high = low - 1;
            low -= Math.min(step, low - from);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /**
     * Does the same for the test {@code values[i] > limit}, the innermost loop of the windows. Only the optimising
     * compiler removes the calls to a predicate, and short runs end without it: see {@code bench speed windows}.
     */
    public static int firstAbove(double[] values, double limit, int from, int to, int guess) {
        int low = Math.max(from, Math.min(guess, to));
        int high = low;
        for (int step = 1; high < to && values[high] <= limit; step *= 2) {
            low = high + 1;
            high += Math.min(step, to - high);
        }
        for (int step = 1; low > from && values[low - 1] > limit; step *= 2) {
            high = low - 1;
            low -= Math.min(step, low - from);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] > limit) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
