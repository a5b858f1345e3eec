package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;

/** The l1 distance, whose best centre is a median. */
final class MedianCost extends CenterCost {
    MedianCost(SortedValues data, SegmentedSums.Plan plan) {
        super(data, new SegmentedSums(data, Kernel.L1, plan));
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
}
