package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.stream.IntStream;

/**
 * The least cost of any run of sorted values under a built-in distance, in about constant time, for methods that prove
 * their result. A run may be empty. One thread may use an instance.
 */
public class IntervalCost {
    /** Under capped the best centres of all runs are tabulated, which for this many values takes 25 MB. */
    public static final int MAX_CAPPED_VALUES = 5000;

    /** A run that crosses the edge of a slice takes longer to cost, so few clusters should. */
    private static final int CLUSTERS_PER_SLICE = 256;

    final CenterCost cost;

    IntervalCost(CenterCost cost) {
        this.cost = cost;
    }

    /** Returns costs whose rounding errors are small beside {@code scale}, for about so many clusters. */
    public static IntervalCost of(SortedValues data, Kernel distance, double scale, int clusters, Workers workers) {
        int slices = Math.min(Slices.count(data.size()), 1 + clusters / CLUSTERS_PER_SLICE);
        SegmentedSums.Plan plan = new SegmentedSums.Plan(scale, slices, workers);
        return switch (distance.kind()) {
            case L2 -> new AboutMean(new MeanCost(data, distance, plan));
            case KL, ITAKURA_SAITO ->
                hasExtremeMoments(data)
                        ? new Direct(new MeanCost(data, distance, plan), distance)
                        : new AboutMean(new MeanCost(data, distance, plan));
            case L1 -> new AboutMedian(new MedianCost(data, plan));
            case HUBER -> new IntervalCost(new HuberCost(data, distance, plan));
            case CAPPED -> new CappedCenters(new CappedCost(data, distance.threshold(), plan));
            case CUSTOM -> throw new IllegalArgumentException("no best centre is known for distance " + distance);
        };
    }

    /** Under kl and itakura-saito, weight × value can leave the range of a double while the cost is ordinary. */
    private static boolean hasExtremeMoments(SortedValues data) {
        for (int i = 0; i < data.size(); i++) {
            double moment = data.weight(i) * data.values()[i];
            if (moment > 1e290 || (moment < 1e-290 && data.values()[i] > 0)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the best centre of a run that is not empty. */
    public double center(int from, int to) {
        return cost.center(from, to, Double.NaN);
    }

    /** Returns the cost of a run about its best centre. */
    public double least(int from, int to) {
        return to - from < 2 ? 0 : cost.centered(from, to, center(from, to));
    }

    /** Returns the cost of a run about a given centre. */
    public double around(int from, int to, double center) {
        return from == to ? 0 : cost.around(from, to, center);
    }

    /** Returns these costs for another thread to use. */
    public IntervalCost forOneThread() {
        return this;
    }

    /**
     * Under l2, copies Σ w, Σ w x and Σ w x² from one position to each of some others, for a loop over many runs. The
     * positions ascend or descend, the sums are negative before the pivot, and x is measured from a nearby value.
     *
     * @return false under another distance, or if no one such value keeps the sums accurate
     */
    public final boolean copySquaredSums(
            int[] positions, int count, int pivot, double[] weights, double[] moments, double[] squares) {
        return this instanceof AboutMean
                && cost.sums.copySquaredSums(positions, count, pivot, weights, moments, squares);
    }

    /** Sums each run afresh, in linear time. */
    private static final class Direct extends IntervalCost {
        private final Kernel distance;

        Direct(MeanCost cost, Kernel distance) {
            super(cost);
            this.distance = distance;
        }

        @Override
        public double least(int from, int to) {
            return to - from < 2 ? 0 : new Moments(cost.data, from, to, distance.kind()).cost(0);
        }

        @Override
        public double around(int from, int to, double center) {
            return IntStream.range(from, to)
                    .mapToDouble(i -> cost.data.weight(i) * distance.between(center, cost.values[i]))
                    .sum();
        }
    }

    private static final class AboutMean extends IntervalCost {
        AboutMean(MeanCost cost) {
            super(cost);
        }

        @Override
        public double least(int from, int to) {
            double quick = to - from < 2 ? 0 : cost.sums.divergenceFromMean(from, to);
            return Double.isNaN(quick) ? super.least(from, to) : quick;
        }
    }

    private static final class AboutMedian extends IntervalCost {
        /** Runs are asked for in order, so the last median is a good guess at the next. */
        private int median;

        AboutMedian(CenterCost cost) {
            super(cost);
        }

        @Override
        public IntervalCost forOneThread() {
            return new AboutMedian(cost);
        }

        @Override
        public double least(int from, int to) {
            if (to - from < 2) {
                return 0;
            }
            SegmentedSums sums = cost.sums;
            if (cost.data.weights() == null) {
                median = (from + to - 1) >>> 1;
            } else {
                double half = sums.weight(from, to) / 2;
                median = Galloping.first(from, to - 1, median, i -> sums.weight(from, i + 1) >= half);
            }
            return sums.offset(median + 1, to, cost.values[median]) - sums.offset(from, median, cost.values[median]);
        }
    }
}
