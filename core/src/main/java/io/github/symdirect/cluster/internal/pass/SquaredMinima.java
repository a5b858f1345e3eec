package io.github.symdirect.cluster.internal.pass;

/**
 * Finds the best start for each of an interval of cluster ends under l2, by divide and conquer. The total through start i to
 * end j is {@code startTerms[i] + endTerms[j] + constant − moment² / weight}, with the moment and the weight of the
 * values between them. No total may be negative, but for rounding.
 *
 * <p>A mispredicted branch takes as long as eight of these totals. So each scan of the starts serves three ends, which
 * divide the interval into quarters, and it has no branch on the data. Positive doubles are ordered as their bits are, and
 * the lowest bits are given up for the start's number, so one integer minimum finds both the total and the start.
 * Threads may solve different ends at once.
 */
final class SquaredMinima {
    private final double[] weights;
    private final double[] moments;
    private final double[] startTerms;
    private final double[] endTerms;
    private final double[] totals;
    private final int[] starts;
    private final int origin;

    /** The best start of end j is stored as {@code starts[origin + j] = origin + i}, and its total in {@code totals[j]}. */
    SquaredMinima(
            double[] weights,
            double[] moments,
            double[] startTerms,
            double[] endTerms,
            double[] totals,
            int[] starts,
            int origin) {
        this.weights = weights;
        this.moments = moments;
        this.startTerms = startTerms;
        this.endTerms = endTerms;
        this.totals = totals;
        this.starts = starts;
        this.origin = origin;
    }

    /**
     * Solves ends {@code low} to {@code high}, whose best starts are among {@code from} to {@code to}. Totals lose as
     * many bits as it takes to number those starts.
     */
    void solve(int low, int high, int from, int to, double constant) {
        int stride = 1 << ((Integer.SIZE - 1 - Integer.numberOfLeadingZeros(high - low + 1)) & ~1);
        int end1 = low - 1 + stride;
        int end2 = Math.min(end1 + stride, high);
        int end3 = Math.min(end2 + stride, high);
        scan(end1, end2, end3, from, to, constant);
        if (stride > 1) {
            int start1 = starts[origin + end1] - origin;
            int start2 = starts[origin + end2] - origin;
            int start3 = starts[origin + end3] - origin;
            solve(low, end1 - 1, from, start1, constant);
            if (end1 + 1 < end2) {
                solve(end1 + 1, end2 - 1, start1, start2, constant);
            }
            if (end2 + 1 < end3) {
                solve(end2 + 1, end3 - 1, start2, start3, constant);
            }
            if (end3 < high) {
                solve(end3 + 1, high, start3, to, constant);
            }
        }
    }

    private void scan(int end1, int end2, int end3, int from, int to, double constant) {
        double weight1 = weights[end1];
        double weight2 = weights[end2];
        double weight3 = weights[end3];
        double moment1 = moments[end1];
        double moment2 = moments[end2];
        double moment3 = moments[end3];
        double term1 = endTerms[end1] + constant;
        double term2 = endTerms[end2] + constant;
        double term3 = endTerms[end3] + constant;
        int mask = -1 >>> Integer.numberOfLeadingZeros((to - from) | 1);
        long kept = Long.MAX_VALUE - mask;
        long least1 = Long.MAX_VALUE;
        long least2 = Long.MAX_VALUE;
        long least3 = Long.MAX_VALUE;
        // Starts are numbered back from the last, which therefore wins a tie. With a long for a counter, the compiler
        // does not unroll this mostly short loop into three.
        for (long back = (long) to - from; back >= 0; back--) {
            int start = to - (int) back;
            double weight = weights[start];
            double moment = moments[start];
            double term = startTerms[start];
            least1 = min(least1, (bits(term + term1, moment1 - moment, weight1 - weight) & kept) | back);
            least2 = min(least2, (bits(term + term2, moment2 - moment, weight2 - weight) & kept) | back);
            least3 = min(least3, (bits(term + term3, moment3 - moment, weight3 - weight) & kept) | back);
        }
        // Rounding must not let the starts fall.
        int back1 = (int) least1 & mask;
        int back2 = Math.min(back1, (int) least2 & mask);
        int back3 = Math.min(back2, (int) least3 & mask);
        store(end1, least1, to - back1);
        store(end2, least2, to - back2);
        store(end3, least3, to - back3);
    }

    private static long bits(double terms, double moment, double weight) {
        return Double.doubleToRawLongBits(terms - moment / weight * moment);
    }

    /** {@link Math#min(long, long)} may be compiled to a branch. */
    private static long min(long a, long b) {
        long difference = b - a;
        return a + (difference & (difference >> 63));
    }

    private void store(int end, long total, int start) {
        totals[end] = Double.longBitsToDouble(total);
        starts[origin + end] = origin + start;
    }
}
