package io.github.symdirect.cluster.internal.pass;

import io.github.symdirect.cluster.internal.data.Divergence;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;

/** The sweep for kl and itakura-saito: a cluster costs what it does about the anchor, less what its mean does. */
final class BregmanSweep extends Sweep {
    /** The mean between the pivot and each entry. Far below the anchor, a sum of offsets would cancel. */
    private double[] means = new double[0];

    BregmanSweep(Course course, int root) {
        super(course, root);
    }

    @Override
    void releaseSums() {
        super.releaseSums();
        means = new double[0];
    }

    @Override
    void prepare(int pivot, int last) {
        if (last >= means.length) {
            means = new double[weights.length];
        }
        means[pivot] = 0;
        for (int entry = pivot - 1; entry >= 0; entry--) {
            means[entry] = blend(means[entry + 1], -weights[entry + 1], value(first + entry), weight(first + entry));
        }
        for (int entry = pivot; entry < last; entry++) {
            means[entry + 1] = blend(means[entry], weights[entry], value(first + entry), weight(first + entry));
        }
    }

    @Override
    double score(int start, int end, int solved) {
        return costs[start] - costOfMean(start, end);
    }

    private double costOfMean(int start, int end) {
        double weight = weights[end] - weights[start];
        double relative = (moments[end] - moments[start]) / weight;
        if (Math.abs(relative) < Divergence.SERIES_LIMIT) {
            return price.kind == Kind.KL
                    ? weight * (anchor * price.scale * Divergence.klSeries(relative))
                    : weight * (price.scale * Divergence.itakuraSaitoSeries(relative));
        }
        return price.cost(weight, anchor, mean(start, end));
    }

    @Override
    double center(int start, int end) {
        double relative = (moments[end] - moments[start]) / (weights[end] - weights[start]);
        return Math.abs(relative) < Divergence.SERIES_LIMIT ? anchor + anchor * relative : mean(start, end);
    }

    private double mean(int start, int end) {
        return Math.max(blend(means[start], -weights[start], means[end], weights[end]), Double.MIN_VALUE);
    }

    /** Moves up from the lower of two means, which neither cancels nor overflows. */
    private static double blend(double a, double weightOfA, double b, double weightOfB) {
        double weight = weightOfA + weightOfB;
        return a < b ? a + (b - a) * (weightOfB / weight) : b + (a - b) * (weightOfA / weight);
    }
}
