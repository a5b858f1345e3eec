package io.github.symdirect.cluster.internal.bins;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.Sum;

/**
 * The figures of clusters whose cuts lie in no bin. The knots give their sizes, ranges and means, and one more pass
 * sums their costs from the values themselves. Each array has one entry for each cluster.
 */
public final class ClusterSums {
    /** Cells for each cluster, so that nearly no value needs a search for its cluster. */
    private static final int CELLS_PER_CLUSTER = 128;

    /** The most clusters times slices, which bounds the memory of the partial sums. */
    private static final int MAX_PARTIALS = 1 << 18;

    /** A solution is right to the rounding of the knots' cost, which must not dwarf that of the values. */
    private static final double MAX_INFLATION = 8;

    // A slice has two partial sums for each cluster.
    private static final int SQUARES = 0;
    private static final int DIVERGENCES = 1;

    public final long[] sizes;
    public final double[] minima;
    public final double[] maxima;
    public final double[] centers;
    /** The mean less the center, which keeps the digits that a huge offset would round away. */
    public final double[] meanOffsets;

    public final double[] deviations;
    public final double[] costs;

    private final Kernel kernel;
    private final double[] deviationsOfKnots;
    /** A power of two near 1 / range, so that squares neither overflow nor underflow. */
    private final double[] scales;

    ClusterSums(Knots knots, int[] cuts, Kernel kernel, Passes passes, Sample sample) {
        int k = cuts.length - 1;
        this.kernel = kernel;
        sizes = new long[k];
        minima = new double[k];
        maxima = new double[k];
        centers = new double[k];
        meanOffsets = new double[k];
        deviations = new double[k];
        costs = new double[k];
        deviationsOfKnots = new double[k];
        scales = new double[k];
        Slices.run(passes.workers, k, Math.min(k, Slices.count(knots.size())), (slice, from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                describe(cluster, knots, cuts[cluster], cuts[cluster + 1]);
            }
        });
        long[] highs = new long[k - 1];
        for (int cluster = 0; cluster < k - 1; cluster++) {
            highs[cluster] = Grid.key(maxima[cluster]);
        }
        KeyIndex index = new KeyIndex(new Grid(sample, CELLS_PER_CLUSTER * Math.min(k, 1 << 13)), highs);
        double[][] partials = new double[Math.min(passes.slices(), Math.max(64, MAX_PARTIALS / k))][];
        passes.bySlice(partials.length, slice -> {
            partials[slice] = new double[2 * k];
            return (start, chunk, count) -> visit(chunk, count, index, partials[slice]);
        });
        for (int cluster = 0; cluster < k; cluster++) {
            finish(cluster, partials);
        }
    }

    /** Returns whether the knots spread a cluster far more than its values do. */
    boolean isInflated(int cluster) {
        return deviationsOfKnots[cluster] > MAX_INFLATION * deviations[cluster];
    }

    private void describe(int cluster, Knots knots, int from, int to) {
        Moments moments = new Moments(knots.weighted(), from, to, Kind.L2);
        sizes[cluster] = knots.rows(from, to);
        minima[cluster] = knots.value(from);
        maxima[cluster] = knots.value(to - 1);
        boolean mustBePositive = kernel.kind() != Kind.L2 && to - from > 1;
        centers[cluster] = (mustBePositive ? Math.max(moments.center, Double.MIN_VALUE) : moments.center) + 0.0;
        meanOffsets[cluster] = moments.meanLess(centers[cluster]);
        deviationsOfKnots[cluster] = moments.standardDeviation();
        int exponent = to - from == 1 ? 0 : Math.getExponent(maxima[cluster] - minima[cluster]);
        scales[cluster] = Math.scalb(1.0, -Math.min(exponent, 1022));
    }

    private void visit(double[] chunk, int count, KeyIndex index, double[] sums) {
        for (int i = 0; i < count; i++) {
            double value = chunk[i];
            if (!Double.isNaN(value)) {
                int cluster = index.countBelow(Grid.key(value));
                double offset = value * scales[cluster] - centers[cluster] * scales[cluster];
                sums[2 * cluster + SQUARES] += offset * offset;
                if (kernel.kind() != Kind.L2) {
                    sums[2 * cluster + DIVERGENCES] += kernel.between(centers[cluster], value);
                }
            }
        }
    }

    /** A cost about the true mean is that about the rounded one, less the distance between the two for each value. */
    private void finish(int cluster, double[][] partials) {
        double size = (double) sizes[cluster];
        double scale = scales[cluster];
        double rounding = meanOffsets[cluster] * scale;
        double squares = Math.max(0, total(partials, 2 * cluster + SQUARES) - size * rounding * rounding);
        deviations[cluster] = Math.sqrt(squares / size) / scale;
        if (kernel.kind() == Kind.L2) {
            costs[cluster] = Math.scalb(squares, -2 * Math.getExponent(scale));
        } else if (squares > 0) {
            double relative = meanOffsets[cluster] / centers[cluster];
            double between = relative * relative / 2 * (kernel.kind() == Kind.KL ? centers[cluster] : 1);
            costs[cluster] = Math.max(0, total(partials, 2 * cluster + DIVERGENCES) - size * between);
        }
    }

    private static double total(double[][] partials, int entry) {
        Sum sum = new Sum();
        for (double[] partial : partials) {
            sum.add(partial[entry]);
        }
        return sum.value();
    }
}
