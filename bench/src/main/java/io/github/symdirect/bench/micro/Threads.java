package io.github.symdirect.bench.micro;

import io.github.symdirect.parallel.ForkJoinWorkers;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The workers of a benchmark that is run for several thread counts. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class Threads {
    @Param({"1", "2"})
    public int threads;

    ForkJoinWorkers workers;

    @Setup
    public void start() {
        workers = ForkJoinWorkers.ofThreads(threads);
    }

    @TearDown
    public void stop() {
        workers.close();
    }
}
