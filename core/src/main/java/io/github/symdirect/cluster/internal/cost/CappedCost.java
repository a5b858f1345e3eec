package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;
import org.jspecify.annotations.Nullable;

/** The distance min(|x − c|, D). A cluster's cost has many local minima in c, and one of its values is the best. */
final class CappedCost extends CenterCost {
    final double cap;
    private @Nullable CappedCenters table;

    CappedCost(SortedValues data, Kernel distance, SegmentedSums.Plan plan) {
        super(data, distance, new SegmentedSums(data, Kernel.L1, plan));
        cap = distance.threshold();
    }

    @Override
    public double around(int from, int to, double center) {
        int low = startOfReach(center, from, to, from);
        return costWithin(from, low, endOfReach(center, low, to, to), to, center);
    }

    /** Returns the first value within the cap of a center. Differences are exact where center ± cap would round. */
    private int startOfReach(double center, int from, int to, int guess) {
        return Galloping.first(from, to, guess, i -> center - values[i] <= cap);
    }

    /** Returns the first value that is more than the cap above a center. */
    int endOfReach(double center, int from, int to, int guess) {
        return Galloping.first(from, to, guess, i -> values[i] - center > cap);
    }

    private double costWithin(int from, int low, int high, int to, double center) {
        return absolute(low, high, center) + cap * (sums.weight(from, low) + sums.weight(high, to));
    }

    @Override
    public double bestCenter(int from, int to) {
        if (table == null) {
            table = new CappedCenters(this);
        }
        return values[table.best(from, to)];
    }

    /** Moves to the median of the values within reach, which never costs more. */
    @Override
    public double center(int from, int to, double guess) {
        int low = startOfReach(guess, from, to, from);
        int high = endOfReach(guess, low, to, to);
        return values[low < high ? medianIndex(low, high) : medianIndex(from, to)];
    }

    /** Tries every value of the interval, unless none is out of another's reach and the median is best. */
    @Override
    public double finalCenter(int from, int to, double guess) {
        double best = values[medianIndex(from, to)];
        if (values[to - 1] - values[from] <= cap) {
            return best;
        }
        double least = around(from, to, best);
        int low = from;
        int high = from;
        for (int i = from; i < to; ) {
            double center = values[i];
            low = startOfReach(center, from, to, low);
            high = endOfReach(center, low, to, high);
            double cost = costWithin(from, low, high, to, center);
            if (cost < least) {
                least = cost;
                best = center;
            }
            // The cost falls no faster than the weight that a move of up to one cap to the right can reach.
            double reachable = sums.weight(i, firstAbove(center + 2 * cap, high, to, high));
            i = firstAbove(center + Math.min(cap, (cost - least) / reachable), i + 1, to, i + 1);
        }
        return best;
    }
}
