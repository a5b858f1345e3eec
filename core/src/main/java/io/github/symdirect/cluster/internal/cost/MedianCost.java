package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;

/** The l1 distance, whose best center is a median. */
final class MedianCost extends CenterCost {
    /** {@link #least} is asked for intervals in order, so its last median is a good guess at the next. */
    private int lastMedian;

    MedianCost(SortedValues data, SegmentedSums.Plan plan) {
        super(data, Kernel.L1, new SegmentedSums(data, Kernel.L1, plan));
    }

    @Override
    public double around(int from, int to, double center) {
        return absolute(from, to, center);
    }

    @Override
    public double center(int from, int to, double guess) {
        int median = medianIndex(from, to);
        // Always taking the lower of two medians would make the k-means steps drift left.
        boolean two = data.weights() == null && (to - from) % 2 == 0;
        return two ? values[median] / 2 + values[median + 1] / 2 : values[median];
    }

    @Override
    public double least(int from, int to) {
        if (to - from < 2) {
            return 0;
        }
        int median = (from + to - 1) >>> 1;
        if (data.weights() != null) {
            double half = sums.weight(from, to) / 2;
            median = Galloping.first(from, to - 1, lastMedian, i -> sums.weight(from, i + 1) >= half);
            lastMedian = median;
        }
        return sums.offset(median + 1, to, values[median]) - sums.offset(from, median, values[median]);
    }
}
