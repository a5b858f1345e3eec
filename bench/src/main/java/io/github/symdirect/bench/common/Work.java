package io.github.symdirect.bench.common;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Method;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** A solve that is timed on different workers, and must give the same answer on all of them. */
public final class Work {
    private final ToDoubleFunction<Workers> solve;
    private double answer = Double.NaN;

    public Work(ToDoubleFunction<Workers> solve) {
        this.solve = solve;
    }

    public static Work minimize(Variant variant, int n, CostlyFunction f, long evaluations, int batch) {
        return new Work(workers -> variant.spend(
                        n, f, variant.options(evaluations).batch(batch).workers(workers))
                .value());
    }

    public static Work cluster(double[] values, Method method, int k) {
        return new Work(workers ->
                Clustering.cluster(values, Data.options(method, k, workers)).objective());
    }

    public void run(Workers workers) {
        double found = solve.applyAsDouble(workers);
        if (!Double.isNaN(answer) && found != answer) {
            throw new IllegalStateException("the same work gave " + answer + " and then " + found);
        }
        answer = found;
    }

    public void warmUp(int threads) {
        try (ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(threads)) {
            run(workers);
        }
    }

    /** Returns a measurement of the seconds on that many threads. */
    public DoubleSupplier seconds(int threads) {
        return () -> {
            try (ForkJoinWorkers workers = ForkJoinWorkers.ofThreads(threads)) {
                return Series.seconds(() -> run(workers));
            }
        };
    }
}
