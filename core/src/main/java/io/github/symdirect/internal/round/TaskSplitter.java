package io.github.symdirect.internal.round;

import java.util.Arrays;

/**
 * Decides, from how long earlier rounds took, whether to fork a round and how to split it into tasks. A round's first
 * tasks are long, since every task moves cache lines between cores. Its last are short, so that all cores end together.
 * {@code bench speed threads} is the measure behind the constants.
 */
final class TaskSplitter {
    /** Long enough to hide the cost of claiming and reporting a task. */
    private static final double SHORTEST_TASK_NANOS = 10_000;
    /** Longer tasks would save nothing more, and a wrong guess of their cost would idle the other cores. */
    private static final double LONGEST_TASK_NANOS = 400_000;
    /** A task takes at most this part of a worker's share of the slots left, in case its slots are the slow ones. */
    private static final int PARTS = 2;
    /** A round that takes less than this runs faster on the calling thread alone. */
    private static final double FORK_NANOS = 30_000;
    /** What it costs to move a slot's data between cores. */
    private static final double MOVING_NANOS = 50;
    /** What it costs to file and count a child. */
    private static final double FILING_NANOS = 30;
    /** Below this cost of a slot, reading the clock in every round would take a few percent of the time. */
    private static final double CHEAP_NANOS = 400;
    /**
     * One slot may go untimed for this many cheap ones so far. An objective can be cheap at first, where it is
     * undefined, and costly later, so timing thins out only gradually.
     */
    private static final int CHEAP_PER_UNTIMED = 256;

    private static final int MAX_SLOTS_PER_TASK = 256;

    private static final int PADDING = 8;

    /** Nanoseconds and slots, on a cache line of their own: the owning thread adds to them while others read this. */
    private final long[] timed = new long[2 * PADDING + 2];

    private final boolean parallel;
    private double nanosPerSlot;
    private long untimedSlots;
    /** How many slots have run since the last costly round. */
    private long cheapSlots;

    private int[] firstSlots = new int[4];

    /** The cost of a slot matters only if there are several workers. */
    TaskSplitter(boolean parallel) {
        this.parallel = parallel;
        nanosPerSlot = parallel ? Double.POSITIVE_INFINITY : 0;
    }

    /** Returns whether the owning thread should time its tasks in this round. */
    boolean timesRound() {
        return parallel && untimedSlots >= Math.min(cheapSlots / CHEAP_PER_UNTIMED, MAX_SLOTS_PER_TASK);
    }

    boolean forks(int slots) {
        return slots * (nanosPerSlot - MOVING_NANOS) >= FORK_NANOS;
    }

    /** Returns whether the owning thread alone would file the children too slowly to keep up with the workers. */
    boolean forksFiling(int slots, int workers) {
        return workers > 1 && slots * FILING_NANOS >= FORK_NANOS && nanosPerSlot / workers < 2 * FILING_NANOS;
    }

    /** Splits the slots into tasks, and returns how many those are. */
    int split(int slots, int workers) {
        int shortest = slotsIn(SHORTEST_TASK_NANOS);
        int longest = slotsIn(LONGEST_TASK_NANOS);
        double part = workers == 1 ? 1 : 1.0 / (PARTS * workers);
        int tasks = 0;
        for (int left = slots; left > 0; ) {
            left -= Math.min(left, Math.max(shortest, Math.min((int) (left * part), longest)));
            if (++tasks == firstSlots.length) {
                firstSlots = Arrays.copyOf(firstSlots, 2 * tasks);
            }
            firstSlots[tasks] = slots - left;
        }
        return tasks;
    }

    /** Returns where a task starts, which is where the one before it ends. Any worker may ask. */
    int firstSlot(int task) {
        return firstSlots[task];
    }

    void recordTask(long nanos, int slots) {
        timed[PADDING] += nanos;
        timed[PADDING + 1] += slots;
    }

    /** Takes in the times of a job with that many slots. With 0, it discards them. */
    void endRound(int slots) {
        untimedSlots += slots;
        if (slots > 0 && timed[PADDING + 1] > 0) {
            untimedSlots = 0;
            double measured = (double) timed[PADDING] / timed[PADDING + 1];
            // The estimate falls slowly: taking a costly objective for a cheap one idles cores, and the reverse costs
            // little.
            nanosPerSlot = nanosPerSlot < Double.POSITIVE_INFINITY ? Math.max(measured, nanosPerSlot / 2) : measured;
        }
        cheapSlots = nanosPerSlot < CHEAP_NANOS ? cheapSlots + slots : 0;
        timed[PADDING] = 0;
        timed[PADDING + 1] = 0;
    }

    private int slotsIn(double nanos) {
        return Math.max(1, (int) Math.min(nanos / nanosPerSlot, MAX_SLOTS_PER_TASK));
    }
}
