package io.github.symdirect.bench.micro;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Method;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Exact clustering of log-normal values, beside the sort that it is measured against. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ExactBenchmark extends Defaults {
    /** Apart from the values, so that the sort is not run again for each k. */
    @State(Scope.Benchmark)
    public static class ClusterCount {
        @Param({"16", "256", "1000"})
        public int k;
    }

    @Param({"5000000", "10000000"})
    public int m;

    private double[] values;

    @Setup
    public void generate() {
        values = Data.logNormal(m);
    }

    @Benchmark
    public Clusters cluster(ClusterCount count, Threads threads) {
        return Clustering.cluster(values, Data.options(Method.EXACT, count.k, threads.workers));
    }

    @Benchmark
    public double[] copyAndSort() {
        double[] copy = values.clone();
        Arrays.sort(copy);
        return copy;
    }
}
