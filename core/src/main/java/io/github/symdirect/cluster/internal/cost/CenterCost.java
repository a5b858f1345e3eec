package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;

/**
 * What a method needs to know of a distance: the cost of an interval of sorted values around a center, the best center for an
 * interval, and where two centers part the values. An interval is {@code from} to {@code to - 1} and never empty. All workers may
 * share an instance, except for {@link #bestCenter} and {@link #least}.
 */
public abstract class CenterCost {
    /** Under capped a proof needs a table of the best centers of all intervals, which for this many values takes 25 MB. */
    public static final int MAX_CAPPED_VALUES = 5000;

    /** An interval that crosses the edge of a slice takes longer to cost, so few clusters should. */
    private static final int CLUSTERS_PER_SLICE = 128;

    public final SortedValues data;
    public final double[] values;
    final Kernel distance;
    final SegmentedSums sums;

    CenterCost(SortedValues data, Kernel distance, SegmentedSums sums) {
        this.data = data;
        this.distance = distance;
        this.sums = sums;
        values = data.values();
    }

    /** Returns costs whose rounding errors are small beside {@code scale}, for clusters like the given ones. */
    public static CenterCost of(SortedValues data, Kernel distance, int[] cuts, double scale, Workers workers) {
        int slices = Math.min(Slices.count(data.size()), 1 + cuts.length / CLUSTERS_PER_SLICE);
        SegmentedSums.Plan plan = new SegmentedSums.Plan(scale, slices, workers);
        return switch (distance.kind()) {
            case L2, KL, ITAKURA_SAITO -> new MeanCost(data, distance, plan);
            case L1 -> new MedianCost(data, plan);
            case HUBER -> new HuberCost(data, distance, plan);
            case CAPPED -> new CappedCost(data, distance, plan);
            case CUSTOM -> new CustomCost(data, distance, cuts, plan);
        };
    }

    /** Returns Σ w d(center, x) over the interval, in about logarithmic time. */
    public abstract double around(int from, int to, double center);

    /** Returns the interval's best center or, where finding that is slow, a step towards it from {@code guess}. */
    public abstract double center(int from, int to, double guess);

    /** Returns the interval's best center under a built-in distance. Under capped, the first call takes quadratic time. */
    public double bestCenter(int from, int to) {
        return center(from, to, Double.NaN);
    }

    /** Returns the cost about {@link #bestCenter}. The interval may be empty. */
    public double least(int from, int to) {
        return to - from < 2 ? 0 : centered(from, to, bestCenter(from, to));
    }

    /** Returns how much more an interval costs about a center than about its best, even if both costs are far larger. */
    public double excess(int from, int to, double center, double anyBest) {
        double best = nearestBest(from, to, anyBest, center);
        // Under l1, huber and capped, all values that are far from both centers gain or lose alike.
        int low = firstAbove(Math.nextDown(Math.min(center, best) - distance.threshold()), from, to, from);
        int high = firstAbove(Math.max(center, best) + distance.threshold(), low, to, to);
        double slope = switch (distance.kind()) {
            case HUBER -> distance.threshold();
            case CAPPED -> 0;
            default -> 1;
        };
        double near = low < high ? around(low, high, center) - around(low, high, best) : 0;
        return Math.max(0, near + slope * (sums.weight(from, low) - sums.weight(high, to)) * (center - best));
    }

    /** Under l1 and huber, every center is best in a gap that has equal weights on both sides. */
    private double nearestBest(int from, int to, double best, double center) {
        int above = firstAbove(best, from, to, from);
        if (distance.kind() == Kernel.Kind.CAPPED || sums.weight(from, above) != sums.weight(above, to)) {
            return best;
        }
        double low = values[above - 1] + distance.threshold();
        double high = values[above] - distance.threshold();
        return low <= high ? Math.max(low, Math.min(center, high)) : best;
    }

    /** Returns the cost of a cluster whose center came from {@link #center}. */
    public double centered(int from, int to, double center) {
        return around(from, to, center);
    }

    /** Returns the center to keep for a finished cluster. May take linear time. */
    public double finalCenter(int from, int to, double guess) {
        return center(from, to, guess);
    }

    /** Returns the cost on which a finished cluster is accepted. May take linear time. */
    public double finalCost(int from, int to, double center) {
        return centered(from, to, center);
    }

    /** Returns the center to report, where the distance has no formula for it. May take many passes. */
    public double reportedCenter(int from, int to, double finalCenter) {
        return finalCenter;
    }

    /** Returns the first index from {@code from} to {@code to} whose value is nearer to the right center. */
    public int cut(double left, double right, int from, int to, int guess) {
        return firstAbove(left / 2 + right / 2, from, to, guess);
    }

    /** Returns the first index from {@code from} on with a value above the limit, or {@code to}; gallops from guess. */
    public final int firstAbove(double limit, int from, int to, int guess) {
        return Galloping.firstAbove(values, limit, from, to, guess);
    }

    /** Returns the index of the interval's lower weighted median. */
    public final int medianIndex(int from, int to) {
        return data.weights() == null ? (from + to - 1) >>> 1 : quantileIndex(from, to, 0.5);
    }

    /** Returns the first index by which the given share of the interval's weight is reached. */
    public final int quantileIndex(int from, int to, double share) {
        double wanted = share * sums.weight(from, to);
        int low = from;
        int high = to - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sums.weight(from, middle + 1) >= wanted) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Returns Σ w |x − center|; the interval may be empty. */
    public final double absolute(int from, int to, double center) {
        int split = firstAbove(center, from, to, (from + to + 1) >>> 1);
        return Math.max(0, sums.offset(split, to, center) - sums.offset(from, split, center));
    }

    /** Returns the point of the interval's range that is nearest to {@code x}; its first value for NaN. */
    public final double clamp(int from, int to, double x) {
        return x > values[to - 1] ? values[to - 1] : x > values[from] ? x : values[from];
    }
}
