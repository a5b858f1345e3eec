package io.github.symdirect.bench.common;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Method;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** A solve that is timed on different workers, and must give the same answer on all of them. */
public final class Work {
    private static final int MAX_WARM_UPS = 15;
    private static final double IDLE_COMPILER_SHARE = 0.005;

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

    /** Repeats the work until the JIT compiler is nearly idle: on a small machine it takes a core from the work. */
    public void warmUp(int threads) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        for (int run = 0; run < MAX_WARM_UPS; run++) {
            long compiledMillis = compiler.getTotalCompilationTime();
            double seconds = seconds(threads).getAsDouble() + seconds(1).getAsDouble();
            if ((compiler.getTotalCompilationTime() - compiledMillis) / 1000.0 < IDLE_COMPILER_SHARE * seconds) {
                return;
            }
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
