package io.github.symdirect.bench.micro;

import io.github.symdirect.bench.common.Data;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Many small weighted problems at once. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ManyRowsBenchmark extends Defaults {
    @Param("4096")
    public int rows;

    @Param({"128", "4096"})
    public int m;

    @Param("16")
    public int k;

    private Data.Rows data;

    @Setup
    public void generate() {
        data = Data.Rows.generate(rows, m);
    }

    @Benchmark
    public double cluster(Threads threads) {
        return data.cluster(k, threads.workers);
    }
}
