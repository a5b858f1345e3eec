package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.pass.Pass;
import io.github.symdirect.cluster.internal.pass.Price;
import io.github.symdirect.cluster.internal.pass.Probe;

/**
 * Searches for the price of a cluster at which the cheapest clustering has exactly k clusters; no other k clusters can
 * then cost less (Grønlund et al., <i>Fast exact k-means, k-medians and Bregman divergence clustering in 1D</i>). Prices
 * and costs are base-2 logarithms here, since they can lie far outside the range of a double.
 */
final class PriceSearch {
    /** A pass is right to a few roundings of the price, so the price must not be many octaves above the cost. */
    private static final double MAX_OCTAVES_ABOVE_COST = 6;

    /** Across so few clusters, a chord whose costs are known predicts the price well enough; see ManyRowsBenchmark. */
    private static final int MAX_GAP_FOR_CHORD = 4;

    private final SortedValues data;
    private final Kind kind;
    private final int k;
    private final Workers workers;
    private final Pass pass;
    /** The nearest probes on each side of k. */
    private Probe fewer;

    private Probe more;

    PriceSearch(Pass pass, int k) {
        this.pass = pass;
        this.k = k;
        data = pass.data;
        kind = pass.kind;
        workers = pass.workers;
        fewer = new Probe(Double.POSITIVE_INFINITY, new int[] {0, data.size()}, Double.NaN);
        more = Probe.finest(data.size());
    }

    /** Returns how far the price must rise for {@code count} clusters of smooth data to become {@code wanted}. */
    static double octavesBetween(Kind kind, int size, int count, int wanted) {
        // Cost falls as 1 / k², or as 1 / k under l1, and the price is its slope.
        return (kind == Kind.L1 ? 2 : 3) * (logOdds(size, count) - logOdds(size, wanted));
    }

    /** Nearly linear in the log of the price, both for few clusters and for nearly as many as values. */
    private static double logOdds(int size, int count) {
        return Price.log2(count / (size + 1.0 - count));
    }

    /** Returns k optimal clusters, for 1 < k < size, and their price. */
    Probe find(double guess) {
        Probe previous = fewer;
        double logPrice = guess;
        boolean onChord = false;
        for (int trial = 1; ; trial++) {
            Probe probe = trustedProbe(logPrice);
            if (probe.count == k) {
                return probe;
            }
            boolean closer = fewer.count < probe.count && probe.count < more.count;
            if (onChord && !closer) {
                return new Probe(probe.logPrice, Paths.splice(fewer.cuts(), more.cuts(), k), Double.NaN);
            }
            if (fewer.count <= probe.count && probe.count < k) {
                fewer = probe;
            } else if (k < probe.count && probe.count <= more.count) {
                more = probe;
            }
            boolean bracketed = Double.isFinite(fewer.logPrice - more.logPrice);
            onChord = closer
                    ? bracketed && fewer.hasCost() && more.hasCost() && more.count - fewer.count <= MAX_GAP_FOR_CHORD
                    : bracketed || Price.clamp(kind, logPrice) != logPrice;
            if (onChord) {
                logPrice = chord();
            } else if (bracketed) {
                logPrice = interpolate(previous, probe, trial);
            } else {
                logPrice = extrapolate(previous, probe);
            }
            previous = probe;
        }
    }

    /** Any price above the cost of a clustering gives no more clusters, so a needlessly high one is lowered to it. */
    private Probe trustedProbe(double logPrice) {
        Probe probe = probe(logPrice);
        while (probe.count > 1 && probe.count <= k) {
            if (!probe.hasCost()
                    && LogCost.reaches(data, probe.cuts(), kind, probe.logPrice - MAX_OCTAVES_ABOVE_COST - 1)) {
                break;
            }
            double enough = Price.clamp(kind, logCost(probe) + 1);
            if (probe.logPrice <= enough + MAX_OCTAVES_ABOVE_COST) {
                break;
            }
            probe = probe(enough);
        }
        return probe;
    }

    private Probe probe(double logPrice) {
        return pass.at(Price.clamp(kind, logPrice));
    }

    /** Steps as smooth data would need or, if the last step did not get half-way, doubles that step. */
    private double extrapolate(Probe previous, Probe probe) {
        double step = octavesBetween(kind, data.size(), probe.count, k);
        double lastStep = Math.abs(probe.logPrice - previous.logPrice);
        if (Double.isFinite(lastStep)
                && 2 * Math.abs(step) > Math.abs(octavesBetween(kind, data.size(), previous.count, k))) {
            step = Math.copySign(Math.max(Math.abs(step), 2 * lastStep), step);
        }
        return probe.logPrice + step;
    }

    /** Predicts the price from the bracket's differences, or else by a secant; now and then bisects, for safety. */
    private double interpolate(Probe previous, Probe probe, int trial) {
        double logPrice = more.count - fewer.count > Differences.MAX_GAP
                ? Double.NaN
                : new Differences(data, kind, fewer.cuts(), more.cuts()).logPriceFor(k - fewer.count, workers);
        if (more.logPrice < logPrice && logPrice < fewer.logPrice) {
            return logPrice;
        }
        logPrice = secant(previous, probe);
        if (more.logPrice < logPrice && logPrice < fewer.logPrice) {
            return logPrice;
        }
        return trial > 4 && trial % 2 == 0 ? (fewer.logPrice + more.logPrice) / 2 : secant(fewer, more);
    }

    private double secant(Probe a, Probe b) {
        double from = logOdds(data.size(), a.count);
        double share = (logOdds(data.size(), k) - from) / (logOdds(data.size(), b.count) - from);
        return a.logPrice + share * (b.logPrice - a.logPrice);
    }

    /** Returns the price at which the two sides of the bracket tie. A count between them wins there, or all tie. */
    private double chord() {
        double logPrice = Differences.logTiePrice(logCost(fewer), logCost(more), more.count - fewer.count);
        return Double.isNaN(logPrice) ? more.logPrice : logPrice;
    }

    private double logCost(Probe probe) {
        if (!probe.hasCost()) {
            probe.logCost = LogCost.of(data, probe.cuts(), kind, workers);
        }
        return probe.logCost;
    }
}
