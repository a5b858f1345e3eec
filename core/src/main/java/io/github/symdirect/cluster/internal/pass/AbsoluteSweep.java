package io.github.symdirect.cluster.internal.pass;

/** The sweep for l1 with weights: a cluster costs the moment above its median less the moment below it. */
final class AbsoluteSweep extends Sweep {
    /** For each solved entry, the entry just before the median of its last cluster. */
    private int[] medians = new int[0];

    AbsoluteSweep(Course course, int root) {
        super(course, root);
    }

    @Override
    void releaseSums() {
        super.releaseSums();
        medians = new int[0];
    }

    @Override
    void prepare(int pivot, int last) {
        if (last >= medians.length) {
            medians = new int[weights.length];
        }
        medians[pivot] = 0;
    }

    @Override
    int bestStart(int end, int from, int to, int solved) {
        double least = Double.POSITIVE_INFINITY;
        int best = from;
        int median = medians[solved];
        int bestMedian = median;
        for (int start = from; start <= to; start++) {
            median = median(start, end, median);
            double total = scoreAbout(median, start, end);
            if (total <= least) {
                least = total;
                best = start;
                bestMedian = median;
            }
        }
        medians[end] = bestMedian;
        totals[end] = least + moments[end] + price.amount;
        return best;
    }

    @Override
    double score(int start, int end, int solved) {
        return scoreAbout(median(start, end, medians[solved]), start, end);
    }

    private double scoreAbout(int median, int start, int end) {
        double half = weights[start] / 2 + weights[end] / 2;
        return totals[start]
                + (moments[start] - 2 * moments[median])
                - 2 * (half - weights[median]) * offset(value(first + median));
    }

    /**
     * Returns the entry just before a cluster's median, which is not below {@code lowest}. The answer is mostly one or two
     * entries on, where this search, which only goes up, is faster than {@code Galloping}.
     */
    private int median(int start, int end, int lowest) {
        double half = weights[start] / 2 + weights[end] / 2;
        int median = Math.max(lowest, start);
        int stride = 1;
        while (stride < end - median && weights[median + stride] < half) {
            median += stride;
            stride <<= 1;
        }
        for (stride >>= 1; stride > 0; stride >>= 1) {
            if (stride < end - median && weights[median + stride] < half) {
                median += stride;
            }
        }
        return median;
    }

    @Override
    double center(int start, int end) {
        return value(first + medians[end]);
    }
}
