package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.pass.Pass;
import io.github.symdirect.cluster.internal.pass.PrefixPass;
import io.github.symdirect.cluster.internal.pass.Probe;
import io.github.symdirect.cluster.internal.pass.Segments;
import io.github.symdirect.cluster.internal.pass.Split;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The optimal cuts for one k. A small {@link Relaxation} finds the price of a cluster. Where clusters are long, it is
 * refined around its cuts until it proves them optimal. Otherwise the full data are solved, starting at that price.
 */
final class CoarseToFine {
    // The constants are tuned with ExactBenchmark and bench speed projected_exact. None of them affects whether the
    // answer is optimal.
    /** With clusters shorter than this many times the reach of a cut, passes over all values are faster than refinements. */
    private static final int MIN_LENGTH_PER_REACH = 52;

    /** On irregular data, knots at d values from a cut are d^(2/3) / this values apart. */
    private static final double SPACING_FACTOR = 4;

    /** Later refinements bring knots closer, since cuts that still move mean that the data are smoother than was assumed. */
    private static final int ORDINARY_REFINEMENTS = 5;

    /**
     * The extra work that a pass may do for the sake of many cores, which one thread pays for too. It may be long where
     * passes are cheap: on a relaxation, and under l1 without weights, whose medians need no search.
     */
    private static final double SHORT_OVERLAP = 0.15;

    private static final double LONG_OVERLAP = 0.75;

    private final SortedValues data;
    private final Kind kind;
    private final int k;
    private final Segments segments;
    private final PrefixPass space;
    private final Workers workers;
    private final BooleanSupplier interrupted;
    private double logPrice;
    /** The latest estimate of the optimal cuts. */
    private int[] estimate;

    CoarseToFine(
            SortedValues data,
            Kind kind,
            int k,
            Coarsening bins,
            PrefixPass space,
            Workers workers,
            BooleanSupplier interrupted) {
        this.space = space;
        this.data = data;
        this.kind = kind;
        this.k = k;
        this.workers = workers;
        this.interrupted = interrupted;
        estimate = bins.guide(k);
        segments = new Segments(data, estimate, workers);
        logPrice = bins.logPrice(k);
    }

    /** Returns the optimal cuts, starting from the bins' relaxation if that is worth solving. */
    int[] solve(@Nullable Relaxation coarse) {
        if (coarse != null) {
            if (kind == Kind.L1
                    || (double) data.size() / k
                            < MIN_LENGTH_PER_REACH * Math.min(smoothReach(), segments.clustersToMerge())) {
                search(coarse);
            } else if (refine(coarse)) {
                return estimate;
            }
        }
        boolean quickMedians = kind == Kind.L1 && data.weights() == null;
        return search(data, segments.split(estimate, quickMedians ? LONG_OVERLAP : SHORT_OVERLAP));
    }

    /** Returns whether the estimate is now proven optimal. Gives up after the work of two passes over all values. */
    private boolean refine(Relaxation coarse) {
        Relaxation relaxation = coarse;
        double boost = 1;
        long work = 0;
        for (int refinement = 0; work < 2L * data.size(); refinement++) {
            int[] cuts = search(relaxation);
            if (relaxation.isTight(cuts)) {
                return isAccurate(estimate);
            }
            boost *= refinement >= ORDINARY_REFINEMENTS ? 1.5 : 1;
            relaxation = relaxation.refinedAround(
                    estimate, new Relaxation.Spacing(SPACING_FACTOR * boost, smoothReach() * boost));
            work += relaxation.size();
        }
        return false;
    }

    /**
     * Returns the reach of a cut on smooth data: how many clusters move along with it. On irregular data it is less,
     * since paths merge.
     */
    private double smoothReach() {
        return 8 + k / 4.0;
    }

    /** The proof holds to the rounding of the price, which must not dwarf the true cost. */
    private boolean isAccurate(int[] cuts) {
        double least = logPrice - 8;
        return LogCost.reaches(data, cuts, kind, least) || LogCost.of(data, cuts, kind, workers) >= least;
    }

    private int[] search(Relaxation relaxation) {
        int[] cuts = search(relaxation.values(), segments.split(relaxation.relaxedCuts(estimate), LONG_OVERLAP));
        estimate = relaxation.fullCuts(cuts);
        return cuts;
    }

    private int[] search(SortedValues values, Split split) {
        Probe found = new PriceSearch(new Pass(values, kind, split, space, workers, interrupted), k).find(logPrice);
        logPrice = found.logPrice;
        return found.cuts();
    }
}
