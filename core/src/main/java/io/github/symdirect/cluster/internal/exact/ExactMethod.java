package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.pass.PrefixPass;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** The optimal cuts of sorted values under l2, l1, kl or itakura-saito. One thread may use an instance. */
public final class ExactMethod {
    /** A solve takes up to this much, when its band spans the data. Those that run at once get a third of the heap. */
    private static final int MAX_BYTES_PER_VALUE = 36;

    private final SortedValues data;
    private final Kind kind;
    private final PrefixPass space;
    private final Workers workers;
    private final BooleanSupplier interrupted;

    public ExactMethod(SortedValues data, Kind kind, Workers workers, BooleanSupplier interrupted) {
        this(data, kind, new PrefixPass(), workers, interrupted);
    }

    /** Works in the arrays of {@code space}, which an earlier problem may have left. */
    public ExactMethod(SortedValues data, Kind kind, PrefixPass space, Workers workers, BooleanSupplier interrupted) {
        this.space = space;
        this.data = data;
        this.kind = kind;
        this.workers = workers;
        this.interrupted = interrupted;
    }

    /** Solves for 1 ≤ k < size. */
    public Partition solve(int k) {
        return new Partition(solveRange(k, k)[0], null, 0);
    }

    /** Returns the cuts that {@link #solve} gives for each k of a range, with 1 ≤ minK ≤ maxK < size. */
    public int[][] solveRange(int minK, int maxK) {
        int[][] cuts = new int[maxK - minK + 1][];
        if (minK == 1) {
            cuts[0] = new int[] {0, data.size()};
        }
        for (int first = Math.max(minK, 2), end = first; first <= maxK; first = end) {
            int bins = Coarsening.binsFor(data.size(), first);
            while (end <= maxK && Coarsening.binsFor(data.size(), end) == bins) {
                end++;
            }
            int[][] solved = solve(first, end, new Coarsening(data, kind, bins, workers));
            System.arraycopy(solved, 0, cuts, first - minK, solved.length);
        }
        return cuts;
    }

    /** Solves the ks from {@code first} to {@code end - 1} side by side, the largest and so slowest first. */
    private int[][] solve(int first, int end, Coarsening bins) {
        Relaxation coarse = bins.suits(first) ? bins.relaxation() : null;
        int[][] cuts = new int[end - first][];
        long fitting = Runtime.getRuntime().maxMemory() / 3 / MAX_BYTES_PER_VALUE / data.size();
        int lanes = (int) Math.max(1, Math.min(Math.min(cuts.length, workers.parallelism()), fitting));
        Workers inner = lanes == workers.parallelism() ? Workers.sequential() : workers;
        AtomicInteger next = new AtomicInteger(end);
        workers.run(lanes, (lane, worker) -> {
            PrefixPass own = lane == 0 ? space : new PrefixPass();
            for (int k = next.decrementAndGet(); k >= first; k = next.decrementAndGet()) {
                cuts[k - first] = new CoarseToFine(data, kind, k, bins, own, inner, interrupted)
                        .solve(bins.suits(k) ? coarse : null);
            }
        });
        return cuts;
    }
}
