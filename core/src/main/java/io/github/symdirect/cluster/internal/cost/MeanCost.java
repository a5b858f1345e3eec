package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;

/** The Bregman divergences l2, kl and itakura-saito, whose best centre is the mean. */
final class MeanCost extends CenterCost {
    private final Kernel distance;

    MeanCost(SortedValues data, Kernel distance, SegmentedSums.Plan plan) {
        super(data, new SegmentedSums(data, distance, plan));
        this.distance = distance;
    }

    @Override
    public double around(int from, int to, double center) {
        return sums.divergence(from, to, center);
    }

    @Override
    public double center(int from, int to, double guess) {
        return clamp(from, to, values[from] + sums.offset(from, to, values[from]) / sums.weight(from, to));
    }

    /** Takes off what rounding the mean has added, which decides between clusters that span few doubles. */
    @Override
    public double centered(int from, int to, double center) {
        double offset = sums.offset(from, to, center);
        double residual = offset / sums.weight(from, to);
        double excess = switch (distance.kind()) {
            case KL -> offset * (residual / center) / 2;
            case ITAKURA_SAITO -> offset / center * (residual / center) / 2;
            default -> offset * residual;
        };
        double cost = around(from, to, center);
        return excess < Double.POSITIVE_INFINITY ? Math.max(0, cost - excess) : cost;
    }

    @Override
    public int cut(double left, double right, int from, int to, int guess) {
        return firstAbove(left < right ? distance.boundary(left, right) : left, from, to, guess);
    }
}
