package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.exact.ExactMethod;
import io.github.symdirect.cluster.internal.window.SymDirectMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** One problem from its sorted rows to its result: fits each k, keeps the best and certifies it. */
final class Solver {
    /** Objectives this close, relatively, are equal to rounding. */
    private static final double ROUNDING = 1e-12;

    private final ClusterOptions options;
    private final Kernel kernel;
    private final Workers workers;
    private final Thread caller;
    private final long started = System.nanoTime();
    private long evaluations;

    Solver(ClusterOptions options, Workers workers, Thread caller) {
        this.options = options;
        kernel = options.distance.kernel();
        this.workers = workers;
        this.caller = caller;
    }

    Clusters run(SortedRows rows) {
        SortedRows sample = rows.withAtLeast(options.minK);
        ExactMethod exact = new ExactMethod(sample.fitted(), kernel.kind(), workers, caller::isInterrupted);
        int maxK = Math.min(options.maxK, sample.fitted().size());
        int minK = Math.min(options.minK, maxK);
        if (!options.choosesK) {
            return result(sample, exact, fit(sample, exact, minK, 1), List.of());
        }
        List<Candidate> candidates = new ArrayList<>();
        ClusterStatistics best = fit(sample, exact, minK, maxK - minK + 1);
        double bestBic = score(sample, best, candidates);
        for (int k = minK + 1; k <= maxK && !limitIsReached(); k++) {
            ClusterStatistics statistics = fit(sample, exact, k, maxK - k + 1);
            double bic = score(sample, statistics, candidates);
            if (bic > bestBic) {
                best = statistics;
                bestBic = bic;
            }
        }
        return result(sample, exact, best, candidates);
    }

    /** Lists a partition and returns its BIC. One whose objective overflows is left out and loses to any other. */
    private double score(SortedRows sample, ClusterStatistics statistics, List<Candidate> candidates) {
        if (!Double.isFinite(statistics.objective)) {
            return Double.NEGATIVE_INFINITY;
        }
        double bic = Bic.of(sample, statistics, workers);
        candidates.add(new Candidate(statistics.k(), statistics.objective, bic));
        return bic;
    }

    private boolean limitIsReached() {
        return options.method == Method.SYMDIRECT
                && (evaluations >= options.maxEvaluations
                        || System.nanoTime() - started >= options.timeLimitNanos
                        || caller.isInterrupted());
    }

    /** Fits one k with an even share of the evaluations and time that are left for {@code fitsLeft} fits. */
    private ClusterStatistics fit(SortedRows sample, ExactMethod exact, int k, int fitsLeft) {
        SortedValues data = sample.fitted();
        Partition fit;
        if (k == data.size()) {
            fit = new Partition(IntStream.rangeClosed(0, k).toArray(), null, 0);
        } else if (options.method == Method.EXACT) {
            fit = exact.solve(k);
        } else {
            long budget = options.maxEvaluations == Long.MAX_VALUE
                    ? Long.MAX_VALUE
                    : Math.max(1, (options.maxEvaluations - evaluations) / fitsLeft);
            long begun = System.nanoTime();
            long nanos = (options.timeLimitNanos - (begun - started)) / fitsLeft;
            BooleanSupplier expired = () -> caller.isInterrupted() || System.nanoTime() - begun >= nanos;
            fit = SymDirectMethod.solve(data, k, kernel, budget, expired, workers);
        }
        evaluations += fit.evaluations();
        return new ClusterStatistics(sample, fit, kernel, workers);
    }

    private Clusters result(
            SortedRows sample, ExactMethod exact, ClusterStatistics statistics, List<Candidate> candidates) {
        requireFinite(statistics);
        double objective = statistics.objective;
        int k = statistics.k();
        // A built-in distance is positive between distinct values.
        boolean mayHaveUnderflowed = k < sample.fitted().size() && kernel.kind() != Kind.CUSTOM;
        boolean proven = options.method == Method.EXACT
                || (k == 1 && options.distance.hasExactMethod())
                || (objective == 0 && !mayHaveUnderflowed);
        OptionalDouble optimum = OptionalDouble.empty();
        if (options.certify) {
            optimum = proven ? OptionalDouble.of(objective) : optimum(sample, exact, statistics);
            proven |= optimum.isPresent() && objective > 0 && objective <= optimum.getAsDouble() * (1 + ROUNDING);
        }
        return new Clusters(statistics, sample.skipped(), options, proven, optimum, evaluations, candidates);
    }

    private OptionalDouble optimum(SortedRows sample, ExactMethod exact, ClusterStatistics found) {
        try {
            ClusterStatistics optimal = new ClusterStatistics(sample, exact.solve(found.k()), kernel, workers);
            return OptionalDouble.of(Math.min(optimal.objective, found.objective));
        } catch (CancellationException interrupted) {
            return OptionalDouble.empty();
        }
    }

    private void requireFinite(ClusterStatistics statistics) {
        if (!Double.isFinite(statistics.objective)) {
            throw new IllegalArgumentException("the objective overflows: with k = " + statistics.k() + " the sum of"
                    + " weight × " + options.distance + " distance passes " + Double.MAX_VALUE + " for values from "
                    + statistics.minima[0] + " to " + statistics.maxima[statistics.k() - 1]
                    + "; scale the values or weights down, remove no-data markers, or raise k");
        }
    }
}
