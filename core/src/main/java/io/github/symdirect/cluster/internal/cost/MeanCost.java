package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;

/** The Bregman divergences l2, kl and itakura-saito, whose best center is the mean. */
final class MeanCost extends CenterCost {
    MeanCost(SortedValues data, Kernel distance, SegmentedSums.Plan plan) {
        super(data, distance, new SegmentedSums(data, distance, plan));
    }

    @Override
    public double around(int from, int to, double center) {
        return sums.divergence(from, to, center);
    }

    @Override
    public double center(int from, int to, double guess) {
        return mean(from, to, sums.weight(from, to));
    }

    private double mean(int from, int to, double weight) {
        return clamp(from, to, values[from] + sums.meanLess(from, to, weight, values[from]));
    }

    @Override
    public double centered(int from, int to, double center) {
        return centered(from, to, center, sums.weight(from, to));
    }

    /** Takes off what rounding the mean has added, which decides between clusters that span few doubles. */
    private double centered(int from, int to, double center, double weight) {
        double residual = sums.meanLess(from, to, weight, center);
        double added = switch (distance.kind()) {
            case KL -> weight * (residual * (residual / center)) / 2;
            case ITAKURA_SAITO -> weight * (residual / center) * (residual / center) / 2;
            default -> weight * residual * residual;
        };
        double cost = around(from, to, center);
        return added < Double.POSITIVE_INFINITY ? Math.max(0, cost - added) : cost;
    }

    @Override
    public double least(int from, int to) {
        double quick = to - from < 2 ? 0 : sums.divergenceFromMean(from, to);
        if (!Double.isNaN(quick)) {
            return quick;
        }
        double weight = sums.weight(from, to);
        return centered(from, to, mean(from, to, weight), weight);
    }

    @Override
    public double excess(int from, int to, double center, double best) {
        return sums.weight(from, to) * distance.between(center, best);
    }

    @Override
    public int cut(double left, double right, int from, int to, int guess) {
        return firstAbove(left < right ? distance.boundary(left, right) : left, from, to, guess);
    }
}
