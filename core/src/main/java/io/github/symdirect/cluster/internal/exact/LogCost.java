package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;

/** The cost of a clustering as a base-2 logarithm, for costs that may lie outside the range of a double. */
final class LogCost {
    private Sum sum = new Sum();
    private int exponent = Integer.MIN_VALUE / 2;

    private LogCost() {}

    static double of(SortedValues data, int[] cuts, Kind kind, Workers workers) {
        int clusters = cuts.length - 1;
        LogCost[] parts = new LogCost[Math.min(clusters, Slices.count(data.size()))];
        Slices.run(workers, clusters, parts.length, (slice, from, to) -> {
            parts[slice] = new LogCost();
            for (int cluster = from; cluster < to; cluster++) {
                if (cuts[cluster + 1] - cuts[cluster] > 1) {
                    Moments moments = new Moments(data, cuts[cluster], cuts[cluster + 1], kind);
                    parts[slice].add(moments.costFraction, moments.costExponent);
                }
            }
        });
        LogCost total = new LogCost();
        for (LogCost part : parts) {
            total.add(part.sum.value(), part.exponent);
        }
        return Penalty.log2(total.sum.value()) + total.exponent;
    }

    /** Adds fraction × 2^power. */
    private void add(double fraction, int power) {
        if (fraction == 0) {
            return;
        }
        int magnitude = power + Math.getExponent(fraction);
        if (magnitude > exponent) {
            double soFar = Math.scalb(sum.value(), exponent - magnitude);
            sum = new Sum();
            sum.add(soFar);
            exponent = magnitude;
        }
        sum.add(Math.scalb(fraction, power - exponent));
    }
}
