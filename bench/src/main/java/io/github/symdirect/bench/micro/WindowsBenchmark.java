package io.github.symdirect.bench.micro;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Method;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Clustering with SymDIRECT in windows. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class WindowsBenchmark extends Defaults {
    @Param("200000")
    public int m;

    @Param("1000")
    public int k;

    private double[] values;

    @Setup
    public void generate() {
        values = Data.logNormal(m);
    }

    @Benchmark
    public Clusters cluster(Threads threads) {
        return Clustering.cluster(values, Data.options(Method.SYMDIRECT, k, threads.workers));
    }
}
