package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;

/** Huber's distance: ½r² up to the threshold D, and D(|r| − ½D) beyond. */
final class HuberCost extends CenterCost {
    /** Enough for bisection alone to exhaust a double; Newton's method needs two or three. */
    private static final int MAX_STEPS = 64;

    private final double threshold;

    HuberCost(SortedValues data, Kernel distance, SegmentedSums.Plan plan) {
        super(data, distance, new SegmentedSums(data, distance, plan));
        threshold = distance.threshold();
    }

    @Override
    public double around(int from, int to, double center) {
        int low = firstAbove(Math.nextDown(center - threshold), from, to, from);
        int high = firstAbove(center + threshold, low, to, to);
        double outer = sums.offset(high, to, center)
                - sums.offset(from, low, center)
                - threshold / 2 * (sums.weight(from, low) + sums.weight(high, to));
        // Segments are sized for the linear part, so under a tiny threshold the squares need a bound.
        double inner = Math.min(sums.divergence(low, high, center), sums.weight(low, high) * threshold * threshold);
        return inner / 2 + threshold * Math.max(0, outer);
    }

    /** Finds the zero of the piecewise linear derivative, which lies within the threshold of the median. */
    @Override
    public double center(int from, int to, double guess) {
        double median = values[medianIndex(from, to)];
        double lower = clamp(from, to, median - threshold);
        double upper = clamp(from, to, median + threshold);
        double center = guess > lower && guess < upper ? guess : median;
        int low = from;
        int high = to;
        boolean newton = false;
        for (int step = 0; step < MAX_STEPS; step++) {
            int nextLow = firstAbove(Math.nextDown(center - threshold), from, to, low);
            int nextHigh = firstAbove(center + threshold, nextLow, to, high);
            if (newton && nextLow == low && nextHigh == high) {
                break;
            }
            low = nextLow;
            high = nextHigh;
            double pull = sums.offset(low, high, center) + threshold * (sums.weight(high, to) - sums.weight(from, low));
            double next = center + pull / sums.weight(low, high);
            if (pull == 0 || next == center) {
                break;
            } else if (pull > 0) {
                lower = center;
            } else {
                upper = center;
            }
            newton = next >= lower && next <= upper;
            center = newton ? next : lower / 2 + upper / 2;
        }
        return center;
    }
}
