package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.Distance.Kind;
import java.util.function.BooleanSupplier;

/** The optimal cuts. Finds the price of a cluster on coarsened data first, so the full data mostly need one pass. */
final class ExactMethod {
    /** Blocks are at least this long on average, so that passes over them are cheap beside one over the values. */
    private static final int MIN_BLOCK_LENGTH = 16;

    /** With fewer blocks in a cluster, their optimum says no more about the price than their number does. */
    private static final int MIN_BLOCKS_PER_CLUSTER = 4;

    private final SortedValues data;
    private final Kind kind;
    private final Workers workers;
    private final BooleanSupplier interrupted;

    ExactMethod(SortedValues data, Distance distance, Workers workers, BooleanSupplier interrupted) {
        this.data = data;
        this.kind = distance.kind();
        this.workers = workers;
        this.interrupted = interrupted;
    }

    /** Solves for 1 ≤ k < size. */
    Fit solve(int k) {
        if (k == 1) {
            return new Fit(new int[] {0, data.size()}, null, 0);
        }
        double guess = guessLogPrice(k);
        return new Fit(search(data, k, guess).cuts(), null, 0);
    }

    private double guessLogPrice(int k) {
        // The prices that give k span a share of about 1 / k, and blocks move them by about √k / (blocks per cluster)².
        double wanted = k * (16 + StrictMath.pow(k, 0.75));
        int blocks = (int) Math.max(1, Math.min(wanted, (double) data.size() / MIN_BLOCK_LENGTH));
        Coarsening coarse = new Coarsening(data, kind, blocks, workers);
        double estimate = coarse.logPrice(k);
        boolean useful = coarse.size() / MIN_BLOCKS_PER_CLUSTER >= k && coarse.size() <= data.size() / 4;
        return useful ? search(coarse.blocks(), k, estimate).logPrice : estimate;
    }

    private PenaltySearch.Probe search(SortedValues values, int k, double guess) {
        return new PenaltySearch(values, kind, k, workers, interrupted).find(guess);
    }
}
