package io.github.symdirect.parallel;

/** How long a thread with nothing to do stays awake. {@code bench speed threads} set both times. */
final class BusyWait {
    /** Waking a parked thread takes tens of microseconds, longer than the gap between two rounds of a search. */
    private static final long SPIN_NANOS = 30_000;
    /** Until then a waiting thread stays awake, but gives its core to any other that wants it. */
    private static final long YIELD_NANOS = 1_000_000;

    private BusyWait() {}

    /** Waits a moment, or returns false if it is time to park. */
    @SuppressWarnings("ThreadPriorityCheck") // No result depends on yielding.
    static boolean pause(long idleSince) {
        long idle = System.nanoTime() - idleSince;
        if (idle < SPIN_NANOS) {
            Thread.onSpinWait();
        } else if (idle < YIELD_NANOS) {
            Thread.yield();
        }
        return idle < YIELD_NANOS;
    }
}
