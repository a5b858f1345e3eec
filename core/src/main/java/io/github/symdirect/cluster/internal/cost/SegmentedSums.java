package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.cost.SegmentTree.Term;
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
 * needs a handful of segments, and a {@link SegmentTree} sums over many.
 *
 * <p>A segment's anchor is its first value. Each segment has a leading zero, so the sum over values {@code from} to
 * {@code to - 1} of segment {@code s} is {@code sums[to + s] - sums[from + s]}.
 */
final class SegmentedSums {
    /** How far a segment's sums may exceed the objective: they keep 12 of their 16 digits. */
    private static final double HEADROOM = 1e4;

    private static final double LARGEST_SUM = 1e300;
    private static final double LIGHTEST_SHARE = 1e-22;
    private static final int CHUNK_BITS = 6;

    final int[] starts;
    /** Under kl and itakura-saito, in units of the anchor. */
    final double[] offsets;

    final double[] divergences;

    private final double[] values;
    private final Kind kind;
    private final Kernel distance;
    private final int[] segmentOfChunk;
    /** Two for each slot: the sum, and what rounding took from it. A light value may be far from its center. */
    private final double @Nullable [] weights;

    private final SegmentTree tree;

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
        segmentOfChunk = new int[(data.size() >> CHUNK_BITS) + 1];
        tree = new SegmentTree(this, starts.length - 1, distance);
        plan.workers().run(plan.slices(), (slice, worker) -> {
            for (int segment = firstSegment[slice]; segment < firstSegment[slice + 1]; segment++) {
                accumulate(data, segment);
            }
        });
        tree.build();
    }

    private IntArrayList segmentStarts(SortedValues data, int from, int to, double limit) {
        IntArrayList found = IntArrayList.of(from);
        double anchor = values[from];
        double weight = data.weight(from);
        for (int i = from + 1; i < to; i++) {
            weight += data.weight(i);
            double reach = Math.max(distance.between(anchor, values[i]), distance.between(values[i], anchor));
            boolean overflows = distance.isRelative() && weight * offset(anchor, values[i]) > LARGEST_SUM;
            if (!(weight * reach <= limit) || overflows || data.weight(i) < LIGHTEST_SHARE * weight) {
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
            offsets[slot + 1] = offsets[slot] + weight * offset(anchor, values[i]);
            if (weights != null) {
                double before = weights[2 * slot];
                double after = before + weight;
                double lost = before >= weight ? weight - (after - before) : before - (after - weight);
                weights[2 * slot + 2] = after;
                weights[2 * slot + 3] = weights[2 * slot + 1] + lost;
            }
            if (divergences.length > 0) {
                divergences[slot + 1] = divergences[slot] + weight * tree.divergence(anchor, values[i]);
            }
            if (i % (1 << CHUNK_BITS) == 0) {
                segmentOfChunk[i >> CHUNK_BITS] = segment;
            }
        }
    }

    private double offset(double anchor, double value) {
        return distance.isRelative() && value > anchor ? (value - anchor) / anchor : value - anchor;
    }

    /** Returns Σ w over values {@code from} to {@code to - 1}. */
    double weight(int from, int to) {
        return weights == null ? to - from : sum(Term.WEIGHT, from, to, 0, 1);
    }

    /** Returns Σ w (x − center). */
    double offset(int from, int to, double center) {
        return sum(Term.OFFSET, from, to, center, 1);
    }

    /** Returns the mean of an interval of this weight, less a point. */
    double meanLess(int from, int to, double weight, double point) {
        return sum(Term.OFFSET, from, to, point, weight);
    }

    /** Returns Σ w d(center, x) for kl and itakura-saito, and otherwise Σ w (x − center)². Not kept for l1. */
    double divergence(int from, int to, double center) {
        // Rounding can leave a tiny negative sum, and overflow a huge one.
        return Math.abs(sum(Term.DIVERGENCE, from, to, center, 1));
    }

    /** Returns the {@link #divergence} of an interval about its mean, or NaN if the interval spans several segments. */
    double divergenceFromMean(int from, int to) {
        int segment = segmentOf(from);
        if (to > starts[segment + 1]) {
            return Double.NaN;
        }
        double offset = offsets[to + segment] - offsets[from + segment];
        double weight = weightIn(segment, from, to);
        double aboutAnchor = divergences[to + segment] - divergences[from + segment];
        double shift = offset / weight;
        if (kind == Kind.L2) {
            return aboutAnchor - shift * offset;
        }
        double anchor = anchor(segment);
        if (shift >= Divergence.SERIES_LIMIT) {
            return aboutAnchor - weight * distance.between(anchor, anchor + shift * anchor);
        }
        double series = kind == Kind.KL ? anchor * Divergence.klSeries(shift) : Divergence.itakuraSaitoSeries(shift);
        return aboutAnchor - weight * series;
    }

    double anchor(int segment) {
        return values[starts[segment]];
    }

    /** Under l2, joins an interval that is not empty. */
    void joinTo(Spread spread, int from, int to) {
        int first = segmentOf(from);
        joinIn(spread, first, from, Math.min(to, starts[first + 1]));
        if (to > starts[first + 1]) {
            int last = segmentOf(to - 1);
            tree.joinTo(spread, first + 1, last);
            joinIn(spread, last, starts[last], to);
        }
    }

    void joinIn(Spread spread, int segment, int from, int to) {
        double offset = offsets[to + segment] - offsets[from + segment];
        double squares = divergences[to + segment] - divergences[from + segment];
        spread.join(weightIn(segment, from, to), anchor(segment), offset, squares);
    }

    double sumOfSegment(Term term, int segment, double center, double unit) {
        return sumIn(term, segment, starts[segment], starts[segment + 1], center, unit);
    }

    private double sum(Term term, int from, int to, double center, double unit) {
        if (from == to) {
            return 0;
        }
        int first = segmentOf(from);
        return to <= starts[first + 1]
                ? sumIn(term, first, from, to, center, unit)
                : sumAcross(term, first, from, to, center, unit);
    }

    private double sumAcross(Term term, int first, int from, int to, double center, double unit) {
        int last = segmentOf(to - 1);
        return sumIn(term, first, from, starts[first + 1], center, unit)
                + tree.sum(term, first + 1, last, center, unit)
                + sumIn(term, last, starts[last], to, center, unit);
    }

    private double sumIn(Term term, int segment, int from, int to, double center, double unit) {
        double weight = weightIn(segment, from, to);
        if (term == Term.WEIGHT) {
            return weight;
        }
        double offset = offsets[to + segment] - offsets[from + segment];
        boolean kept = term == Term.DIVERGENCE && kind != Kind.L1;
        double divergence = kept ? divergences[to + segment] - divergences[from + segment] : 0;
        return tree.move(term, anchor(segment), weight, offset, divergence, center, unit);
    }

    double weightIn(int segment, int from, int to) {
        if (weights == null) {
            return to - from;
        }
        int begin = 2 * (from + segment);
        int end = 2 * (to + segment);
        return (weights[end] - weights[begin]) + (weights[end + 1] - weights[begin + 1]);
    }

    int segmentOf(int index) {
        int segment = segmentOfChunk[index >> CHUNK_BITS];
        while (starts[segment + 1] <= index) {
            segment++;
        }
        return segment;
    }
}
