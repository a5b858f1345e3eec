package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Divergence;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Prefix sums that do not cancel. They restart from zero, around a new anchor, wherever carrying on would make them
 * much larger than the objective, so rounding errors stay small beside it even next to a value of 3e38. Ordinary data
 * needs a handful of segments.
 *
 * <p>A segment's anchor is its first value. Each segment has a leading zero, so the sum over values {@code from} to
 * {@code to - 1} of segment {@code s} is {@code sums[to + s] - sums[from + s]}.
 */
final class SegmentedSums {
    /** How far a segment's sums may exceed the objective: they keep 12 of their 16 digits. */
    private static final double HEADROOM = 1e4;

    private static final double LARGEST_SUM = 1e300;
    private static final double LIGHTEST_SHARE = 1e-22;
    private static final int BLOCK_BITS = 6;

    private final double[] values;
    private final Kind kind;
    private final Kernel distance;
    private final int[] starts;
    private final int[] segmentOfBlock;
    /** Two for each slot: the sum, and what rounding took from it. A light value may be far from its centre. */
    private final double @Nullable [] weights;

    private final double[] offsets;
    private final double[] divergences;

    /**
     * How to make the sums.
     *
     * @param scale a cost beside which their rounding errors must be small
     * @param slices the number of tasks, each of which starts a segment
     */
    record Plan(double scale, int slices, Workers workers) {
        Plan withScale(double other) {
            return new Plan(other, slices, workers);
        }
    }

    /** Prepares sums under the given built-in distance. */
    SegmentedSums(SortedValues data, Kernel distance, Plan plan) {
        this.distance = distance;
        values = data.values();
        kind = distance.kind();
        double limit = Math.min(HEADROOM * plan.scale(), LARGEST_SUM);
        IntArrayList[] startsBySlice = new IntArrayList[plan.slices()];
        Slices.run(
                plan.workers(),
                data.size(),
                plan.slices(),
                (slice, from, to) -> startsBySlice[slice] = segmentStarts(data, from, to, limit));
        IntArrayList all = new IntArrayList();
        int[] firstSegment = new int[plan.slices() + 1];
        for (int slice = 0; slice < plan.slices(); slice++) {
            all.addAll(startsBySlice[slice]);
            firstSegment[slice + 1] = all.size();
        }
        all.add(data.size());
        starts = all.toIntArray();
        int slots = data.size() + starts.length;
        weights = data.weights() == null ? null : new double[2 * slots];
        offsets = new double[slots];
        divergences = new double[kind == Kind.L1 ? 0 : slots];
        segmentOfBlock = new int[(data.size() >> BLOCK_BITS) + 1];
        plan.workers().run(plan.slices(), (slice, worker) -> {
            for (int segment = firstSegment[slice]; segment < firstSegment[slice + 1]; segment++) {
                accumulate(data, segment);
            }
        });
    }

    private IntArrayList segmentStarts(SortedValues data, int from, int to, double limit) {
        IntArrayList found = IntArrayList.of(from);
        double anchor = values[from];
        double weight = data.weight(from);
        for (int i = from + 1; i < to; i++) {
            weight += data.weight(i);
            double reach = Math.max(distance.between(anchor, values[i]), distance.between(values[i], anchor));
            if (!(weight * reach <= limit) || data.weight(i) < LIGHTEST_SHARE * weight) {
                found.add(i);
                anchor = values[i];
                weight = data.weight(i);
            }
        }
        return found;
    }

    private void accumulate(SortedValues data, int segment) {
        double anchor = values[starts[segment]];
        for (int i = starts[segment]; i < starts[segment + 1]; i++) {
            int slot = i + segment;
            double weight = data.weight(i);
            offsets[slot + 1] = offsets[slot] + weight * (values[i] - anchor);
            if (weights != null) {
                double before = weights[2 * slot];
                double after = before + weight;
                double lost = before >= weight ? weight - (after - before) : before - (after - weight);
                weights[2 * slot + 2] = after;
                weights[2 * slot + 3] = weights[2 * slot + 1] + lost;
            }
            if (divergences.length > 0) {
                divergences[slot + 1] = divergences[slot] + weight * divergence(anchor, values[i]);
            }
            if (i % (1 << BLOCK_BITS) == 0) {
                segmentOfBlock[i >> BLOCK_BITS] = segment;
            }
        }
    }

    /** Returns Σ w over values {@code from} to {@code to - 1}. */
    double weight(int from, int to) {
        if (weights == null || from == to) {
            return to - from;
        }
        double sum = 0;
        for (int segment = segmentOf(from), begin = from; begin < to; begin = starts[++segment]) {
            sum += weightIn(segment, begin, Math.min(to, starts[segment + 1]));
        }
        return sum;
    }

    /** Returns Σ w (x − center). */
    double offset(int from, int to, double center) {
        if (from == to) {
            return 0;
        }
        double sum = 0;
        for (int segment = segmentOf(from), begin = from; begin < to; begin = starts[++segment]) {
            int end = Math.min(to, starts[segment + 1]);
            sum += offsets[end + segment]
                    - offsets[begin + segment]
                    + weightIn(segment, begin, end) * (values[starts[segment]] - center);
        }
        return sum;
    }

    /** Returns Σ w d(center, x) for kl and itakura-saito, and otherwise Σ w (x − center)². Not kept for l1. */
    double divergence(int from, int to, double center) {
        if (from == to) {
            return 0;
        }
        double sum = 0;
        for (int segment = segmentOf(from), begin = from; begin < to; begin = starts[++segment]) {
            int end = Math.min(to, starts[segment + 1]);
            double anchor = values[starts[segment]];
            double offset = offsets[end + segment] - offsets[begin + segment];
            // The three-point identity of Bregman divergences moves the sum from the anchor to the centre.
            sum += divergences[end + segment]
                    - divergences[begin + segment]
                    + weightIn(segment, begin, end) * divergence(center, anchor)
                    + (offset == 0 || center == anchor ? 0 : offset * slope(center, anchor));
        }
        // Rounding can leave a tiny negative sum, and overflow a huge one.
        return Math.abs(sum);
    }

    /** Returns the {@link #divergence} of a run about its mean, or NaN if the run spans several segments. */
    double divergenceFromMean(int from, int to) {
        int segment = segmentOf(from);
        if (to > starts[segment + 1]) {
            return Double.NaN;
        }
        double offset = offsets[to + segment] - offsets[from + segment];
        double weight = weightIn(segment, from, to);
        double aboutAnchor = divergences[to + segment] - divergences[from + segment];
        if (kind == Kind.L2) {
            return aboutAnchor - offset / weight * offset;
        }
        double anchor = values[starts[segment]];
        double relative = offset / weight / anchor;
        if (relative >= Divergence.SERIES_LIMIT) {
            return aboutAnchor - weight * distance.between(anchor, anchor + offset / weight);
        }
        double series =
                kind == Kind.KL ? anchor * Divergence.klSeries(relative) : Divergence.itakuraSaitoSeries(relative);
        return aboutAnchor - weight * series;
    }

    /** See {@link IntervalCost#copySquaredSums}. */
    boolean copySquaredSums(int[] positions, int count, int pivot, double[] weight, double[] offset, double[] square) {
        int low = Math.min(positions[0], positions[count - 1]);
        int segment = segmentOf(low);
        if (kind != Kind.L2 || Math.max(positions[0], positions[count - 1]) > starts[segment + 1]) {
            return false;
        }
        double sign = positions[0] == low ? 1 : -1;
        int origin = positions[pivot];
        for (int i = 0; i < count; i++) {
            weight[i] = sign * weightIn(segment, origin, positions[i]);
            offset[i] = offsets[positions[i] + segment] - offsets[origin + segment];
            square[i] = sign * (divergences[positions[i] + segment] - divergences[origin + segment]);
        }
        return true;
    }

    private double divergence(double center, double value) {
        return kind == Kind.KL || kind == Kind.ITAKURA_SAITO
                ? distance.between(center, value)
                : (value - center) * (value - center);
    }

    /** The derivative of the divergence by the value. */
    private double slope(double center, double value) {
        if (kind == Kind.KL) {
            return (value - center) / Divergence.logarithmicMean(Math.min(value, center), Math.max(value, center));
        }
        return kind == Kind.ITAKURA_SAITO
                ? (value - center) / Math.max(value, center) / Math.min(value, center)
                : 2 * (value - center);
    }

    private double weightIn(int segment, int from, int to) {
        if (weights == null) {
            return to - from;
        }
        int begin = 2 * (from + segment);
        int end = 2 * (to + segment);
        return (weights[end] - weights[begin]) + (weights[end + 1] - weights[begin + 1]);
    }

    private int segmentOf(int index) {
        int segment = segmentOfBlock[index >> BLOCK_BITS];
        while (starts[segment + 1] <= index) {
            segment++;
        }
        return segment;
    }
}
