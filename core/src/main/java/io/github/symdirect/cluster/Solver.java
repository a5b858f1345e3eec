package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.exact.ExactMethod;
import io.github.symdirect.cluster.internal.pass.PrefixPass;
import io.github.symdirect.cluster.internal.restricted.RestrictedMethod;
import io.github.symdirect.cluster.internal.restricted.RestrictedPartition;
import io.github.symdirect.cluster.internal.window.SymDirectMethod;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One problem from its sorted rows to its result: picks the method, fits each k, keeps the best and certifies it. */
final class Solver {
    /** Objectives this close, relatively, are equal to rounding. */
    private static final double ROUNDING = 1e-12;

    /** The exact method solves so many ks of a range at once, unless they would have more clusters than this in all. */
    private static final int MAX_BATCH = 256;

    private static final int MAX_CLUSTERS_IN_BATCH = 1 << 20;

    /**
     * Under huber, a proof for so many values, over all ks, takes about twice as long as the search: time {@code cluster
     * -k 7 --distance huber:0.1} with each method on normal values.
     */
    private static final int MAX_HUBER_WORK = 200_000;

    private final long started = System.nanoTime();
    private final ClusterOptions options;
    private final Kernel kernel;
    private final Workers workers;
    private final PrefixPass space;
    private final Thread caller;
    private final SortedRows rows;
    private final SortedValues data;
    /** Never {@link Method#AUTO}. */
    private Method method;

    private boolean proven;
    private long evaluations;

    private Solver(SortedRows sorted, ClusterOptions options, PrefixPass space, Thread caller) {
        this.space = space;
        this.options = options;
        this.caller = caller;
        kernel = options.distance.kernel();
        workers = options.workers;
        SortedRows filled = options.restrictions.any() ? sorted : sorted.withAtLeast(options.minK);
        rows = options.log ? filled.onLogScale(kernel, workers) : filled;
        data = rows.scale().values();
        method = method();
        proven = method == Method.EXACT;
    }

    /** Solves on the options' workers; an interrupt of {@code caller} ends the work. */
    static Clusters solve(SortedRows rows, ClusterOptions options, Thread caller) {
        return solve(rows, options, new PrefixPass(), caller);
    }

    /** Does the same in the arrays of {@code space}, which an earlier problem may have left. */
    static Clusters solve(SortedRows rows, ClusterOptions options, PrefixPass space, Thread caller) {
        return new Solver(rows, options, space, caller).run();
    }

    private Method method() {
        boolean provable = kernel.kind() != Kind.CUSTOM
                && (kernel.kind() != Kind.CAPPED || data.size() <= CenterCost.MAX_CAPPED_VALUES);
        boolean demanded = options.restrictions.any() || options.method == Method.EXACT;
        if (!provable && (demanded || options.certify)) {
            String wanted = options.restrictions.any() ? "honour " + options.restrictions : "prove the optimum";
            throw new IllegalArgumentException("distance " + kernel + " can " + wanted + " for up to "
                    + CenterCost.MAX_CAPPED_VALUES + " distinct values, but there are " + data.size()
                    + "; round the values, use distance huber:D or l1"
                    + (options.restrictions.any() ? "" : ", or ask for no proof"));
        }
        long work = data.size() * (Math.min(options.maxK, data.size()) - (long) options.minK + 1);
        boolean quick = kernel.hasClosedForm()
                || (provable && !options.hasBudget() && (kernel.kind() == Kind.CAPPED || work <= MAX_HUBER_WORK));
        return demanded || (quick && options.method == Method.AUTO) ? Method.EXACT : Method.SYMDIRECT;
    }

    private Clusters run() {
        if (options.restrictions.any()) {
            return restricted();
        }
        if (method == Method.EXACT && !kernel.hasClosedForm() && options.minK < data.size()) {
            try {
                return restricted();
            } catch (CancellationException interrupted) {
                if (options.method == Method.EXACT) {
                    throw interrupted;
                }
                // Under huber and capped an interrupt gives the best so far, which only SymDIRECT has.
                method = Method.SYMDIRECT;
                proven = false;
            }
        }
        int maxK = Math.min(options.maxK, data.size());
        int minK = Math.min(options.minK, maxK);
        ExactMethod exact = new ExactMethod(data, kernel.kind(), space, workers, caller::isInterrupted);
        if (!options.choosesK) {
            return result(measure(fit(exact, minK, 1)), null);
        }
        Choice choice = new Choice(rows, options.criterion, workers);
        for (int k = minK; k == minK || (k <= maxK && !limitIsReached()); ) {
            if (method == Method.EXACT && k < data.size()) {
                int batch = Math.max(1, Math.min(MAX_BATCH, MAX_CLUSTERS_IN_BATCH / k));
                int[][] cuts = exact.solveRange(k, k + Math.min(batch - 1, Math.min(maxK, data.size() - 1) - k));
                choice.add(cuts.length, i -> measure(new Partition(cuts[i], null, 0)));
                k += cuts.length;
            } else {
                Partition partition = fit(exact, k, maxK - k + 1);
                choice.add(1, i -> measure(partition));
                k++;
            }
        }
        return result(choice.best(), choice);
    }

    private Clusters restricted() {
        if (!options.choosesK) {
            // The method's arrays are let go before the statistics take their memory.
            return result(measure(fitRestricted()), null);
        }
        RestrictedMethod restricted = restrictedMethod();
        int maxK = Math.min(options.maxK, options.restrictions.any() ? restricted.maxK() : data.size());
        Choice choice = new Choice(rows, options.criterion, workers);
        for (int k = Math.min(Math.max(options.minK, restricted.minK()), maxK); k <= maxK; k++) {
            ClusterStatistics statistics = measure(restricted.solve(k));
            choice.add(1, i -> statistics);
        }
        return result(choice.best(), choice);
    }

    private RestrictedPartition fitRestricted() {
        RestrictedMethod restricted = restrictedMethod();
        return options.minK == 0 ? restricted.solveAnyK() : restricted.solve(Math.min(options.minK, restricted.maxK()));
    }

    private RestrictedMethod restrictedMethod() {
        Workers shared = Slices.worthwhile(workers, data.size());
        RestrictedMethod restricted = new RestrictedMethod(
                rows.all(), options.restrictions, rows.scale(), kernel, shared, caller::isInterrupted);
        if (options.minK > 0) {
            restricted.requirePossible(options.minK, options.maxK);
        }
        return restricted;
    }

    private boolean limitIsReached() {
        return method == Method.SYMDIRECT
                && (evaluations >= options.maxEvaluations
                        || System.nanoTime() - started >= options.timeLimitNanos
                        || caller.isInterrupted());
    }

    /** Fits one k with an even share of the evaluations and time that are left for {@code fitsLeft} fits. */
    private Partition fit(ExactMethod exact, int k, int fitsLeft) {
        if (k == data.size()) {
            return new Partition(IntStream.rangeClosed(0, k).toArray(), null, 0);
        }
        if (method == Method.EXACT) {
            return exact.solve(k);
        }
        long budget = options.maxEvaluations == Long.MAX_VALUE
                ? Long.MAX_VALUE
                : Math.max(1, (options.maxEvaluations - evaluations) / fitsLeft);
        long begun = System.nanoTime();
        long nanos = (options.timeLimitNanos - (begun - started)) / fitsLeft;
        BooleanSupplier expired = () -> caller.isInterrupted() || System.nanoTime() - begun >= nanos;
        Partition found = SymDirectMethod.solve(data, k, kernel, budget, expired, workers);
        evaluations += found.evaluations();
        return withNearestCenters(found);
    }

    /**
     * Gives each value to its nearest center. A search has no reason to where the costs tie, as they do beyond the cap
     * of capped. A cut that would leave a cluster empty stops short of that.
     */
    private Partition withNearestCenters(Partition found) {
        double[] centers = found.centers();
        if (centers == null) {
            return found;
        }
        double[] values = data.values();
        int[] cuts = found.cuts().clone();
        for (int i = 1; i < centers.length; i++) {
            double boundary = kernel.boundary(centers[i - 1], centers[i]);
            while (cuts[i] + 1 < cuts[i + 1] && values[cuts[i]] < boundary) {
                cuts[i]++;
            }
            while (cuts[i] - 1 > cuts[i - 1] && values[cuts[i] - 1] > boundary) {
                cuts[i]--;
            }
        }
        return new Partition(cuts, centers, found.evaluations());
    }

    private ClusterStatistics measure(Partition partition) {
        return ClusterStatistics.of(rows, partition, kernel, workers);
    }

    private ClusterStatistics measure(RestrictedPartition partition) {
        proven &= partition.proven();
        return ClusterStatistics.of(rows, partition, kernel, workers);
    }

    private Clusters result(ClusterStatistics statistics, @Nullable Choice choice) {
        statistics.requireFinite(kernel);
        double objective = statistics.objective;
        int k = statistics.k();
        if (method == Method.SYMDIRECT) {
            // A built-in distance is positive between distinct values.
            boolean mayHaveUnderflowed = k < data.size() && kernel.kind() != Kind.CUSTOM;
            proven = (k == 1 && kernel.hasClosedForm()) || (objective == 0 && !mayHaveUnderflowed);
        }
        OptionalDouble optimum = OptionalDouble.empty();
        if (options.certify && (proven || method == Method.SYMDIRECT)) {
            optimum = proven ? OptionalDouble.of(objective) : optimum(statistics);
            proven |= optimum.isPresent() && objective > 0 && objective <= optimum.getAsDouble() * (1 + ROUNDING);
        }
        Clusters.Search search = new Clusters.Search(method, proven, optimum, evaluations);
        return new Clusters(statistics, rows.skipped(), options, search, choice);
    }

    private OptionalDouble optimum(ClusterStatistics found) {
        try {
            if (kernel.hasClosedForm()) {
                ExactMethod exact = new ExactMethod(data, kernel.kind(), space, workers, caller::isInterrupted);
                return OptionalDouble.of(Math.min(measure(exact.solve(found.k())).objective, found.objective));
            }
            RestrictedPartition best = restrictedMethod().solve(found.k());
            double objective = ClusterStatistics.of(rows, best, kernel, workers).objective;
            return best.proven() ? OptionalDouble.of(Math.min(objective, found.objective)) : OptionalDouble.empty();
        } catch (CancellationException interrupted) {
            return OptionalDouble.empty();
        }
    }
}
