package io.github.symdirect.bench.micro;

import io.github.symdirect.Preset;
import io.github.symdirect.bench.common.CostlyFunction;
import io.github.symdirect.bench.common.Variant;
import io.github.symdirect.bench.common.Work;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The engine on one thread and on more, with costly and cheap objectives. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ThreadsBenchmark extends Defaults {
    /** Steps of {@link CostlyFunction}, so that every fork does the same work; a step takes about 2 ns. */
    public enum Cost {
        CHEAP(25, false, 1_000_000),
        COSTLY(10_000, false, 40_000),
        COSTLY_UNEVEN(10_000, true, 40_000);

        private final int steps;
        private final boolean uneven;
        private final int evaluations;

        Cost(int steps, boolean uneven, int evaluations) {
            this.steps = steps;
            this.uneven = uneven;
            this.evaluations = evaluations;
        }
    }

    @Param
    public Cost cost;

    private Work work;

    @Setup
    public void prepare() {
        CostlyFunction f = new CostlyFunction(cost.steps, cost.uneven);
        work = Work.minimize(new Variant(Preset.DEFAULT, true), Variant.N, f, cost.evaluations, 1);
    }

    @Benchmark
    public void minimize(Threads threads) {
        work.run(threads.workers);
    }
}
