package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The optimal cuts, from coarse to fine. A small {@link Relaxation} finds the price of a cluster. Where clusters are
 * long, a finer one with the values around its cuts restored mostly proves the optimum. Otherwise the full data are
 * solved, mostly in one pass, since the price is known.
 */
public final class ExactMethod {
    /** With fewer knots in a cluster, their optimum says no more about the price than their number does. */
    private static final int MIN_KNOTS_PER_CLUSTER = 4;

    /** Restoring values moves a cut by up to about k / 2 knots on smooth data, but noise pins it to fewer than this. */
    private static final int MAX_REACH = 20;

    private static final int MAX_RESTORATIONS = 4;

    private final SortedValues data;
    private final Kind kind;
    private final Workers workers;
    private final BooleanSupplier interrupted;
    private double logPrice;

    public ExactMethod(SortedValues data, Kind kind, Workers workers, BooleanSupplier interrupted) {
        this.data = data;
        this.kind = kind;
        this.workers = workers;
        this.interrupted = interrupted;
    }

    /** Solves for 1 ≤ k < size. */
    public Partition solve(int k) {
        int[] cuts = k == 1 ? new int[] {0, data.size()} : solveRelaxed(k);
        return new Partition(cuts == null ? search(data, k) : cuts, null, 0);
    }

    /** Returns the cuts that {@link #solve} gives for each k of a range, with 1 ≤ minK ≤ maxK < size. */
    public int[][] solveRange(int minK, int maxK) {
        int[][] cuts = new int[maxK - minK + 1][];
        for (int k = minK; k <= maxK; k++) {
            cuts[k - minK] = solve(k).cuts();
        }
        return cuts;
    }

    /** Estimates the price, and returns the optimal cuts if a relaxation proves them. */
    private int @Nullable [] solveRelaxed(int k) {
        // The prices that give k span a share of about 1 / k, and blocks move them by about √k / (blocks per cluster)².
        Coarsening blocks = new Coarsening(data, kind, k * (16 + StrictMath.pow(k, 0.75) / 2), workers);
        logPrice = blocks.logPrice(k);
        Relaxation coarse = blocks.relaxation();
        if (coarse.size() / MIN_KNOTS_PER_CLUSTER < k || coarse.size() > data.size() / 4) {
            return null;
        }
        search(coarse.values(workers), k);
        // This balances the knots that cover everything against the values restored around each cut.
        double knotsPerCluster = Math.min(Math.sqrt(data.size()) / 2, (double) data.size() / Coarsening.MIN_LENGTH / k);
        int reach = 2 + Math.min(k / 2, MAX_REACH);
        if (kind == Kind.L1 || knotsPerCluster < 8 * reach) {
            return null;
        }
        return prove(coarse.divided((int) Math.ceil(k * knotsPerCluster / coarse.size())), k, reach);
    }

    private int @Nullable [] prove(Relaxation first, int k, int reach) {
        Relaxation relaxation = first;
        for (int round = 0; round <= MAX_RESTORATIONS && relaxation.size() <= data.size() / 2; round++) {
            SortedValues relaxed = relaxation.values(workers);
            int[] cuts = search(relaxed, k);
            if (relaxation.isTight(cuts)) {
                int[] full = relaxation.fullCuts(cuts);
                // The proof holds to the rounding of the relaxed cost, which must not dwarf the true one.
                double inflation = LogCost.of(relaxed, cuts, kind, workers) - LogCost.of(data, full, kind, workers);
                return inflation <= 1 ? full : null;
            }
            relaxation = relaxation.restoredAround(cuts, reach << round);
        }
        return null;
    }

    private int[] search(SortedValues values, int k) {
        PenaltySearch.Probe found = new PenaltySearch(values, kind, k, workers, interrupted).find(logPrice);
        logPrice = found.logPrice;
        return found.cuts();
    }
}
