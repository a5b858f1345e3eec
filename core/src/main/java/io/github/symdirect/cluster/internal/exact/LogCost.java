package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;
import io.github.symdirect.cluster.internal.pass.Price;

/** The cost of a clustering as a base-2 logarithm, for costs that may lie outside the range of a double. */
final class LogCost {
    private static final int QUICK_DIVISOR = 8;

    private Sum sum = new Sum();
    private int exponent = Integer.MIN_VALUE / 2;

    private LogCost() {}

    static double of(SortedValues data, int[] cuts, Kind kind, Workers workers) {
        LogCost[] parts = new LogCost[Slices.count(cuts[cuts.length - 1] - cuts[0])];
        Slices.runClusters(workers, cuts, (slice, from, to) -> {
            parts[slice] = new LogCost();
            for (int cluster = from; cluster < to; cluster++) {
                parts[slice].add(data, cuts[cluster], cuts[cluster + 1], kind);
            }
        });
        LogCost total = new LogCost();
        for (LogCost part : parts) {
            total.add(part.sum.value(), part.exponent);
        }
        return total.value();
    }

    /**
     * Returns true if the first few clusters alone cost this much, which is quick to see. False says nothing about the
     * whole.
     */
    static boolean reaches(SortedValues data, int[] cuts, Kind kind, double logCost) {
        LogCost sum = new LogCost();
        for (int cluster = 0; cuts[cluster + 1] <= data.size() / QUICK_DIVISOR; cluster++) {
            sum.add(data, cuts[cluster], cuts[cluster + 1], kind);
            if (sum.value() >= logCost) {
                return true;
            }
        }
        return false;
    }

    private double value() {
        return Price.log2(sum.value()) + exponent;
    }

    private void add(SortedValues data, int from, int to, Kind kind) {
        if (to - from > 1) {
            Moments moments = new Moments(data, from, to, kind);
            add(moments.costFraction, moments.costExponent);
        }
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
