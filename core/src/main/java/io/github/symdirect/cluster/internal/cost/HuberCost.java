package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;

/** Huber's distance: ½r² up to the threshold D, and D(|r| − ½D) beyond. */
final class HuberCost extends CenterCost {
    /** Enough for bisection alone to exhaust a double; Newton's method needs two or three. */
    private static final int MAX_STEPS = 64;

    /** From the last interval's center, Newton's method mostly needs one step and seldom more than this. */
    private static final int MAX_WARM_STEPS = 4;

    /** Where doubles are more than this share of the threshold apart, rounding can make a step seem to be the last. */
    private static final double MAX_ROUNDING = 1e-6;

    private final double threshold;
    // The center that least found last, and the values within the threshold of it. Intervals are asked for in order.
    private double lastCenter;
    private int lastLow;
    private int lastHigh;

    HuberCost(SortedValues data, Kernel distance, SegmentedSums.Plan plan) {
        super(data, distance, new SegmentedSums(data, distance, plan));
        threshold = distance.threshold();
    }

    @Override
    public double around(int from, int to, double center) {
        int low = firstAbove(Math.nextDown(center - threshold), from, to, from);
        return around(from, low, firstAbove(center + threshold, low, to, to), to, center);
    }

    @Override
    public double least(int from, int to) {
        if (to - from < 2) {
            return 0;
        }
        reach(from, to, clamp(from, to, lastCenter));
        for (int step = 0; step < MAX_WARM_STEPS && lastLow < lastHigh; step++) {
            int low = lastLow;
            int high = lastHigh;
            double move = pull(from, low, high, to, lastCenter) / sums.weight(low, high);
            reach(from, to, clamp(from, to, lastCenter + move));
            if (low == lastLow && high == lastHigh && Math.ulp(lastCenter) <= MAX_ROUNDING * threshold) {
                return around(from, low, high, to, lastCenter);
            }
        }
        reach(from, to, center(from, to, lastCenter));
        return around(from, lastLow, lastHigh, to, lastCenter);
    }

    private void reach(int from, int to, double center) {
        lastCenter = center;
        lastLow = firstAbove(Math.nextDown(center - threshold), from, to, lastLow);
        lastHigh = firstAbove(center + threshold, lastLow, to, lastHigh);
    }

    /** Returns how fast the cost falls as the center rises. Values from low to before high are within the threshold. */
    private double pull(int from, int low, int high, int to, double center) {
        return sums.offset(low, high, center) + threshold * (sums.weight(high, to) - sums.weight(from, low));
    }

    private double around(int from, int low, int high, int to, double center) {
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
            double pull = pull(from, low, high, to, center);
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
