package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.pass.Price;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stretches in which the cheapest clusterings at two prices differ. If the prices are close, these are few and far
 * apart, and each changes over at a price of its own. That predicts the count at every price in between.
 */
final class Differences {
    /** Paths that differ by more clusters than this can take longer to compare than a pass takes. */
    static final int MAX_GAP = 4096;

    /** A stretch that gains more clusters than this changes in several steps, at prices that are not known. */
    private static final int MAX_MEAN_GAIN = 4;

    /** Errors grow with the gap between the paths. If one of them is this much nearer, a secant does better. */
    private static final int MAX_LOPSIDEDNESS = 12;

    /** Indices of the common cuts at the ends of a stretch, in the coarser path and in the finer. */
    private record Stretch(int coarseFrom, int coarseTo, int fineFrom, int fineTo) {
        int gain() {
            return (fineTo - fineFrom) - (coarseTo - coarseFrom);
        }
    }

    private final SortedValues data;
    private final Kind kind;
    private final int[] coarser;
    private final int[] finer;
    private final List<Stretch> stretches = new ArrayList<>();

    Differences(SortedValues data, Kind kind, int[] coarser, int[] finer) {
        this.data = data;
        this.kind = kind;
        this.coarser = coarser;
        this.finer = finer;
        for (int coarse = 1, fine = 1, coarseFrom = 0, fineFrom = 0; coarse < coarser.length; coarse++) {
            while (finer[fine] < coarser[coarse]) {
                fine++;
            }
            if (finer[fine] == coarser[coarse]) {
                if (fine - fineFrom > coarse - coarseFrom) {
                    stretches.add(new Stretch(coarseFrom, coarse, fineFrom, fine));
                }
                coarseFrom = coarse;
                fineFrom = fine;
            }
        }
    }

    /** Returns the log of the price at which two clusterings tie, from the logs of their costs. */
    static double logTiePrice(double coarserLogCost, double finerLogCost, int gain) {
        double savedShare = 1 - StrictMath.pow(2, finerLogCost - coarserLogCost);
        return coarserLogCost + Price.log2(savedShare / gain);
    }

    /**
     * Predicts the log of the price that gives {@code extra} clusters more than the coarser path has, but fewer than
     * the finer. Returns NaN if the paths differ too much to tell.
     */
    double logPriceFor(int extra, Workers workers) {
        int gap = finer.length - coarser.length;
        if (gap > MAX_MEAN_GAIN * stretches.size() || gap > MAX_LOPSIDEDNESS * (1L + Math.min(extra, gap - extra))) {
            return Double.NaN;
        }
        double[] logCosts = new double[2 * stretches.size()];
        workers.run(logCosts.length, (index, worker) -> {
            Stretch stretch = stretches.get(index / 2);
            int[] cuts = index % 2 == 0
                    ? Arrays.copyOfRange(coarser, stretch.coarseFrom(), stretch.coarseTo() + 1)
                    : Arrays.copyOfRange(finer, stretch.fineFrom(), stretch.fineTo() + 1);
            logCosts[index] = LogCost.of(data, cuts, kind, workers);
        });
        double[] logPrices =
                new double[stretches.stream().mapToInt(Stretch::gain).sum()];
        for (int i = 0, filled = 0; i < stretches.size(); i++) {
            int gain = stretches.get(i).gain();
            Arrays.fill(logPrices, filled, filled += gain, logTiePrice(logCosts[2 * i], logCosts[2 * i + 1], gain));
        }
        Arrays.sort(logPrices);
        return (logPrices[logPrices.length - extra] + logPrices[logPrices.length - extra - 1]) / 2;
    }
}
