package io.github.symdirect.cli.minimize;

import io.github.symdirect.Result;
import io.github.symdirect.StopReason;
import io.github.symdirect.cli.minimize.objective.Objective;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one search on the calling thread and cuts it short, in the middle of an evaluation if need be, on a signal or
 * when it overruns its time limit. However the search or the JVM ends, short of a kill, the objective is closed.
 */
final class Supervisor {
    /** How long after the time limit an evaluation under way may still finish. */
    private static final Duration OVERTIME = Duration.ofSeconds(1);

    private final Thread searcher = Thread.currentThread();
    private final Objective objective;
    private final Signals signals = new Signals();
    private boolean searching = true;
    private volatile StopReason cutShortBy = StopReason.INTERRUPTED;

    /** {@code exitCode} is 0 unless a signal came. */
    record Outcome(Result result, StopReason stop, double seconds, int exitCode) {}

    Supervisor(Objective objective) {
        this.objective = objective;
    }

    Outcome run(Supplier<Result> search, @Nullable Duration timeLimit) {
        Thread cleanUp = new Thread(() -> {
            objective.abandon();
            objective.close();
        });
        Runtime.getRuntime().addShutdownHook(cleanUp);
        Timer alarm = new Timer("symdirect-time-limit", true);
        try (signals;
                objective) {
            signals.onFirst(() -> cutShort(StopReason.INTERRUPTED));
            if (timeLimit != null) {
                alarm.schedule(overtime(), timeLimit.plus(OVERTIME).toMillis());
            }
            return timed(search);
        } finally {
            alarm.cancel();
            forget(cleanUp);
        }
    }

    private Outcome timed(Supplier<Result> search) {
        try {
            long start = System.nanoTime();
            Result result = search.get();
            StopReason stop = result.stop() == StopReason.INTERRUPTED ? cutShortBy : result.stop();
            return new Outcome(result, stop, (System.nanoTime() - start) / 1e9, signals.exitCode());
        } finally {
            endSearch();
        }
    }

    private TimerTask overtime() {
        return new TimerTask() {
            @Override
            public void run() {
                cutShort(StopReason.TIME_LIMIT);
            }
        };
    }

    private synchronized void cutShort(StopReason reason) {
        if (searching) {
            searching = false;
            cutShortBy = reason;
            // In this order: an interrupted search takes the exceptions of abandoned evaluations for no error.
            searcher.interrupt();
            objective.abandon();
        }
    }

    /** An interrupt left set would close the output files as they are written. */
    private synchronized void endSearch() {
        searching = false;
        Thread.interrupted();
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and closing twice does no harm.
        }
    }
}
