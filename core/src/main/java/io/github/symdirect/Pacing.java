package io.github.symdirect;

/** Decides, from how long earlier rounds took, how to split a round and whether to fork it. Owning thread only. */
final class Pacing {
    /** Long enough to hide the cost of claiming and reporting a task, short enough to balance the last ones. */
    private static final double TASK_NANOS = 10_000;
    /** A round that takes less than this runs faster on the calling thread alone. */
    private static final double FORK_NANOS = 30_000;
    /** Below this cost of a slot, moving its data between cores takes about as long as the help saves. */
    private static final double CHEAP_NANOS = 400;

    private static final int MOST_SLOTS_PER_TASK = 256;

    private double nanosPerSlot = Double.POSITIVE_INFINITY;

    int slotsPerTask() {
        // An even number keeps the two children of one side in one task.
        return Math.max(1, (int) Math.min(TASK_NANOS / nanosPerSlot, MOST_SLOTS_PER_TASK) & ~1);
    }

    boolean forks(int slots) {
        return nanosPerSlot >= CHEAP_NANOS && slots * nanosPerSlot >= FORK_NANOS;
    }

    void forget() {
        nanosPerSlot = Double.POSITIVE_INFINITY;
    }

    /** Takes the mean time of a slot within a task. */
    void recordTasks(double measured) {
        // Falls slowly: taking a costly objective for a cheap one idles cores, and the reverse costs little.
        nanosPerSlot = nanosPerSlot < Double.POSITIVE_INFINITY ? Math.max(measured, nanosPerSlot / 2) : measured;
    }
}
