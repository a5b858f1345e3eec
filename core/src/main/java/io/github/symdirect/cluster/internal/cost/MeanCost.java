package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;

/** The Bregman divergences l2, kl and itakura-saito, whose best centre is the mean. */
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
        return clamp(from, to, values[from] + sums.meanLess(from, to, sums.weight(from, to), values[from]));
    }

    /** Takes off what rounding the mean has added, which decides between clusters that span few doubles. */
    @Override
    public double centered(int from, int to, double center) {
        double weight = sums.weight(from, to);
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
        return Double.isNaN(quick) ? super.least(from, to) : quick;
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
