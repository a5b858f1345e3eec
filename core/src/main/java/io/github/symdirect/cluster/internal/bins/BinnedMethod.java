package io.github.symdirect.cluster.internal.bins;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.exact.ExactMethod;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the values into bins, solves the {@link Knots}, and looks into the bins around the cuts until no cut lies
 * inside one. Where that cannot prove the optimum, it counts the distinct values if they are few.
 */
public final class BinnedMethod {
    /** The first pass makes bins of at most about this many values ({@code bench speed arrays}). */
    private static final int MAX_BIN_LENGTH = 256;

    /** More cells miss the cache so often that a further pass is cheaper ({@code bench speed billion}). */
    private static final int MAX_CELLS = 1 << 20;

    /** Refining bins of w values moves a cut by about √w / 3 bins on noisy data. This factor of √w leaves a margin. */
    private static final double REACH = 1.2;

    /** A pass gathers at most one value in this many. */
    private static final int GATHERED_SHARE = 16;

    private static final int MAX_GATHERED = 1 << 23;

    /** With more knots than one for this many values, sorting all values takes no more memory. */
    private static final int MIN_VALUES_PER_KNOT = 3;

    /** A refinement must be able to multiply the knots within the range of an int. */
    private static final int MAX_KNOTS = 1 << 27;

    /** With shorter clusters, the values around the cuts are too large a share of all. */
    private static final int MIN_CLUSTER_LENGTH = 1 << 12;

    private static final int MAX_REFINEMENTS = 16;

    /** On evenly spaced values the cuts move on to the next bins for ever. So many refinements tell that. */
    private static final int MAX_REFINEMENTS_WITHOUT_PROGRESS = 5;

    private final Passes passes;
    private final int k;
    private final Sample sample;
    private final Grid grid;
    private final int budget;
    private final double firstBinLength;
    private Knots knots = new Knots(0);
    private long skipped;
    private boolean mayBeInfinite;

    /** Reads a sample of the values, of which there must be at least one, and plans the bins for k clusters. */
    public BinnedMethod(Passes passes, int k) {
        this.passes = passes;
        this.k = k;
        sample = new Sample(passes.sample());
        budget = (int) Math.max(1, Math.min(passes.size / GATHERED_SHARE, MAX_GATHERED));
        // Bins of w values bring 2 k REACH w^1.5 values within reach of a cut, which should be half of the budget.
        double root = StrictMath.cbrt(passes.size / (4 * REACH * GATHERED_SHARE * k));
        double length = hasLongClusters() ? Math.min(root * root, MAX_BIN_LENGTH) : MAX_BIN_LENGTH;
        firstBinLength = Math.max(length, (double) passes.size / MAX_CELLS);
        grid = new Grid(sample, (int) (passes.size / firstBinLength));
    }

    /** Returns whether {@link #solve} takes this problem. Under l1 the knots give no lower bound. */
    public boolean canSolve(Kernel kernel) {
        return kernel.hasClosedForm() && kernel.kind() != Kind.L1 && hasLongClusters();
    }

    private boolean hasLongClusters() {
        return passes.size / k >= MIN_CLUSTER_LENGTH;
    }

    /** Returns whether the sample suggests that {@link #countDistinct} will succeed. */
    public boolean hasManyRepeats() {
        return sample.estimateDistinct() <= budget;
    }

    /** Makes the first pass, which the methods below need. */
    public void tally() {
        Tally tally = Tally.of(passes, grid.size(), false, lane -> {
            long[] keys = new long[Passes.CHUNK];
            int[] cells = new int[Passes.CHUNK];
            return (start, chunk, count) -> {
                for (int i = 0; i < count; i++) {
                    keys[i] = Grid.key(chunk[i]);
                    cells[i] = grid.cell(keys[i]);
                }
                lane.add(cells, keys, count);
            };
        });
        // The outermost binades have two cells each. Quiet NaNs fall in the outer one, and infinities in the inner.
        long infinite = tally.count(1) + tally.count(grid.size() - 2);
        skipped = tally.count(0) + tally.count(grid.size() - 1) + infinite;
        mayBeInfinite = infinite > 0;
        knots = new Knots(2 * grid.size());
        for (int binade = 1; binade < Grid.BINADES - 1; binade++) {
            for (int cell = grid.firstCell(binade); cell < grid.firstCell(binade + 1); cell++) {
                tally.appendTo(knots, cell, grid.firstKey(binade, cell), grid.lastKey(binade, cell));
            }
        }
    }

    /** Returns the number of NaN values, if none is infinite. */
    public long skipped() {
        return skipped;
    }

    /** Returns true only if every value but NaN is finite and at least {@code lowest}. */
    public boolean isWithin(double lowest) {
        return !mayBeInfinite && (knots.size() == 0 || knots.value(0) >= lowest);
    }

    /** Returns the optimal clusters, or null if the knots became exact or too many, or the cuts do not settle. */
    public @Nullable ClusterSums solve(Kernel kernel) {
        for (int refinement = 0; goesOn(refinement); refinement++) {
            if (knots.size() <= k) {
                refine(allBins());
                continue;
            }
            int[] cuts = new ExactMethod(knots.weighted(), kernel.kind(), passes.workers, passes.interrupted)
                    .solve(k)
                    .cuts();
            long tight = Arrays.stream(cuts).filter(knots::isTight).count();
            if (tight < cuts.length) {
                if (refinement >= MAX_REFINEMENTS_WITHOUT_PROGRESS && tight - 2 < (k - 1) / 4.0) {
                    return null;
                }
                IntArrayList wide = binsAround(cuts, firstBinLength);
                refine(refinement == 0 || rows(wide) <= budget ? wide : binsAround(cuts, 1));
                continue;
            }
            ClusterSums sums = new ClusterSums(knots, cuts, kernel, passes, sample);
            IntArrayList inflating = new IntArrayList();
            for (int cluster = 0; cluster < k; cluster++) {
                if (sums.isInflated(cluster)) {
                    addBins(inflating, cuts[cluster], cuts[cluster + 1]);
                }
            }
            if (inflating.isEmpty()) {
                return sums;
            }
            refine(inflating);
        }
        return null;
    }

    /** Returns the distinct values with their counts, or null if they are too many. */
    public @Nullable Knots countDistinct() {
        boolean isPromising = knots.isExact() || hasManyRepeats();
        for (int refinement = 0; isPromising && goesOn(refinement); refinement++) {
            refine(allBins());
        }
        return knots.isExact() ? knots : null;
    }

    private boolean goesOn(int refinement) {
        return !knots.isExact()
                && refinement < MAX_REFINEMENTS
                && knots.size() <= Math.min(passes.size / MIN_VALUES_PER_KNOT, MAX_KNOTS);
    }

    private void refine(IntArrayList bins) {
        knots = new Refinement(knots, bins.toIntArray(), budget).run(passes, grid);
    }

    private IntArrayList allBins() {
        IntArrayList bins = new IntArrayList();
        addBins(bins, 0, knots.size());
        return bins;
    }

    private long rows(IntArrayList bins) {
        return bins.intStream().mapToLong(knots::rows).sum();
    }

    /**
     * Returns the bins within reach of a cut, for bins of the given length or of that at the cut. The reach holds both
     * in knots and in rows, since the bins in a tail are short.
     */
    private IntArrayList binsAround(int[] cuts, double leastBinLength) {
        IntArrayList bins = new IntArrayList();
        int done = 0;
        for (int cut : cuts) {
            boolean isInside = cut < knots.size() && knots.endsBin(cut);
            double binLength = Math.max(leastBinLength, isInside ? (double) knots.rows(cut) : 1);
            // However long the bins are, refining them moves a cut by no more than about k / 2 of them.
            int reach = 2 + (int) Math.min(REACH * Math.sqrt(binLength), k / 2.0);
            int from = cut;
            for (long rows = 0; from > done && (cut - from <= 2 * reach || rows < reach * leastBinLength); from--) {
                rows += knots.rows(from - 1);
            }
            int to = cut;
            for (long rows = 0; to < knots.size() && (to - cut <= 2 * reach || rows < reach * leastBinLength); to++) {
                rows += knots.rows(to);
            }
            addBins(bins, Math.max(from, done), to);
            done = Math.max(done, to);
        }
        return bins;
    }

    private void addBins(IntArrayList bins, int from, int to) {
        for (int knot = from; knot < to; knot++) {
            if (knots.endsBin(knot)) {
                bins.add(knot);
            }
        }
    }
}
