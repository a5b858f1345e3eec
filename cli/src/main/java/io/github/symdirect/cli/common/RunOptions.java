package io.github.symdirect.cli.common;

import io.github.symdirect.parallel.ForkJoinWorkers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that solves something; use it as a picocli mixin. */
public class RunOptions {
    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    @Nullable
    Integer threads;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    /** Returns new workers, which the caller closes. */
    public ForkJoinWorkers workers() {
        return threads == null ? ForkJoinWorkers.allCores() : ForkJoinWorkers.ofThreads(threads);
    }

    /** Returns new workers with one more thread, for a search that leaves the evaluations to the others. */
    public ForkJoinWorkers workersBesideSearch() {
        int evaluating = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
        return ForkJoinWorkers.ofThreads(evaluating > 1 ? evaluating + 1 : evaluating);
    }

    public boolean json() {
        return json;
    }
}
