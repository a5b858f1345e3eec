package io.github.symdirect;

/** Decides, from how long earlier rounds took, how to split a round and whether to fork it. Owning thread only. */
final class Pacing {
    /** Long enough to hide the cost of claiming and reporting a task, short enough to balance the last ones. */
    private static final double TASK_NANOS = 10_000;
    /** A round that takes less than this runs faster on the calling thread alone. */
    private static final double FORK_NANOS = 30_000;
    /** Below this cost of a slot, moving its data between cores can outweigh the help, so both ways are timed. */
    private static final double CHEAP_NANOS = 1000;
    /** Forking must win clearly, because it also slows the selection that follows. */
    private static final double FORK_MARGIN = 0.9;

    private static final int ROUNDS_BETWEEN_TRIALS = 16;
    private static final int MOST_SLOTS_PER_TASK = 256;

    private double nanosPerSlot = Double.POSITIVE_INFINITY;
    /** Wall time for a slot in recent cheap rounds, inline and forked. */
    private final double[] wallPerSlot = new double[2];

    private int cheapRounds;
    private boolean onTrial;

    int slotsPerTask() {
        // An even number keeps the two children of one side in one task.
        return Math.max(1, (int) Math.min(TASK_NANOS / nanosPerSlot, MOST_SLOTS_PER_TASK) & ~1);
    }

    boolean forks(int slots) {
        boolean longEnough = slots * nanosPerSlot >= FORK_NANOS;
        onTrial = longEnough && nanosPerSlot < CHEAP_NANOS;
        if (!onTrial) {
            return longEnough;
        }
        boolean forkingWins = wallPerSlot[1] <= FORK_MARGIN * wallPerSlot[0];
        return forkingWins != (++cheapRounds % ROUNDS_BETWEEN_TRIALS == 0);
    }

    /** Takes the mean time of a slot within a task. */
    void recordTasks(double measured) {
        // Falls slowly: taking a costly objective for a cheap one idles cores, and the reverse costs little.
        nanosPerSlot = nanosPerSlot < Double.POSITIVE_INFINITY ? Math.max(measured, nanosPerSlot / 2) : measured;
    }

    boolean wantsWallTime() {
        return onTrial;
    }

    void recordRound(boolean forked, double measured) {
        int way = forked ? 1 : 0;
        // Rises slowly: a pause for garbage collection says nothing about either way.
        wallPerSlot[way] = wallPerSlot[way] == 0 ? measured : Math.min(measured, 1.2 * wallPerSlot[way]);
    }
}
