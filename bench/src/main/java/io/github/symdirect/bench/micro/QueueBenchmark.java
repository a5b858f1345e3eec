package io.github.symdirect.bench.micro;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.infra.Blackhole;

/** One job of nearly empty tasks: the cost of forking, claiming and reporting through the MPSC queue. */
public class QueueBenchmark extends Defaults {
    private static final int TOKENS_PER_TASK = 50;

    @Param({"16", "1024"})
    public int tasks;

    @Benchmark
    public void job(Threads threads, Blackhole finished) {
        threads.workers.run(tasks, (index, worker) -> Blackhole.consumeCPU(TOKENS_PER_TASK), finished::consume);
    }
}
