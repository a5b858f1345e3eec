package io.github.symdirect.cluster;

/** The Bregman divergences l2, kl and itakura-saito, whose best centre is the mean. */
final class MeanCost extends CenterCost {
    private final Distance distance;

    MeanCost(SortedValues data, Distance distance, double scale) {
        super(data, new SegmentedSums(data, distance, scale));
        this.distance = distance;
    }

    @Override
    double around(int from, int to, double center) {
        return sums.divergence(from, to, center);
    }

    @Override
    double center(int from, int to, double guess) {
        double near = values[(from + to) >>> 1];
        return clamp(from, to, near + sums.offset(from, to, near) / sums.weight(from, to));
    }

    @Override
    int cut(double left, double right, int from, int to, int guess) {
        return firstAbove(left < right ? distance.boundary(left, right) : left, from, to, guess);
    }
}
